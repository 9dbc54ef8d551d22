package org.skipdown.result;

import java.io.Serializable;
import java.util.List;

/**
 * Whether the networks differ at all, and where. The three kinds of test each hold on their own.
 *
 * @param pValue that no pair differs
 * @param networks each region's, in the order of the result's nodes; empty if there are too few to
 *     group
 * @param modules whether those were found from the mean matrix, as no networks were named
 * @param regionPValues that none of a region's plain correlations differs, adjusted over all
 *     regions
 */
public record Overview(
    double pValue,
    List<String> networks,
    boolean modules,
    List<Block> blocks,
    List<Double> regionPValues)
    implements Serializable {}
