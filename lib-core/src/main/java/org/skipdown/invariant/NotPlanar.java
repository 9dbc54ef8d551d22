package org.skipdown.invariant;

import java.util.stream.IntStream;
import org.jgrapht.alg.planar.BoyerMyrvoldPlanarityInspector;
import org.skipdown.graph.Edge;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;

/**
 * The graph cannot be drawn without a crossing, shown by a subdivision of K5 or K3,3 and found by
 * the Boyer-Myrvold algorithm in O(nodes + edges). The critical set is a superset: every absent
 * edge of a planar graph. The exact set would take a search over every larger planar graph.
 */
record NotPlanar() implements BuiltInProperty {
  @Override
  public Wording wording() {
    return new Wording("not-planar", "the network is not planar", "the network is planar");
  }

  @Override
  public Evaluation evaluate(Graph graph) {
    BoyerMyrvoldPlanarityInspector<Integer, Edge> inspector = inspect(graph);
    return inspector.isPlanar()
        ? Evaluation.of(0)
        : Evaluation.of(
            1, inspector.getKuratowskiSubdivision().edgeSet().stream().sorted().toList());
  }

  @Override
  public EdgeFilter criticalEdges(Graph graph) {
    return Verdicts.allIf(inspect(graph).isPlanar());
  }

  /** Hanging trees never cause a crossing, so only the 2-core is inspected. */
  private static BoyerMyrvoldPlanarityInspector<Integer, Edge> inspect(Graph graph) {
    Cores cores = new Cores(Graphs.adjacency(graph));
    int[] core = IntStream.range(0, graph.nodeCount()).filter(v -> cores.number(v) >= 2).toArray();
    return new BoyerMyrvoldPlanarityInspector<>(Graphs.forJGraphT(Graphs.edgesAmong(graph, core)));
  }
}
