package org.skipdown.internal.bound;

import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;
import org.skipdown.option.BoundKind;

/**
 * Where a procedure ended for one invariant.
 *
 * @param evaluation the value that the invariant is claimed to reach, before any range is applied
 * @param witness the edges that the procedure took
 */
public record Conclusion(Evaluation evaluation, Graph witness, BoundKind procedure) {}
