package org.skipdown.internal.simulation;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.skipdown.internal.contrast.ContrastAnalysis;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.result.Block;
import org.skipdown.result.Overview;

/**
 * What a contrast's blocks and regions are held against.
 *
 * @param moved each pair's effect on the plain correlation itself
 * @param effects each comparison's on Fisher's scale
 */
record TrueOverview(double[] moved, List<double[]> effects) {
  /** Returns one comparison's effects, or the largest in size of several. */
  static double[] largest(List<double[]> each) {
    return each.stream()
        .reduce((a, b) -> Vectors.of(a.length, i -> Math.max(Math.abs(a[i]), Math.abs(b[i]))))
        .orElseThrow();
  }

  StudyOutcome.Overall judge(ContrastAnalysis found, double alpha) {
    Overview overview = found.overview();
    int d = overview.regionPValues().size();
    boolean[] differs = new boolean[d];
    EdgeIndex.forEach(
        d,
        (from, to, pair) -> {
          differs[from] |= moved[pair] != 0;
          differs[to] |= moved[pair] != 0;
        });
    boolean wrongBlock = false;
    boolean wrongSize = false;
    double[] onFisher = largest(effects);
    for (Block block : overview.blocks()) {
      int[] pairs = pairs(block, overview.networks());
      double[] means =
          largest(
              effects.stream()
                  .map(
                      own ->
                          new double[] {
                            IntStream.of(pairs)
                                .mapToDouble(pair -> own[pair])
                                .average()
                                .orElseThrow()
                          })
                  .toList());
      long differing =
          IntStream.of(pairs).filter(pair -> moved[pair] != 0 || onFisher[pair] != 0).count();
      wrongBlock |= block.differingAtLeast() > differing;
      wrongSize |= means[0] < block.lower() || means[0] > block.upper();
    }
    return new StudyOutcome.Overall(
        overview.pValue() <= alpha,
        found.largestPair() <= alpha,
        wrongBlock,
        wrongSize,
        IntStream.range(0, d)
            .anyMatch(region -> !differs[region] && overview.regionPValues().get(region) <= alpha));
  }

  private static int[] pairs(Block block, List<String> networks) {
    IntStream.Builder pairs = IntStream.builder();
    Set<String> ends = new HashSet<>(List.of(block.first(), block.second()));
    EdgeIndex.forEach(
        networks.size(),
        (from, to, pair) -> {
          if (ends.equals(new HashSet<>(List.of(networks.get(from), networks.get(to))))) {
            pairs.add(pair);
          }
        });
    return pairs.build().toArray();
  }
}
