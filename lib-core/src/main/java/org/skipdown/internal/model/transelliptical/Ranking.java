package org.skipdown.internal.model.transelliptical;

import java.io.Serializable;
import java.util.Arrays;

/**
 * All that the model keeps of a column: the order of its values.
 *
 * @param order the rows from the smallest value up
 * @param below for each row, how many rows have a smaller value
 * @param tied for each row, how many rows have its value, itself included
 * @param untiedPairs the number of ordered pairs of rows whose values differ
 */
record Ranking(int[] order, int[] below, int[] tied, long untiedPairs) implements Serializable {
  static Ranking of(double[] column) {
    int n = column.length;
    // Adding 0 turns -0.0 into 0.0, which sorting and searching would tell apart.
    double[] sorted = Arrays.stream(column).map(value -> value + 0.0).sorted().toArray();
    int[] first = new int[n];
    for (int p = 1; p < n; p++) {
      first[p] = sorted[p] == sorted[p - 1] ? first[p - 1] : p;
    }
    int[] order = new int[n];
    int[] below = new int[n];
    int[] sizes = new int[n];
    for (int i = 0; i < n; i++) {
      below[i] = first[Arrays.binarySearch(sorted, column[i] + 0.0)];
      order[below[i] + sizes[below[i]]++] = i;
    }
    int[] tied = Arrays.stream(below).map(start -> sizes[start]).toArray();
    return new Ranking(order, below, tied, Arrays.stream(tied).mapToLong(t -> n - t).sum());
  }

  int rows() {
    return order.length;
  }

  /** Returns each row's rank, tied rows sharing the mean of theirs. */
  double[] midranks() {
    double[] ranks = new double[rows()];
    Arrays.setAll(ranks, i -> below[i] + (tied[i] + 1) / 2.0);
    return ranks;
  }

  /**
   * Returns Σₗ sign(xᵢ − xₗ) sign(yᵢ − yₗ) for every row i, where this is x, in O(n log n).
   *
   * <p>The rows are taken in order of x. With A the sum of sign(yᵢ − yₗ) over the rows of smaller
   * x, B that with the rows of equal x as well, and T that over all rows, the answer is A − (T −
   * B).
   */
  int[] concordances(Ranking y) {
    int n = rows();
    int[] sums = new int[n];
    Seen seen = new Seen(y);
    for (int start = 0; start < n; start += tied[order[start]]) {
      int end = start + tied[order[start]];
      for (int p = start; p < end; p++) {
        sums[order[p]] = seen.signSum(order[p]);
      }
      for (int p = start; p < end; p++) {
        seen.add(order[p]);
      }
      for (int p = start; p < end; p++) {
        int i = order[p];
        int total = 2 * y.below[i] + y.tied[i] - n;
        sums[i] += (end - start == 1 ? sums[i] : seen.signSum(i)) - total;
      }
    }
    return sums;
  }

  /** A set of rows by their rank: a bit each, under a Fenwick tree of the counts of whole words. */
  private static final class Seen {
    private final Ranking ranking;
    private final long[] words;
    private final int[] tree;
    private final int[] equal;
    private int size;

    Seen(Ranking ranking) {
      this.ranking = ranking;
      words = new long[ranking.rows() / Long.SIZE + 1];
      tree = new int[words.length];
      equal = new int[ranking.rows()];
    }

    void add(int row) {
      int rank = ranking.below[row];
      int place = rank + equal[rank]++;
      words[place >> 6] |= 1L << place;
      for (int node = (place >> 6) + 1; node < tree.length; node += node & -node) {
        tree[node]++;
      }
      size++;
    }

    /** Returns how many rows of the set lie below a row, less how many lie above it. */
    int signSum(int row) {
      int rank = ranking.below[row];
      int lower = Long.bitCount(words[rank >> 6] & ((1L << rank) - 1));
      for (int node = rank >> 6; node > 0; node &= node - 1) {
        lower += tree[node];
      }
      return 2 * lower + equal[rank] - size;
    }
  }
}
