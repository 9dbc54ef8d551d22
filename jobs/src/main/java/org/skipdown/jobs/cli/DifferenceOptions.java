package org.skipdown.jobs.cli;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.option.Spelling;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.pool.PopulationJob;
import org.skipdown.jobs.input.InputKind;
import org.skipdown.option.Contrast;
import org.skipdown.option.LevelScale;
import org.skipdown.option.Measure;
import org.skipdown.option.Settings;
import picocli.CommandLine.Option;

/** How networks are compared, in {@code cohort} and {@code compare}: a picocli mixin. */
final class DifferenceOptions {
  private static final List<Measure> MEASURES = List.of(Measure.PARTIAL, Measure.CORRELATION);

  static final class Measures implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return MEASURES.stream().map(Measure::label).iterator();
    }
  }

  @Option(
      names = "--reference",
      paramLabel = "COLUMN=LABEL",
      description =
          "The label that is subtracted, as in ses=pre. Default: the first in sorted order.")
  private List<String> references = List.of();

  @Option(
      names = "--compare",
      paramLabel = "VALUE",
      completionCandidates = Measures.class,
      description = "What is compared: partial (default) or correlation.")
  private @Nullable String compare;

  @Option(
      names = "--permutations",
      paramLabel = "N",
      description = "How many a contrast takes. Default: ${DEFAULT-VALUE}.")
  private int permutations = Contrast.of("").permutations();

  boolean namesMeasure() {
    return compare != null;
  }

  /** Does as {@link #options()} for a cohort's files, which may hold weights. */
  UnaryOperator<Contrast> options(InputKind input) {
    UnaryOperator<Contrast> options = options();
    if (input == InputKind.WEIGHTS && namesMeasure()) {
      throw Words.refusal("--input weights compares the weights themselves. Leave out --compare.");
    }
    return input == InputKind.WEIGHTS
        ? design -> options.apply(design).withMeasure(Measure.WEIGHT)
        : options;
  }

  /** Returns what sets the measure and the permutations of a contrast. */
  UnaryOperator<Contrast> options() {
    Measure measure =
        compare == null
            ? Measure.PARTIAL
            : new Spelling("--compare", List.of(compare))
                .choice(MEASURES.toArray(Measure[]::new), Map.of());
    UnaryOperator<Contrast> options =
        design -> design.withMeasure(measure).withPermutations(permutations);
    try {
      var unused = options.apply(Contrast.of(""));
    } catch (BadInputException e) {
      throw new BadInputException("--" + e.getMessage(), e);
    }
    return options;
  }

  /**
   * What is known of the networks, their pattern and their scale, says nothing of their
   * differences.
   */
  static Settings settings(Settings settings, RequestOptions asked) {
    Settings usual = Contrast.settings();
    return usual
        .withAlpha(settings.alpha())
        .withSeed(settings.seed())
        .withLevels(
            settings.levelScale() == LevelScale.PARTIAL_CORRELATION
                ? settings.levels()
                : List.of(0.0))
        .withOneSided(settings.oneSided())
        .withShrinking(settings.shrinking())
        .withBound(asked.isGiven(Options.BOUND) ? settings.bound() : usual.bound())
        .withInvariants(
            Stream.concat(
                    usual.invariants().stream(),
                    asked.isGiven(Options.INVARIANTS)
                        ? settings.invariants().stream()
                        : Stream.empty())
                .toList())
        .withProperties(asked.isGiven(Options.PROPERTIES) ? settings.properties() : List.of());
  }

  /** Returns the settings of a group's network, with the usual levels if none are given. */
  static Settings withLevels(Settings settings, RequestOptions asked) {
    return asked.isGiven(Options.LEVELS) ? settings : settings.withLevels(PopulationJob.LEVELS);
  }

  /** A comma parts two references only before another COLUMN=, since a label may hold one. */
  Map<String, String> references() {
    Map<String, String> labels = new TreeMap<>();
    for (String each :
        references.stream().flatMap(list -> Stream.of(list.split(",(?=[^,=]+=)", -1))).toList()) {
      String[] parts = each.split("=", 2);
      if (parts.length < 2 || labels.put(parts[0].strip(), parts[1].strip()) != null) {
        throw Words.refusal(
            "--reference takes one COLUMN=LABEL for a column, such as ses=pre, and not %s.",
            Words.quote(each));
      }
    }
    return labels;
  }
}
