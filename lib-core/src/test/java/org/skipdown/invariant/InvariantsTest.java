package org.skipdown.invariant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.skipdown.data.BadInputException;
import org.skipdown.graph.Graph;

class InvariantsTest {
  @Test
  void findsEachByItsName() {
    Invariants.all().forEach(it -> assertThat(Invariants.named(it.name())).isSameAs(it));
    Invariants.properties()
        .forEach(it -> assertThat(Invariants.propertyNamed(it.name())).isSameAs(it));
  }

  @Test
  void anUnknownNameIsRefusedWithTheChoices() {
    assertThatThrownBy(() -> Invariants.named("diameter"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("diameter", "longest-chain");
  }

  @Test
  void aPatternNeedsAnEdge() {
    assertThatThrownBy(() -> Invariants.pattern(Graph.of(3, List.of())))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no edge");
  }
}
