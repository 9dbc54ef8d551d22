package org.skipdown.jobs.cohort.column;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.skipdown.internal.check.ColumnTally;
import org.skipdown.internal.text.Words;

/**
 * A column as it was typed, and what is asked of it.
 *
 * @param holders the people who have each cell, in the order of the cells
 */
public record WrittenColumn(String name, Set<Role> roles, Map<String, Set<String>> holders) {

  private static final Pattern AMOUNT_TITLE =
      Pattern.compile(
          "(?i).*((?<![a-z])age|years|months|weeks|days|duration|score|total|count(?!r|y)|educ).*");

  private static final Pattern LABEL_TITLE =
      Pattern.compile(
          "(?i)(.*[^a-z])?(site|scanner|cent(er|re)|batch|cohort|study|dx|diagnosis|group|race|ethnicity)([^a-z].*|id)?");

  Set<String> cells() {
    return holders.keySet();
  }

  Set<String> holdersOf(String cell) {
    return holders.getOrDefault(cell, Collections.emptySet());
  }

  /** Returns how many values people have, where each person counts once for each of theirs. */
  int size() {
    return holders.values().stream().mapToInt(Set::size).sum();
  }

  boolean is(Role role) {
    return roles.contains(role);
  }

  /** Returns whether it holds labels whatever its cells look like. */
  boolean isDeclaredLabels() {
    return is(Role.GROUP) || is(Role.FAMILY) || is(Role.FACTOR);
  }

  boolean repeats() {
    return size() >= 2 * holders.size();
  }

  /** Returns whether its cells recur as labels do, or its title names labels and no amount. */
  boolean looksLikeLevels() {
    return !AMOUNT_TITLE.matcher(name).matches()
        && (LABEL_TITLE.matcher(name).matches()
            ? holders.size() < size()
            : holders.size() <= ColumnTally.FEW_VALUES && repeats());
  }

  /** Returns the column with other cells. Those that have no replacement are dropped. */
  WrittenColumn respelled(Map<String, String> spellings) {
    Map<String, Set<String>> merged = new TreeMap<>();
    spellings.forEach(
        (cell, spelling) ->
            merged.computeIfAbsent(spelling, unused -> new TreeSet<>()).addAll(holdersOf(cell)));
    return new WrittenColumn(name, roles, merged);
  }

  WrittenColumn without(Predicate<String> dropped) {
    Map<String, Set<String>> kept = new TreeMap<>(holders);
    kept.keySet().removeIf(dropped);
    return new WrittenColumn(name, roles, kept);
  }

  String title() {
    return Words.quote(name);
  }

  /** Returns some cells with their people, as in "'89+' (for 'sub-01', 'sub-07')". */
  String cite(Collection<String> cells) {
    return Words.format(
        "%s (for %s)",
        Words.names(List.copyOf(cells)),
        Words.names(
            cells.stream().flatMap(cell -> holdersOf(cell).stream()).distinct().sorted().toList()));
  }

  /** Returns the option that makes it labels. */
  String asFactor() {
    return Role.FACTOR.flag() + " " + Words.shell(name);
  }
}
