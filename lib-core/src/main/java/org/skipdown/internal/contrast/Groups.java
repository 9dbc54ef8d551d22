package org.skipdown.internal.contrast;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.data.Warning;
import org.skipdown.internal.batch.Batches;
import org.skipdown.internal.batch.Batching;
import org.skipdown.internal.batch.PseudoValues;
import org.skipdown.internal.batch.Scale;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.people.Families;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Contrast;
import org.skipdown.option.Measure;
import org.skipdown.option.Method;
import org.skipdown.option.Settings;

/**
 * Independent groups of rows, and the columns that they all have.
 *
 * @param batches by label
 */
public record Groups(
    Design design, Map<String, Batches> batches, List<String> regions, List<Warning> warnings) {
  /** Refuses what cannot be compared, whatever the groups hold. */
  public static Design design(
      Contrast contrast, List<String> labels, Settings settings, Terms terms) {
    if (contrast.columns().size() > 1 || !contrast.covariates().isEmpty()) {
      throw Words.refusal(
          "Groups of rows have no covariates and no interaction. Give what should be allowed for to %s.",
          terms.confounds());
    }
    if (contrast.measure() == Measure.WEIGHT) {
      throw Words.refusal("Groups are compared by their correlations, and have no weights.");
    }
    checkCount(contrast.columns().get(0), labels.size());
    if (!Batching.serves(settings)) {
      throw Words.refusal(
          "Groups are compared by their correlations, which %s does not use. Leave that out, or analyse each group on its own.",
          settings.method() == Method.CALIBRATED
              ? terms.setting(Options.MODEL, settings.model())
              : terms.setting(Options.METHOD, settings.method()));
    }
    return Design.of(
        contrast, column -> new Variable(column, labels, Map.of()), Families.NONE, terms);
  }

  public static void checkCount(String column, int groups) {
    if (groups < 2 || groups > Design.MOST_LABELS) {
      throw Words.refusal(
          "There %s in %s, and a comparison takes from 2 to %d.",
          groups == 1 ? "is 1 group" : "are " + groups + " groups",
          Words.quote(column),
          Design.MOST_LABELS);
    }
  }

  /** Reduces each group, and names it in any warning or refusal. */
  public static Groups of(Design design, BiFunction<String, Caller, Batches> reduce) {
    List<Warning> warnings = new ArrayList<>();
    Caller caller = new Caller(design.terms(), warnings::add);
    Map<String, Batches> batches = new LinkedHashMap<>();
    for (String label : design.tested().get(0).labels()) {
      batches.put(label, caller.within(Words.quote(label), own -> reduce.apply(label, own)));
    }
    List<String> all =
        batches.values().stream().flatMap(own -> own.nodes().stream()).distinct().toList();
    Set<String> shared = new LinkedHashSet<>(all);
    batches.values().forEach(own -> shared.retainAll(new HashSet<>(own.nodes())));
    if (shared.size() < 2) {
      throw Words.refusal("The groups share fewer than two columns. Columns are matched by name.");
    }
    if (shared.size() < all.size()) {
      caller.warn(
          "unshared-columns",
          "Left out of the comparison, since some group lacks them: %s.",
          Words.names(all.stream().filter(name -> !shared.contains(name)).toList()));
    }
    return new Groups(design, batches, List.copyOf(shared), List.copyOf(warnings));
  }

  public Batches get(String label) {
    return Objects.requireNonNull(batches.get(label));
  }

  /**
   * Returns the places of a group's batches among those of all groups, whichever is the reference.
   */
  IntStream keys(String label) {
    int first =
        batches.keySet().stream()
            .filter(other -> other.compareTo(label) < 0)
            .mapToInt(other -> get(other).count())
            .sum();
    return IntStream.range(first, first + get(label).count());
  }

  /** Says which group has too few rows for partial correlations, if one has. */
  private Optional<String> shortfall() {
    int needed = Batches.rowsForPartial(regions.size());
    return batches.keySet().stream()
        .filter(
            label ->
                design.contrast().measure() == Measure.PARTIAL
                    && get(label).size().effective() < needed)
        .findFirst()
        .map(
            label ->
                Words.format(
                    "The group %s is worth %.0f independent rows, and the partial correlations of %d columns take %d.",
                    Words.quote(label), get(label).size().effective(), regions.size(), needed));
  }

  PseudoValues measure(String label, Scale scale, Engine engine) {
    return get(label)
        .among(regions, scale, engine)
        .orElseThrow(
            () ->
                Words.refusal(
                    "In %s some columns are combinations of the others, or vary in a few rows only, so partial correlations cannot be compared. Leave those out, or %s.",
                    Words.quote(label), plainInstead(design.terms())));
  }

  private static String plainInstead(Terms terms) {
    return "compare plain correlations, with "
        + terms.cohortOption("compare correlation", "withMeasure(Measure.CORRELATION)");
  }

  /**
   * Returns these groups, set to compare plain correlations if they are too small for partial ones.
   */
  public Groups orPlain() {
    return shortfall()
        .map(
            why ->
                new Groups(
                    new Design(
                        design.contrast().withMeasure(Measure.CORRELATION),
                        design.tested(),
                        design.covariates(),
                        design.families(),
                        design.terms()),
                    batches,
                    regions,
                    Stream.concat(
                            warnings.stream(),
                            Stream.of(
                                new Warning(
                                    "plain-correlations",
                                    why
                                        + " So plain correlations were compared, which indirect paths move too.")))
                        .toList()))
        .orElse(this);
  }

  /** Returns the comparisons of every two groups. */
  public List<GroupComparison> comparisons(Engine engine) {
    Optional<String> shortfall = shortfall();
    if (shortfall.isPresent()) {
      throw Words.refusal(
          "%s Choose fewer columns, or %s.", shortfall.get(), plainInstead(design.terms()));
    }
    return design.comparisons().stream()
        .map(sides -> GroupComparison.of(this, sides.get(0), engine))
        .toList();
  }
}
