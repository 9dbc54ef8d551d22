package org.skipdown.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.SampleCovariance;
import org.skipdown.internal.numeric.SparseVector;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.sample.Sample;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Rows;
import org.skipdown.result.RowModel;

/**
 * Finds columns that are combinations of others, up to the rounding of the file. Given the rest of
 * such a combination, any two of its columns depend on each other, so all would seem to be joined.
 */
public final class RankCheck {
  private static final String CODE = "collinear-columns";

  /** The search takes d³ steps, so it stops at this many columns. */
  private static final int MOST_COLUMNS = 600;

  /** With fewer effective rows than this beyond the columns, a combination may be chance. */
  private static final int SPARE_ROWS = 5;

  /** A residual within this multiple of what rounding would leave is rounding. */
  private static final double ROUNDING_MARGIN = 3;

  /**
   * No larger share of a column's variance counts as rounding. Ratings are coarse, but not
   * collinear.
   */
  private static final double MOST_ROUNDING = 0.01;

  /**
   * Rows sum to a constant if the sum has less than this share of the variance that unrelated
   * columns would give it.
   */
  private static final double FLAT_SUM = 0.005;

  /**
   * Removing the mean of d columns moves every statistic by up to √n / d. To here that is only
   * warned of: GlobalSignalTest measures it. At 0.4 the false-edge rate reaches 0.08.
   */
  private static final double TOLERABLE_SHIFT = 0.3;

  /** A column's coefficient in a combination is told from 0 at this many standard errors. */
  private static final double EVIDENT = 5;

  /**
   * Columns whose combination is constant, by the sign of their part in it. The last column found
   * is on the left.
   */
  private record Dependence(int[] left, int[] right) {}

  /**
   * What the check needs of a table.
   *
   * @param covariance the correlations, once the confounds are out
   * @param variance gives that of a weighted sum of the standardised columns
   * @param deviations each column's standard deviation then, in its own unit
   * @param rounding gives the variance that rounding added to a column
   */
  public record Subject(
      List<String> names,
      Covariance covariance,
      ToDoubleFunction<double[]> variance,
      double[] deviations,
      IntToDoubleFunction rounding,
      RowModel rowModel) {}

  private final Subject table;
  private final Caller caller;
  private final int d;
  private final double rows;
  private final double[] deviations;
  private final Map<Integer, Double> rounding = new HashMap<>();

  private RankCheck(Subject table, Caller caller) {
    this.table = table;
    this.caller = caller;
    d = table.names().size();
    rows = table.rowModel().effectiveSize();
    deviations = table.deviations();
  }

  /**
   * Refuses a table with such columns, or warns where they do little harm to a sparse fit. Returns
   * whether it found none.
   */
  public static boolean passes(Subject table, Caller caller) {
    return new RankCheck(table, caller).passes();
  }

  /** Does so for independent rows without confounds. */
  public static boolean passes(Table table, Caller caller) {
    int n = table.rowCount();
    Columns plain = Columns.of(n, table.columnCount(), table::column).standardised();
    return passes(
        table, plain, new SampleCovariance(plain), new RowModel(Rows.INDEPENDENT, n, 0, 0), caller);
  }

  /**
   * Takes the covariance of the prepared rows, which serves if preparing left them as they were.
   */
  public static boolean passes(Table table, Sample sample, Covariance prepared, Caller caller) {
    Columns plain = sample.plain();
    return passes(
        table,
        plain,
        plain.equals(sample.data()) ? prepared : new SampleCovariance(plain),
        sample.rowModel(),
        caller);
  }

  private static boolean passes(
      Table table, Columns plain, Covariance covariance, RowModel rowModel, Caller caller) {
    double[] deviations =
        Vectors.of(
            table.columnCount(),
            j -> Math.abs(Vectors.dot(plain.column(j), table.column(j))) / table.rowCount());
    ToDoubleFunction<double[]> variance =
        weights -> {
          int[] all = IntStream.range(0, weights.length).toArray();
          double[] sums = plain.times(new SparseVector(all, weights));
          return Vectors.dot(sums, sums) / sums.length;
        };

    IntToDoubleFunction rounding = j -> Rounding.variance(table.column(j));
    return passes(
        new Subject(table.names(), covariance, variance, deviations, rounding, rowModel), caller);
  }

