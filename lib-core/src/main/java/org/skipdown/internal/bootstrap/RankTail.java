package org.skipdown.internal.bootstrap;

import java.util.Arrays;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.internal.numeric.Tails;

/**
 * The plain bootstrap. A statistic that m of B replicates reach has the rank m + 1 and the p-value
 * (m + 1) / (B + 1), which is valid at any B.
 *
 * @param ascending the critical value of each rank, the last rank first
 */
public record RankTail(double[] ascending) implements MaximumLaw.Tail {
  /** Returns the law of the replicates' own maxima. */
  public static MaximumLaw of(Maxima maxima) {
    Maxima.Cursor cursor = maxima.cursor();
    return edges -> new RankTail(cursor.narrowTo(edges));
  }

  /** Returns the law of the maximum over all edges. */
  public static RankTail ofAll(Maxima maxima) {
    return new RankTail(maxima.cursor().narrowTo(EdgeFilter.ALL));
  }

  /**
   * Returns the critical value of the largest of so many statistics: Šidák's, if the replicates are
   * too few to reach alpha.
   */
  public double critical(double alpha, long statistics) {
    int rank = rankAllowed(alpha, ascending.length);
    return rank > 0
        ? ascending[ascending.length - rank]
        : Math.max(ascending[ascending.length - 1], Tails.simultaneous(alpha, statistics));
  }

  /** Returns the largest rank whose p-value is at most alpha. */
  public static int rankAllowed(double alpha, int replicates) {
    return (int) Math.floor(alpha * (replicates + 1) + 1e-9);
  }

  public static double pValue(int rank, int replicates) {
    return rank / (replicates + 1.0);
  }

  /** Returns one more than the number of values that reach z. */
  public int rank(double z) {
    int found = Arrays.binarySearch(ascending, z);
    int below = found < 0 ? -found - 1 : found;
    while (below > 0 && ascending[below - 1] >= z) {
      below--;
    }
    return 1 + ascending.length - below;
  }

  @Override
  public double pValue(double z) {
    return pValue(rank(z), ascending.length);
  }

  @Override
  public double nextStop(double pValue) {
    return pValue;
  }
}
