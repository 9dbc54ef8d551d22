package org.skipdown.internal.people;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.Observations;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Method;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Settings;

/**
 * The scans and regions behind all of a cohort's populations and differences, which can therefore
 * be set side by side.
 *
 * @param scans in the order given, which sums follow
 * @param warnings what was left out, and why
 */
public record Pool(
    List<PooledScan> scans, List<String> regions, Families families, List<Warning> warnings)
    implements Serializable {

  /** Why weights have no network, of one person or of a population. */
  public static final String WEIGHTS_ALONE =
      "Weights are no correlations, so they serve only the differences between people.";

  /** A scan whose data an earlier one has. */
  private record Copy(ScanName scan, ScanName original) {}

  /** Returns why the settings allow no pooling, if they do not. */
  public static Optional<String> conflict(Settings settings, Terms terms) {
    if (settings.model() != ModelKind.GAUSSIAN) {
      String model = terms.setting(Options.MODEL, settings.model());
      return Optional.of(
          "A population pools plain correlations, which " + model + " does not use.");
    }
    return Optional.of(settings.method())
        .filter(method -> method != Method.CALIBRATED)
        .map(
            method ->
                "A population has no formulas for " + terms.setting(Options.METHOD, method) + ".");
  }

  /** Leaves out copies, scans of another atlas, and the scans or regions that cost most pairs. */
  public static Pool of(List<PooledScan> usable, Families families, Terms terms) {
    List<Copy> copies = new ArrayList<>();
    List<PooledScan> distinct = withoutCopies(usable, copies);
    List<Warning> warnings = new ArrayList<>();
    if (!copies.isEmpty()) {
      List<String> repeats =
          copies.stream()
              .map(
                  each ->
                      Words.quote(each.scan.label())
                          + " repeats "
                          + Words.quote(each.original.label()))
              .toList();
      warnings.add(
          new Warning(
              "duplicate-scan",
              "The same data are listed more than once, and are pooled only the first time: "
                  + Words.list(repeats)
                  + "."));
    }
    List<PooledScan> scans = ofOneAtlas(distinct, new Caller(terms, warnings::add));
    RegionChoice choice = RegionChoice.of(scans.stream().map(PooledScan::nodes).toList());
    choice.warning(labels(scans)).ifPresent(warnings::add);
    return new Pool(
        choice.scans().stream().mapToObj(scans::get).toList(),
        choice.regions(),
        families,
        List.copyOf(warnings));
  }

  /** Pools tables that are in memory. */
  public static Pool of(
      List<ScanName> names,
      List<Observations> scans,
      Families families,
      Settings settings,
      Terms terms) {
    Map<ScanName, Observations> byName = new HashMap<>();
    IntStream.range(0, names.size()).forEach(i -> byName.put(names.get(i), scans.get(i)));
    return of(
        names,
        (name, caller) ->
            PooledScan.of(name, Objects.requireNonNull(byName.get(name)), settings, caller),
        families,
        settings,
        terms);
  }

  /** Pools scans that are in memory. A program can mend a copy, so that is refused. */
  public static Pool of(
      List<ScanName> names,
      BiFunction<ScanName, Caller, PooledScan> scan,
      Families families,
      Settings settings,
      Terms terms) {
    Optional<String> conflict = conflict(settings, terms);
    if (conflict.isPresent()) {
      throw new BadInputException(conflict.get());
    }
    List<Warning> warnings = new ArrayList<>();
    List<PooledScan> held =
        names.stream().map(name -> named(name, scan, new Caller(terms, warnings::add))).toList();
    List<Copy> copies = new ArrayList<>();
    Pool pool = of(withoutCopies(held, copies), families, terms);
    if (!copies.isEmpty()) {
      throw new BadInputException(
          Words.format(
              "%s has the same data as %s. Give each person once.",
              Words.capitalised(copies.get(0).scan.label()), copies.get(0).original.label()));
    }
    warnings.addAll(pool.warnings);
    return new Pool(pool.scans, pool.regions, families, List.copyOf(warnings));
  }

  /** Makes a scan, and names it in any warning or refusal. */
  private static PooledScan named(
      ScanName name, BiFunction<ScanName, Caller, PooledScan> scan, Caller caller) {
    String where = "In " + name.label() + ": ";
    try {
      return scan.apply(
          name,
          new Caller(
              caller.terms(), each -> caller.warn(each.code(), "%s%s", where, each.message())));
    } catch (BadInputException e) {
      throw new BadInputException(where + e.getMessage(), e);
    }
  }

  /** Returns the part of one group, with its people in the order of their names. */
  public Pool ofGroup(String group) {
    List<PooledScan> own =
        scans.stream()
            .filter(each -> each.name().group().equals(group))
            .sorted(Comparator.comparing(each -> each.name().person()))
            .toList();
    return new Pool(own, regions, families, warnings);
  }

  public List<Person> people() {
    return Person.all(scans);
  }

  public Members members() {
    return new Members(families.gather(people(), Person::name), regions);
  }

  /** One person's data may stand in several groups, but not twice in one, and not for another. */
  private static List<PooledScan> withoutCopies(List<PooledScan> scans, List<Copy> copies) {
    Map<String, List<ScanName>> owners = new HashMap<>();
    List<PooledScan> kept = new ArrayList<>();
    for (PooledScan each : scans) {
      ScanName scan = each.name();
      Optional<ScanName> original =
          each.keys().stream()
              .flatMap(key -> owners.getOrDefault(key, List.of()).stream())
              .filter(
                  other ->
                      !other.person().equals(scan.person()) || other.group().equals(scan.group()))
              .findFirst();
      if (original.isPresent()) {
        copies.add(new Copy(scan, original.get()));
      } else {
        kept.add(each);
        each.keys()
            .forEach(key -> owners.computeIfAbsent(key, unused -> new ArrayList<>()).add(scan));
      }
    }
    return kept;
  }

  /** Unnamed columns are matched by position, which means nothing between different widths. */
  private static List<PooledScan> ofOneAtlas(List<PooledScan> scans, Caller caller) {
    Map<Integer, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
    scans.forEach(each -> counts.merge(each.unnamedWidth(), 1, Integer::sum));
    int usual = counts.keySet().stream().max(Comparator.comparing(counts::get)).orElse(0);
    if (counts.size() > 1) {
      List<PooledScan> others =
          scans.stream().filter(each -> each.unnamedWidth() != usual).toList();
      caller.warn(
          "other-atlas",
          "Not pooled, since their columns cannot be matched with the others': %s. Theirs are %s, and the others' %s. A number does not say which region a column is, so name the columns, or check the atlas and %s.",
          Words.names(labels(others)),
          others.stream()
              .map(each -> header(each.unnamedWidth()))
              .distinct()
              .collect(Collectors.joining(" or ")),
          header(usual),
          caller.terms().orientation());
    }
    return scans.stream().filter(each -> each.unnamedWidth() == usual).toList();
  }

  private static String header(int unnamedWidth) {
    return unnamedWidth == 0 ? "named" : "numbered up to " + unnamedWidth;
  }

  private static List<String> labels(List<PooledScan> scans) {
    return scans.stream().map(each -> each.name().label()).toList();
  }
}
