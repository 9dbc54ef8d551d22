package org.skipdown.jobs.cohort.pool;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skipdown.graph.Direction;
import org.skipdown.graph.Range;
import org.skipdown.internal.text.Decimals;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.infer.PairSentences;
import org.skipdown.jobs.output.Account;
import org.skipdown.option.Settings;
import org.skipdown.result.Bound;
import org.skipdown.result.LevelFinding;
import org.skipdown.result.PropertyTest;
import org.skipdown.result.Result;

/** A population in a few lines for the terminal: a row for each level. */
final class PopulationSentences {
  private static final int HUBS_SHOWN = 2;

  private PopulationSentences() {}

  static List<String> of(Result result, int families) {
    Settings settings = result.settings();
    List<String> lines = new ArrayList<>();
    lines.add(
        Words.format(
            "%d people%s, %d regions, %s certified at level 0. With %s:",
            result.n(),
            families < result.n() ? " in " + families + " families" : "",
            result.nodes().size(),
            Words.count(result.certifiedEdges().size(), "edge"),
            Account.of(result).assurance()));
    List<List<String>> columns = new ArrayList<>();
    columns.add(column("level", result, level -> Decimals.text(level.level())));
    settings
        .invariants()
        .forEach(
            each ->
                columns.add(
                    column(
                        each.name(), result, level -> amount(result.bound(each, level.level())))));
    settings
        .properties()
        .forEach(
            each ->
                columns.add(
                    column(
                        each.name(), result, level -> verdict(result.test(each, level.level())))));
    columns.add(
        column(
            "hubs, with their neighbours",
            result,
            level ->
                PairSentences.hubs(level, result.nodes(), PairSentences.HUB_DEGREE).stream()
                    .limit(HUBS_SHOWN)
                    .collect(Collectors.joining(", "))));
    lines.addAll(Words.aligned(columns));
    lines.addAll(PairSentences.sizeNeeded(result));
    return lines;
  }

  private static List<String> column(
      String title, Result result, Function<LevelFinding, String> cell) {
    return Stream.concat(Stream.of(title), result.levels().stream().map(cell)).toList();
  }

  private static String amount(Bound bound) {
    IntFunction<String> end =
        value -> value == Range.UNBOUNDED ? "infinity" : String.valueOf(value);
    if (bound.lower() == bound.upper()) {
      return end.apply(bound.lower());
    }
    if (bound.bothEnds()) {
      return end.apply(bound.lower()) + " to " + end.apply(bound.upper());
    }
    return bound.direction() == Direction.INCREASING
        ? "at least " + end.apply(bound.lower())
        : "at most " + end.apply(bound.upper());
  }

  private static String verdict(PropertyTest test) {
    return test.rejected() ? "yes" : test.absent() ? "no" : "undecided";
  }
}
