package org.skipdown.internal.contrast;

import org.skipdown.graph.Invariant;
import org.skipdown.graph.Range;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.evidence.DenseEvidence;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.internal.option.Terms;
import org.skipdown.option.Settings;

/** Evidence whose edges are connections that differ. */
public interface DifferenceEvidence extends DenseEvidence {

  /**
   * Every pair is listed, all statements rest on one event, and nothing is left for an engine to
   * do.
   */
  default Analysis analyse(Settings settings, Terms terms) {
    return Analysis.of(this, settings.withPairs(true).withSimultaneous(true), Engine.LOOP, terms);
  }

  @Override
  default String claim(
      Invariant invariant, double level, Range interval, boolean bothEnds, String usual) {
    return Claims.of(invariant, level, interval, bothEnds).orElse(Claims.among(level) + usual);
  }
}
