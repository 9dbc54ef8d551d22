package org.skipdown.internal.contrast;

import java.io.Serializable;
import org.skipdown.internal.evidence.PairEstimate;
import org.skipdown.internal.numeric.Student;
import org.skipdown.option.LevelScale;

/**
 * One pair's effect, with its standard error and Satterthwaite's degrees of freedom. Levels are
 * compared with its size.
 */
public record Effect(double estimate, double error, double freedom)
    implements PairEstimate, Serializable {
  /** Above the rounding of the values, so that a pair on which everyone agrees shows no effect. */
  static final double LEAST_VARIANCE = 1e-12;

  public double t() {
    return estimate / error;
  }

  @Override
  public double margin(double level, LevelScale scale) {
    return new Student(freedom).z((Math.abs(estimate) - level) / error);
  }

  @Override
  public Ends within(double critical) {
    double reach = new Student(freedom).t(critical) * error;
    return new Ends(estimate - reach, estimate + reach);
  }
}
