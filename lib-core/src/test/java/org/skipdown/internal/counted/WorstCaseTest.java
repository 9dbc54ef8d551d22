package org.skipdown.internal.counted;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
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
import org.skipdown.internal.counted.FalseEdgeLimit.Gauge;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.text.EdgeList;
import org.skipdown.invariant.Invariants;

/** Each worstCase against an adversary who tries every set of edges. */
class WorstCaseTest {
  private static final int NODES = 7;

  @ParameterizedTest
  @EnumSource(CountedInvariant.class)
  void neverClaimsMoreThanTheWorstDeletionLeavesAndMostlyJustThat(CountedInvariant countable) {
    Invariant invariant = countable.invariant();
    Direction direction = invariant.direction();
    int start = direction.start(invariant.range(NODES));
    Random random = new Random(1);
    int cases = 0;
    int tight = 0;
    for (int run = 0; run < 60; run++) {
      List<Edge> edges = shuffledPairs(random);
      WorstCase worstCase = countable.worstCase(edges, NODES);
      for (FalseEdgeLimit limit :
          countable.limits(40).stream().filter(it -> it.most() < 5).toList()) {
        int certain = random.nextInt(3);
        int taken = certain + random.nextInt(9);
        int worst = worst(invariant, edges.subList(0, taken), certain, limit);
        int claimed = worstCase.survives(certain, taken, limit, start);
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
    WorstCase worstCase = new WorstCaseComponents(edges, 8);
    assertThat(worstCase.survives(6, 10, new FalseEdgeLimit(Gauge.EDGES, 3), 8)).isEqualTo(1);
    assertThat(worstCase.survives(6, 10, new FalseEdgeLimit(Gauge.EDGES, 4), 8)).isEqualTo(2);
  }

  @Test
  void starsProtectEachOther() {
    List<Edge> stars =
        IntStream.range(0, 20)
            .filter(v -> v % 4 > 0)
            .mapToObj(v -> new Edge(v - v % 4, v))
            .toList();
    WorstCase worstCase = new WorstCaseDegree(stars, 20);
    assertThat(worstCase.survives(0, 15, new FalseEdgeLimit(Gauge.EDGES, 4), 0)).isEqualTo(3);
    assertThat(worstCase.survives(0, 15, new FalseEdgeLimit(Gauge.EDGES, 5), 0)).isEqualTo(2);
  }

  @ParameterizedTest
  @EnumSource(CountedInvariant.class)
  void noEdgesWithinALimitTakeAGraphPastItsOtherEnd(CountedInvariant countable) {
    Invariant invariant = countable.invariant();
    Random random = new Random(2);
    int reached = 0;
    for (int run = 0; run < 30; run++) {
      List<Edge> edges = shuffledPairs(random);
      Graph graph = Graph.of(NODES, edges.subList(8, 8 + random.nextInt(7)));
      for (FalseEdgeLimit limit :
          countable.limits(40).stream().filter(it -> it.most() < 3).toList()) {
        int end = countable.afterGaining(graph, limit);
        for (int mask = 0; mask < 1 << 8; mask++) {
          List<Edge> added =
              BitSet.valueOf(new long[] {mask}).stream().mapToObj(edges::get).toList();
          if (isWithin(added, limit)) {
            int value = invariant.evaluate(graph.with(added)).value();
            assertThat(invariant.direction().isBeyond(value, end))
                .as("%s and %s", graph, added)
                .isFalse();
            reached += value == end && limit.most() > 0 ? 1 : 0;
          }
        }
      }
    }
    assertThat(reached).isPositive();
  }

  @Test
  void manyWeakPathsToAHubKeepItsComponentLarge() {
    // A certain triangle, and twelve nodes with a weak edge to each of its corners.
    List<Edge> edges = new ArrayList<>(EdgeList.parse("a-b-c-a").strong());
    IntStream.range(9, 45).forEach(i -> edges.add(new Edge(i % 3, i / 3)));
    assertThat(
            new WorstCaseLargestComponent(edges, 15)
                .survives(3, 39, new FalseEdgeLimit(Gauge.EDGES, 7), 1))
        .isEqualTo(13);
  }

  /** Deleting every edge of the quietest nodes shows how much any valid bound must give up. */
  @Test
  void aDenseNetworkStaysConnectedThroughHundredsOfDeletions() {
    Random random = new Random(1);
    List<Edge> edges = new ArrayList<>();
    EdgeIndex.forEach(
        360,
        (from, to, pair) -> {
          if (random.nextDouble() < 0.04) {
            edges.add(new Edge(from, to));
          }
        });
    int[] degrees = IntStream.range(0, 360).map(Graph.of(360, edges)::degree).sorted().toArray();
    Arrays.parallelPrefix(degrees, Integer::sum);
    int cutOff = (int) IntStream.of(degrees).filter(deletions -> deletions <= 200).count();
    assertThat(
            new WorstCaseLargestComponent(edges, 360)
                .survives(0, edges.size(), new FalseEdgeLimit(Gauge.EDGES, 200), 1))
        .isBetween(180, 360 - cutOff);
  }

  private static List<Edge> shuffledPairs(Random random) {
    List<Edge> edges = new ArrayList<>();
    EdgeIndex.forEach(NODES, (from, to, pair) -> edges.add(new Edge(from, to)));
    Collections.shuffle(edges, random);
    return edges;
  }

  private static boolean isWithin(List<Edge> edges, FalseEdgeLimit limit) {
    Invariant measure =
        switch (limit.gauge()) {
          case EDGES -> Invariants.EDGES;
          case DEGREE -> Invariants.MAX_DEGREE;
          case MATCHING -> Invariants.MATCHING;
        };
    return measure.evaluate(Graph.of(NODES, edges)).value() <= limit.most();
  }

  private static int worst(
      Invariant invariant, List<Edge> edges, int certain, FalseEdgeLimit limit) {
    int worst = invariant.evaluate(Graph.of(NODES, edges)).value();
    for (int mask = 0; mask < 1 << edges.size(); mask += 1 << certain) {
      List<Edge> deleted = new ArrayList<>();
      List<Edge> kept = new ArrayList<>();
      for (int i = 0; i < edges.size(); i++) {
        ((mask >> i & 1) == 1 ? deleted : kept).add(edges.get(i));
      }
      if (isWithin(deleted, limit)) {
        int left = invariant.evaluate(Graph.of(NODES, kept)).value();
        worst = invariant.direction().isBeyond(worst, left) ? left : worst;
      }
    }
    return worst;
  }
}
