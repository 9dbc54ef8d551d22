package org.skipdown.internal.model.transelliptical;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.EdgeIndex;

/**
 * The matrix sin(πτ/2) of Kendall's τ-b, which may be indefinite, and each row's influence on it.
 *
 * <p>Only the rankings travel to an executor, whose tasks compute and share the columns that they
 * need. The counts behind an entry are whole numbers, so it is the same whoever asks for it.
 */
final class LatentCorrelation implements Covariance {
  private static final long serialVersionUID = 1L;

  /**
   * The influences that are kept may take this share of the heap, or some for each node if that is
   * more. Each test reads hundreds, and computing one costs as much as reading it forty times.
   */
  private static final double CACHED_SHARE = 0.3;

  private static final int CACHED_PER_NODE = 8;

  /** What a kept pair takes beside its rows, in floats. */
  private static final int OVERHEAD = 32;

  /** A pair's entry, and how far each row moves it: n times the derivative by the row's weight. */
  private record Pair(int number, double correlation, float[] influence) {}

  private final List<Ranking> rankings;
  private final transient AtomicReferenceArray<@Nullable SoftReference<double[]>> columns;
  private final transient AtomicReferenceArray<@Nullable SoftReference<Pair>> pairs;

  LatentCorrelation(List<Ranking> rankings) {
    this.rankings = rankings;
    int d = rankings.size();
    columns = new AtomicReferenceArray<>(d);
    double fit =
        CACHED_SHARE * Runtime.getRuntime().maxMemory() / Float.BYTES / (rows() + OVERHEAD);
    pairs =
        new AtomicReferenceArray<>(
            (int) Math.min(Math.max(fit, CACHED_PER_NODE * d), EdgeIndex.count(d)));
  }

  private Object readResolve() {
    return new LatentCorrelation(rankings);
  }

  @Override
  public int size() {
    return rankings.size();
  }

  int rows() {
    return rankings.get(0).rows();
  }

  @Override
  public double[] column(int j) {
    double[] column = kept(j);
    if (column == null) {
      column = new double[size()];
      Arrays.setAll(column, k -> get(j, k));
      columns.set(j, new SoftReference<>(column));
    }
    return column;
  }

  @Override
  public double get(int j, int k) {
    double[] column = kept(j);
    if (column != null) {
      return column[k];
    }
    column = kept(k);
    if (column != null) {
      return column[j];
    }
    return j == k ? 1 : pair(Math.min(j, k), Math.max(j, k)).correlation();
  }

  /**
   * Returns each row's influence on an entry, which is shared. The diagonal is fixed, and has none.
   */
  float[] influence(int j, int k) {
    return j == k ? new float[rows()] : pair(Math.min(j, k), Math.max(j, k)).influence();
  }

  private double @Nullable [] kept(int j) {
    SoftReference<double[]> reference = columns.get(j);
    return reference == null ? null : reference.get();
  }

  /** Each pair has one slot of the cache, which it takes from whichever pair was there. */
  private Pair pair(int from, int to) {
    int number = EdgeIndex.of(from, to);
    int slot = number % pairs.length();
    SoftReference<Pair> kept = pairs.get(slot);
    Pair pair = kept == null ? null : kept.get();
    if (pair == null || pair.number() != number) {
      pair = compute(number, rankings.get(from), rankings.get(to));
      pairs.set(slot, new SoftReference<>(pair));
    }
    return pair;
  }

  /** τ-b is a ratio of U-statistics, and a row's influence on each is twice its projection. */
  private static Pair compute(int number, Ranking x, Ranking y) {
    int n = x.rows();
    int[] concordances = x.concordances(y);
    long total = 0;
    for (int concordance : concordances) {
      total += concordance;
    }
    // A fold of the rows can leave a column constant.
    double untiedX = Math.max(1, x.untiedPairs());
    double untiedY = Math.max(1, y.untiedPairs());
    double pairs = Math.sqrt(untiedX * untiedY);
    double tau = total / pairs;
    double slope = n * Math.PI * Math.cos(Math.PI / 2 * tau);
    double onPairs = slope / pairs;
    double onX = slope * tau / (2 * untiedX);
    double onY = slope * tau / (2 * untiedY);
    float[] influence = new float[n];
    for (int i = 0; i < n; i++) {
      influence[i] =
          (float) (onPairs * concordances[i] - onX * (n - x.tied()[i]) - onY * (n - y.tied()[i]));
    }
    return new Pair(number, Math.sin(Math.PI / 2 * tau), influence);
  }
}
