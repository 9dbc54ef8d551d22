package org.skipdown.result;

import java.io.Serializable;
import org.skipdown.graph.Edge;

/**
 * What is known of one edge that is certified or lies in a witness.
 *
 * @param partialCorrelation its estimate, with its sign, of what {@link Basis#edgeMeasure} names
 * @param z its statistic against a strength of 0, never negative
 * @param pAdjusted its p-value, adjusted over all edges
 * @param certified whether it is among the edges that are all real, at the stated confidence
 */
public record EdgeFinding(
    Edge edge, double partialCorrelation, double z, double pAdjusted, boolean certified)
    implements Serializable {}
