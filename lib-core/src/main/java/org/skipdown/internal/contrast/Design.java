package org.skipdown.internal.contrast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.people.Members;
import org.skipdown.internal.people.Person;
import org.skipdown.internal.people.Pool;
import org.skipdown.internal.people.PoolSize;
import org.skipdown.internal.people.PooledScan;
import org.skipdown.internal.people.ScanName;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Contrast;
import org.skipdown.option.Measure;
import org.skipdown.option.Settings;

/** A contrast with its columns: one comparison for a number, or one for every two labels. */
public record Design(Contrast contrast, Variable tested, List<Variable> covariates, Terms terms) {
  /** Beyond this a column is more likely a name than a grouping. */
  private static final int MOST_LABELS = 12;

  /** Takes the columns by name. */
  public static Design of(Contrast contrast, Function<String, Variable> columns, Terms terms) {
    Variable tested = columns.apply(contrast.column());
    if (tested.labels().size() == 1 || tested.labels().size() > MOST_LABELS) {
      throw new BadInputException(
          Words.format(
              "The contrast %s has %s, and takes from 2 to %d, or numbers. Name another column with %s.",
              Words.quote(tested.name()),
              Words.count(tested.labels().size(), "label"),
              MOST_LABELS,
              terms.contrast()));
    }
    return new Design(
        contrast, tested, contrast.covariates().stream().map(columns).toList(), terms);
  }

  /** Returns each pair of labels; for a number, one empty list. */
  public List<List<String>> comparisons() {
    List<String> labels = tested.labels();
    List<List<String>> pairs = new ArrayList<>();
    EdgeIndex.forEach(
        labels.size(), (from, to, pair) -> pairs.add(List.of(labels.get(from), labels.get(to))));
    return tested.isNumber() ? List.of(List.of()) : pairs;
  }

  /** Refuses a design that is faulty whatever these scans hold. */
  public void check(List<ScanName> scans) {
    comparisons().forEach(labels -> model(labels, units(labels, members(labels, scans))));
  }

  /** Returns one comparison of a pool's scans, or refuses it. */
  public Comparison comparison(List<String> labels, Pool pool, Settings settings) {
    Map<ScanName, PooledScan> scans = new LinkedHashMap<>();
    pool.scans().forEach(scan -> scans.put(scan.name(), scan));
    List<List<ScanName>> members = members(labels, scans.keySet());
    List<Unit> units = units(labels, members);
    LinearDesign model = model(labels, units);
    List<Person> people =
        members.stream()
            .map(own -> new Person(own.get(0).person(), own.stream().map(scans::get).toList()))
            .toList();
    checkRows(people, pool.regions().size());
    List<Warning> warnings = new ArrayList<>(pool.warnings());
    Caller caller = new Caller(terms, warnings::add);
    warnOfMissing(scans.keySet(), caller);
    warnOfFew(units, model, settings.alpha(), caller);
    return new Comparison(
        contrast,
        labels,
        covariates.stream().map(Variable::describe).toList(),
        units,
        model,
        comparisons().size(),
        new Members(people, pool.regions()),
        List.copyOf(warnings));
  }

  private Optional<String> lacking(ScanName scan) {
    return Stream.concat(Stream.of(tested), covariates.stream())
        .filter(each -> each.of(scan).isEmpty())
        .map(Variable::name)
        .findFirst();
  }

  /** Returns the scans of each person under each label, in a fixed order. */
  private List<List<ScanName>> members(List<String> labels, Collection<ScanName> scans) {
    Map<String, List<ScanName>> members = new TreeMap<>();
    for (ScanName scan : scans) {
      if (lacking(scan).isEmpty()
          && (labels.isEmpty() || labels.contains(tested.of(scan).get(0)))) {
        String label = labels.isEmpty() ? "" : tested.of(scan).get(0);
        members
            .computeIfAbsent(scan.person() + "\0" + label, unused -> new ArrayList<>())
            .add(scan);
      }
    }
    return List.copyOf(members.values());
  }

  private List<Unit> units(List<String> labels, List<List<ScanName>> members) {
    List<Unit> units = new ArrayList<>();
    for (List<ScanName> own : members) {
      double value =
          labels.isEmpty() ? tested.terms(own)[0] : labels.indexOf(tested.of(own.get(0)).get(0));
      double[] others =
          covariates.stream().flatMapToDouble(each -> DoubleStream.of(each.terms(own))).toArray();
      units.add(new Unit(own.get(0).person(), value, others));
    }
    return units;
  }

  private LinearDesign model(List<String> labels, List<Unit> units) {
    for (String label : labels) {
      if (units.stream().filter(unit -> unit.contrast() == labels.indexOf(label)).count() < 2) {
        throw new BadInputException(
            Words.format(
                "Fewer than two people with all their values have the label %s in %s.",
                Words.quote(label), Words.quote(tested.name())));
      }
    }
    List<String> names =
        covariates.stream()
            .flatMap(each -> Collections.nCopies(each.termCount(), each.name()).stream())
            .toList();
    return LinearDesign.of(units, !labels.isEmpty(), tested.name(), names);
  }

  private void checkRows(List<Person> people, int regions) {
    if (regions < 2) {
      throw new BadInputException("The scans share fewer than two regions.");
    }
    double rows = people.stream().mapToDouble(Person::effectiveSize).sum();
    if (contrast.measure() == Measure.PARTIAL && rows < PoolSize.ROWS_PER_REGION * regions) {
      throw new BadInputException(
          Words.format(
              "The scans are worth %.0f independent rows, too few for the partial correlations of %d regions. Use %s.",
              rows, regions, terms.plainCorrelations()));
    }
  }

  /** Names every scan that a missing value leaves out, however many there are. */
  private void warnOfMissing(Collection<ScanName> scans, Caller caller) {
    Map<String, List<String>> byColumn = new TreeMap<>();
    for (ScanName scan : scans) {
      lacking(scan)
          .map(column -> byColumn.computeIfAbsent(column, unused -> new ArrayList<>()))
          .ifPresent(names -> names.add(Words.quote(scan.label())));
    }
    byColumn.forEach(
        (column, names) ->
            caller.warn(
                "missing-value",
                "Left out of the contrast, having no value for %s: %s.",
                Words.quote(column),
                String.join(", ", names)));
  }

  private void warnOfFew(List<Unit> units, LinearDesign model, double alpha, Caller caller) {
    int[] used = model.units();
    List<String> unused =
        IntStream.range(0, units.size())
            .filter(unit -> Arrays.binarySearch(used, unit) < 0)
            .mapToObj(unit -> units.get(unit).person())
            .toList();
    if (!unused.isEmpty()) {
      caller.warn(
          "unpaired-subjects",
          "Left out of the contrast, since people without a pair need two under each label: %s.",
          Words.names(unused));
    }
    double least =
        comparisons().size() * Math.max(model.leastPValue(), 2.0 / (contrast.permutations() + 1));
    if (least > alpha) {
      caller.warn(
          "few-permutations",
          "With these people and %d permutations, no p-value can fall much below %.2g, so no difference can be shown.",
          contrast.permutations(),
          Math.min(1, least));
    }
  }
}
