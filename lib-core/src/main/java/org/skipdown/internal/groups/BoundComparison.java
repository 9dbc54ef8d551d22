package org.skipdown.internal.groups;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.Warning;
import org.skipdown.internal.groups.PermutationTest.Difference;
import org.skipdown.internal.groups.PermutationTest.Pair;
import org.skipdown.internal.groups.PermutationTest.Samples;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Settings;

/**
 * The permutation test of the subjects' bounds, for each pair of groups.
 *
 * @param reason why there are no contrasts; null if there are some
 */
public record BoundComparison(
    List<TwoGroups> contrasts, @Nullable String reason, List<Warning> notes) {
  public static final int PERMUTATIONS = 9999;
  public static final String MEANING =
      "The test is of a difference in what can be certified, which scan length and noise also"
          + " move, and not of the networks alone. Its p-values are adjusted across all levels,"
          + " invariants and pairs of groups.";

  /** Groups whose scans differ by this factor in worth differ in their bounds for that alone. */
  private static final double UNEQUAL_WORTH = 1.1;

  /** One subject's ends that the data give, for each of {@link InvariantAtLevel#all}. */
  public record Subject(String name, String group, double[] ends, double effectiveSize) {}

  public record Test(
      InvariantAtLevel measure,
      double firstMean,
      double secondMean,
      double z,
      double pValue,
      double pAdjusted) {}

  public record TwoGroups(
      String first,
      String second,
      int firstSubjects,
      int secondSubjects,
      int pairs,
      List<Test> tests) {
    public Test strongest() {
      return Collections.max(tests, Comparator.comparingDouble(t -> Math.abs(t.z())));
    }
  }

  /**
   * Compares two or more groups, given the members of each that have the same nodes, sorted by
   * subject.
   */
  public static BoundComparison of(Map<String, List<Subject>> groups, Settings settings) {
    List<List<Subject>> tested = groups.values().stream().filter(g -> g.size() >= 2).toList();

    if (settings.invariants().isEmpty()) {
      return none("No invariant was asked for.");
    }
    if (tested.size() < 2) {
      return none("The test needs two groups, each with two results over the same nodes.");
    }
    List<Warning> notes = new ArrayList<>();
    List<String> small =
        groups.entrySet().stream()
            .filter(g -> g.getValue().size() < 2)
            .map(Map.Entry::getKey)
            .toList();
    if (!small.isEmpty()) {
      notes.add(
          new Warning(
              "untested-group",
              "Not compared, having under two comparable results: " + Words.names(small) + "."));
    }
    int count = tested.size() * (tested.size() - 1) / 2;
    List<TwoGroups> contrasts = new ArrayList<>();
    for (int a = 0; a < tested.size(); a++) {
      for (int b = a + 1; b < tested.size(); b++) {
        contrasts.add(contrast(tested.get(a), tested.get(b), count, settings, notes));
      }
    }
    return new BoundComparison(contrasts, null, notes);
  }

  public static BoundComparison none(String reason) {
    return new BoundComparison(List.of(), reason, List.of());
  }

  private static TwoGroups contrast(
      List<Subject> first,
      List<Subject> second,
      int count,
      Settings settings,
      List<Warning> notes) {
    Samples samples = samples(first, second);
    List<Difference> differences = PermutationTest.run(samples, PERMUTATIONS, settings.seed());
    List<Test> tests = new ArrayList<>();
    for (InvariantAtLevel measure : InvariantAtLevel.all(settings)) {
      int m = tests.size();
      Difference own = differences.get(m);
      double firstMean = SummaryStatistics.of(first, each -> each.ends[m]).mean();
      double secondMean = SummaryStatistics.of(second, each -> each.ends[m]).mean();
      double adjusted = Math.min(1, count * own.pAdjusted());
      tests.add(new Test(measure, firstMean, secondMean, own.z(), own.pValue(), adjusted));
    }
    String one = first.get(0).group();
    String other = second.get(0).group();
    String both = Words.quote(one) + " and " + Words.quote(other);
    if (count * Math.max(samples.smallestPValue(), 1.0 / (PERMUTATIONS + 1)) > settings.alpha()) {
      notes.add(
          new Warning(
              "few-subjects", both + " have too few subjects for any difference to be shown."));
    }
    long firstWorth = Math.round(SummaryStatistics.of(first, Subject::effectiveSize).median());
    long secondWorth = Math.round(SummaryStatistics.of(second, Subject::effectiveSize).median());
    if (Math.max(firstWorth, secondWorth) > UNEQUAL_WORTH * Math.min(firstWorth, secondWorth)) {
      notes.add(
          Words.warning(
              "unequal-scans",
              "The typical scans of %s are worth %d and %d independent rows. That alone makes"
                  + " their bounds differ.",
              both,
              firstWorth,
              secondWorth));
    }
    return new TwoGroups(one, other, first.size(), second.size(), samples.pairs().size(), tests);
  }

  private static Samples samples(List<Subject> first, List<Subject> second) {
    Map<String, double[]> unmatched = new LinkedHashMap<>();
    second.forEach(member -> unmatched.put(member.name(), member.ends()));
    List<Pair> pairs = new ArrayList<>();
    List<double[]> alone = new ArrayList<>();
    for (Subject member : first) {
      double[] other = unmatched.remove(member.name());
      if (other == null) {
        alone.add(member.ends());
      } else {
        pairs.add(new Pair(member.ends(), other));
      }
    }
    return new Samples(pairs, alone, List.copyOf(unmatched.values()));
  }
}
