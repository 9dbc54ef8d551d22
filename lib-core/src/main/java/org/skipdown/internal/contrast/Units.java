package org.skipdown.internal.contrast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.people.ScanName;
import org.skipdown.internal.text.Words;

/**
 * Decides who takes part in one comparison, which of their scans are pooled, and who is compared
 * with themselves.
 *
 * @param scans those of each unit. Both lists go family by family
 */
record Units(List<Unit> units, List<List<ScanName>> scans, int[] familySizes) {

  /** Takes scans that have all their values, and says whom it leaves out. */
  static Units of(Design design, List<Side> sides, List<ScanName> complete, Caller caller) {
    Map<String, List<ScanName>> byPerson = new TreeMap<>();
    complete.stream()
        .filter(scan -> values(design, sides, List.of(scan)).noneMatch(Double::isNaN))
        .forEach(
            scan -> byPerson.computeIfAbsent(scan.person(), unused -> new ArrayList<>()).add(scan));
    boolean plain = sides.size() == 1 && !sides.get(0).isNumber();
    List<List<List<ScanName>>> people =
        split(design, sides, byPerson.values(), !design.contrast().averagedSessions());
    long repeated = people.stream().filter(own -> own.size() > 1).count();
    boolean within = repeated > 0 && (plain || 2 * repeated >= people.size());
    if (!within) {
      List<List<List<ScanName>>> pooled = split(design, sides, byPerson.values(), false);
      if (!pooled.equals(people)) {
        caller.warn(
            "averaged-sessions",
            "The contrast changes between the sessions of only %d of %d people, too few for a slope within people. Their sessions are averaged, and the slope is between people.",
            repeated,
            people.size());
      }
      people = pooled;
    } else if (!(plain && unpairedShowVariance(design, sides, people))) {
      List<String> alone =
          people.stream()
              .filter(own -> own.size() == 1)
              .map(own -> own.get(0).get(0).person())
              .toList();
      if (!alone.isEmpty()) {
        caller.warn(
            "unpaired-subjects",
            "Left out of the contrast, since %s: %s.",
            plain
                ? "people without a pair need two under each label"
                : "it compares people with themselves, and they have only one value of it",
            Words.names(alone));
      }
      people = people.stream().filter(own -> own.size() > 1).toList();
    }
    return of(design, sides, people, within);
  }

  private static Units of(
      Design design, List<Side> sides, List<List<List<ScanName>>> people, boolean within) {
    List<Unit> units = new ArrayList<>();
    List<List<ScanName>> scans = new ArrayList<>();
    IntStream.Builder sizes = IntStream.builder();
    for (List<List<List<ScanName>>> family :
        design.families().gather(people, own -> own.get(0).get(0).person())) {
      for (List<List<ScanName>> person : family) {
        for (List<ScanName> own : person) {
          String name = own.get(0).person();
          DoubleStream covariates =
              design.covariates().stream()
                  .flatMapToDouble(each -> DoubleStream.of(each.terms(own)));
          units.add(
              new Unit(
                  name,
                  design.families().keyOf(name),
                  DoubleStream.concat(values(design, sides, own), covariates).toArray(),
                  within && person.size() > 1));
          scans.add(own);
        }
      }
      sizes.add(family.stream().mapToInt(List::size).sum());
    }
    return new Units(units, scans, sizes.build().toArray());
  }

  /**
   * Returns the contrast's values for some scans with the same labels; NaN for a label that it
   * leaves out.
   */
  private static DoubleStream values(Design design, List<Side> sides, List<ScanName> scans) {
    return IntStream.range(0, sides.size())
        .mapToDouble(
            i -> {
              Variable column = design.tested().get(i);
              if (column.isNumber()) {
                return column.terms(scans)[0];
              }
              int code = sides.get(i).labels().indexOf(column.of(scans.get(0)).get(0));
              return code < 0 ? Double.NaN : code;
            });
  }

  /** Splits each person's scans by their labels and, if asked, by their numbers. */
  private static List<List<List<ScanName>>> split(
      Design design, List<Side> sides, Collection<List<ScanName>> people, boolean byNumbers) {
    List<List<List<ScanName>>> split = new ArrayList<>();
    for (List<ScanName> person : people) {
      Map<double[], List<ScanName>> own = new TreeMap<>(Arrays::compare);
      for (ScanName scan : person) {
        double[] key = values(design, sides, List.of(scan)).toArray();
        Arrays.setAll(key, i -> byNumbers || !sides.get(i).isNumber() ? key[i] : 0);
        own.computeIfAbsent(key, unused -> new ArrayList<>()).add(scan);
      }
      split.add(List.copyOf(own.values()));
    }
    return split;
  }

  /** Beside pairs, the other people are used only if each label has two of them. */
  private static boolean unpairedShowVariance(
      Design design, List<Side> sides, List<List<List<ScanName>>> people) {
    DoubleSummaryStatistics labels =
        people.stream()
            .filter(own -> own.size() == 1)
            .flatMapToDouble(own -> values(design, sides, own.get(0)))
            .summaryStatistics();
    return Math.min(labels.getSum(), labels.getCount() - labels.getSum()) >= 2;
  }
}
