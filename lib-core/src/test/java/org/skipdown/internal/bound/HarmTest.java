package org.skipdown.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skipdown.graph.Direction;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.internal.bound.Limit.Measure;
import org.skipdown.invariant.Invariants;

/** Each harm against an adversary who tries every set of edges. */
class HarmTest {
  private static final int NODES = 7;

  @ParameterizedTest
  @EnumSource(Countable.class)
  void neverClaimsMoreThanTheWorstDeletionLeavesAndMostlyJustThat(Countable countable) {
    Invariant invariant = countable.invariant();
    Direction direction = invariant.direction();
    int start = direction.start(invariant.range(NODES));
    Random random = new Random(1);
    int cases = 0;
    int tight = 0;
    for (int run = 0; run < 60; run++) {
      List<Edge> edges = new ArrayList<>();
      for (int to = 1; to < NODES; to++) {
        for (int from = 0; from < to; from++) {
          edges.add(new Edge(from, to));
        }
      }
      Collections.shuffle(edges, random);
      Harm harm = countable.harm(edges, NODES);
      for (Limit limit : countable.limits(40).stream().filter(it -> it.most() < 5).toList()) {
        int certain = random.nextInt(3);
        int taken = certain + random.nextInt(9);
        int worst = worst(invariant, edges.subList(0, taken), certain, limit);
        int claimed = harm.survives(certain, taken, limit, start);
        assertThat(direction.isBeyond(claimed, worst))
            .as("%s of %s, %d certain", limit, edges.subList(0, taken), certain)
            .isFalse();
        cases++;
        tight += claimed == worst ? 1 : 0;
      }
    }
    assertThat(2 * tight).isGreaterThan(cases);
  }

  @Test
  void weakEdgesBackEachOtherUp() {
    List<Edge> edges = new ArrayList<>();
    IntStream.of(1, 2, 3, 5, 6, 7).forEach(node -> edges.add(new Edge(node - 1, node)));
    IntStream.range(0, 4).forEach(node -> edges.add(new Edge(node, node + 4)));
    Harm harm = new ComponentsHarm(edges, 8);
    assertThat(harm.survives(6, 10, new Limit(Measure.EDGES, 3), 8)).isEqualTo(1);
    assertThat(harm.survives(6, 10, new Limit(Measure.EDGES, 4), 8)).isEqualTo(2);
  }

  @Test
  void starsProtectEachOther() {
    List<Edge> stars =
        IntStream.range(0, 20)
            .filter(v -> v % 4 > 0)
            .mapToObj(v -> new Edge(v - v % 4, v))
            .toList();
    Harm harm = new DegreeHarm(stars, 20);
    assertThat(harm.survives(0, 15, new Limit(Measure.EDGES, 4), 0)).isEqualTo(3);
    assertThat(harm.survives(0, 15, new Limit(Measure.EDGES, 5), 0)).isEqualTo(2);
  }

  private static int worst(Invariant invariant, List<Edge> edges, int certain, Limit limit) {
    int worst = invariant.evaluate(Graph.of(NODES, edges)).value();
    for (int mask = 0; mask < 1 << edges.size(); mask += 1 << certain) {
      List<Edge> deleted = new ArrayList<>();
      List<Edge> kept = new ArrayList<>();
      for (int i = 0; i < edges.size(); i++) {
        ((mask >> i & 1) == 1 ? deleted : kept).add(edges.get(i));
      }
      int measure =
          switch (limit.measure()) {
            case EDGES -> deleted.size();
            case DEGREE -> Invariants.MAX_DEGREE.evaluate(Graph.of(NODES, deleted)).value();
            case MATCHING -> Invariants.MATCHING.evaluate(Graph.of(NODES, deleted)).value();
          };
      if (measure <= limit.most()) {
        int left = invariant.evaluate(Graph.of(NODES, kept)).value();
        worst = invariant.direction().isBeyond(worst, left) ? left : worst;
      }
    }
    return worst;
  }
}
