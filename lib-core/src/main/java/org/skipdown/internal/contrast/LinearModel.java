package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.internal.numeric.Blas;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Lapack;
import org.skipdown.internal.numeric.Vectors;

/**
 * Least squares across units, for anything that each unit has: one pair's value, or a whole matrix.
 * With R the terms and W what the people's own terms leave of them, the coefficients are
 * (WᵀR)⁻¹Wᵀy.
 *
 * <p>An effect is a weighted sum of what the model fits at a few points: at two labels, at two
 * values of a number, or at four corners for an interaction. The covariates are as in all the
 * units.
 *
 * @param regressors R, with a column for each unit
 * @param instruments W, likewise
 */
record LinearModel(
    List<Unit> units,
    List<ModelTerms.Term> terms,
    Columns regressors,
    Columns instruments,
    List<Point> points)
    implements Serializable {

  /** Keeps a system solvable when the only people of some site are left out. */
  private static final double RIDGE = 1e-10;

  /**
   * Where the model is read.
   *
   * @param values of the contrast's columns
   * @param row the mean of the units' terms, had they all those values
   */
  record Point(double[] values, double weight, double[] row) implements Serializable {}

  static LinearModel of(
      List<Unit> units, List<Side> sides, List<ModelTerms.Term> terms, double[] centres) {
    LinearModel model =
        new LinearModel(
            units,
            List.copyOf(terms),
            byUnit(terms.stream().map(term -> regressor(term, units, centres)).toList()),
            byUnit(terms.stream().map(term -> instrument(term, units, centres)).toList()),
            List.of());
    List<Point> points =
        List.of(model.point(Arrays.copyOf(centres, sides.size()), 0, centres[0], 1, centres));
    for (int side :
        IntStream.range(0, sides.size())
            .boxed()
            .sorted(Comparator.comparing(i -> sides.get(i).isNumber()))
            .toList()) {
      points = points.stream().flatMap(point -> model.ends(point, sides, side, centres)).toList();
    }
    return new LinearModel(units, model.terms, model.regressors, model.instruments, points);
  }

  private static Columns byUnit(List<double[]> columns) {
    return Columns.of(
        columns.size(),
        columns.get(0).length,
        unit -> columns.stream().mapToDouble(column -> column[unit]).toArray());
  }

  static double[] regressor(ModelTerms.Term term, List<Unit> units, double[] centres) {
    return units.stream().mapToDouble(unit -> value(term, unit, new double[0], centres)).toArray();
  }

  private static double value(ModelTerms.Term term, Unit unit, double[] instead, double[] centres) {
    double product = term.role() == ModelTerms.Role.UNPAIRED && unit.paired() ? 0 : 1;
    for (int slot : term.slots()) {
      product *= (slot < instead.length ? instead : unit.values())[slot] - centres[slot];
    }
    return product;
  }

  static double[] instrument(ModelTerms.Term term, List<Unit> units, double[] centres) {
    double[] column = regressor(term, units, centres);
    if (term.role() == ModelTerms.Role.FREE) {
      Map<String, Double> means =
          IntStream.range(0, column.length)
              .filter(i -> units.get(i).paired())
              .boxed()
              .collect(
                  Collectors.groupingBy(
                      i -> units.get(i).person(), Collectors.averagingDouble(i -> column[i])));
      Arrays.setAll(column, i -> column[i] - means.getOrDefault(units.get(i).person(), 0.0));
    }
    return column;
  }

  private Point point(double[] others, int side, double value, double weight, double[] centres) {
    double[] values = others.clone();
    values[side] = value;
    double[] row =
        terms.stream()
            .mapToDouble(
                term ->
                    units.stream()
                        .mapToDouble(unit -> value(term, unit, values, centres))
                        .average()
                        .orElseThrow())
            .toArray();
    return new Point(values, weight, row);
  }

  /**
   * Splits a point along one column. For a number x, the two values are those of Gauss's
   * quadrature: with w the weights of its slope, they lie around Σwx²/2, where a straight line
   * through the units meets their parabola. So the curvature of correlations in x, which would
   * otherwise pass for a slope wherever x is skewed, cancels. For a symmetric x they are a standard
   * deviation each side of the mean.
   */
  private Stream<Point> ends(Point at, List<Side> sides, int side, double[] centres) {
    double low = 0;
    double high = 1;
    if (sides.get(side).isNumber()) {
      double[] slope = weights(point(at.values, side, centres[side] + 1, 1, centres).row);
      Vectors.addMultiple(-1, weights(at.row), slope);
      double[] squares =
          units.stream()
              .mapToDouble(unit -> Math.pow(unit.values()[side] - centres[side], 2))
              .toArray();
      double middle = centres[side] + Vectors.dot(slope, squares) / 2;
      // What the other terms leave of x is w / Σw². Its variance and its skew set the distance.
      double length = Vectors.dot(slope, slope);
      double lean = DoubleStream.of(slope).map(w -> w * w * w).sum() / (2 * length * length);
      double half = Math.sqrt(1 / (length * having(at, sides).size()) + lean * lean);
      low = middle - half;
      high = middle + half;
    }
    double weight = at.weight / (high - low);
    return Stream.of(
        point(at.values, side, low, -weight, centres),
        point(at.values, side, high, weight, centres));
  }

  /** Returns the units that have a point's labels. */
  List<Unit> having(Point point, List<Side> sides) {
    return units.stream()
        .filter(
            unit ->
                IntStream.range(0, sides.size())
                    .allMatch(i -> sides.get(i).isNumber() || unit.values()[i] == point.values[i]))
        .toList();
  }

  /** Returns WᵀR over the units from {@code from} up to {@code to}. */
  private double[] products(int from, int to) {
    int p = terms.size();
    double[] sum = new double[p * p];
    Blas.get()
        .dgemm(
            "N",
            "T",
            p,
            p,
            to - from,
            1,
            instruments.values(),
            from * p,
            p,
            regressors.values(),
            from * p,
            p,
            0,
            sum,
            0,
            p);
    return sum;
  }

  /** Returns the coefficients, a column for each of some columns of Wᵀy. */
  Columns coefficients(Columns sums) {
    return Lapack.solve(new Columns(products(0, units.size()), terms.size(), terms.size()), sums);
  }

  /** Returns each unit's weight in what is fitted at a row of terms. */
  double[] weights(double[] row) {
    return new Columns(row, 1, row.length).times(coefficients(instruments)).values();
  }

  /** Returns each unit's weight in the effect. */
  double[] weights() {
    double[] row = new double[terms.size()];
    points.forEach(point -> Vectors.addMultiple(point.weight, point.row, row));
    return weights(row);
  }

  /** Returns what tells, for a range of units, how their leaving moves the fit. */
  Omission omission() {
    return new Omission(this, products(0, units.size()));
  }

  /** Leaves units out of a model whose WᵀR is at hand. */
  record Omission(LinearModel model, double[] whole) implements Serializable {
    /**
     * Returns, for each point and each unit from {@code from} up to {@code to}, the multiple of
     * that unit's residual which the fit there loses when they all leave.
     */
    double[][] of(int from, int to) {
      int p = model.terms.size();
      double[] left = model.products(from, to);
      Arrays.setAll(left, i -> (1 + RIDGE) * whole[i] - left[i]);
      Columns moves =
          Lapack.solve(
              new Columns(left, p, p),
              Columns.of(p, to - from, i -> model.instruments.column(from + i)));
      return model.points.stream()
          .map(point -> new Columns(point.row, 1, p).times(moves).values())
          .toArray(double[][]::new);
    }
  }
}
