package org.skipdown.result;

import java.io.Serializable;

/**
 * The plain correlations between two networks, or within one, as a contrast moves them.
 *
 * @param pValue that none of them differs, adjusted over all blocks
 * @param differingAtLeast how many of the pairs differ. All blocks' counts hold together
 * @param meanEffect the mean of the pairs' effects, on Fisher's scale. All blocks' intervals hold
 *     together
 */
public record Block(
    String first,
    String second,
    int pairs,
    double pValue,
    int differingAtLeast,
    double meanEffect,
    double lower,
    double upper)
    implements Serializable {}
