package org.skipdown.internal.contrast;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.bootstrap.RankTail;
import org.skipdown.internal.counted.CountedBounds;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Terms;
import org.skipdown.option.Contrast;
import org.skipdown.option.Measure;
import org.skipdown.option.Settings;
import org.skipdown.result.Block;
import org.skipdown.result.Overview;

/**
 * All that is said of one comparison, or of all of a design's at once: of the whole, of blocks and
 * regions, and of pairs.
 *
 * @param largestPair the p-value of the largest pair's statistic alone
 * @param blockMeans each unit's mean plain correlation in each of the overview's blocks, on
 *     Fisher's scale; null without blocks, or for several comparisons
 */
public record ContrastAnalysis(
    DifferenceEvidence evidence,
    Analysis pairs,
    Overview overview,
    double largestPair,
    @Nullable UnitValues blockMeans) {
  /**
   * The blocks' counts are read at one alpha, which takes no more replicates than this for each
   * comparison.
   */
  private static final int REPLICATES_FOR_COUNTS = 1000;

  /** One comparison's p-values, not yet adjusted over comparisons. */
  private record Sums(
      double whole, double[] regions, List<Block> blocks, @Nullable UnitValues blockMeans) {}

  public static ContrastAnalysis of(
      List<? extends Measurable> comparisons, Settings settings, Engine engine, Terms terms) {
    List<ContrastEvidence> each =
        comparisons.stream().map(own -> own.evidence(settings, engine, terms)).toList();
    DifferenceEvidence evidence =
        each.size() == 1 ? each.get(0) : OverallEvidence.of(comparisons, each);
    Analysis pairs = evidence.analyse(settings, terms);
    List<ContrastEvidence> plain =
        Indices.map(
            each.size(), i -> plain(comparisons.get(i), each.get(i), settings, engine, terms));
    Measurable first = comparisons.get(0);
    List<String> regions = first.regions();
    Columns mean = mean(comparisons, engine);
    boolean weights = first.contrast().measure() == Measure.WEIGHT;
    Networks networks =
        Networks.of(regions, first.contrast().networks(), weights ? ranks(mean) : mean);
    Whitening whitening =
        weights ? Whitening.none(regions.size(), networks) : new Whitening(mean, networks);
    List<Sums> sums =
        Indices.map(
            each.size(),
            i -> sums(comparisons.get(i), plain.get(i), whitening, networks, settings, engine));

    ToDoubleFunction<ToDoubleFunction<Sums>> least =
        p -> Math.min(1, first.comparisons() * sums.stream().mapToDouble(p).min().orElseThrow());
    double largestPair = largestPair(pairs);
    // The largest pair has the share that certified pairs have, so one of those is enough.
    double share = CountedBounds.CERTAIN_SHARE;
    Overview overview =
        new Overview(
            Tails.roundedUp(
                Math.min(largestPair / share, least.applyAsDouble(Sums::whole) / (1 - share))),
            IntStream.of(networks.ofRegion()).mapToObj(networks.names()::get).toList(),
            networks.modules(),
            Indices.map(
                networks.blocks().size(),
                block ->
                    joint(
                        sums.stream().map(own -> own.blocks().get(block)).toList(),
                        first.comparisons())),
            Indices.map(
                regions.size(),
                region -> Tails.roundedUp(least.applyAsDouble(own -> own.regions()[region]))));
    return new ContrastAnalysis(
        evidence, pairs, overview, largestPair, sums.size() == 1 ? sums.get(0).blockMeans() : null);
  }

  private static ContrastEvidence plain(
      Measurable comparison, ContrastEvidence own, Settings settings, Engine engine, Terms terms) {
    Contrast contrast = comparison.contrast();
    int replicates =
        Math.min(contrast.permutations(), REPLICATES_FOR_COUNTS * comparison.comparisons());
    return contrast.measure() != Measure.PARTIAL
        ? own
        : comparison.plain(replicates).evidence(settings, engine, terms);
  }

  private static Columns mean(List<? extends Measurable> comparisons, Engine engine) {
    int regions = comparisons.get(0).regions().size();
    List<Measurable.Total> totals = comparisons.stream().map(own -> own.total(engine)).toList();
    double[] sum = new double[EdgeIndex.count(regions)];
    totals.forEach(own -> Vectors.addMultiple(1, own.sum(), sum));
    double worth = totals.stream().mapToDouble(Measurable.Total::worth).sum();
    return EdgeIndex.unpack(regions, Vectors.of(sum.length, pair -> sum[pair] / worth), 1);
  }

  /** Weights may span many orders of size, so modules are found from their ranks, up to 1. */
  private static Columns ranks(Columns mean) {
    double[] ranks = Vectors.midranks(EdgeIndex.pack(mean));
    return EdgeIndex.unpack(
        mean.count(), Vectors.of(ranks.length, pair -> ranks[pair] / ranks.length), 1);
  }

  private static Sums sums(
      Measurable comparison,
      ContrastEvidence plain,
      Whitening whitening,
      Networks networks,
      Settings settings,
      Engine engine) {
    FamilyRows design = plain.ways().design();
    Measurable.Summands summands = comparison.summands();
    UnitValues sets =
        new UnitValues(
            design.rows().size(),
            whitening.width(),
            row -> List.of(whitening.sets(design.rows().get(row).of(summands.of(row)))));
    List<double[]> pValues =
        SetTests.pValues(
            comparison, plain.ways(), whitening.sizes(), sets, settings.seed(), engine);
    double whole = pValues.get(0)[0];
    if (networks.blocks().isEmpty()) {
      return new Sums(whole, pValues.get(1), List.of(), null);
    }
    UnitValues means = networks.means(plain.values());
    return new Sums(
        whole,
        pValues.get(1),
        BlockTests.of(comparison, networks, plain, pValues.get(2), means, settings, engine),
        means.select(networks.blocks().stream().mapToInt(Networks.Pair::index).toArray()));
  }

  private static double largestPair(Analysis pairs) {
    double z = DoubleStream.of(pairs.edgesAt(0).z()).max().orElse(0);
    double p =
        pairs.laws().stream().mapToDouble(law -> RankTail.ofAll(law).pValue(z)).max().orElseThrow();
    return Math.min(1, pairs.evidence().description().comparisons() * p);
  }

  /** Adjusts a block over the comparisons. Of several, its effect is the largest in size. */
  private static Block joint(List<Block> each, int comparisons) {
    Block first = each.get(0);
    ToDoubleFunction<ToDoubleFunction<Block>> largest =
        size -> each.stream().mapToDouble(size).max().orElseThrow();
    boolean one = each.size() == 1;
    return new Block(
        first.first(),
        first.second(),
        first.pairs(),
        Tails.roundedUp(comparisons * each.stream().mapToDouble(Block::pValue).min().orElseThrow()),
        (int) largest.applyAsDouble(Block::differingAtLeast),
        one ? first.meanEffect() : largest.applyAsDouble(own -> Math.abs(own.meanEffect())),
        one
            ? first.lower()
            : largest.applyAsDouble(own -> Math.max(0, Math.max(own.lower(), -own.upper()))),
        one ? first.upper() : largest.applyAsDouble(own -> Math.max(own.upper(), -own.lower())));
  }
}
