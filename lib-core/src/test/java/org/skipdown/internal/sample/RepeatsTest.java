package org.skipdown.internal.sample;

import static org.assertj.core.api.Assertions.assertThat;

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

  @Test
  void aStretchEndsWhereEitherColumnChanges() {
    assertThat(size(i -> i - i % 4, i -> i % 4 - i)).isEqualTo(30);
    assertThat(size(i -> i - i % 4, i -> i - (i + 2) % 4)).isEqualTo(60);
    // Stretches of 3 and 1 by turns.
    assertThat(size(i -> i - i % 4, i -> i - (i + 1) % 4)).isEqualTo(120 * 120 / 300.0);
    assertThat(size(i -> i - i % 4, i -> i)).isEqualTo(120);
  }

  @Test
  void aValueThatKeepsComingBackIsNotHeld() {
    assertThat(size(i -> i % 10 == 0 ? i : 0, i -> i % 12 == 0 ? i : 0)).isEqualTo(120);
  }
}
