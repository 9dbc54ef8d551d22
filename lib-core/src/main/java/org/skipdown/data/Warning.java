package org.skipdown.data;

import java.io.Serializable;

/**
 * Something that bears on how far a result can be trusted.
 *
 * @param code a stable identifier for scripts, such as {@code constant-column}
 * @param message the cause and the remedy, for people
 */
public record Warning(String code, String message) implements Serializable {}
