package org.skipdown.internal.simulation;

import static org.skipdown.internal.simulation.Scenario.require;
import static org.skipdown.internal.simulation.Scenario.requireBetween;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;
import org.skipdown.graph.Edge;

/**
 * The scenarios of section 7.1 of "Adaptive Inferential Method for Monotone Graph Invariants". In
 * each, an invariant is {@code truth} on the whole network and {@code strongTruth} without its weak
 * edges.
 */
public final class PaperScenarios {
  private PaperScenarios() {}

  /** Returns the paper's entry for an edge that is too weak to find. */
  static double weakEntry(int rows, int d) {
    return 0.01 * Math.sqrt(StrictMath.log(d) / rows);
  }

  /** A chain cut into equal parts, the last taking what is left. Random edges are weak. */
  public static Scenario components(int d, double strength, int truth, int strongTruth) {
    requireBetween("truth", truth, 1, d, d);
    requireBetween("strong-truth", strongTruth, truth, d, d);
    int size = d / truth;
    List<Edge> edges =
        IntStream.range(1, d)
            .filter(j -> j % size != 0 || j / size >= truth)
            .mapToObj(j -> new Edge(j - 1, j))
            .toList();
    return new Scenario(
        "components",
        parameters(truth, strongTruth),
        d,
        strength,
        (weak, random) ->
            Scenario.matrix(d, edges, strength, choose(edges, strongTruth - truth, random), weak));
  }

  /** As many disjoint stars as fit. The first leaves of every star hang by weak edges. */
  public static Scenario maxDegree(int d, double strength, int truth, int strongTruth) {
    requireBetween("truth", truth, 1, d - 1, d);
    requireBetween("strong-truth", strongTruth, 0, truth, d);
    List<Edge> edges = Scenarios.starEdges(d / (truth + 1), truth);
    List<Edge> faint =
        edges.stream().filter(edge -> edge.to() - edge.from() <= truth - strongTruth).toList();
    return new Scenario(
        "max-degree",
        parameters(truth, strongTruth),
        d,
        strength,
        (weak, random) -> Scenario.matrix(d, edges, strength, faint, weak));
  }

  /** Isolated nodes, then pairs, of which random ones are weak; an odd node joins the last pair. */
  public static Scenario isolated(int d, double strength, int truth, int strongTruth) {
    requireBetween("truth", truth, 0, d - 2, d);
    List<Edge> edges = new ArrayList<>();
    for (int j = truth; j + 1 < d; j += 2) {
      edges.add(new Edge(j, j + 1));
    }
    boolean odd = (d - truth) % 2 == 1;
    List<Edge> pairs = List.copyOf(edges.subList(0, edges.size() - (odd ? 1 : 0)));
    if (odd) {
      edges.add(new Edge(d - 2, d - 1));
    }
    requireBetween("strong-truth", strongTruth, truth, truth + 2 * pairs.size(), d);
    require(
        (strongTruth - truth) % 2 == 0,
        "A weak pair isolates two nodes, so strong-truth ("
            + strongTruth
            + ") must differ from truth ("
            + truth
            + ") by an even number.");
    return new Scenario(
        "isolated",
        parameters(truth, strongTruth),
        d,
        strength,
        (weak, random) ->
            Scenario.matrix(
                d, edges, strength, choose(pairs, (strongTruth - truth) / 2, random), weak));
  }

  private static List<Edge> choose(List<Edge> edges, int count, UniformRandomProvider random) {
    return count == 0 ? List.of() : ListSampler.sample(random, edges, count);
  }

  private static String parameters(int truth, int strongTruth) {
    return "truth=" + truth + " strong-truth=" + strongTruth;
  }
}
