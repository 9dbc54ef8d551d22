package org.skipdown.internal.counted;

import java.util.List;
import org.skipdown.graph.Edge;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.internal.bootstrap.SignedBootstrap;
import org.skipdown.internal.bound.Margins;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.evidence.AllPairs;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.option.Settings;

/**
 * Replicates of the pairs that lie near one level. They stand in for all the pairs that may be
 * decided wrongly there.
 *
 * <p>A pair at a true distance δ from the level errs beyond a threshold t with the chance Φ̄(t + δ)
 * ≤ Φ̄(t) exp(−δ²/2). It is seen within one standard error of the level with a chance of at least
 * 0.68 exp(−δ²/2). So if each pair that is seen there errs with the chance Φ̄(t) / 0.68, the errors
 * expected are no fewer than the real ones, whatever the network.
 */
public record NearPairs(Margins margins, Maxima replicates) {
  private static final double NEAR = 1;
  private static final double SEEN = 1 - Tails.twoSided(NEAR);

  /**
   * Where few pairs lie at the level, chance may show none of them near it. So many more are
   * therefore taken.
   */
  private static final int SPARE = 3;

  /** Draws the replicates for some levels; none if the pairs' law has no signs. */
  public static List<NearPairs> draw(
      AllPairs all, List<Margins> levels, Settings settings, Engine engine) {
    List<Maxima> drawn =
        all.resampling()
            .drawSigned(
                levels.stream().map(margins -> pairs(all, margins)).toList(), settings, engine);
    return Indices.map(drawn.size(), i -> new NearPairs(levels.get(i), drawn.get(i)));
  }

  private static SignedBootstrap.Pairs pairs(AllPairs all, Margins margins) {
    int d = all.nodes();
    int[] edges =
        margins.nearest(NEAR, SPARE).stream()
            .mapToInt(edge -> edge.from() * d + edge.to())
            .sorted()
            .toArray();
    double[] signs =
        Vectors.of(
            edges.length, i -> Math.copySign(1, all.get(edges[i] / d, edges[i] % d).estimate()));
    return new SignedBootstrap.Pairs(edges, Vectors.toFloats(signs));
  }

  /** Returns the replicates of the errors within a set of pairs. */
  Maxima errorsWithin(EdgeFilter set) {
    return replicates.only(
        (from, to) -> set.contains(from, to) || margins.distance(new Edge(from, to)) >= NEAR,
        z -> Tails.twoSidedQuantile(Math.max(Tails.SMALLEST_P, SEEN * Tails.twoSided(z))));
  }
}
