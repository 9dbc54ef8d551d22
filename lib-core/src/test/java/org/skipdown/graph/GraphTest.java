package org.skipdown.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class GraphTest {
  @Test
  void growsLikeASetOfEdgesAndLeavesTheOriginalAlone() {
    Random random = new Random(1);
    Set<Edge> expected = new TreeSet<>();
    Graph graph = Graph.of(12, List.of());
    for (int round = 0; round < 30; round++) {
      List<Edge> more =
          random
              .ints(5, 0, 12)
              .mapToObj(a -> Edge.between(a, (a + 1 + random.nextInt(11)) % 12))
              .toList();
      Graph grown = graph.with(more);
      assertThat(graph.edges()).containsExactlyElementsOf(expected);
      expected.addAll(more);
      assertThat(grown.edges()).containsExactlyElementsOf(expected);
      assertThat(more)
          .allMatch(e -> grown.contains(e.from(), e.to()) && grown.contains(e.to(), e.from()));
      graph = grown;
    }
  }

  @Test
  void neighboursAreACopy() {
    Graph graph = Graph.of(3, List.of(new Edge(1, 2), new Edge(0, 1)));
    graph.neighbours(1)[0] = 1;
    assertThat(graph.neighbours(1)).containsExactly(0, 2);
  }

  @Test
  void componentsAreNumberedByTheirFirstNodes() {
    Graph graph = Graph.of(5, List.of(new Edge(1, 4), new Edge(0, 3)));
    assertThat(graph.components()).containsExactly(0, 1, 2, 0, 1);
  }

  @Test
  void refusesLoopsAndNodesThatItLacks() {
    assertThatThrownBy(() -> Edge.between(2, 2)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Graph.of(2, List.of(new Edge(0, 2))))
        .hasMessageContaining("outside 2 nodes");
  }
}
