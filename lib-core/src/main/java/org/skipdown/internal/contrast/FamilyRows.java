package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.text.Words;

/**
 * A model reduced to one independent row for each family: its units' values along their own weights
 * in the effect. A person under two labels gives their difference over √2. The effect stays what it
 * was.
 *
 * <p>Its variance is the sandwich HC2 (MacKinnon and White, 1985), which lets every row have its
 * own, summed in a part for each kind of row. Without covariates the statistic is Welch's t, or the
 * paired t.
 *
 * @param basis orthonormal columns that span the model, the effect's last
 * @param scale what turns the last coordinate into the effect
 * @param interaction whether the effect is one
 */
record FamilyRows(
    List<Row> rows, List<double[]> basis, double scale, List<Part> parts, boolean interaction)
    implements Serializable {

  /** A variance from fewer degrees of freedom says next to nothing. */
  private static final int LEAST_FREEDOM = 3;

  /**
   * If an effect rests on so many rows, as 1 / Σu⁴ counts them, and the other terms take no more of
   * its variance, refitting those changes a critical value by 1% at most. ReplicatesTest measures
   * it.
   */
  private static final int MANY_ROWS = 150;

  private static final double SLIGHT_LEVERAGE = 0.04;

  /**
   * One family.
   *
   * @param first the position of its first unit; the others follow it
   * @param direction a unit vector over its units
   * @param within whether the direction sets the units against each other more than it adds them
   */
  record Row(int first, double[] direction, boolean within) implements Serializable {
    /** Returns the row of each of some values, given all those of each of its units. */
    double[] of(List<double[]> units) {
      double[] sum = new double[units.get(0).length];
      IntStream.range(0, direction.length)
          .forEach(i -> Vectors.addMultiple(direction[i], units.get(i), sum));
      return sum;
    }

    double of(IntToDoubleFunction value) {
      double sum = 0;
      for (int i = 0; i < direction.length; i++) {
        sum += direction[i] * value.applyAsDouble(first + i);
      }
      return sum;
    }
  }

  /**
   * Some rows whose variances are likely to be alike, with the weights of their squared residuals.
   */
  record Part(int[] rows, double[] weights, double freedom) implements Serializable {}

  /** Takes a model whose units stand family by family, or refuses one with too few families. */
  static FamilyRows of(LinearModel model, List<Side> sides, int[] familySizes) {
    double[] weights = model.weights();
    double scale = Math.sqrt(Vectors.dot(weights, weights));
    List<Row> rows = new ArrayList<>();
    Map<String, List<Integer>> kinds = new TreeMap<>();
    for (int family = 0, first = 0; family < familySizes.length; first += familySizes[family++]) {
      List<Unit> own = model.units().subList(first, first + familySizes[family]);
      Row row =
          row(
              first,
              own,
              sides.size(),
              Arrays.stream(weights, first, first + own.size()).map(w -> w / scale).toArray());
      rows.add(row);
      kinds
          .computeIfAbsent(row.within + labelsIn(own, sides), unused -> new ArrayList<>())
          .add(family);
    }
    Function<IntToDoubleFunction, double[]> reduced =
        value -> rows.stream().mapToDouble(row -> row.of(value)).toArray();
    Span span = Span.of(List.of(reduced.apply(unit -> weights[unit])));
    for (int term = 0; term < model.terms().size(); term++) {
      int own = term;
      IntToDoubleFunction value = unit -> model.instruments().get(own, unit);
      span.add(
          reduced.apply(value), IntStream.range(0, weights.length).mapToDouble(value).toArray());
    }
    List<double[]> basis = new ArrayList<>(span.directions());
    Collections.rotate(basis, -1);
    String contrast = Words.quote(model.terms().get(model.terms().size() - 1).name());
    if (rows.size() < basis.size() + LEAST_FREEDOM) {
      boolean related = rows.size() < model.units().stream().map(Unit::person).distinct().count();
      throw new BadInputException(
          Words.format(
              "The contrast %s has %d %s for %d terms; it takes at least %d. Use fewer covariates, or more people.",
              contrast,
              rows.size(),
              related ? "families" : "people",
              basis.size(),
              basis.size() + LEAST_FREEDOM));
    }
    return new FamilyRows(
        rows,
        basis,
        scale,
        kinds.values().stream()
            .map(
                kind ->
                    part(
                        kind,
                        basis,
                        contrast,
                        row -> model.units().get(rows.get(row).first).person()))
            .toList(),
        sides.size() > 1);
  }

  /** A row points the way of its units' sum or, within a family, of their later values. */
  private static Row row(int first, List<Unit> units, int sides, double[] weights) {
    double length = Math.sqrt(Vectors.dot(weights, weights));
    double even = 1 / Math.sqrt(weights.length);
    double[] direction =
        DoubleStream.of(weights)
            .map(w -> length * length > Regressors.COLLINEAR ? w / length : even)
            .toArray();
    double sum = DoubleStream.of(direction).sum() * even;
    boolean within = Math.abs(sum) < 0.5;
    double[] order =
        units.stream()
            .mapToDouble(unit -> DoubleStream.of(unit.values()).limit(sides).sum())
            .toArray();
    double sign = Math.copySign(1, within ? Vectors.dot(direction, order) : sum);
    return new Row(first, DoubleStream.of(direction).map(x -> sign * x).toArray(), within);
  }

  private static String labelsIn(List<Unit> family, List<Side> sides) {
    return IntStream.range(0, sides.size())
        .filter(side -> !sides.get(side).isNumber())
        .mapToObj(
            side ->
                family.stream()
                    .map(unit -> unit.values()[side])
                    .distinct()
                    .sorted()
                    .toList()
                    .toString())
        .collect(Collectors.joining());
  }

  /**
   * The degrees of freedom are those of Bell and McCaffrey (2002): tr(WM)² / tr(WMWM), with M the
   * residuals' projection.
   */
  private static Part part(
      List<Integer> kind, List<double[]> basis, String contrast, IntFunction<String> person) {
    double[] own = basis.get(basis.size() - 1);
    double[] weights = new double[own.length];
    double mean = 0;
    double variance = 0;
    for (int i : kind) {
      double leverage = Span.leverage(basis, i);
      if (own[i] * own[i] > Regressors.COLLINEAR) {
        if (1 - leverage <= Regressors.COLLINEAR) {
          throw new BadInputException(
              Words.format(
                  "%s, or their family, alone decides a part of the contrast %s, so its variance cannot be known. Each label needs two, within the covariates' labels too.",
                  Words.quote(person.apply(i)), contrast));
        }
        weights[i] = own[i] * own[i] / (1 - leverage);
        mean += own[i] * own[i];
        variance += weights[i] * weights[i] * (1 - 2 * leverage);
      }
    }
    double[] gram = gram(basis, weights);
    double freedom = mean == 0 ? kind.size() : mean * mean / (variance + Vectors.dot(gram, gram));
    return new Part(kind.stream().mapToInt(i -> i).toArray(), weights, freedom);
  }

  /**
   * Returns the basis's products with itself under some weights, indexed {@code [term * terms +
   * term]}.
   */
  static double[] gram(List<double[]> basis, double[] weights) {
    double[] gram = new double[basis.size() * basis.size()];
    for (int cell = 0; cell < gram.length; cell++) {
      double[] first = basis.get(cell / basis.size());
      double[] second = basis.get(cell % basis.size());
      for (int i = 0; i < weights.length; i++) {
        gram[cell] += weights[i] * first[i] * second[i];
      }
    }
    return gram;
  }

  List<double[]> otherTerms() {
    return basis.subList(0, basis.size() - 1);
  }

  double[] tested() {
    return basis.get(basis.size() - 1);
  }

  /**
   * Returns whether a permutation may turn a row round. Under an interaction, the changes within
   * people are exchanged as they are.
   */
  boolean turns(Row row) {
    return row.within && !interaction;
  }

  /**
   * Returns about the least p-value that permutations can give: an arrangement and its opposite.
   */
  double leastPValue() {
    double log = 0;
    for (boolean within : new boolean[] {true, false}) {
      List<Part> own =
          parts.stream().filter(part -> rows.get(part.rows[0]).within == within).toList();
      int placed = 0;
      for (Part part : own) {
        for (int i = 1; i <= part.rows.length; i++) {
          log +=
              turns(rows.get(part.rows[0]))
                  ? Math.log(2)
                  : Math.log(++placed) - (own.size() > 1 ? Math.log(i) : 0);
        }
      }
    }
    return 2 * Math.exp(-log);
  }

  /** Returns one pair's rows, given each unit's value. They may be the same array. */
  double[] reduce(double[] units) {
    if (units.length == rows.size()) {
      return units;
    }
    return Vectors.of(rows.size(), i -> rows.get(i).of(unit -> units[unit]));
  }

  /** Returns √(1 − leverage) for each row: the share of its error that its residual shows. */
  double[] leftByLeverage() {
    return Vectors.of(
        rows.size(), i -> Math.sqrt(Math.max(Regressors.COLLINEAR, 1 - Span.leverage(basis, i))));
  }

  /**
   * Returns the model that replicates fit again. Their values are already free of the other terms,
   * which matter only for the little that they would take from a variance by chance. Among many
   * rows that is left out, and the degrees of freedom follow. It saves two or three products for
   * each term.
   */
  FamilyRows refitted() {
    List<double[]> others = otherTerms();
    double[] own = tested();
    double taken =
        IntStream.range(0, own.length)
            .mapToDouble(i -> own[i] * own[i] * Span.leverage(others, i))
            .sum();
    double worth = 1 / DoubleStream.of(own).map(u -> u * u * u * u).sum();
    return worth < MANY_ROWS || taken > SLIGHT_LEVERAGE ? this : withoutOtherTerms();
  }

  private FamilyRows withoutOtherTerms() {
    List<double[]> own = List.of(tested());
    // No leverage is higher than it was, so no row is refused and none needs a name.
    return new FamilyRows(
        rows,
        own,
        scale,
        parts.stream()
            .map(part -> part(IntStream.of(part.rows).boxed().toList(), own, "", row -> ""))
            .toList(),
        interaction);
  }

  double[] residuals(double[] reduced) {
    return Span.residual(reduced, basis);
  }

  /** Fits one pair's rows. */
  Effect fit(double[] reduced) {
    return fit(reduced, residuals(reduced));
  }

  Effect fit(double[] reduced, double[] residuals) {
    double[] squares = new double[residuals.length];
    for (int i = 0; i < squares.length; i++) {
      squares[i] = scale * scale * residuals[i] * residuals[i];
    }
    return effect(
        scale * Vectors.dot(tested(), reduced),
        part -> Vectors.dot(parts.get(part).weights(), squares));
  }

  /**
   * Returns an estimate with the sum of its parts' variances, and Satterthwaite's degrees of
   * freedom.
   */
  Effect effect(double estimate, IntToDoubleFunction varianceOfPart) {
    double variance = 0;
    double spread = 0;
    for (int part = 0; part < parts.size(); part++) {
      double share =
          Math.max(scale * scale * Effect.LEAST_VARIANCE, varianceOfPart.applyAsDouble(part));
      variance += share;
      spread += share * share / parts.get(part).freedom();
    }
    return new Effect(estimate, Math.sqrt(variance), variance * variance / spread);
  }
}
