package org.skipdown.jobs.cohort.store;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.internal.text.Words;

/**
 * Today's people, with their scans and their cells. Results are current while they agree with it.
 */
public final class Census {
  /**
   * One file of one person.
   *
   * @param data a hash of its bytes and of how it is read
   * @param cell gives its cell in a column, as written; empty if it has none
   * @param group gives its group, if the groups were taken from a column; empty if it has none
   */
  public record Run(
      String person, String data, UnaryOperator<String> cell, UnaryOperator<String> group) {}

  private final List<Run> runs;
  private final Map<String, List<Run>> byPerson;
  private final String groupColumn;
  private final List<String> family;

  /** Takes the columns that name the groups and, if there is one, the families. */
  public Census(List<Run> runs, String groupColumn, @Nullable String family) {
    this.runs = runs;
    this.byPerson = runs.stream().collect(Collectors.groupingBy(Run::person));
    boolean labelled = runs.stream().anyMatch(run -> !run.group.apply(groupColumn).isEmpty());
    this.groupColumn = labelled ? groupColumn : "";
    this.family = Stream.ofNullable(family).toList();
  }

  Premises premises(Scope scope) {
    return premises(scope, groupColumn, scope.columns());
  }

  /** Returns what has changed since a result was made, if anything has that bears on it. */
  Optional<String> change(Premises then) {
    if (then.revision() != Analysis.METHOD_REVISION) {
      return Optional.of(Shelf.OTHER_METHOD);
    }
    Premises now = premises(then.scope(), then.groupColumn(), then.columns().keySet());
    if (!now.people().equals(then.people())) {
      return Optional.of("people have joined or left");
    }
    if (!now.scans().equals(then.scans())) {
      return Optional.of("the scans have changed, or are read with other options");
    }
    return now.columns().entrySet().stream()
        .filter(column -> !column.getValue().equals(then.columns().get(column.getKey())))
        .map(Map.Entry::getKey)
        .findFirst()
        .map(
            column ->
                then.columns().containsKey(column)
                    ? "the column " + Words.quote(column) + " has changed or is gone"
                    : "the families in " + Words.quote(column) + " were not allowed for");
  }

  private Premises premises(Scope scope, String groups, Collection<String> columns) {
    List<Run> own =
        scope.person().isEmpty()
            ? runs.stream().filter(run -> isIn(run, groups, scope.group())).toList()
            : byPerson.getOrDefault(scope.person(), List.of());
    Map<String, String> cells = new TreeMap<>();
    Stream.concat(columns.stream(), family.stream().filter(unused -> scope.pooled()))
        .forEach(
            column ->
                cells.put(
                    column.toLowerCase(Locale.ROOT),
                    hash(own, run -> run.person + "\0" + run.data + run.cell.apply(column))));
    return new Premises(
        Analysis.METHOD_REVISION,
        scope,
        scope.group().isEmpty() ? "" : groups,
        hash(own, Run::person),
        hash(own, run -> run.person + "\0" + run.data),
        cells);
  }

  /** An earlier run may have taken its groups from another column. */
  private static boolean isIn(Run run, String column, String group) {
    return group.isEmpty() || column.isEmpty() || group.equalsIgnoreCase(run.group.apply(column));
  }

  private static String hash(List<Run> runs, Function<Run, String> part) {
    return DigestUtils.sha256Hex(
        runs.stream().map(part).distinct().sorted().collect(Collectors.joining("\0")));
  }
}
