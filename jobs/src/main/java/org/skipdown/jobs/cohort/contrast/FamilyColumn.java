package org.skipdown.jobs.cohort.contrast;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.Warning;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.people.Families;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.roster.Facts;
import org.skipdown.jobs.cohort.roster.Scan;

/** Reads who is related to whom, or notices a column that says so and was not named. */
public final class FamilyColumn {
  private static final Pattern NAME =
      Pattern.compile(
          "(rel_)?(fam(ily)?|fid|twins?|pair|sib(ling|ship)?s?|household|mother|father|pedigree|litter)[-_. ]?(id|pair|no|nr|num|number|code)?");

  /** Under another name a column must hold codes such as F017, in so many small sets. */
  private static final Pattern CODE = Pattern.compile("\\p{L}[\\p{L}_-]*\\d+");

  private static final Pattern PLACE =
      Pattern.compile(".*(site|scanner|cent(er|re)|batch|ses|run|path).*");
  private static final int LEAST_SETS = 5;
  private static final int LARGEST_SET = 6;

  private FamilyColumn() {}

  /** Returns no families if no column is named. A person without a label is a family alone. */
  public static Families read(@Nullable String column, Collection<Scan> scans) {
    return column == null
        ? Families.NONE
        : Families.of(DesignColumns.cells(scans, scan -> scan.facts().values(column)));
  }

  /** Returns what is doubtful about the families, or about there being none. */
  public static List<Warning> doubts(
      @Nullable String column, Families families, Collection<Scan> scans) {
    if (column == null) {
      return suspected(Facts.columns(scans), scans).stream().toList();
    }
    List<Warning> doubts = new ArrayList<>();
    List<String> people = scans.stream().map(Scan::person).distinct().sorted().toList();
    List<String> alone =
        people.stream().filter(person -> !families.byPerson().containsKey(person)).toList();
    if (!alone.isEmpty()) {
      doubts.add(
          Words.warning(
              "no-family",
              "Taken to have no relatives, having no value for %s: %s.",
              Words.quote(column),
              Words.names(alone)));
    }
    List<List<String>> all = families.gather(people, person -> person);
    double usual = Vectors.median(all.stream().mapToDouble(List::size).toArray());
    all.stream()
        .filter(own -> own.size() > LARGEST_SET * usual)
        .forEach(
            own ->
                doubts.add(
                    Words.warning(
                        "large-family",
                        "The family %s has %d people. If that label stands for none, name it in --missing-values.",
                        Words.quote(families.byPerson().getOrDefault(own.get(0), "")),
                        own.size())));
    return doubts;
  }

  /** Returns a warning if one of some columns looks like the families'. */
  static Optional<Warning> suspected(List<String> columns, Collection<Scan> scans) {
    return columns.stream()
        .map(Facts::key)
        .filter(column -> looksLikeOne(column, scans))
        .findFirst()
        .map(
            column ->
                new Warning(
                    "family-column",
                    Words.format(
                        "The column %s looks like one of families, but everyone is taken to be independent. Among relatives false findings are then likely. Give that column to --family.",
                        Words.quote(column))));
  }

  private static boolean looksLikeOne(String column, Collection<Scan> scans) {
    Map<String, Set<String>> people = new HashMap<>();
    scans.forEach(
        scan ->
            scan.facts()
                .values(column)
                .forEach(
                    label ->
                        people
                            .computeIfAbsent(label, unused -> new HashSet<>())
                            .add(scan.person())));
    IntSummaryStatistics shared =
        people.values().stream().mapToInt(Set::size).filter(size -> size > 1).summaryStatistics();
    if (NAME.matcher(column).matches()) {
      // Yes and no, or 1 and 2 for the order of birth, name no family.
      return shared.getCount() > 0 && people.size() > 2;
    }
    return shared.getCount() >= LEAST_SETS
        && shared.getMax() <= LARGEST_SET
        && !PLACE.matcher(column).matches()
        && people.keySet().stream().allMatch(CODE.asMatchPredicate());
  }
}
