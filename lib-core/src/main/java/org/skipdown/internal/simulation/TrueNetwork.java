package org.skipdown.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Graph;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.option.LevelScale;
import org.skipdown.result.Pairs;
import org.skipdown.result.Strength;

/**
 * What a repetition's statements are held against.
 *
 * @param at gives the network of the edges stronger than a level
 * @param strongPart takes away the edges that are meant to be too weak to find
 * @param repaired whether the precision matrix's diagonal was raised
 * @param effects each pair's, by {@link EdgeIndex}; null unless the network is one of differences
 * @param overall how the wider tests of those fared; likewise
 * @param strengths gives each node's summed strength; none for a network of differences
 */
record TrueNetwork(
    DoubleFunction<Graph> at,
    UnaryOperator<Graph> strongPart,
    boolean repaired,
    double @Nullable [] effects,
    StudyOutcome.@Nullable Overall overall,
    Supplier<double[]> strengths) {

  static TrueNetwork of(Precision precision, LevelScale scale, boolean repaired) {
    return new TrueNetwork(
        level -> precision.graph(level, scale),
        precision::strongPart,
        repaired,
        null,
        null,
        precision::strengths);
  }

  static TrueNetwork ofEffects(int nodes, double[] effects, StudyOutcome.Overall overall) {
    DoubleFunction<Graph> at =
        level -> {
          List<Edge> edges = new ArrayList<>();
          EdgeIndex.forEach(
              nodes,
              (from, to, pair) -> {
                if (Math.abs(effects[pair]) > level * Precision.TIE) {
                  edges.add(new Edge(from, to));
                }
              });
          return Graph.of(nodes, edges);
        };
    return new TrueNetwork(at, graph -> graph, false, effects, overall, () -> new double[0]);
  }

  /** Returns whether some node's interval misses its strength; null if there are none. */
  @Nullable Boolean isMissedBy(List<Strength> found) {
    if (found.isEmpty()) {
      return null;
    }
    double[] known = strengths.get();
    return IntStream.range(0, known.length)
        .anyMatch(j -> known[j] < found.get(j).lower() || known[j] > found.get(j).upper());
  }

  /** Returns whether some pair's interval misses its effect; null if the effects are not known. */
  @Nullable Boolean isMissedBy(Supplier<Pairs> pairs) {
    double[] known = effects;
    return known == null
        ? null
        : (Boolean)
            pairs.get().all().stream()
                .anyMatch(
                    pair -> {
                      double effect = known[EdgeIndex.of(pair.edge().from(), pair.edge().to())];
                      return effect < pair.lower() || effect > pair.upper();
                    });
  }
}
