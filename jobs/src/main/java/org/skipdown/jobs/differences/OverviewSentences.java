package org.skipdown.jobs.differences;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.infer.Sentences;
import org.skipdown.jobs.output.Account;
import org.skipdown.option.Measure;
import org.skipdown.result.Block;
import org.skipdown.result.Overview;
import org.skipdown.result.Result;

/** What the terminal says of a contrast's whole, its blocks and its regions. */
final class OverviewSentences {
  private static final int MOST_NAMED = 5;

  private OverviewSentences() {}

  static String whole(Overview overview, double alpha) {
    return Words.format(
        overview.pValue() <= alpha
            ? "The networks differ: p = %s."
            : "The networks as a whole are not shown to differ: p = %s.",
        Sentences.pValue(overview.pValue()));
  }

  static List<String> where(Overview overview, Result result, Measure measure) {
    double alpha = result.settings().alpha();
    List<String> lines = new ArrayList<>();
    lines.add(
        Words.format(
            "Where %s differ, with %s confidence (%s):",
            measure == Measure.WEIGHT ? "weights" : "plain correlations",
            Account.of(result).confidence(),
            overview.blocks().isEmpty()
                ? "all regions together"
                : "all blocks together, and all regions"));
    if (!overview.blocks().isEmpty()) {
      lines.addAll(blocks(overview, alpha));
    }
    List<Double> pValues = overview.regionPValues();
    List<String> regions =
        Indices.ascending(pValues.size(), j -> pValues.get(j) <= alpha, pValues::get)
            .mapToObj(result.nodes()::get)
            .toList();
    lines.add(
        Words.format(
            "  %s of the %d regions%s",
            regions.isEmpty() ? "not shown for any" : "at " + regions.size(),
            pValues.size(),
            regions.isEmpty() ? "" : ": " + named(regions)));
    return lines;
  }

  private static String named(List<String> regions) {
    return regions.stream().limit(MOST_NAMED).map(Words::quote).collect(Collectors.joining(", "))
        + (regions.size() > MOST_NAMED ? " and more, in regions.csv" : "");
  }

  private static List<String> blocks(Overview overview, double alpha) {
    List<Block> found =
        overview.blocks().stream()
            .filter(block -> block.pValue() <= alpha)
            .sorted(
                Comparator.comparingDouble(Block::pValue)
                    .thenComparing(block -> -block.differingAtLeast()))
            .toList();
    List<String> lines = new ArrayList<>();
    lines.add(
        Words.format(
            "  %s of the %d blocks of %d %s%s",
            found.isEmpty() ? "not shown for any" : "in " + found.size(),
            overview.blocks().size(),
            overview.networks().stream().distinct().count(),
            overview.modules() ? "modules" : "networks",
            found.isEmpty()
                ? ""
                : found.size() > MOST_NAMED ? ", in blocks.csv; the clearest:" : ":"));
    found.stream().limit(MOST_NAMED).map(OverviewSentences::block).forEach(lines::add);
    if (overview.modules() && !found.isEmpty()) {
      lines.add(
          "    The modules come from the mean matrix, and nodes.csv lists them. --labels can name networks instead.");
    }
    return lines;
  }

  private static String block(Block block) {
    return Words.format(
        "    %s (p = %s): at least %d of %s; mean effect %.2g (%.2g to %.2g)",
        block.first().equals(block.second())
            ? "within " + Words.quote(block.first())
            : Words.quote(block.first()) + " with " + Words.quote(block.second()),
        Sentences.pValue(block.pValue()),
        block.differingAtLeast(),
        Words.count(block.pairs(), "pair"),
        block.meanEffect(),
        block.lower(),
        block.upper());
  }

  static boolean showsAny(Overview overview, double alpha) {
    return Stream.concat(
            overview.blocks().stream().map(Block::pValue), overview.regionPValues().stream())
        .anyMatch(p -> p <= alpha);
  }
}
