package org.skipdown.internal.bootstrap;

import java.util.Arrays;
import org.skipdown.internal.numeric.Blas;

/** The scores of one edge at a time, in a buffer that is reused. */
final class ScoreColumn {
  /** Scores that centring leaves less than this share of are flat, up to rounding. */
  private static final double FLAT = 1e-5;

  private final Scores.Filler scores;
  private final float[] values;
  private final float[] ones;

  ScoreColumn(Scores scores) {
    this.scores = scores.filler();
    values = new float[scores.rows()];
    ones = new float[scores.rows()];
    Arrays.fill(ones, 1);
  }

  /** Takes the scores of an edge, and returns them. */
  float[] load(int from, int to) {
    scores.fill(from, to, values);
    return values;
  }

  float squares() {
    return (float) dot(values);
  }

  private float centredLength() {
    return centredLength(dot(ones), dot(values), values.length);
  }

  /** Returns the length of centred scores; infinite, so that none is kept, if they are flat. */
  static float centredLength(double sum, double squares, int rows) {
    double centred = squares - sum * sum / rows;
    return centred > FLAT * squares ? (float) Math.sqrt(centred) : Float.POSITIVE_INFINITY;
  }

  double correlation(ScoreColumn other) {
    return (dot(other.values) - dot(ones) * other.dot(ones) / values.length)
        / centredLength()
        / other.centredLength();
  }

  private double dot(float[] other) {
    return Blas.get().sdot(values.length, values, 1, other, 1);
  }
}
