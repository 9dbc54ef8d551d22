package org.skipdown.internal.batch;

import java.util.Optional;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Lapack;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.people.Members;
import org.skipdown.option.Measure;

/** What is estimated of each pair. */
public enum Scale {
  /** The correlation itself. */
  CORRELATION,

  /** Its Fisher's z. */
  PLAIN,

  /** Fisher's z of the partial correlation. */
  PARTIAL;

  public static Scale of(Measure measure) {
    return measure == Measure.PARTIAL ? PARTIAL : PLAIN;
  }

  /**
   * Returns s for which m normal rows give an unrelated pair's estimate the variance 1 / (m − s).
   */
  int spent(int nodes) {
    return switch (this) {
      case CORRELATION -> 1;
      case PLAIN -> 3;
      case PARTIAL -> nodes + 1;
    };
  }

  /** Returns the variance of an estimate from normal rows, over that of an unrelated pair's. */
  double relativeVariance(double estimate) {
    return this == CORRELATION ? Math.max(1e-12, Math.pow(1 - estimate * estimate, 2)) : 1;
  }

  /** Returns the estimates from some correlations, if they are defined. */
  Optional<double[]> of(int nodes, double[] correlations) {
    return switch (this) {
      case CORRELATION -> Optional.of(correlations);
      case PLAIN ->
          Optional.of(Vectors.of(correlations.length, pair -> Tails.fisher(correlations[pair])));
      case PARTIAL -> Lapack.inverse(EdgeIndex.unpack(nodes, correlations, 1)).map(Members::fisher);
    };
  }
}
