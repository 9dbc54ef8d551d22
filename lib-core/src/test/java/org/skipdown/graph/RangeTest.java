package org.skipdown.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RangeTest {
  private final Range range = new Range(2, 5);

  @Test
  void includesBothEnds() {
    assertThat(IntStream.range(0, 8).filter(range::contains)).containsExactly(2, 3, 4, 5);
    assertThat(IntStream.of(0, 3, Range.UNBOUNDED).map(range::clamp)).containsExactly(2, 3, 5);
  }

  @Test
  void cannotBeEmpty() {
    assertThatThrownBy(() -> new Range(3, 2)).isInstanceOf(IllegalArgumentException.class);
  }

  @ParameterizedTest
  @CsvSource({"INCREASING, 2, 5", "DECREASING, 5, 2"})
  void isCrossedInEitherDirection(Direction direction, int start, int end) {
    assertThat(direction.start(range)).isEqualTo(start);
    assertThat(direction.end(range)).isEqualTo(end);
    assertThat(direction.isBeyond(end, start)).isTrue();
    assertThat(direction.isBeyond(start, end)).isFalse();
    assertThat(direction.isBeyond(end, end)).isFalse();
  }
}
