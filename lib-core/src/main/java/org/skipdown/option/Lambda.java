package org.skipdown.option;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import org.skipdown.data.BadInputException;

/** How the estimator's penalty is chosen. */
public sealed interface Lambda extends Serializable {
  /** The method's own rule. */
  record Own() implements Lambda {}

  /** A given penalty, between 0 and 1. */
  record Fixed(double value) implements Lambda {
    public Fixed {
      check(value);
    }
  }

  /** Three-fold cross-validation over a grid of penalties; if it is empty, the method's grid. */
  record CrossValidated(List<Double> grid) implements Lambda {
    public CrossValidated {
      grid.forEach(Lambda::check);
      grid = grid.stream().distinct().sorted(Comparator.reverseOrder()).toList();
    }
  }

  private static void check(double value) {
    if (!(value > 0 && value < 1)) {
      throw new BadInputException("lambda must be above 0 and below 1, not " + value + ".");
    }
  }
}
