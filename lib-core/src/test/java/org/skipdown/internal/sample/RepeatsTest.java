package org.skipdown.internal.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Vectors;

class RepeatsTest {
  private static double size(IntToDoubleFunction first, IntToDoubleFunction second) {
    double[][] columns = {Vectors.of(120, first), Vectors.of(120, second)};
    return new Repeats(Table.ofColumns(List.of("a", "b"), columns)).size(0, 1);
  }

  private static IntToDoubleFunction held(int shift) {
    return i -> i - (i + shift) % 4;
  }

  @Test
  void aStretchEndsWhereEitherColumnChanges() {
    assertThat(size(held(0), held(0))).isCloseTo(30, within(1e-9));
    // The shifted column's first and last stretches are cut short.
    assertThat(size(held(0), held(2))).isCloseTo(60, within(1.5));
    // Stretches of 3 and 1 by turns.
    assertThat(size(held(0), held(1))).isCloseTo(120 * 120 / 300.0, within(1.5));
    assertThat(size(held(0), i -> i)).isEqualTo(120);
  }

  @Test
  void aGapThatWasFilledWithTheMeanCostsNothing() {
    IntToDoubleFunction censored = i -> i < 40 ? 0 : i - 79.5;
    assertThat(size(censored, censored)).isCloseTo(120, within(1e-9));
  }

  @Test
  void aValueThatKeepsComingBackIsNotHeld() {
    assertThat(size(i -> i % 10 == 0 ? i : 0, i -> i % 12 == 0 ? i : 0)).isEqualTo(120);
  }
}
