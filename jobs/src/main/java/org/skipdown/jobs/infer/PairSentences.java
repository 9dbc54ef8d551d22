package org.skipdown.jobs.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Range;
import org.skipdown.internal.evidence.Outlook;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.output.Account;
import org.skipdown.result.LevelFinding;
import org.skipdown.result.Result;

/** What the terminal says of single pairs and nodes, and of intervals that have only one end. */
public final class PairSentences {
  private static final int MOST_HUBS = 3;

  /** A node with fewer neighbours is only a link in a chain. */
  public static final int HUB_DEGREE = 3;

  private PairSentences() {}

  /** Returns the hubs of a level by name, and how many of its pairs were decided. */
  static List<String> at(LevelFinding level, List<String> nodes) {
    List<String> lines = new ArrayList<>();
    List<String> hubs = hubs(level, nodes, HUB_DEGREE);
    if (!hubs.isEmpty()) {
      lines.add("  hubs, with their neighbours: " + String.join(", ", hubs));
    }
    Graph possible = level.possible();
    if (possible != null) {
      int present = level.present().edgeCount();
      int absent = EdgeIndex.count(nodes.size()) - possible.edgeCount();
      int open = possible.edgeCount() - present;
      lines.add(
          Words.format("  pairs: %,d present, %,d absent, %,d undecided", present, absent, open));
    }
    return lines;
  }

  /** Returns the busiest of the nodes that reach a degree, each with its interval. */
  public static List<String> hubs(LevelFinding level, List<String> nodes, int least) {
    return busiest(level, least).stream()
        .map(j -> Words.quote(nodes.get(j)) + " " + amount(level.degree(j), level.bothEnds()))
        .toList();
  }

  public static List<Integer> busiest(LevelFinding level, int least) {
    IntPredicate reaches = node -> level.degree(node).low() >= least;
    return Indices.ascending(level.degrees().size(), reaches, node -> -level.degree(node).low())
        .limit(MOST_HUBS)
        .boxed()
        .toList();
  }

  private static String amount(Range degree, boolean bothEnds) {
    if (!bothEnds) {
      return degree.low() + " or more";
    }
    return degree.low() == degree.high()
        ? "exactly " + degree.low()
        : degree.low() + " to " + degree.high();
  }

  /** Says which intervals have an end that is only the end of the range, and what would give it. */
  static List<String> whyOneEnd(Result result) {
    Optional<String> always = Account.of(result).alwaysOneEnd();
    if (always.isPresent()) {
      return List.of(always.get());
    }
    List<String> lines = new ArrayList<>();
    if (result.levels().get(0).level() == 0) {
      lines.add(Account.LEVEL_ZERO.get(0));
      String end = result.levels().size() == 1 ? ": see --levels." : ".";
      lines.add(Account.LEVEL_ZERO.get(1) + " Above it the data can give both ends" + end);
    }
    lines.addAll(sizeNeeded(result));
    return lines;
  }

  /** Says what it would take to give both ends at the levels above 0 that lack one. */
  public static List<String> sizeNeeded(Result result) {
    SortedMap<Double, Long> lacking = new TreeMap<>();
    result.levels().stream()
        .filter(level -> Outlook.wanted(level.level(), result.settings()) && !level.bothEnds())
        .forEach(level -> lacking.put(level.level(), level.sizeNeeded()));
    return lacking.isEmpty() ? List.of() : List.of(Account.of(result).sizeNeeded(lacking));
  }
}
