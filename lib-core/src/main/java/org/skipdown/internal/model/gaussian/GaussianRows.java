package org.skipdown.internal.model.gaussian;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.bootstrap.Scores;
import org.skipdown.internal.check.ColumnTally;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.sample.PairSizes;
import org.skipdown.internal.sample.VarianceInflation;
import org.skipdown.option.Rows;
import org.skipdown.result.RowModel;

/** What the Gaussian model needs of its rows, whether it holds them or only their sums. */
public interface GaussianRows {
  /** How far a column is from normal. Its values are counted only while they are few. */
  record Shape(int values, double skewness, double kurtosis) {
    /** Measures a column as it was given. */
    public static Shape of(double[] column) {
      return of(column, Vectors.standardised(column));
    }

    /** Counts the values that were given, and takes the moments of the prepared ones. */
    static Shape of(double[] given, double[] standardised) {
      double skewness = 0;
      double kurtosis = -3;
      double share = 1.0 / standardised.length;
      for (double x : standardised) {
        skewness += x * x * x * share;
        kurtosis += x * x * x * x * share;
      }
      return new Shape(ColumnTally.distinctValues(given), skewness, kurtosis);
    }
  }

  /** How the statistics vary, alone and together. */
  record Spread(Inflation inflation, double typicalInflation, Scores scores) {}

  List<String> names();

  int count();

  RowModel rowModel();

  /** Returns the degrees of freedom that confounds cost. */
  int spent();

  /** Returns columns whose mean products are the correlations. */
  Columns data();

  Shape shape(int column);

  /** Returns the entropy of a column's values, summed over its rows. */
  double information(int column);

  boolean hasLongRuns();

  /** Returns false if these sums are known to be of collinear columns. */
  default boolean hasFullRank() {
    return true;
  }

  /**
   * Returns what the rows are worth by some residuals of {@link #data}, or null if they are
   * independent.
   */
  @Nullable PairSizes pairSizes(Supplier<Columns> residuals);

  /** Takes residuals of {@link #data}, and warns if the rows are uneven. */
  Spread spread(Columns residuals, Caller caller);

  /**
   * Does so for the residuals given all other columns. Every pair's least factor is then its own.
   */
  Spread spreadGivenAll(Columns residuals, Columns precision, Caller caller);

  /** Warns where the rows' unevenness costs notable power. */
  static void warnOfTails(double inflation, Caller caller) {
    if (inflation > VarianceInflation.NOTABLE) {
      caller.warn(
          "heavy-tailed-rows",
          "The rows differ in size in many columns at once, which multiplies the variance of the statistics by %.2f. That is allowed for, at a cost in power. If some rows are spoilt, %s.",
          inflation,
          caller.terms().censor());
    }
  }

  default boolean isTimeSeries() {
    return rowModel().rows() == Rows.TIME_SERIES;
  }
}
