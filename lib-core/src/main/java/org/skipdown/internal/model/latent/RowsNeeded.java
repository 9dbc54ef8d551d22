package org.skipdown.internal.model.latent;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.internal.text.Words;

/**
 * Refuses a table that tells too little of its normal values. conf/studies/ratings.conf and
 * missing.conf check the level near these limits.
 */
final class RowsNeeded {
  /** A sweep inverts the whole correlation matrix, and a task returns values for every pair. */
  private static final int MOST_COLUMNS = 1000;

  /** Each column must be worth so many normal values for each column, and so many more. */
  private static final int PER_COLUMN = 2;

  private static final int SPARE = 10;

  /** Two columns that are present together less often say nothing of their correlation. */
  private static final int TOGETHER = 10;

  /** The fewest rows that must give another answer than a rating's commonest. */
  private static final int UNUSUAL = 10;

  private RowsNeeded() {}

  /**
   * Refuses a shape that no cells could make up for.
   *
   * @param choice what asked for the sampler, in the caller's terms
   */
  static void checkShape(Table table, Confounds confounds, String choice, Terms terms) {
    int width = table.columnCount() + confounds.rank();
    if (width > MOST_COLUMNS) {
      throw Words.refusal(
          "With %s, the limit is %d columns, and there are %s. Choose some%s.",
          choice, MOST_COLUMNS, columns(table.columnCount(), width), terms.byChoosing());
    }
    if (table.rowCount() < needed(width)) {
      throw Words.refusal(
          "With %s, %s need at least %d rows, and the table has %d. Choose fewer columns%s.",
          choice,
          columns(table.columnCount(), width),
          needed(width),
          table.rowCount(),
          terms.byChoosing());
    }
  }

  static void checkCells(LatentTable table, Terms terms) {
    int n = table.rows();
    List<Margin> margins = table.margins();
    double[] worth = Vectors.of(table.nodes(), j -> Math.rint(margins.get(j).worth()));
    int needed = needed(table.width());
    int[] poor = Indices.ascending(worth.length, j -> worth[j] < needed, j -> worth[j]).toArray();
    if (poor.length > 0) {
      throw Words.refusal(
          "The rows tell too little of %s. Among %s, each must be worth %d exact values, and %s is worth %.0f: a missing cell counts for nothing, and a rating for less the more often its answer is the same. Leave out those columns%s, or use about %.0f rows.",
          Words.columns(table.names(), poor),
          columns(table.nodes(), table.width()),
          needed,
          Words.quote(table.names().get(poor[0])),
          worth[poor[0]],
          terms.byExcluding(),
          Math.ceil(n * (needed / Math.max(1, worth[poor[0]]))));
    }
    int[] rare =
        Indices.where(
            table.nodes(),
            j -> margins.get(j) instanceof Margin.Cut cut && cut.unusual() < UNUSUAL);
    if (rare.length > 0) {
      throw Words.refusal(
          "All but fewer than %d rows give the same answer in %s, so that one row could make an edge. Leave out those columns%s.",
          UNUSUAL, Words.columns(table.names(), rare), terms.byExcluding());
    }
    checkPairs(table, terms);
  }

  private static void checkPairs(LatentTable table, Terms terms) {
    int n = table.rows();
    List<Margin> margins = table.margins();
    List<BitSet> missing = margins.stream().map(RowsNeeded::missing).toList();
    EdgeIndex.forEach(
        table.nodes(),
        (j, k, pair) -> {
          BitSet either = (BitSet) missing.get(j).clone();
          either.or(missing.get(k));
          if (n - either.cardinality() < TOGETHER) {
            throw Words.refusal(
                "The %s are present together in %s, and at least %d are needed to tell how they are related. Leave out one of them%s.",
                Words.columns(table.names(), j, k),
                Words.count(n - either.cardinality(), "row"),
                TOGETHER,
                terms.byExcluding());
          }
        });
  }

  private static int needed(int width) {
    return PER_COLUMN * width + SPARE;
  }

  private static BitSet missing(Margin margin) {
    BitSet rows = new BitSet();
    Arrays.stream(margin.missing()).forEach(rows::set);
    return rows;
  }

  private static String columns(int nodes, int width) {
    return nodes
        + " columns"
        + (width > nodes
            ? " and " + Words.count(width - nodes, "term") + " for confounds or runs"
            : "");
  }
}
