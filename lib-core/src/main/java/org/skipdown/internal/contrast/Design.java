package org.skipdown.internal.contrast;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.people.Families;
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

/**
 * A contrast with its columns. It has one comparison for every two labels of a column, and for an
 * interaction every such comparison of the one with every one of the other.
 */
public record Design(
    Contrast contrast,
    List<Variable> tested,
    List<Variable> covariates,
    Families families,
    Terms terms) {
  /** Beyond this a column is more likely a name than a grouping. */
  static final int MOST_LABELS = 12;

  /** Of fewer families, neither flips nor permutations show how long a label's own tails are. */
  private static final int FEW_FAMILIES = 5;

  private record Fitted(Units units, LinearModel model, FamilyRows rows) {}

  /** Takes the columns by name. */
  public static Design of(
      Contrast contrast, Function<String, Variable> columns, Families families, Terms terms) {
    for (String column : contrast.references().keySet()) {
      if (!contrast.columns().contains(column)) {
        throw new BadInputException(
            Words.format(
                "There is a reference for %s, but the contrast is of %s.",
                Words.quote(column), Words.names(contrast.columns())));
      }
    }
    List<Variable> tested = new ArrayList<>();
    for (String name : contrast.columns()) {
      Variable column = columns.apply(name);
      if (column.labels().size() == 1 || column.labels().size() > MOST_LABELS) {
        throw new BadInputException(
            Words.format(
                "The contrast %s has %s, and takes from 2 to %d, or numbers. Name another column with %s.",
                Words.quote(name),
                Words.count(column.labels().size(), "label"),
                MOST_LABELS,
                terms.cohortOption("contrast", "Contrast.of")));
      }
      String reference = contrast.references().get(name);
      tested.add(reference == null ? column : column.from(reference));
    }
    return new Design(
        contrast,
        List.copyOf(tested),
        contrast.covariates().stream().map(columns).toList(),
        families,
        terms);
  }

  /** Returns the contrast's columns, joined as in "arm:ses". */
  public String name() {
    return String.join(":", contrast.columns());
  }

  public List<List<Side>> comparisons() {
    List<List<Side>> all = List.of(List.of());
    for (Variable column : tested) {
      all =
          all.stream()
              .flatMap(
                  start ->
                      column.sides().stream()
                          .map(side -> Stream.concat(start.stream(), Stream.of(side)).toList()))
              .toList();
    }
    return all;
  }

  /** Refuses a design that is faulty whatever these scans hold. */
  public void check(List<ScanName> scans) {
    comparisons().forEach(sides -> fit(sides, scans, contrast.measure(), Caller.deaf(terms)));
  }

  /** Returns one comparison of a pool's scans, or refuses it. */
  public Comparison comparison(List<Side> sides, Pool pool, Settings settings) {
    Map<ScanName, PooledScan> scans = new LinkedHashMap<>();
    pool.scans().forEach(scan -> scans.put(scan.name(), scan));
    List<Warning> warnings = new ArrayList<>(pool.warnings());
    Caller caller = new Caller(terms, warnings::add);
    Fitted fitted = fit(sides, scans.keySet(), contrast.measure(), caller);

    double least =
        comparisons().size()
            * Math.max(fitted.rows.leastPValue(), 2.0 / (contrast.permutations() + 1));
    if (least > settings.alpha()) {
      caller.warn(
          "few-permutations",
          "With these people and %d permutations, no p-value can fall much below %.2g, so no difference can be shown.",
          contrast.permutations(),
          Math.min(1, least));
    }
    List<Person> people =
        fitted.units.scans().stream()
            .map(own -> new Person(own.get(0).person(), own.stream().map(scans::get).toList()))
            .toList();
    Members members = new Members(families.gather(people, Person::name), pool.regions());
    List<String> everyFamily =
        scans.keySet().stream()
            .map(scan -> families.keyOf(scan.person()))
            .distinct()
            .sorted()
            .toList();
    int[] keys =
        members.families().stream()
            .mapToInt(
                own -> Collections.binarySearch(everyFamily, families.keyOf(own.get(0).name())))
            .toArray();
    Map<String, String> words = new LinkedHashMap<>();
    covariates.forEach(each -> words.put(each.name(), each.describe()));
    Comparison comparison =
        new Comparison(
            contrast,
            sides,
            fitted.model,
            fitted.rows,
            members,
            words,
            comparisons().size(),
            keys,
            List.copyOf(warnings));
    checkRows(comparison, people);
    return comparison;
  }

  private Fitted fit(List<Side> sides, Collection<ScanName> scans, Measure measure, Caller caller) {
    Units units = Units.of(this, sides, complete(scans, caller), caller);
    cells(sides, units.units()).forEach((words, own) -> checkCell(words, own, caller));
    List<String> slots = new ArrayList<>(contrast.columns());
    Set<Integer> numbers = new HashSet<>();
    for (Variable covariate : covariates) {
      if (covariate.isNumber()) {
        numbers.add(slots.size());
      }
      slots.addAll(Collections.nCopies(covariate.termCount(), covariate.name()));
    }
    LinearModel model =
        ModelTerms.choose(
            units.units(),
            sides,
            slots,
            Optional.of(numbers).filter(unused -> measure == Measure.PARTIAL));
    return new Fitted(units, model, FamilyRows.of(model, sides, units.familySizes()));
  }

  /** Returns the scans that have every value, and names all others, however many there are. */
  private List<ScanName> complete(Collection<ScanName> scans, Caller caller) {
    List<ScanName> complete = new ArrayList<>();
    Map<String, List<String>> lacking = new TreeMap<>();
    for (ScanName scan : scans) {
      Stream.concat(tested.stream(), covariates.stream())
          .filter(each -> each.of(scan).isEmpty())
          .findFirst()
          .ifPresentOrElse(
              column ->
                  lacking
                      .computeIfAbsent(column.name(), unused -> new ArrayList<>())
                      .add(Words.quote(scan.label())),
              () -> complete.add(scan));
    }
    lacking.forEach(
        (column, names) ->
            caller.warn(
                "missing-value",
                "Left out of the contrast, having no value for %s: %s.",
                Words.quote(column),
                String.join(", ", names)));
    return complete;
  }

  /** Returns the units of each label, or of each combination of two, by the words for it. */
  private static Map<String, List<Unit>> cells(List<Side> sides, List<Unit> units) {
    Map<String, List<Unit>> cells = Map.of("", units);
    for (int side : Indices.where(sides.size(), i -> !sides.get(i).isNumber())) {
      Map<String, List<Unit>> finer = new LinkedHashMap<>();
      List<String> labels = sides.get(side).labels();
      cells.forEach(
          (words, own) ->
              labels.forEach(
                  label ->
                      finer.put(
                          Words.format(
                              "%s%sthe label %s in %s",
                              words,
                              words.isEmpty() ? "" : " and ",
                              Words.quote(label),
                              Words.quote(sides.get(side).column())),
                          own.stream()
                              .filter(unit -> unit.values()[side] == labels.indexOf(label))
                              .toList())));
      cells = finer;
    }
    return cells;
  }

  private static void checkCell(String words, List<Unit> units, Caller caller) {
    long families = units.stream().map(Unit::family).distinct().count();
    boolean related = families < units.stream().map(Unit::person).distinct().count();
    String who = related ? "families" : "people with all their values";
    String what = words.isEmpty() ? "a value for the contrast" : words;
    if (families < 2) {
      throw Words.refusal("Fewer than two %s have %s.", who, what);
    }
    if (families < FEW_FAMILIES) {
      caller.warn(
          "few-people",
          "Only %d %s have %s. If their values have longer tails than the others', false differences are more likely than stated.",
          families,
          who,
          what);
    }
  }

  /** Each fitted network needs rows enough for its regions, with any one unit left out. */
  private void checkRows(Comparison comparison, List<Person> people) {
    int regions = comparison.members().regions().size();
    if (regions < 2) {
      throw new BadInputException("The scans share fewer than two regions.");
    }
    LinearModel model = comparison.model();
    for (LinearModel.Point point :
        contrast.measure() == Measure.PARTIAL ? model.points() : List.<LinearModel.Point>of()) {
      double[] weights = model.weights(point.row());
      double rows =
          1
              / IntStream.range(0, weights.length)
                  .mapToDouble(i -> weights[i] * weights[i] / people.get(i).effectiveSize())
                  .sum();
      double spare = Math.min(1, DoubleStream.of(weights).max().orElseThrow());
      double growth = PoolSize.ROWS_PER_REGION * regions / rows + spare;
      if (growth > 1) {
        long has =
            model.having(point, comparison.sides()).stream().map(Unit::person).distinct().count();
        String remedy =
            Words.format(
                "It would take about %.0f such people, or fewer regions. Or compare plain correlations, with %s.",
                Math.ceil(growth * has),
                terms.cohortOption("compare correlation", "withMeasure(Measure.CORRELATION)"));
        throw Words.refusal(
            "The network for %s rests on %d people, worth %.0f independent rows: too few for the partial correlations of %d regions. %s",
            comparison.words(point), has, rows, regions, comparison.outlier().orElse(remedy));
      }
    }
  }
}
