package org.skipdown.internal.simulation;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.skipdown.graph.Direction;
import org.skipdown.graph.Edge;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Range;
import org.skipdown.internal.bound.Conclusion;
import org.skipdown.internal.estimator.Estimate;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.internal.inference.Intervals;
import org.skipdown.internal.inference.NetworkAtLevel;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.table.TableEvidence;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.Settings;

/**
 * What one procedure makes of one table at one level.
 *
 * @param edges those that the procedure would list as real
 * @param possible the pairs that it does not call absent; null if it calls none so
 * @param degrees gives each node's interval; none where the procedure has none
 */
record Reading(
    List<Edge> edges,
    @Nullable Graph possible,
    Supplier<List<Range>> degrees,
    BiFunction<Invariant, Range, Claim> bound) {
  /** An invariant's interval, and the edges that it rests on. */
  record Claim(Range interval, boolean exact, Graph witness) {
    static Claim of(NetworkAtLevel network, Invariant invariant, Range range) {
      Conclusion conclusion = network.conclude(invariant, range);
      Evaluation evaluation = conclusion.evaluation();
      return new Claim(
          Intervals.interval(range, evaluation.value(), network.otherEnd(invariant)),
          evaluation.exact(),
          conclusion.witness());
    }
  }

  /** Reads the bounds as {@code infer} does. */
  static Reading inferred(NetworkAtLevel network) {
    return new Reading(
        network.present(),
        network.possible(),
        network::degrees,
        (invariant, range) -> Claim.of(network, invariant, range));
  }

  /** Takes a graph at its word. */
  static Reading of(Graph graph) {
    return new Reading(
        graph.edges(),
        null,
        List::of,
        (invariant, range) -> {
          Evaluation evaluation = invariant.evaluate(graph);
          int end = invariant.direction().end(invariant.range(graph.nodeCount()));
          return new Claim(
              Intervals.interval(range, evaluation.value(), end), evaluation.exact(), graph);
        });
  }

  /** Tests only the edges of a graph that was chosen without the analysed rows. */
  static Reading within(Graph chosen, Analysis analysis, double level) {
    Settings settings = analysis.settings().withOneSided(true).withLevels(List.of(level));
    NetworkAtLevel network = analysis.networks(settings).lastEntry().getValue();
    BiFunction<Invariant, Range, Claim> bound =
        (invariant, range) -> Claim.of(network, new Within(invariant, chosen), range);
    // Every edge is critical for the number of edges, so its skip-down is step-down.
    Invariant count = Invariants.EDGES;
    return new Reading(
        bound.apply(count, count.range(chosen.nodeCount())).witness().edges(),
        null,
        List::of,
        bound);
  }

  /**
   * Returns the edges that the columns of both their ends have in the sparse estimate, as CLIME
   * symmetrises; other evidence has every pair. Above level 0, an edge's estimated strength must
   * also pass the level.
   */
  static Graph estimated(Analysis analysis, double level) {
    int nodes = analysis.nodes().size();
    Set<Edge> edges = new HashSet<>();
    if (analysis.evidence() instanceof TableEvidence table) {
      Estimate estimate = table.fit().estimate();
      for (int k = 0; k < nodes; k++) {
        for (int j : estimate.column(k).indices()) {
          if (j < k && estimate.column(j).get(k) != 0) {
            edges.add(new Edge(j, k));
          }
        }
      }
    } else {
      EdgeIndex.forEach(nodes, (from, to, pair) -> edges.add(new Edge(from, to)));
    }
    if (level > 0) {
      edges.retainAll(new HashSet<>(analysis.edgesAt(level).edges()));
    }
    return Graph.of(nodes, edges);
  }

  /** An invariant for which only some edges may be rejected. */
  private record Within(Invariant invariant, Graph chosen) implements Invariant {
    @Override
    public String name() {
      return invariant.name();
    }

    @Override
    public Direction direction() {
      return invariant.direction();
    }

    @Override
    public Range range(int nodeCount) {
      return invariant.range(nodeCount);
    }

    @Override
    public Evaluation evaluate(Graph graph) {
      return invariant.evaluate(graph);
    }

    @Override
    public EdgeFilter criticalEdges(Graph graph) {
      EdgeFilter critical = invariant.criticalEdges(graph);
      return (from, to) -> chosen.contains(from, to) && critical.contains(from, to);
    }
  }
}
