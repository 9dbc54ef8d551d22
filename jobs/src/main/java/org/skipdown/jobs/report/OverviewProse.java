package org.skipdown.jobs.report;

import java.util.Optional;
import org.skipdown.internal.text.Decimals;
import org.skipdown.internal.text.Words;

/**
 * Says what a stored contrast found of the whole, and how it tested that, its blocks and its
 * regions.
 *
 * @param design the result's {@code differences}
 */
record OverviewProse(Document design, double alpha) {

  /** Is empty for other results, and for a contrast that an earlier release wrote. */
  static Optional<OverviewProse> of(Document result) {
    return result.has("differences") && result.get("differences").has("overall")
        ? Optional.of(new OverviewProse(result.get("differences"), result.get("alpha").number()))
        : Optional.empty();
  }

  String verdict() {
    double p = design.get("overall").get("pValue").number();
    return Words.format(
        p <= alpha
            ? "The networks differ: p = %s."
            : "The networks as a whole are not shown to differ: p = %s.",
        Prose.digits(p, 3));
  }

  /** Takes what the independent units are called. */
  void addMethods(Prose prose, String unit) {
    boolean blocks = !design.get("blocks").items().isEmpty();
    prose
        .say(
            "The overall p-value is the weighted Bonferroni combination of the largest pair's statistic (two thirds of α) and a sum of squared standardised effects over the entries of W C W, where C is a %s's correlation matrix, M the mean of all and W = (M + I)^(−1/2).",
            unit)
        .say(
            "%s adjusted by Westfall and Young's step-down, under the more cautious of permutations and sign flips.",
            blocks
                ? "Blocks (the pairs between two networks, or within one) and regions were tested by such sums of plain correlations, whitened within the block or by the other regions; each family was"
                : "Regions were tested by such sums of their plain correlations, whitened by the other regions, and")
        .sayIf(blocks, "The blocks' mean effects had a third of their family's α.")
        .sayIf(
            blocks && design.flag("modules"),
            "The networks were %s from Ward's clustering of M.",
            Prose.plural(
                design.get("networks").items().stream().map(Document::text).distinct().count(),
                "module"))
        .sayIf(
            design.flag("ofAll"),
            "Sums and means were tested in each comparison, with Bonferroni's correction.")
        .say(
            "The whole, %sthe regions and the single pairs each had their own α of %s.",
            blocks ? "the blocks, " : "", Decimals.text(alpha));
  }
}
