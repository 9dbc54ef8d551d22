package org.skipdown.internal.counted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.internal.bootstrap.Bootstrap;
import org.skipdown.internal.counted.FalseEdgeLimit.Gauge;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.invariant.Invariants;

/** The invariants that have a counted bound, each with the limits that serve it. */
enum CountedInvariant {
  COMPONENTS(Invariants.COMPONENTS),
  ISOLATED(Invariants.ISOLATED),
  MAX_DEGREE(Invariants.MAX_DEGREE),
  MATCHING(Invariants.MATCHING),
  EDGES(Invariants.EDGES),
  LARGEST_COMPONENT(Invariants.LARGEST_COMPONENT),
  CYCLES(Invariants.CYCLES);

  @SuppressWarnings("ImmutableEnumChecker") // The built-in invariants are immutable records.
  private final Invariant invariant;

  CountedInvariant(Invariant invariant) {
    this.invariant = invariant;
  }

  Invariant invariant() {
    return invariant;
  }

  static Optional<CountedInvariant> of(Invariant invariant) {
    return Arrays.stream(values()).filter(it -> it.invariant.equals(invariant)).findFirst();
  }

  /**
   * Returns the limits worth a share of alpha, {@link FalseEdgeLimit#CERTAIN} first. Beyond them
   * the false edges can do more harm than the real ones that come with them do good. Any limits are
   * valid, and the fractions here are judgements of power.
   */
  List<FalseEdgeLimit> limits(int nodes) {
    List<FalseEdgeLimit> limits = new ArrayList<>(List.of(FalseEdgeLimit.CERTAIN));
    switch (this) {
      case COMPONENTS, ISOLATED -> limits.addAll(FalseEdgeLimit.ladder(Gauge.EDGES, nodes / 2));
      case LARGEST_COMPONENT -> limits.addAll(FalseEdgeLimit.ladder(Gauge.EDGES, nodes));
      case EDGES, CYCLES ->
          limits.addAll(
              FalseEdgeLimit.ladder(
                  Gauge.EDGES, Math.min(EdgeIndex.count(nodes) / 4, Bootstrap.kept(nodes))));
      case MAX_DEGREE -> {
        limits.addAll(FalseEdgeLimit.ladder(Gauge.EDGES, nodes / 10));
        limits.addAll(FalseEdgeLimit.ladder(Gauge.DEGREE, Math.min(5, nodes / 4)));
      }
      case MATCHING -> limits.addAll(FalseEdgeLimit.ladder(Gauge.MATCHING, nodes / 5));
    }
    return limits;
  }

  /**
   * Returns those of an envelope's limits that this invariant draws on. Three draw on all that
   * count edges or degrees, so that none of them says less than another implies.
   */
  List<FalseEdgeLimit> among(List<FalseEdgeLimit> shared, int nodes) {
    boolean all = this == EDGES || this == MAX_DEGREE || this == LARGEST_COMPONENT;
    List<FalseEdgeLimit> own = limits(nodes);
    return shared.stream()
        .filter(limit -> all ? limit.gauge() != Gauge.MATCHING : own.contains(limit))
        .toList();
  }

  Optional<IndependentPieces> separation() {
    return switch (this) {
      case COMPONENTS -> Optional.of(IndependentPieces.COMPONENTS);
      case ISOLATED -> Optional.of(IndependentPieces.ISOLATED);
      case MAX_DEGREE, MATCHING, EDGES, LARGEST_COMPONENT, CYCLES -> Optional.empty();
    };
  }

  WorstCase worstCase(List<Edge> edges, int nodes) {
    return switch (this) {
      case COMPONENTS -> new WorstCaseComponents(edges, nodes);
      case ISOLATED -> new WorstCaseIsolated(edges, nodes);
      case MAX_DEGREE -> new WorstCaseDegree(edges, nodes);
      case MATCHING -> new WorstCaseMatching(edges, nodes);
      case LARGEST_COMPONENT -> new WorstCaseLargestComponent(edges, nodes);
      case EDGES ->
          (certain, taken, limit, known) ->
              Math.max(
                  certain,
                  limit.gauge() == Gauge.EDGES
                      ? taken - limit.most()
                      : new WorstCaseDegree(edges, nodes).survives(certain, taken, limit, 0));
      // Deleting an edge breaks one independent cycle at most.
      case CYCLES ->
          (certain, taken, limit, known) ->
              Math.max(
                  known,
                  invariant.evaluate(Graph.of(nodes, edges.subList(0, taken))).value()
                      - limit.most());
    };
  }

  /**
   * Returns a value that the invariant does not pass when a graph gains any edges within a limit.
   */
  int afterGaining(Graph graph, FalseEdgeLimit limit) {
    int value = invariant.limit(graph);
    return switch (this) {
      case COMPONENTS -> value - limit.most();
      case ISOLATED -> value - 2 * limit.most();
      case MAX_DEGREE, MATCHING, EDGES, CYCLES -> value + limit.most();
      case LARGEST_COMPONENT -> {
        int[] sizes = new int[graph.nodeCount()];
        Arrays.stream(graph.components()).forEach(component -> sizes[component]++);
        yield Arrays.stream(sizes)
            .sorted()
            .skip(Math.max(0, sizes.length - limit.most() - 1))
            .sum();
      }
    };
  }
}
