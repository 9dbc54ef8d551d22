package org.skipdown.internal.option;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;

/** Reads lists of numbers such as {@code 0,0.1} and {@code 0:0.5:0.05}. */
final class NumberLists {
  private static final int MAX_STEPS = 1000;
  private static final int MAX_SCALE = 300;

  private NumberLists() {}

  /** Steps are taken in decimal, so that 0:0.3:0.1 ends at 0.3 exactly. */
  static List<Double> parse(Spelling given) {
    String option = given.option();
    List<Double> numbers = new ArrayList<>();
    for (String item : given.items().isEmpty() ? new String[0] : given.text().split(",", -1)) {
      String[] parts = item.split(":", -1);
      if (parts.length != 3) {
        numbers.add(number(option, item).doubleValue());
        continue;
      }
      BigDecimal from = number(option, parts[0]);
      BigDecimal to = number(option, parts[1]);
      BigDecimal step = number(option, parts[2]);
      if (step.signum() <= 0 || from.compareTo(to) > 0) {
        throw Words.refusal("%s %s must have FROM <= TO and a STEP above 0.", option, item);
      }
      if (from.add(step.multiply(BigDecimal.valueOf(MAX_STEPS))).compareTo(to) <= 0) {
        throw Words.refusal(
            "%s %s makes over %d numbers. Take a larger STEP.", option, item, MAX_STEPS);
      }
      for (BigDecimal next = from; next.compareTo(to) <= 0; next = next.add(step)) {
        numbers.add(next.doubleValue());
      }
    }
    return numbers;
  }

  private static BigDecimal number(String option, String text) {
    String refusal = option + " takes numbers, as in 0.1,0.2 or FROM:TO:STEP, not '" + text + "'.";
    try {
      BigDecimal number = new BigDecimal(text.strip());
      if (Math.abs(number.scale()) > MAX_SCALE) {
        throw new BadInputException(refusal);
      }
      return number;
    } catch (NumberFormatException e) {
      throw new BadInputException(refusal, e);
    }
  }
}
