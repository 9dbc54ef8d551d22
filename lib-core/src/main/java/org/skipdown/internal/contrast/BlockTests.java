package org.skipdown.internal.contrast;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.skipdown.internal.bootstrap.RankTail;
import org.skipdown.internal.bound.RankedEdges;
import org.skipdown.internal.counted.CountedBounds;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.evidence.PairEstimate;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.Contrast;
import org.skipdown.option.LevelScale;
import org.skipdown.option.Measure;
import org.skipdown.option.Settings;
import org.skipdown.result.Block;

/**
 * What one comparison does to each block of plain correlations: whether it moves any, how far on
 * average, and how many.
 */
final class BlockTests {
  /**
   * The share of alpha for the blocks' means; the rest goes to their sums of squares. A mean shows
   * a shift that is common to a block, which whitening weakens.
   */
  private static final double MEANS_SHARE = 1 / 3.0;

  private BlockTests() {}

  /**
   * Returns the blocks, with p-values that are not yet adjusted over comparisons.
   *
   * @param plain the evidence on the pairs' plain correlations
   * @param sums the p-values of the blocks' sums of squares
   * @param means each unit's, by the blocks' indices
   */
  static List<Block> of(
      Measurable comparison,
      Networks networks,
      ContrastEvidence plain,
      double[] sums,
      UnitValues means,
      Settings settings,
      Engine engine) {
    double alpha = settings.alpha() / comparison.comparisons();
    PairFits fits;
    List<RankTail> laws;
    try (SplitValues values = new SplitValues(means, "Measuring", engine)) {
      fits = PairFits.of(plain.ways().design(), values, means.width());
      Contrast contrast = comparison.contrast();
      laws =
          Replicates.of(plain.ways(), networks.names().size() + 1, fits, settings.seed())
              .draw(values, contrast.permutations(), contrast.measure() == Measure.WEIGHT)
              .laws()
              .stream()
              .map(RankTail::ofAll)
              .toList();
    }
    int[] sizes = networks.sizes();
    List<Networks.Pair> pairs = networks.blocks();
    double critical =
        laws.stream()
            .mapToDouble(law -> law.critical(MEANS_SHARE * alpha, pairs.size()))
            .max()
            .orElseThrow();
    int[] counts = counts(networks, plain, alpha);
    List<Block> blocks = new ArrayList<>();
    for (Networks.Pair pair : pairs) {
      int index = pair.index();
      Effect mean = fits.effects().get(index);
      double z = mean.z(0, LevelScale.PARTIAL_CORRELATION);
      double ofMean = laws.stream().mapToDouble(law -> law.pValue(z)).max().orElseThrow();
      double p =
          Math.min(1, Math.min(ofMean / MEANS_SHARE, sums[blocks.size()] / (1 - MEANS_SHARE)));
      PairEstimate.Ends ends = mean.within(critical);
      blocks.add(
          new Block(
              networks.names().get(pair.first()),
              networks.names().get(pair.second()),
              sizes[index],
              p,
              p <= alpha ? Math.max(1, counts[index]) : 0,
              mean.estimate(),
              ends.lower(),
              ends.upper()));
    }
    return blocks;
  }

  /** An envelope on the false pairs holds for every set of pairs at once. */
  private static int[] counts(Networks networks, ContrastEvidence plain, double alpha) {
    RankedEdges edges = RankedEdges.at(0, LevelScale.PARTIAL_CORRELATION, plain.candidates());
    int blocks = networks.sizes().length;
    return plain.allPairs().resampling().laws().stream()
        .map(
            law ->
                CountedBounds.together(law, alpha, List.of(Invariants.EDGES))
                    .edgesWithin(edges, edge -> networks.blockOf(edge.from(), edge.to()), blocks))
        .reduce(
            (a, b) ->
                IntStream.range(0, blocks).map(block -> Math.min(a[block], b[block])).toArray())
        .orElseThrow();
  }
}
