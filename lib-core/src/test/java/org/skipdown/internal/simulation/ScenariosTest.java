package org.skipdown.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.skipdown.data.Table;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.internal.text.EdgeList;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.LevelScale;

class ScenariosTest {
  private static Precision draw(Scenario scenario, int repetition) {
    return new Recipe(
            scenario,
            400,
            Distribution.GAUSSIAN,
            new Autocorrelation.None(),
            Artefacts.NONE,
            1,
            null,
            null)
        .precision(repetition);
  }

  private static Graph graph(Precision precision) {
    return precision.graph(0, LevelScale.PARTIAL_CORRELATION);
  }

  private static List<Edge> edges(Scenario scenario) {
    return graph(draw(scenario, 0)).edges();
  }

  /** Names the nodes in order first, so that they keep their numbers. */
  private static List<Edge> edges(String walks) {
    return EdgeList.parse("0 1 2 3 4 5 6 7 8 9 " + walks).graph().edges();
  }

  @Test
  void theFixedFamiliesHaveTheirShapes() {
    assertThat(edges(Scenarios.empty(5))).isEmpty();
    assertThat(edges(Scenarios.chains(8, 0.3, 3))).isEqualTo(edges("0-1-2 3-4-5 6-7"));
    assertThat(edges(Scenarios.stars(9, 0.3, 3))).isEqualTo(edges("1-0-2 0-3 5-4-6 4-7"));
    assertThat(edges(Scenarios.hubs(7, 0.3, 2))).isEqualTo(edges("1-0-2 4-3-5"));
    assertThat(edges(Scenarios.lattice(6, 0.2, 3))).isEqualTo(edges("0-1-2-5-4-3-0 1-4"));
    assertThat(draw(Scenarios.band(4, 0.6, 2, 0.5), 0).entries().values())
        .containsExactly(0.6, 0.3, 0.6, 0.3, 0.6);
  }

  /** 50 graphs have 2,500 edges on average, and 5 standard deviations are under 250. */
  @Test
  void randomGraphsAreDrawnAfreshWithTheirMeanDegree() {
    Scenario random = RandomScenarios.random(50, 0.1, 2, 0);
    List<List<Edge>> graphs =
        IntStream.range(0, 50).mapToObj(i -> graph(draw(random, i)).edges()).toList();
    assertThat(graphs).doesNotHaveDuplicates();
    assertThat(graphs.get(7)).isEqualTo(graph(draw(random, 7)).edges());
    assertThat(graphs.stream().mapToInt(List::size).sum()).isBetween(2250, 2750);
  }

  @Test
  void aScaleFreeGraphWithOneLinkIsATree() {
    Graph tree = graph(draw(RandomScenarios.scaleFree(60, 0.1, 1), 0));
    assertThat(tree.edges()).hasSize(59);
    assertThat(tree.components()).containsOnly(0);
  }

  @Test
  void thePapersScenariosHaveTheirTwoTruths() {
    for (int weak = 0; weak < 4; weak++) {
      for (int repetition = 0; repetition < 5; repetition++) {
        Precision chains = draw(PaperScenarios.components(100, 0.4, 25, 25 + weak), repetition);
        assertTruths(chains, Invariants.COMPONENTS, 25, 25 + weak, 75);
        Precision stars = draw(PaperScenarios.maxDegree(100, 0.4, 5, 5 - weak), repetition);
        assertTruths(stars, Invariants.MAX_DEGREE, 5, 5 - weak, 80);
        Precision pairs = draw(PaperScenarios.isolated(100, 0.4, 3, 3 + 2 * weak), repetition);
        assertTruths(pairs, Invariants.ISOLATED, 3, 3 + 2 * weak, 49);
      }
    }
    assertThat(edges(PaperScenarios.components(8, 0.4, 3, 3))).isEqualTo(edges("0-1 2-3 4-5-6-7"));
  }

  private static void assertTruths(
      Precision precision, Invariant invariant, int truth, int strong, int edges) {
    Graph graph = graph(precision);
    assertThat(graph.edges()).hasSize(edges);
    assertThat(invariant.evaluate(graph).value()).isEqualTo(truth);
    assertThat(invariant.evaluate(precision.strongPart(graph)).value()).isEqualTo(strong);
  }

  @Test
  void weakEdgesHaveThePapersEntryAndMoveBetweenRepetitions() {
    Scenario scenario = PaperScenarios.components(100, 0.4, 25, 28);
    assertThat(Collections.min(draw(scenario, 0).entries().values()))
        .isCloseTo(0.001073, within(1e-6));
    assertThat(draw(scenario, 0).entries()).isNotEqualTo(draw(scenario, 1).entries());
  }

  @Test
  void walksGiveCopiesWithWeakEdgesAndIsolatedNodes() {
    Precision precision = draw(Scenarios.edges(9, 0.3, EdgeList.parse("a-b~c-a, d"), 2), 0);
    assertThat(precision.size()).isEqualTo(9);
    assertThat(graph(precision).edges()).isEqualTo(edges("0-1-2-0 4-5-6-4"));
    assertThat(precision.strongPart(graph(precision)).edges()).isEqualTo(edges("1-0-2 5-4-6"));
    assertThatThrownBy(() -> EdgeList.parse("a-b-")).hasMessageContaining("'a-b-'");
    assertThatThrownBy(() -> EdgeList.parse("a-a")).hasMessageContaining("itself");
    assertThatThrownBy(() -> EdgeList.parse("a-b b~a")).hasMessageContaining("again");
  }

  @Test
  void aUsersMatrixIsTakenAsItIsOrRefused() {
    Scenario given = matrix(new double[][] {{2, 1, 0}, {1, 3, 1e-17}, {0, 0, 1}});
    assertThat(edges(given)).isEqualTo(edges("0-1"));
    assertThat(draw(given, 0).diagonal(1)).isEqualTo(3);
    assertThat(matrix(new double[][] {{2, 0.9, 0}, {0.9, 3, 0}, {0, 0, 1}}).parameters())
        .isNotEqualTo(given.parameters());
    assertThatThrownBy(() -> matrix(new double[][] {{1, 0.2}, {0.3, 1}}))
        .hasMessageContaining("row 1, column 2 is 0.2, but row 2, column 1 is 0.3");
    assertThatThrownBy(() -> matrix(new double[][] {{1, 2}, {2, 1}}))
        .hasMessageContaining("not positive definite");
    assertThatThrownBy(() -> matrix(new double[][] {{1, 0, 0}, {0, 1, 0}}))
        .hasMessageContaining("2 by 3");
  }

  private static Scenario matrix(double[][] rows) {
    return Scenarios.matrix(Table.ofRows(rows));
  }
}
