package org.skipdown.jobs.cli;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.option.Spelling;
import org.skipdown.jobs.cohort.Plan;
import org.skipdown.jobs.cohort.contrast.ContrastRequest;
import org.skipdown.jobs.cohort.pool.PopulationJob;
import org.skipdown.jobs.cohort.roster.Listing;
import org.skipdown.jobs.storage.Location;
import org.skipdown.option.Contrast;
import org.skipdown.option.LevelScale;
import org.skipdown.option.Measure;
import org.skipdown.option.Settings;
import picocli.CommandLine.Option;

/** What a cohort computes, and from which tables: a picocli mixin. */
final class CohortOptions {
  @Option(
      names = "--participants",
      paramLabel = "FILE",
      description =
          "A table of subjects, joined by name with or without sub-. A manifest's own further columns serve too.")
  private @Nullable String participants;

  @Option(
      names = "--select",
      paramLabel = "ENTITY=LABEL",
      split = ",",
      description = "In a BIDS folder, which series are meant, as in task=rest,atlas=Gordon.")
  private List<String> select = List.of();

  @Option(
      names = "--group",
      paramLabel = "COLUMN",
      description = "The column that holds the groups. Default: the one called group.")
  private @Nullable String group;

  @Option(
      names = "--contrast",
      paramLabel = "COLUMN",
      description =
          "The labels or numbers to find differences for. Default: the groups, if there are two.")
  private @Nullable String contrast;

  @Option(
      names = "--covariates",
      paramLabel = "LIST",
      split = ",",
      description = "Columns of labels or numbers that the contrast allows for.")
  private List<String> covariates = List.of();

  @Option(
      names = "--compare",
      paramLabel = "VALUE",
      description = "A subject's value for a pair: partial (default) or correlation.")
  private String compare = Measure.PARTIAL.label();

  @Option(
      names = "--permutations",
      paramLabel = "N",
      description = "How many a contrast takes. Default: ${DEFAULT-VALUE}.")
  private int permutations = Contrast.of("").permutations();

  @Option(
      names = "--no-subjects",
      description =
          "Do not analyse each subject alone. Populations and differences do not need it.")
  private boolean noSubjects;

  @Option(names = "--no-populations", description = "Do not pool each group's subjects.")
  private boolean noPopulations;

  @Option(names = "--no-differences", description = "Do not compare the groups' networks.")
  private boolean noDifferences;

  @Option(
      names = "--no-group-networks",
      description = "Do not average each group's series, even if they are time-locked.")
  private boolean noGroupNetworks;

  Listing listing(List<String> sources) {
    return new Listing(
        sources, participants == null ? null : Location.of(participants), group, select);
  }

  /** Populations and differences have defaults of their own for the options that were not given. */
  Plan plan(Settings settings, RequestOptions asked) {
    if (noDifferences && (contrast != null || !covariates.isEmpty())) {
      throw new BadInputException(
          "--no-differences does not go with --contrast or --covariates. Leave one out.");
    }
    Settings populations =
        asked.isGiven(Options.LEVELS) ? settings : settings.withLevels(PopulationJob.LEVELS);
    return new Plan(
        !noSubjects,
        !noGroupNetworks,
        noPopulations ? null : populations,
        noDifferences ? null : contrast(settings, asked));
  }

  private ContrastRequest contrast(Settings settings, RequestOptions asked) {

    // What is known of the networks, their pattern and their scale, says nothing of their
    // differences.
    Settings usual = Contrast.settings();
    Settings own =
        usual
            .withAlpha(settings.alpha())
            .withSeed(settings.seed())
            .withLevels(
                settings.levelScale() == LevelScale.PARTIAL_CORRELATION
                    ? settings.levels()
                    : List.of(0.0))
            .withSimultaneous(settings.simultaneous())
            .withOneSided(settings.oneSided())
            .withBound(asked.isGiven(Options.BOUND) ? settings.bound() : usual.bound())
            .withInvariants(
                Stream.concat(
                        usual.invariants().stream(),
                        asked.isGiven(Options.INVARIANTS)
                            ? settings.invariants().stream()
                            : Stream.empty())
                    .toList())
            .withProperties(asked.isGiven(Options.PROPERTIES) ? settings.properties() : List.of());
    String groups = Objects.requireNonNullElse(group, "group");
    Contrast design =
        Contrast.of(Objects.requireNonNullElse(contrast, groups))
            .withCovariates(covariates.stream().map(String::strip).toList())
            .withMeasure(
                new Spelling("--compare", List.of(compare)).choice(Measure.values(), Map.of()));
    try {
      return new ContrastRequest(
          design.withPermutations(permutations), contrast != null, groups, own);
    } catch (BadInputException e) {
      throw new BadInputException("--" + e.getMessage(), e);
    }
  }
}
