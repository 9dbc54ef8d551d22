package org.skipdown.internal.model.latent;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.skipdown.internal.bootstrap.ProductScores;
import org.skipdown.internal.bootstrap.Resampling;
import org.skipdown.internal.evidence.AllPairs;
import org.skipdown.internal.evidence.PairEstimate;
import org.skipdown.internal.model.PartialCorrelation;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.sample.ColumnShapes;

/**
 * Every latent partial correlation given all other columns. A pair's estimate is the mean of its
 * Fisher's z over the completed tables.
 *
 * <p>Rubin's rule gives it the variance T = W + B, from that within a table and that between them.
 * That takes the values to be normal. If the completed tables' fourth moments multiply W by κ, then
 * by Louis' identity (1982) the rows' scores have the variance W / T + κ − 1, where the information
 * is W / T. The sandwich of the two is T + (κ − 1) T² / W.
 *
 * @param means those of Fisher's z, by {@link EdgeIndex}
 * @param freedom that of a sample partial correlation with the same variance
 * @param diagonal that of the precision matrix
 */
record LatentPartials(double[] means, double[] freedom, double[] diagonal, Resampling resampling)
    implements AllPairs {
  /**
   * The sampler's noise counts so many times: once for the mean, and the rest for the error in B,
   * which widens the far tail as Student's t does.
   */
  private static final double NOISE_WEIGHT = 5;

  /** With n normal rows the jackknife gives about 1 + this / n for κ, which T / W would magnify. */
  private static final double JACKKNIFE_EXCESS = 6;

  static LatentPartials of(Chains chains) {
    LatentTable table = chains.table();
    Draws draws = chains.draws();
    int pairs = EdgeIndex.count(table.nodes());
    int[] nodes = IntStream.range(0, table.nodes()).toArray();

    Columns last = chains.states().get(0).values();
    Columns precision = LatentChain.inverse(last);
    Columns residuals = last.times(precision).select(nodes).standardised();
    // One factor for all pairs is far better known than each pair's own.
    boolean alike =
        !ColumnShapes.someStandOut(last.select(nodes), table.rows())
            && ColumnShapes.of(residuals).areElliptical(table.rows());
    double[] own =
        Vectors.of(pairs, pair -> draws.inflation(pair) - JACKKNIFE_EXCESS / table.rows());
    double common = Math.max(1, DoubleStream.of(own).average().orElseThrow());
    double[] freedom =
        Vectors.of(
            pairs,
            pair -> {
              double inflation = alike ? common : Math.max(common, own[pair]);
              double total = chains.variance(pair);
              double sandwich = total + (inflation - 1) * total * total / table.completeVariance();
              return 1 + 1 / (sandwich + NOISE_WEIGHT * draws.noise(pair));
            });

    // The estimates move together as the partial correlations of the mean table do. Those of a
    // completed table are more nearly independent than they are.
    Columns mean = draws.values().standardised();
    return new LatentPartials(
        Vectors.of(pairs, draws::mean),
        freedom,
        Vectors.of(nodes.length, j -> precision.get(j, j)),
        new ProductScores(mean.times(LatentChain.inverse(mean)).select(nodes).toFloats()));
  }

  @Override
  public int nodes() {
    return diagonal.length;
  }

  @Override
  public PairEstimate get(int from, int to) {
    int pair = EdgeIndex.of(from, to);
    return new PartialCorrelation(
        Math.tanh(means[pair]), freedom[pair], Math.sqrt(diagonal[from] * diagonal[to]));
  }

  /** Returns the precision matrix with these partial correlations. */
  Columns precision() {
    int d = nodes();
    double[] entries = Vectors.of(means.length, pair -> -Math.tanh(means[pair]));
    Columns unit = EdgeIndex.unpack(d, entries, 1);
    return Columns.of(
        d, d, k -> Vectors.of(d, j -> unit.get(j, k) * Math.sqrt(diagonal[j] * diagonal[k])));
  }

  double typicalFreedom() {
    return Vectors.median(freedom);
  }
}
