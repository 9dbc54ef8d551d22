package org.skipdown.internal.simulation;

import org.skipdown.graph.Invariant;
import org.skipdown.graph.Range;

/** An invariant or a property, asked of a procedure at a level: one row of a study's summary. */
public record Question(double level, ProcedureKind procedure, Invariant invariant, Range range) {}
