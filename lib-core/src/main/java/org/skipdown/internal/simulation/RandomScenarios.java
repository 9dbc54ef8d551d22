package org.skipdown.internal.simulation;

import static org.skipdown.internal.simulation.Scenario.require;
import static org.skipdown.internal.simulation.Scenario.requireBetween;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.rng.sampling.CombinationSampler;
import org.jgrapht.generate.BarabasiAlbertGraphGenerator;
import org.jgrapht.generate.GnpRandomGraphGenerator;
import org.jgrapht.generate.GraphGenerator;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.util.SupplierUtil;
import org.skipdown.graph.Edge;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.text.Decimals;

/** Families of networks that are drawn afresh in each repetition. */
public final class RandomScenarios {
  private RandomScenarios() {}

  /**
   * An Erdős–Rényi graph with a mean degree, in which each edge has the other sign with a chance.
   */
  public static Scenario random(int d, double strength, double degree, double flipped) {
    require(
        degree > 0 && degree <= d - 1,
        "degree must be above 0 and at most d - 1 = " + (d - 1) + ", not " + degree + ".");
    require(
        flipped >= 0 && flipped <= 1, "flipped must be a share from 0 to 1, not " + flipped + ".");
    return new Scenario(
        "random",
        "degree="
            + Decimals.text(degree)
            + (flipped == 0 ? "" : " flipped=" + Decimals.text(flipped)),
        d,
        strength,
        (weak, random) -> {
          Map<Edge, Double> entries = new HashMap<>();
          for (Edge edge :
              edges(new GnpRandomGraphGenerator<>(d, degree / (d - 1), random.nextLong()))) {
            entries.put(edge, random.nextDouble() < flipped ? -strength : strength);
          }
          return Precision.of(d, entries, Set.of());
        });
  }

  /** A Barabási–Albert graph whose nodes arrive with {@code links} edges. */
  public static Scenario scaleFree(int d, double strength, int links) {
    requireBetween("links", links, 1, d - 1, d);
    return new Scenario(
        "scale-free",
        "links=" + links,
        d,
        strength,
        (weak, random) ->
            Scenario.matrix(
                d,
                edges(new BarabasiAlbertGraphGenerator<>(links + 1, links, d, random.nextLong())),
                strength,
                List.of(),
                0));
  }

  /**
   * Independent regulators, and targets that are each unit noise less {@code strength} times the
   * sum of {@code links} of them. Regulators that share a target depend on each other given it.
   */
  public static Scenario regulators(int d, double strength, int regulators, int links) {
    requireBetween("regulators", regulators, 1, d - 1, d);
    requireBetween("links", links, 1, regulators, d);
    return new Scenario(
        "regulators",
        "regulators=" + regulators + " links=" + links,
        d,
        strength,
        (weak, random) -> {
          CombinationSampler sampler = new CombinationSampler(random, regulators, links);
          double[] diagonal = Vectors.of(d, j -> 1);
          Map<Edge, Double> entries = new HashMap<>();
          for (int target = regulators; target < d; target++) {
            int[] own = sampler.sample();
            for (int m = 0; m < links; m++) {
              diagonal[own[m]] += strength * strength;
              entries.put(new Edge(own[m], target), strength);
              for (int other = 0; other < m; other++) {
                entries.merge(Edge.between(own[m], own[other]), strength * strength, Double::sum);
              }
            }
          }
          return Precision.exactly(diagonal, entries);
        });
  }

  private static List<Edge> edges(GraphGenerator<Integer, DefaultEdge, Integer> generator) {
    SimpleGraph<Integer, DefaultEdge> graph =
        new SimpleGraph<>(
            SupplierUtil.createIntegerSupplier(), SupplierUtil.DEFAULT_EDGE_SUPPLIER, false);
    generator.generateGraph(graph);
    return graph.edgeSet().stream()
        .map(edge -> Edge.between(graph.getEdgeSource(edge), graph.getEdgeTarget(edge)))
        .toList();
  }
}
