package org.skipdown.result;

import java.io.Serializable;
import java.util.List;

/**
 * The network of the pairs that one comparison moves.
 *
 * @param labels an effect is the second less the first; empty for the slope on a number
 * @param result its {@link Result#pairs} has every pair's effect
 */
public record Differences(List<String> labels, Result result) implements Serializable {}
