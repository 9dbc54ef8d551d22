package org.skipdown.internal.simulation;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.skipdown.graph.Direction;
import org.skipdown.graph.Edge;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Range;
import org.skipdown.internal.bound.Conclusion;
import org.skipdown.internal.bound.Procedure;
import org.skipdown.internal.bound.RankedEdges;
import org.skipdown.internal.estimator.Estimate;
import org.skipdown.internal.pipeline.Analysis;
import org.skipdown.option.Settings;

/**
 * What one procedure makes of one table at one level.
 *
 * @param edges those that the procedure would list as real
 */
record Reading(List<Edge> edges, BiFunction<Invariant, Range, Claim> bound) {
  /** The value that an invariant is said to reach, and the edges that this rests on. */
  record Claim(Evaluation evaluation, Graph witness) {
    static Claim of(Conclusion conclusion) {
      return new Claim(conclusion.evaluation(), conclusion.witness());
    }
  }

  /** Reads the bounds as {@code infer} does. */
  static Reading inferred(Analysis analysis, Settings settings, double level) {
    Procedure procedure = analysis.procedure(settings);
    RankedEdges ranked = analysis.edgesAt(level);
    return new Reading(
        procedure.certified(ranked),
        (invariant, range) -> Claim.of(procedure.conclude(ranked, invariant, range)));
  }

  /** Takes a graph at its word. */
  static Reading of(Graph graph) {
    return new Reading(
        graph.edges(), (invariant, range) -> new Claim(invariant.evaluate(graph), graph));
  }

  /** Tests only the edges of a graph that was chosen without the analysed rows. */
  static Reading within(Graph chosen, Analysis analysis, double level) {
    Procedure procedure = analysis.procedure(analysis.settings());
    RankedEdges ranked = analysis.edgesAt(level);
    BiFunction<Invariant, Range, Claim> bound =
        (invariant, range) ->
            Claim.of(procedure.conclude(ranked, new Within(invariant, chosen), range));
    Invariant count = new EdgeCount();
    return new Reading(
        bound.apply(count, count.range(chosen.nodeCount())).witness().edges(), bound);
  }

  /**
   * Returns the edges that the columns of both their ends have in the sparse estimate, as CLIME
   * symmetrises. Above level 0, an edge's estimated strength must also pass the level.
   */
  static Graph estimated(Analysis analysis, double level) {
    Estimate estimate = analysis.evidence().estimate();
    int nodes = analysis.nodes().size();
    Set<Edge> edges = new HashSet<>();
    for (int k = 0; k < nodes; k++) {
      for (int j : estimate.column(k).indices()) {
        if (j < k && estimate.column(j).get(k) != 0) {
          edges.add(new Edge(j, k));
        }
      }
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

  /** Every edge is critical for the number of edges, so its skip-down is step-down. */
  private record EdgeCount() implements Invariant {
    @Override
    public String name() {
      return "edges";
    }

    @Override
    public Direction direction() {
      return Direction.INCREASING;
    }

    @Override
    public Range range(int nodeCount) {
      return new Range(0, Range.UNBOUNDED);
    }

    @Override
    public Evaluation evaluate(Graph graph) {
      return Evaluation.of(graph.edges().size());
    }
  }
}
