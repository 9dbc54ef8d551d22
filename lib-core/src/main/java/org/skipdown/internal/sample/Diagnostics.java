package org.skipdown.internal.sample;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.text.Words;

/** Warns of a table that is probably not what its user takes it for. */
public final class Diagnostics {
  private static final String COVARIANCE = "looks-like-covariance";
  public static final String TRANSPOSED = "looks-transposed";

  /**
   * The share of its variance that a line must explain for a column to be trending. This and the
   * others are judgements, and decide only a warning.
   */
  private static final double TREND_SHARE = 0.5;

  /**
   * The likelihood ratio statistic that the line must reach too, which matters in a short table.
   */
  private static final double TREND_EVIDENCE = 30;

  /** The fewest columns for each row in a table that may be on its side. */
  private static final double WIDE = 0.8;

  /** The share of all variance in the rows' means from which the columns are nearly alike. */
  private static final double ALIKE = 0.75;

  /** The correlation of neighbouring columns from which a table is smooth across. */
  private static final double SMOOTH = 0.45;

  /** By how much that must exceed the correlation of neighbouring rows. */
  private static final double SMOOTHER = 0.1;

  /**
   * In a table twice as wide as it is long this correlation will do, if it varies by less than so
   * many times chance.
   */
  private static final double FAINTLY_SMOOTH = 0.2;

  private static final double STATIONARY = 1.6;

  /** So many cells fall on one side of the diagonal by chance once in 500,000 sparse tables. */
  private static final int LEAST_FILLED = 20;

  private Diagnostics() {}

  /** Puts before a refusal any warning that the rows are not samples, as its likelier cause. */
  public static BadInputException explained(BadInputException refusal, List<Warning> warnings) {
    for (Warning warning : warnings) {
      if (List.of(COVARIANCE, TRANSPOSED).contains(warning.code())) {
        String message =
            warning.message() + " As it stands, it is refused. " + refusal.getMessage();
        return new BadInputException(message, refusal);
      }
    }
    return refusal;
  }

  /** Warns of a square table that is symmetric, as a covariance matrix is and samples are not. */
  public static void checkSamples(Table table, Caller caller) {
    int d = table.columnCount();
    if (table.rowCount() != d) {
      return;
    }
    double[][] columns = IntStream.range(0, d).mapToObj(table::column).toArray(double[][]::new);
    if (!isMatrix(d, (i, j) -> columns[j][i])) {
      return;
    }
    caller.warn(
        COVARIANCE,
        "The table is square, and symmetric or a triangle, like a covariance or correlation matrix. Its rows are taken as samples, so no result can mean anything. Give the samples themselves, or make it a CorrelationMatrix.");
  }

  /** The cells of a matrix. */
  @FunctionalInterface
  public interface Cells {
    double at(int row, int column);
  }

  /**
   * Returns whether a square has a value for each pair, on both sides of any diagonal or on one.
   */
  public static boolean isMatrix(int size, Cells cells) {
    return isSymmetric(size, cells)
        || isTriangle(size, cells)
        || isTriangle(size, (i, j) -> cells.at(j, i));
  }

  /** Returns whether it is symmetric, up to rounding, and its cells are not all alike. */
  private static boolean isSymmetric(int size, Cells cells) {
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < j; k++) {
        double below = cells.at(j, k);
        double above = cells.at(k, j);
        double scale = Math.abs(below) + Math.abs(above);
        double diagonal = Double.isFinite(cells.at(j, j)) ? Math.abs(cells.at(j, j)) : 0;
        if (Math.abs(below - above) > 1e-4 * scale + 1e-7 * diagonal
            || Double.isNaN(below) != Double.isNaN(above)) {
          return false;
        }
        if (Double.isFinite(below)) {
          values.accept(below);
        }
      }
    }
    return values.getMax() > values.getMin();
  }

  /** Returns whether it has only 0 or NaN above the diagonal, and too much below for chance. */
  private static boolean isTriangle(int size, Cells cells) {
    long filled = 0;
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < j; k++) {
        if (Math.abs(cells.at(k, j)) > 0) {
          return false;
        }
        filled += Math.abs(cells.at(j, k)) > 0 ? 1 : 0;
      }
    }
    return filled >= Math.min(EdgeIndex.count(size), LEAST_FILLED);
  }

  /** Warns of standardised columns that look like time points, or that drift over the rows. */
  static void checkLayout(Columns data, List<String> names, Caller caller) {
    if (looksTransposed(data)) {
      caller.warn(
          TRANSPOSED,
          "The %d columns resemble each other as samples or time points do. If each row is"
              + " a variable, %s.",
          data.count(),
          caller.terms().transpose());
    }
    int n = data.rows();
    double[] time = Vectors.standardised(IntStream.range(0, n).asDoubleStream().toArray());
    double limit = Math.max(TREND_SHARE, 1 - Math.exp(-TREND_EVIDENCE / n));
    int[] trending =
        Indices.where(
            data.count(), j -> Math.pow(Vectors.dot(time, data.column(j)) / n, 2) > limit);
    if (trending.length > 0) {
      caller.warn(
          "trending",
          "A steady rise or fall over the rows dominates %s, and shared drift makes false edges. Detrend the data, give the time to %s, or leave out a counter%s.",
          Words.columns(names, trending),
          caller.terms().confounds(),
          caller.terms().byExcluding());
    }
  }

  /**
   * A table on its side is about as wide as it is long, or wider. Either its columns are all nearly
   * alike, because each row has its own mean, or it is smoother across than down.
   */
  private static boolean looksTransposed(Columns data) {
    int n = data.rows();
    int d = data.count();
    if (d < WIDE * n) {
      return false;
    }
    double[] x = data.values();
    double[] rowMeans = new double[n];
    for (int j = 0; j < d; j++) {
      Vectors.addMultiple(1.0 / d, data.column(j), rowMeans);
    }
    double common = Vectors.dot(rowMeans, rowMeans) / n;
    double[] own = Vectors.of(x.length, i -> x[i] - rowMeans[i % n]);
    double across = 0;
    double down = 0;
    for (int i = n; i < own.length; i++) {
      across += own[i] * own[i - n];
      down += own[i] * own[i - 1];
    }
    double energy = Vectors.dot(own, own);
    boolean smoother = across > down + SMOOTHER * energy;
    return common > ALIKE
        || (smoother && across > SMOOTH * energy)
        || (smoother && d >= 2 * n && across > FAINTLY_SMOOTH * energy && isStationaryAcross(data));
  }

  /**
   * Returns whether every column follows the one before it alike, up to chance, as time points do
   * and the nodes of a network do not.
   */
  private static boolean isStationaryAcross(Columns data) {
    double[] neighbours =
        Vectors.of(data.count() - 1, j -> Tails.fisher(data.meanProduct(j, j + 1)));
    double mean = Arrays.stream(neighbours).average().orElseThrow();
    double variance =
        Arrays.stream(neighbours).map(z -> (z - mean) * (z - mean)).average().orElseThrow();
    return variance * (data.rows() - 3) < STATIONARY;
  }
}
