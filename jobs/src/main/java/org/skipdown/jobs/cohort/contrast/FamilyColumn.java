package org.skipdown.jobs.cohort.contrast;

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
  public static Families read(
      @Nullable String column, Collection<Scan> scans, List<String> missingValues) {
    return column == null
        ? Families.NONE
        : Families.of(new DesignColumns(scans, missingValues).labels(column, "--family"));
  }

  /** Returns a warning if some column looks like the families'. */
  public static Optional<Warning> suspected(Collection<Scan> scans) {
    return Facts.columns(scans).stream()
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
