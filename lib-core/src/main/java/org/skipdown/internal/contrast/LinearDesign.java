package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.text.Words;

/**
 * A linear model across people, reduced to independent rows. A person under both labels gives one
 * row, the difference over √2, which is the same as a term of their own. The other rows share an
 * intercept.
 *
 * <p>The effect is the least-squares coefficient. Its variance is the sandwich HC2 (MacKinnon and
 * White, 1985), which lets every row have its own, summed in a part for each label and one for the
 * differences. Without covariates the statistic is Welch's t, or the paired t.
 *
 * @param rows the differences first
 * @param basis orthonormal columns that span the model, the contrast's last
 * @param scale what turns the last coordinate into the effect
 */
public record LinearDesign(
    List<Row> rows, int paired, List<double[]> basis, double scale, List<Part> parts)
    implements Serializable {
  /** A variance from fewer degrees of freedom says next to nothing. */
  private static final int LEAST_FREEDOM = 3;

  /** A unit's value or, if {@code minus} is not negative, its excess over another's. */
  public record Row(int unit, int minus) implements Serializable {
    double of(IntToDoubleFunction value) {
      return minus < 0
          ? value.applyAsDouble(unit)
          : (value.applyAsDouble(unit) - value.applyAsDouble(minus)) / Math.sqrt(2);
    }
  }

  /** A part of the last coordinate's variance: the squared residuals times these weights. */
  record Part(double[] weights, double freedom) implements Serializable {}

  /**
   * Builds the model, or refuses one that cannot tell the contrast from the covariates.
   *
   * @param labelled whether the contrast is of two labels
   * @param terms the name of the column behind each covariate's term
   */
  public static LinearDesign of(
      List<Unit> units, boolean labelled, String contrast, List<String> terms) {
    List<Row> rows = rows(units);
    int paired = (int) rows.stream().filter(row -> row.minus() >= 0).count();
    Function<ToDoubleFunction<Unit>, double[]> column =
        value ->
            rows.stream()
                .mapToDouble(row -> row.of(unit -> value.applyAsDouble(units.get(unit))))
                .toArray();
    double[] intercept = column.apply(unit -> 1);
    double[] tested = column.apply(Unit::contrast);
    List<double[]> covariates =
        IntStream.range(0, terms.size())
            .mapToObj(term -> column.apply(unit -> unit.covariates()[term]))
            .toList();
    List<double[]> basis = spanning(intercept, covariates);
    double[] own =
        direction(tested, basis, intercept)
            .orElseThrow(() -> explained(tested, intercept, covariates, contrast, terms));
    basis.add(own);
    if (rows.size() < basis.size() + LEAST_FREEDOM) {
      throw new BadInputException(
          Words.format(
              "The contrast %s has %d people for %d terms; it takes at least %d. Use fewer covariates, or more people.",
              Words.quote(contrast), rows.size(), basis.size(), basis.size() + LEAST_FREEDOM));
    }
    Collection<List<Integer>> kinds =
        IntStream.range(0, rows.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> i < paired ? -1 : labelled ? tested[i] : 0,
                    TreeMap::new,
                    Collectors.toList()))
            .values();
    List<Part> parts =
        kinds.stream().flatMap(kind -> part(kind, basis, contrast).stream()).toList();
    return new LinearDesign(rows, paired, List.copyOf(basis), 1 / Vectors.dot(own, tested), parts);
  }

  /**
   * Beside pairs, the other people are used only if each label has two of them, since one shows no
   * variance.
   */
  private static List<Row> rows(List<Unit> units) {
    Map<String, List<Integer>> byPerson =
        IntStream.range(0, units.size())
            .boxed()
            .sorted(Comparator.comparingDouble(unit -> -units.get(unit).contrast()))
            .collect(
                Collectors.groupingBy(
                    unit -> units.get(unit).person(), TreeMap::new, Collectors.toList()));
    List<Row> pairs =
        byPerson.values().stream()
            .filter(own -> own.size() > 1)
            .map(own -> new Row(own.get(0), own.get(1)))
            .toList();
    List<Row> singles =
        byPerson.values().stream()
            .filter(own -> own.size() == 1)
            .map(own -> new Row(own.get(0), -1))
            .toList();
    long second = singles.stream().filter(row -> units.get(row.unit()).contrast() == 1).count();
    return pairs.isEmpty() || Math.min(second, singles.size() - second) >= 2
        ? Stream.concat(pairs.stream(), singles.stream()).toList()
        : pairs;
  }

  private static List<double[]> spanning(double[] intercept, List<double[]> covariates) {
    List<double[]> basis = new ArrayList<>();
    unit(intercept.clone()).ifPresent(basis::add);
    covariates.forEach(column -> direction(column, basis, intercept).ifPresent(basis::add));
    return basis;
  }

  /**
   * Returns the direction that a column adds to a basis, unless that explains all of its variation.
   */
  private static Optional<double[]> direction(
      double[] column, List<double[]> basis, double[] intercept) {
    double[] varying = residual(column, unit(intercept.clone()).stream().toList());
    // A second pass restores the orthogonality that rounding loses.
    double[] left = residual(residual(varying, basis), basis);
    double least =
        Regressors.COLLINEAR
            * (Vectors.dot(varying, varying) + Regressors.COLLINEAR * Vectors.dot(column, column));
    return Vectors.dot(left, left) > least ? unit(left) : Optional.empty();
  }

  private static Optional<double[]> unit(double[] column) {
    double length = Math.sqrt(Vectors.dot(column, column));
    Arrays.setAll(column, i -> column[i] / length);
    return length > 0 ? Optional.of(column) : Optional.empty();
  }

  static double[] residual(double[] column, List<double[]> basis) {
    double[] left = column.clone();
    basis.forEach(direction -> Vectors.addMultiple(-Vectors.dot(direction, left), direction, left));
    return left;
  }

  /** Names covariates that explain the contrast, none of which could be spared. */
  private static BadInputException explained(
      double[] tested,
      double[] intercept,
      List<double[]> covariates,
      String contrast,
      List<String> terms) {
    Set<String> needed = new LinkedHashSet<>(terms);
    for (String spared : List.copyOf(needed)) {
      List<double[]> others =
          IntStream.range(0, terms.size())
              .filter(term -> needed.contains(terms.get(term)) && !terms.get(term).equals(spared))
              .mapToObj(covariates::get)
              .toList();
      if (direction(tested, spanning(intercept, others), intercept).isEmpty()) {
        needed.remove(spared);
      }
    }
    return new BadInputException(
        needed.isEmpty()
            ? "The contrast "
                + Words.quote(contrast)
                + " has the same value for everyone, so there is nothing to compare."
            : "The contrast "
                + Words.quote(contrast)
                + " is explained entirely by "
                + Words.names(List.copyOf(needed))
                + ", so its effect cannot be told from theirs. Leave out a covariate.");
  }

  /**
   * The degrees of freedom are those of Bell and McCaffrey (2002): tr(WM)² / tr(WMWM), with M the
   * residuals' projection.
   */
  private static Optional<Part> part(List<Integer> kind, List<double[]> basis, String contrast) {
    double[] own = basis.get(basis.size() - 1);
    double[] weights = new double[own.length];
    double mean = 0;
    for (int i : kind) {
      double left = 1 - hat(basis, i, i);
      if (own[i] * own[i] > Regressors.COLLINEAR) {
        if (left <= Regressors.COLLINEAR) {
          throw new BadInputException(
              "One person alone decides a part of the contrast "
                  + Words.quote(contrast)
                  + ", so its variance cannot be known. Each label needs two people, within the covariates' labels too.");
        }
        weights[i] = own[i] * own[i] / left;
        mean += own[i] * own[i];
      }
    }
    double variance = 0;
    for (int i : kind) {
      for (int j : kind) {
        variance += weights[i] * weights[j] * Math.pow((i == j ? 1 : 0) - hat(basis, i, j), 2);
      }
    }
    return mean == 0 ? Optional.empty() : Optional.of(new Part(weights, mean * mean / variance));
  }

  private static double hat(List<double[]> basis, int i, int j) {
    double sum = 0;
    for (double[] direction : basis) {
      sum += direction[i] * direction[j];
    }
    return sum;
  }

  /**
   * Returns about the least p-value that the permutations can give: an arrangement and its
   * opposite, among all that there are.
   */
  public double leastPValue() {
    double log = paired * Math.log(2);
    int placed = 0;
    for (Part part : parts.subList(paired > 0 ? 1 : 0, parts.size())) {
      long size = DoubleStream.of(part.weights()).filter(weight -> weight > 0).count();
      for (int i = 1; i <= size; i++) {
        log += Math.log(++placed) - (parts.size() > 1 ? Math.log(i) : 0);
      }
    }
    return 2 * Math.exp(-log);
  }

  /** Returns the positions of the units that the model uses. */
  public int[] units() {
    return rows.stream()
        .flatMapToInt(row -> IntStream.of(row.unit(), row.minus()))
        .filter(unit -> unit >= 0)
        .sorted()
        .toArray();
  }

  /** Returns what the covariates leave of one pair's rows, given each unit's value. */
  double[] adjusted(IntToDoubleFunction value) {
    return residual(
        rows.stream().mapToDouble(row -> row.of(value)).toArray(),
        basis.subList(0, basis.size() - 1));
  }

  /** Fits one pair's {@link #adjusted} rows. */
  Effect fit(double[] adjusted) {
    double[] own = basis.get(basis.size() - 1);
    double[] residual = residual(adjusted, List.of(own));
    Arrays.setAll(residual, i -> residual[i] * residual[i]);
    double variance = 0;
    double spread = 0;
    for (Part part : parts) {
      double share = Math.max(Effect.LEAST_VARIANCE, Vectors.dot(part.weights(), residual));
      variance += share;
      spread += share * share / part.freedom();
    }
    return new Effect(
        scale * Vectors.dot(own, adjusted),
        scale * Math.sqrt(variance),
        variance * variance / spread);
  }
}
