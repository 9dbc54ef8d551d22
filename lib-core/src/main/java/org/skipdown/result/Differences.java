package org.skipdown.result;

import java.io.Serializable;
import java.util.List;

/**
 * The network of the pairs that one comparison moves.
 *
 * @param labels for each column of the contrast, the two of which the second less the first is
 *     taken, or none for a number. The list itself is empty for the test over all comparisons
 * @param result its {@link Result#pairs} has every pair's effect
 */
public record Differences(List<List<String>> labels, Result result, Overview overview)
    implements Serializable {}
