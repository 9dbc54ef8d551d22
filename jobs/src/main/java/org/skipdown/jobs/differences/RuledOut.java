package org.skipdown.jobs.differences;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Objects;
import org.skipdown.result.Result;

/** The sizes that the pairs' intervals allow no effect to pass, rounded up to two digits. */
record RuledOut(double everyPair, double halfOfPairs) {
  static RuledOut of(Result result) {
    double[] sizes =
        Objects.requireNonNull(result.pairs()).all().stream()
            .mapToDouble(pair -> Math.max(pair.upper(), -pair.lower()))
            .sorted()
            .toArray();
    return new RuledOut(
        roundedUp(sizes[sizes.length - 1]), roundedUp(sizes[(sizes.length - 1) / 2]));
  }

  private static double roundedUp(double size) {
    return BigDecimal.valueOf(size).round(new MathContext(2, RoundingMode.CEILING)).doubleValue();
  }
}