  private boolean passes() {
    List<Dependence> found =
        d <= MOST_COLUMNS && d + SPARE_ROWS <= rows ? dependences() : List.of();
    String rank =
        Words.format("The %d columns have rank %d, up to rounding. ", d, d - found.size());
    if (found.isEmpty()) {
      if (d <= 2 || !rowsSumToAConstant()) {
        return true;
      }
      caller.warn(CODE, "Every row has nearly the same sum. %s", commonSignal());
    } else if (found.stream()
        .allMatch(each -> Math.min(each.left().length, each.right().length) == 1)) {
      int[] derived =
          found.stream()
              .mapToInt(each -> each.left().length == 1 ? each.left()[0] : each.right()[0])
              .distinct()
              .toArray();
      Dependence first = found.get(0);
      throw Words.refusal(
          "%sColumn %s is collinear with %s, as a total or a mean score is, so partial correlations are not defined. Leave out %s%s.",
          rank,
          Words.quote(table.names().get(derived[0])),
          columns(first.left().length == 1 ? first.right() : first.left()),
          columns(derived),
          caller.terms().byExcluding());
    } else if (found.stream().allMatch(each -> each.right().length == 0)) {
      int[] members = found.get(0).left();
      String message =
          Words.format(
              "Column %s is collinear with %s: together they sum to a constant. %s",
              Words.quote(table.names().get(members[members.length - 1])),
              columns(Arrays.copyOf(members, members.length - 1)),
              commonSignal());
      if (found.size() * Math.sqrt(rows) / members.length > TOLERABLE_SHIFT) {
        throw new BadInputException(rank + message);
      }
      caller.warn(
          CODE,
          "%s With so many columns the harm is slight: each partial correlation is lowered by about %.2g.",
          message,
          1.0 / members.length);
    } else {
      IntStream members =
          IntStream.concat(IntStream.of(found.get(0).left()), IntStream.of(found.get(0).right()));
      throw Words.refusal(
          "%sFor one, %s are collinear, so partial correlations are not defined. If a column was computed from others, leave it out%s. If components were removed or the rank was reduced, use the data from before that step: leaving out columns does not undo it.",
          rank, columns(members.sorted().toArray()), caller.terms().byExcluding());
    }
    return false;
  }

  private String commonSignal() {
    return "A common signal was removed, as by global signal regression, or the values are percentages, which adds a negative dependence among all the columns. Use the data from before that step"
        + (table.rowModel().confounds() > 0
            ? ", and keep the global signal out of " + caller.terms().confounds()
            : "")
        + "; leaving out a column does not undo it.";
  }

  private String columns(int[] indices) {
    return Words.columns(table.names(), indices);
  }

  /** Regresses each column on those before it that are not combinations themselves. */
  private List<Dependence> dependences() {
    Regressors earlier = new Regressors(table.covariance(), d);
    List<Dependence> found = new ArrayList<>();
    for (int j = 0; j < d; j++) {
      double[] projection = earlier.project(j);
      double residual = earlier.residual(j, projection);
      if (residual < MOST_ROUNDING) {
        int[] members = earlier.members();
        double[] coefficients = earlier.coefficients(projection);
        double expected =
            rounding(j)
                + IntStream.range(0, members.length)
                    .mapToDouble(m -> coefficients[m] * coefficients[m] * rounding(members[m]))
                    .sum();
        if (residual <= Regressors.COLLINEAR + ROUNDING_MARGIN * expected) {
          double[] inflation = earlier.varianceInflation();
          double noise = Math.max(residual, Regressors.COLLINEAR);
          IntToDoubleFunction error =
              m -> Math.sqrt(noise * inflation[m] / (rows - members.length));
          IntPredicate evident = m -> Math.abs(coefficients[m]) > EVIDENT * error.applyAsDouble(m);
          IntFunction<IntStream> side =
              sign ->
                  IntStream.range(0, members.length)
                      .filter(evident.and(m -> sign * coefficients[m] > 0))
                      .map(m -> members[m]);
          int[] left = IntStream.concat(side.apply(-1), IntStream.of(j)).toArray();
          found.add(new Dependence(left, side.apply(1).toArray()));
          continue;
        }
      }
      earlier.add(j);
    }
    return found;
  }

  /** Returns the share of a column's variance that is rounding. */
  private double rounding(int j) {
    return rounding.computeIfAbsent(
        j,
        unused -> {
          double share = table.rounding().applyAsDouble(j) / deviations[j] / deviations[j];
          return Double.isFinite(share) ? share : 0;
        });
  }

  /**
   * This needs no rows to spare. Columns may have been standardised since, which it cannot see
   * through.
   */
  private boolean rowsSumToAConstant() {
    double largest = DoubleStream.of(deviations).max().orElseThrow();
    double[] weights = DoubleStream.of(deviations).map(deviation -> deviation / largest).toArray();
    return table.variance().applyAsDouble(weights) < FLAT_SUM * Vectors.dot(weights, weights);
  }
}
