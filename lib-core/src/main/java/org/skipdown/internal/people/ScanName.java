package org.skipdown.internal.people;

import java.io.Serializable;

/**
 * Which scan is meant. A person has at most one of a label in each group.
 *
 * @param label the scan as messages name it
 */
public record ScanName(String person, String group, String label) implements Serializable {}
