package org.skipdown.data;

import java.util.List;

/**
 * Any numbers for pairs, such as counts of streamlines or coherences. They serve differences
 * between people alone, and are compared as they are.
 */
public final class WeightMatrix extends PairMatrix {
  private static final long serialVersionUID = 1L;

  /** Values are kept in single precision, and squared there. */
  private static final double LARGEST = 1e15;

  WeightMatrix(List<String> names, double[][] lower) {
    super(names, lower);
  }

  /**
   * Copies a symmetric matrix, or one triangle with 0 or NaN in the other. The diagonal is ignored.
   *
   * @throws BadInputException if it is neither, or a pair's value is missing or infinite
   */
  public static WeightMatrix of(List<String> names, double[][] cells) {
    Square square = new Square(names, cells);
    return new WeightMatrix(
        names,
        square.pairs(
            (j, k, value) -> {
              if (Math.abs(value) > LARGEST) {
                throw square.refusal(j, k, value, "too large to square. Change the unit.");
              }
              return value;
            }));
  }

  @Override
  double diagonal() {
    return 0;
  }
}
