package org.skipdown.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A number for each pair of some named variables. Immutable. */
public abstract sealed class PairMatrix implements Serializable
    permits CorrelationMatrix, WeightMatrix {
  private static final long serialVersionUID = 1L;

  private final List<String> names;

  /** The cells left of the diagonal, row by row. */
  final double[][] lower;

  PairMatrix(List<String> names, double[][] lower) {
    this.names = List.copyOf(names);
    this.lower = lower;
  }

  public List<String> names() {
    return names;
  }

  /** Returns the number of variables. */
  public int size() {
    return names.size();
  }

  /** Returns a cell, counting from 0. The diagonal is 1 for correlations, and 0 for weights. */
  public double get(int row, int column) {
    return row == Objects.checkIndex(column, size())
        ? diagonal()
        : lower[Math.max(row, column)][Math.min(row, column)];
  }

  abstract double diagonal();

  /**
   * Returns the mean of some matrices of one kind, over the variables that all have. Correlations
   * are weighted by their samples if all state them, and the mean then has their sum.
   *
   * @throws BadInputException if they are of both kinds, or share fewer than two variables
   */
  public static PairMatrix mean(List<? extends PairMatrix> matrices) {
    if (matrices.stream().map(Object::getClass).distinct().count() != 1) {
      throw new BadInputException("A mean takes matrices of one kind: correlations or weights.");
    }
    List<String> shared = new ArrayList<>(matrices.get(0).names());
    matrices.forEach(each -> shared.retainAll(new HashSet<>(each.names())));
    if (shared.size() < 2) {
      throw new BadInputException("The matrices share fewer than two variables' names.");
    }
    int[] samples = matrices.stream().mapToInt(each -> each.samples().orElse(0)).toArray();
    boolean counted = IntStream.of(samples).allMatch(count -> count > 0);
    double total = counted ? IntStream.of(samples).asDoubleStream().sum() : samples.length;
    double[][] mean = new double[shared.size()][];
    Arrays.setAll(mean, double[]::new);
    double rounding = 0;
    for (int m = 0; m < samples.length; m++) {
      PairMatrix each = matrices.get(m);
      double share = (counted ? samples[m] : 1) / total;
      int[] at = shared.stream().mapToInt(each.names()::indexOf).toArray();
      for (int j = 0; j < at.length; j++) {
        for (int k = 0; k < j; k++) {
          mean[j][k] += share * each.get(at[j], at[k]);
        }
      }
      rounding =
          Math.hypot(rounding, each instanceof CorrelationMatrix r ? share * r.rounding() : 0);
    }
    return matrices.get(0) instanceof CorrelationMatrix
        ? new CorrelationMatrix(shared, mean, rounding, counted ? (int) total : 0)
        : new WeightMatrix(shared, mean);
  }

  /** Returns the number of independent samples behind it, if that was stated. */
  public OptionalInt samples() {
    return OptionalInt.empty();
  }
}
