package org.skipdown.jobs.input.frame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.BidsName;
import org.skipdown.jobs.input.grid.NearMisses;

/** Finds columns by name, else by position or range (from 1), else by glob. */
public final class Selector {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(-(\\d{1,9})?)?");
  private static final Pattern GLOB_PART = Pattern.compile("(?s)\\*+|\\[!?[\\w-]+]|.");
  private static final int MOST_COMMAS_IN_NAME = 8;

  private final List<String> names;
  private final Map<String, Integer> positions = new HashMap<>();

  public Selector(List<String> names) {
    this.names = names;
    for (int j = 0; j < names.size(); j++) {
      positions.putIfAbsent(Words.canonical(names.get(j)), j);
    }
  }

  /** Returns the columns that an option's comma-separated lists choose; each item must match. */
  public BitSet select(String option, List<String> lists) {
    BitSet chosen = new BitSet();
    for (String item : items(lists)) {
      chosen.or(match(option, item));
    }
    if (chosen.isEmpty() && !lists.isEmpty()) {
      throw Words.refusal("%s was given an empty list.", option);
    }
    return chosen;
  }

  /** Returns the items that are globs and match no column. */
  public List<String> unmatchedGlobs(List<String> lists) {
    return items(lists).stream()
        .filter(item -> item.matches("(?s).*[*?\\[].*") && !positions.containsKey(item))
        .filter(item -> names.stream().noneMatch(glob("--confounds", item).asMatchPredicate()))
        .toList();
  }

  /** Splits lists at their commas, but not at those within a column's name. */
  public List<String> items(List<String> lists) {
    List<String> items = new ArrayList<>();
    for (String list : lists) {
      List<String> pieces = Arrays.asList(Words.canonical(list).split(",", -1));
      int from = 0;
      while (from < pieces.size()) {
        int to = Math.min(pieces.size(), from + 1 + MOST_COMMAS_IN_NAME);
        while (to > from + 1 && !positions.containsKey(joined(pieces, from, to))) {
          to--;
        }
        items.add(joined(pieces, from, to));
        from = to;
      }
    }
    items.removeIf(String::isEmpty);
    return items;
  }

  private static String joined(List<String> pieces, int from, int to) {
    return String.join(",", pieces.subList(from, to)).strip();
  }

  private BitSet match(String option, String item) {
    BitSet matches = new BitSet();
    Integer exact = positions.get(positions.containsKey(item) ? item : BidsName.withoutHash(item));
    Matcher range = RANGE.matcher(item);
    if (exact != null) {
      matches.set(exact);
    } else if (range.matches()) {
      int first = Integer.parseInt(range.group(1));
      int end = range.group(2) == null ? first : names.size();
      int last = range.group(3) == null ? end : Integer.parseInt(range.group(3));
      if (first < 1 || first > last || last > names.size()) {
        throw Words.refusal(
            "%s %s is out of range: positions run from 1 to %d.", option, item, names.size());
      }
      matches.set(first - 1, last);
    } else {
      Pattern glob = glob(option, item);
      for (int j = 0; j < names.size(); j++) {
        matches.set(j, glob.matcher(names.get(j)).matches());
      }
    }
    if (matches.isEmpty()) {
      throw Words.refusal(
          "%s %s matches no column. %s", option, Words.quote(item), NearMisses.hint(item, names));
    }
    return matches;
  }

  private static Pattern glob(String option, String item) {
    StringBuilder regex = new StringBuilder();
    for (Matcher parts = GLOB_PART.matcher(item); parts.find(); ) {
      String part = parts.group();
      if (part.startsWith("*")) {
        regex.append(".*");
      } else if (part.startsWith("[") && part.length() > 1) {
        regex.append(part.replace('!', '^'));
      } else {
        regex.append(part.equals("?") ? "." : Pattern.quote(part));
      }
    }
    try {
      return Pattern.compile(regex.toString(), Pattern.DOTALL);
    } catch (PatternSyntaxException e) {
      throw new BadInputException(
          option + " " + Words.quote(item) + " is not a glob: " + e.getDescription() + ".", e);
    }
  }
}
