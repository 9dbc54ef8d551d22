package org.skipdown.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A matrix as some tool wrote it: whole or one triangle, and to so many digits. */
final class Square {
  /** Among so many cells, one almost surely shows the last digit. */
  private static final int SAMPLE = 100;

  /** Sums in single precision leave two triangles this far apart, as a share of a typical cell. */
  private static final double ASYMMETRY = 1e-4;

  /** Turns the value of the pair {@code k < j} into another number. */
  @FunctionalInterface
  interface Map {
    double of(int j, int k, double value);
  }

  private final List<String> names;
  private final double[][] cells;
  private final boolean hasLower;
  private final boolean hasUpper;
  private final double typical;
  private final double lastPlace;
  private final int digits;

  Square(List<String> names, double[][] cells) {
    this.names = names;
    this.cells = cells;
    checkShape();
    hasLower = written((j, k) -> cells[j][k]).findAny().isPresent();
    hasUpper = written((j, k) -> cells[k][j]).findAny().isPresent();
    double[] all =
        written((j, k) -> hasLower ? cells[j][k] : cells[k][j]).filter(Double::isFinite).toArray();
    typical = DoubleStream.of(all).map(Math::abs).average().orElse(0);
    List<BigDecimal> some =
        IntStream.iterate(0, i -> i < all.length, i -> i + 1 + all.length / SAMPLE)
            .mapToObj(i -> BigDecimal.valueOf(all[i]).stripTrailingZeros())
            .toList();
    lastPlace =
        Math.pow(10, -Math.max(0, some.stream().mapToInt(BigDecimal::scale).max().orElse(0)));
    digits = some.stream().mapToInt(BigDecimal::precision).max().orElse(0);
  }

  private void checkShape() {
    if (cells.length < 2) {
      throw new BadInputException("A matrix needs at least two variables.");
    }
    for (double[] row : cells) {
      if (row.length != cells.length) {
        throw new BadInputException(
            "The matrix is not square: it has "
                + cells.length
                + " rows, and one of them has "
                + row.length
                + " cells.");
      }
    }
    if (names.size() != cells.length) {
      throw new BadInputException(
          "There are " + names.size() + " names for " + cells.length + " variables.");
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new BadInputException(
            "Two variables are named " + quote(name) + ". Give each its own name.");
      }
    }
  }

  /** Returns the cells of one triangle that are neither 0 nor missing. */
  private DoubleStream written(ToDoubleBiFunction<Integer, Integer> cell) {
    return IntStream.range(0, cells.length)
        .boxed()
        .flatMapToDouble(j -> IntStream.range(0, j).mapToDouble(k -> cell.applyAsDouble(j, k)))
        .filter(value -> Math.abs(value) > 0);
  }

  List<String> names() {
    return names;
  }

  int size() {
    return cells.length;
  }

  /** Returns the step that a cell was rounded to, in decimal places or in significant digits. */
  double step(double value) {
    return Math.max(lastPlace, Math.pow(10, Math.floor(Math.log10(Math.abs(value))) + 1 - digits));
  }

  /** Returns a number for each pair, as the cells left of the diagonal, row by row. */
  double[][] pairs(Map map) {
    double[][] lower = new double[cells.length][];
    for (int j = 0; j < cells.length; j++) {
      lower[j] = new double[j];
      for (int k = 0; k < j; k++) {
        lower[j][k] = map.of(j, k, value(j, k));
      }
    }
    return lower;
  }

  private double value(int j, int k) {
    boolean onlyZeros = !hasLower && !hasUpper;
    double below = hasLower || (onlyZeros && cells[j][k] == 0) ? cells[j][k] : cells[k][j];
    double above = hasUpper ? cells[k][j] : below;
    for (double value : new double[] {below, above}) {
      if (!Double.isFinite(value)) {
        throw refusal(
            j, k, value, "but every pair needs a finite number. Leave out one of the two.");
      }
    }
    double apart = Math.abs(below - above);
    double size = Math.max(typical, Math.abs(below));
    // Whole numbers, and the like of 0.5, were not rounded to opposite sides.
    if (apart > ASYMMETRY * size
        && apart > 1.001 * Math.min(step(below), 0.01 * Math.max(1, size))) {
      throw refusal(
          j,
          k,
          above,
          "but "
              + text(below)
              + " across the diagonal, so the matrix is not symmetric. If its triangles hold different things, empty one. If it is directed, average it with its transpose.");
    }
    return below + (above - below) / 2;
  }

  /** Returns the refusal of one cell, given what follows its value and a comma. */
  BadInputException refusal(int j, int k, double value, String fault) {
    String place =
        j == k
            ? "The diagonal cell of " + quote(names.get(j))
            : "The cell of " + quote(names.get(k)) + " and " + quote(names.get(j));
    return new BadInputException(place + " is " + text(value) + ", " + fault);
  }

  private static String text(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "missing" : "infinite";
    }
    BigDecimal shown = BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros();
    return Math.abs(shown.scale()) < 10 ? shown.toPlainString() : shown.toString();
  }

  static String quote(String name) {
    return "'" + name + "'";
  }
}
