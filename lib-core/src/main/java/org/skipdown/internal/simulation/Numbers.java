package org.skipdown.internal.simulation;

import java.math.BigDecimal;
import java.math.MathContext;

/** Spells the numbers that name a cell. */
public final class Numbers {
  private Numbers() {}

  /** Returns 15 significant digits at most. Unlike Double.toString, it is alike in every JDK. */
  public static String text(double value) {
    return new BigDecimal(value, new MathContext(15)).stripTrailingZeros().toPlainString();
  }
}
