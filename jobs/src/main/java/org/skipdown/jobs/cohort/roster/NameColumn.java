package org.skipdown.jobs.cohort.roster;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.internal.text.Words;

/**
 * A column of a table of participants, tried as the one that holds the names.
 *
 * @param rows those of each subject that it lists
 * @param people the rows of each of its names, with a scan or not
 * @param matched how many of its names a scan has
 * @param credit how much its title and its letters speak for it. Numbers also match by chance
 */
record NameColumn(
    int index,
    Map<String, List<Integer>> rows,
    Collection<List<Integer>> people,
    int matched,
    int credit) {

  private static final Pattern USUAL_TITLE =
      Pattern.compile("(participant|subject|subj)([-_. ]?id)?|sub[-_. ]?id");
  private static final Pattern NAME_TITLE =
      Pattern.compile(
          ".*(id|name|code|label|key|number|file)|(sub|part|patient|person|id[^a-z]).*");

  /** What pandas, R, readr, Stata and people call their row numbers. */
  private static final Pattern ROW_TITLE =
      Pattern.compile(
          "|unnamed.*|x(\\.?\\d)?|v1|\\.{3}\\d+|index|level_0|row[-_. ]?(id|names?|num(ber)?|no)?|_n|obs|#");

  /** The credit for a usual title, and again for names with letters. */
  private static final int FULL = 4;

  /** A lead in credit that decides between two columns. The title "id" earns just this. */
  private static final int LEAD = 2;

  /** Two counts of matches are alike from this ratio on. */
  private static final double ALIKE = 0.8;

  /** Row numbers outlive sorting and filtering, but stay within this many times the rows. */
  private static final int SPARSEST = 20;

  static boolean isTitle(String key) {
    return key.equals("id") || USUAL_TITLE.matcher(key).matches();
  }

  static boolean couldNumberRows(List<String> cells) {
    return cells.stream()
        .allMatch(
            cell ->
                cell.matches("(0|[1-9]\\d{0,8})(\\.0)?")
                    && Double.parseDouble(cell) <= (double) SPARSEST * cells.size());
  }

  /** Takes the column that an option names, by its title or else by its position. */
  static NameColumn named(String name, SubjectTable table, List<Scan> scans) {
    int index = table.header().stream().map(Facts::key).toList().indexOf(Facts.key(name));
    if (index < 0 && name.matches("[1-9]\\d{0,5}")) {
      index = Integer.parseInt(name) - 1;
    }
    if (index < 0 || index >= table.header().size()) {
      throw Words.refusal(
          "--id names %s, but %s has only %s.",
          Words.quote(name), table.file(), Facts.offer(table.header(), name, List.of()));
    }
    NameColumn column = of(index, table, scans);
    if (column.matched == 0) {
      throw column.noMatch(table, scans);
    }
    return column;
  }

  /** Takes the column that matches the scans best, and refuses to guess between equals. */
  static NameColumn best(SubjectTable table, List<Scan> scans, Consumer<Warning> warnings) {
    List<NameColumn> all =
        IntStream.range(0, table.header().size()).mapToObj(j -> of(j, table, scans)).toList();
    boolean titled = all.stream().anyMatch(each -> each.credit > 0);
    long people = scans.stream().map(Scan::person).distinct().count();
    List<NameColumn> fit =
        all.stream().filter(each -> each.couldBeNames(table, people, titled)).toList();
    if (fit.isEmpty()) {
      throw Collections.max(
              all,
              Comparator.comparing((NameColumn each) -> !each.numbersRows(table))
                  .thenComparing(NameColumn::credit))
          .noMatch(table, scans);
    }
    NameColumn most =
        Collections.max(
            fit, Comparator.comparing(NameColumn::matched).thenComparing(NameColumn::credit));
    NameColumn best =
        fit.stream()
            .filter(each -> each.index == most.index || each.contradicts(most))
            .filter(each -> 2 * each.matched >= most.matched)
            .max(Comparator.comparing(NameColumn::credit).thenComparing(NameColumn::matched))
            .orElseThrow();
    for (NameColumn rival : fit.stream().filter(best::contradicts).toList()) {
      String both =
          Words.format(
              "has the scans' names both in %s (%d of them) and in %s (%d), but in different rows",
              table.title(best.index), best.matched, table.title(rival.index), rival.matched);
      if (best.matched < ALIKE * rival.matched
          || (best.credit - rival.credit < LEAD && rival.matched >= ALIKE * best.matched)) {
        throw table.refusal("%s. Name the right column with --id", both);
      }
      if (rival.matched >= best.matched) {
        warnings.accept(
            Words.warning(
                "id-column",
                "%s %s. The first is used. Name the right column with --id.",
                table.file().name(),
                both));
      }
    }
    return best;
  }

  private static NameColumn of(int index, SubjectTable table, List<Scan> scans) {
    List<String> cells = table.column(index);
    NameIndex names = new NameIndex(cells);
    Map<String, List<Integer>> rows = names.match(scans);
    int credit = creditOf(Facts.key(table.header().get(index)));
    boolean letters =
        rows.values().stream()
            .anyMatch(own -> cells.get(own.get(0)).chars().anyMatch(Character::isLetter));
    return new NameColumn(
        index,
        rows,
        names.people(),
        Set.copyOf(rows.values()).size(),
        credit + (letters ? FULL : 0));
  }

  private static int creditOf(String title) {
    if (isTitle(title)) {
      return title.equals("id") ? LEAD : FULL;
    }
    return NAME_TITLE.matcher(title).matches() && !ROW_TITLE.matcher(title).matches() ? 1 : 0;
  }

  private boolean numbersRows(SubjectTable table) {
    return ROW_TITLE.matcher(Facts.key(table.header().get(index))).matches()
        && couldNumberRows(table.column(index));
  }

  /** Sets aside row numbers, and the ages, scores and sites that equal some names by chance. */
  private boolean couldBeNames(SubjectTable table, long scanned, boolean anyTitled) {
    if (matched == 0 || numbersRows(table)) {
      return false;
    }
    if (credit >= LEAD || (index == 0 && !anyTitled)) {
      return true;
    }
    long entries = RowKeys.distinctEntries(table, people);
    int filled = people.stream().mapToInt(List::size).sum();
    return credit > 0
        ? entries >= ALIKE * filled
        : entries == filled
            && matched >= ALIKE * Math.min(scanned, people.size())
            && !countsUp(table.column(index));
  }

  private static boolean countsUp(List<String> cells) {
    return IntStream.of(0, 1)
        .anyMatch(
            first ->
                IntStream.range(0, cells.size())
                    .allMatch(
                        row -> NameIndex.bare(cells.get(row)).equals(String.valueOf(first + row))));
  }

  /** Returns whether the two would give some subject different rows. */
  private boolean contradicts(NameColumn other) {
    return rows.entrySet().stream()
        .anyMatch(
            own ->
                Collections.disjoint(
                    own.getValue(), other.rows.getOrDefault(own.getKey(), own.getValue())));
  }

  private BadInputException noMatch(SubjectTable table, List<Scan> scans) {
    boolean numbered =
        IntStream.range(0, table.header().size())
            .mapToObj(j -> of(j, table, scans))
            .anyMatch(
                each ->
                    each.matched > 0
                        && (each.numbersRows(table)
                            || (each.credit == 0 && countsUp(table.column(each.index)))));
    return table.refusal(
        "lists none of the subjects%s. They are called %s, and its %s has %s. %s",
        numbered ? ", unless by what look like row numbers" : "",
        Words.names(scans.stream().map(Scan::subject).distinct().toList()),
        table.title(index),
        Words.names(table.column(index).stream().distinct().toList()),
        numbered
            ? "Name the right column with --id, by its title or its position"
            : "Spell the names alike, or name the right column with --id");
  }
}
