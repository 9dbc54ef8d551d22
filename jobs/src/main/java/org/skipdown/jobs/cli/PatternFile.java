package org.skipdown.jobs.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.skipdown.data.Warning;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.read.Inputs;
import org.skipdown.jobs.storage.Location;

/** Reads a pattern: an edge on each line, as two labels that need not name columns. */
final class PatternFile {
  /** What programs and people call the two ends of an edge. */
  private static final Pattern TITLE =
      Pattern.compile(
          "(?i)(from|to|source|target|src|dst|start|end)([ _.]\\w+)?|(node|vertex|region|roi|gene|var|variable|col|column|name|x|v)[ _.]?[12ab]|[01]");

  private PatternFile() {}

  /** Returns the two labels of each edge in turn. */
  static List<String> read(Location file, ReadOptions reading, Consumer<Warning> warnings) {
    List<List<String>> rows = Inputs.readCells(file, reading, warnings);
    // R and pandas put the rows' numbers first, under an empty title.
    if (!rows.isEmpty() && rows.get(0).size() > 2 && rows.get(0).get(0).isEmpty()) {
      rows = rows.stream().map(row -> row.subList(1, row.size())).toList();
    }
    boolean header = hasHeader(rows);
    List<String> labels = new ArrayList<>();
    for (int i = header ? 1 : 0; i < rows.size(); i++) {
      List<String> ends =
          rows.get(i).stream().limit(header ? 2 : Long.MAX_VALUE).map(Words::canonical).toList();
      if (ends.size() != 2 || ends.contains("") || ends.get(0).equals(ends.get(1))) {
        throw Words.refusal(
            "Row %d of the pattern %s is %s. Each row must name two different nodes.",
            i + 1, file, ends);
      }
      labels.addAll(ends);
    }
    if (labels.isEmpty()) {
      throw Words.refusal("The pattern %s has no edges. Give one on each line.", file);
    }
    return labels;
  }

  /** Titles such as V1 and V2 are nodes if the rows below are named in the same way. */
  private static boolean hasHeader(List<List<String>> rows) {
    if (rows.isEmpty()
        || rows.get(0).size() < 2
        || !rows.get(0).stream().limit(2).allMatch(TITLE.asMatchPredicate())) {
      return false;
    }
    UnaryOperator<String> stem = name -> name.replaceAll("\\d+$|(?<=[ _.])[a-zA-Z]$", "");
    List<String> stems = rows.get(0).stream().limit(2).map(stem).toList();
    boolean numbered = stems.get(0).equals(stems.get(1));
    Stream<String> below = rows.stream().skip(1).flatMap(row -> row.stream().limit(2)).map(stem);
    return !numbered || (rows.size() > 1 && below.noneMatch(stems::contains));
  }

  /** Says what was read, given the labels of each edge in turn. */
  static String describe(Location file, List<String> labels) {
    List<String> edges =
        Indices.map(labels.size() / 2, i -> labels.get(2 * i) + "-" + labels.get(2 * i + 1));
    String size = Words.count(edges.size(), "edge");
    String nodes = Words.count(labels.stream().distinct().count(), "node");
    return Words.format(
        "Read a pattern of %s on %s from %s: %s.", size, nodes, file.name(), Words.list(edges));
  }
}
