package org.skipdown.jobs.cli;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.jobs.cohort.Plan;
import org.skipdown.jobs.cohort.contrast.ContrastRequest;
import org.skipdown.jobs.cohort.roster.ColumnChoices;
import org.skipdown.jobs.cohort.roster.Listing;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.storage.Location;
import org.skipdown.option.Contrast;
import org.skipdown.option.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What a cohort computes, and from which tables: a picocli mixin. */
final class CohortOptions {
  @Option(
      names = "--participants",
      paramLabel = "FILE",
      description =
          "A table of subjects, with a row for each person or session, joined by name. A manifest's own further columns serve too.")
  private @Nullable String participants;

  @Option(
      names = "--id",
      paramLabel = "COLUMN",
      description =
          "The participants' column of names, by title or position. Default: the one that matches the scans best.")
  private @Nullable String id;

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
          "The labels or numbers to find differences for, or an interaction such as arm:ses. Default: the groups, if there are two.")
  private @Nullable String contrast;

  @Mixin private DifferenceOptions differences;

  @Option(
      names = "--family",
      paramLabel = "COLUMN",
      description = "People who share a label in this column, such as twins, are not independent.")
  private @Nullable String family;

  @Option(
      names = "--average-sessions",
      description =
          "Average a number over each person's sessions, for the slope between people and not within them.")
  private boolean averageSessions;

  @Option(
      names = "--values",
      description = "Also write each person's value for each pair and block of a contrast.")
  private boolean values;

  @Option(
      names = "--covariates",
      paramLabel = "LIST",
      split = ",",
      description = "Columns of labels or numbers that the contrast allows for.")
  private List<String> covariates = List.of();

  @Option(
      names = "--factors",
      paramLabel = "LIST",
      split = ",",
      description = "Columns that hold labels, even if they look like numbers or dates.")
  private List<String> factors = List.of();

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
        sources,
        participants == null ? null : Location.of(participants),
        group,
        select,
        new ColumnChoices(id, contrast, stripped(covariates), family, stripped(factors)));
  }

  private static List<String> stripped(List<String> names) {
    return names.stream().map(String::strip).toList();
  }

  /** Populations and differences have defaults of their own for the options that were not given. */
  Plan plan(Request request, RequestOptions asked) {
    Settings settings = request.settings();
    if (noDifferences
        && (contrast != null || !covariates.isEmpty() || !differences.references().isEmpty())) {
      throw new BadInputException(
          "--no-differences does not go with --contrast, --covariates or --reference. Leave one out.");
    }
    Settings populations = DifferenceOptions.withLevels(settings, asked);
    return new Plan(
        !noSubjects,
        !noGroupNetworks,
        noPopulations ? null : populations,
        noDifferences ? null : contrast(request, asked),
        family);
  }

  private ContrastRequest contrast(Request request, RequestOptions asked) {

    UnaryOperator<Contrast> shared = differences.options(request.reading().input());
    return new ContrastRequest(
        contrast,
        Objects.requireNonNullElse(group, "group"),
        differences.references(),
        design ->
            shared
                .apply(design)
                .withCovariates(stripped(covariates))
                .withAveragedSessions(averageSessions),
        DifferenceOptions.settings(request.settings(), asked),
        values);
  }
}
