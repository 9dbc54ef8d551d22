package org.skipdown.jobs.simulate;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.option.Option;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.simulation.Recipe;
import org.skipdown.internal.text.Decimals;
import org.skipdown.jobs.output.Content;
import org.skipdown.jobs.output.Csv;
import org.skipdown.jobs.output.EarlierMethod;
import org.skipdown.jobs.output.Json;
import org.skipdown.jobs.output.Publication;
import org.skipdown.jobs.report.InferReport;
import org.skipdown.jobs.report.StudyReport;
import org.skipdown.jobs.storage.Location;
import org.skipdown.option.Settings;

/** The files that a finished study leaves beside its stored outcomes. */
public final class StudyFiles {
  private static final int FORMAT = 1;
  private static final int DECIMALS = 6;

  private StudyFiles() {}

  public static Publication of(Simulation simulation, Json.Fields provenance) {
    Content study = Json.of(study(simulation, provenance));
    Content summary = summary(simulation);
    return new Publication()
        .add(InferReport.NAME, StudyReport.of(study, summary))
        .add("outcomes.csv", OutcomeTable.of(simulation))
        .add("study.json", study)
        .add("summary.csv", summary);
  }

  /** Copies aside the tables of another revision of the method, and returns where they are. */
  public static Optional<Location> keepEarlier(Location folder) {
    try {
      return EarlierMethod.keep(
          folder,
          "study.json",
          List.of("summary.csv", "outcomes.csv", InferReport.NAME, "study.json"));
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot keep the earlier results in "
              + folder
              + ": "
              + e.getMessage()
              + ". Check the disk and --out.",
          e);
    }
  }

  private static Json.Fields study(Simulation simulation, Json.Fields provenance) {
    Study study = simulation.study();
    List<Double> alphas =
        study.cells().stream()
            .map(cell -> cell.experiment().settings().alpha())
            .distinct()
            .toList();
    return Json.object()
        .put("format", FORMAT)
        .put("name", study.name())
        .put("alpha", alphas.size() == 1 ? alphas.get(0) : null)
        .put("cells", study.cells().stream().map(StudyFiles::cell).toList())
        .put(
            "warnings",
            SummaryText.warnings(simulation).stream()
                .map(w -> Json.object().put("code", w.code()).put("message", w.message()))
                .toList())
        .put(
            "provenance",
            Json.object()
                .putAll(provenance)
                .put("file", study.file().toString())
                .put("resumedRepetitions", simulation.resumed()));
  }

  private static Json.Fields cell(Cell cell) {
    return Json.object()
        .put("cell", cell.number())
        .put("design", cell.design())
        .put("repetitions", cell.repetitions())
        .putAll(cell.describe())
        .put("fingerprint", cell.fingerprint());
  }

  private static Content summary(Simulation simulation) {
    List<Map<String, String>> rows = simulation.summary().stream().map(StudyFiles::row).toList();
    return Csv.of(
        List.copyOf(rows.get(0).keySet()),
        rows.stream().map(row -> new ArrayList<>(row.values())).toList());
  }

  /** Returns a row of summary.csv by column. */
  static Map<String, String> row(Tally tally) {
    Cell cell = tally.cell();
    Recipe recipe = cell.experiment().recipe();
    Settings settings = cell.experiment().settings();
    Double strength = recipe.scenario().strength();
    Map<String, String> row = new LinkedHashMap<>();
    row.put("scenario", recipe.scenario().name());
    row.put("invariant", tally.question().invariant().name());
    row.put("procedure", tally.question().procedure().label());
    row.put("n", String.valueOf(recipe.size()));
    row.put("d", String.valueOf(recipe.scenario().nodes()));
    row.put("strength", strength == null ? "" : Decimals.text(strength));
    Consumer<Metric> put = metric -> row.put(metric.column(), text(tally.mean(metric).value()));
    EnumSet.range(Metric.TRUTH, Metric.STRONG_TRUTH).forEach(put);
    row.put("repetitions", String.valueOf(cell.repetitions()));
    put.accept(Metric.COVERAGE);
    row.put("coverage_se", text(tally.mean(Metric.COVERAGE).standardError()));
    EnumSet.range(Metric.LENGTH, Metric.POWER).forEach(put);
    row.put("length_se", text(tally.mean(Metric.LENGTH).standardError()));
    row.put("false_edge_se", text(tally.mean(Metric.FALSE_EDGE_RATE).standardError()));
    row.put("failed", String.valueOf(tally.failed()));
    row.put("inexact", String.valueOf(tally.inexact()));
    row.put("repaired", String.valueOf(tally.repaired()));
    row.put("cell", String.valueOf(cell.number()));
    row.put("design", cell.design());
    row.put("parameters", recipe.scenario().parameters());
    row.put("level", Decimals.text(tally.question().level()));
    row.put("alpha", Decimals.text(settings.alpha()));
    row.put("distribution", recipe.distribution().label());
    row.put("autocorrelation", recipe.autocorrelation().label());
    row.put("model", settings.model().label());
    row.put("estimator", settings.estimator().label());
    row.put("lambda", cell.lambda());
    row.put("rows", settings.rows().label());
    row.put("bootstrap", String.valueOf(settings.bootstrap()));
    put.accept(Metric.JOINT_COVERAGE);
    Consumer<Option<Settings, ?>> setting =
        option -> row.putIfAbsent(column(option), String.valueOf(option.print(settings)));
    StudySettings.AXES.stream()
        .takeWhile(option -> !option.equals(Options.NO_SHRINKING))
        .forEach(setting);
    row.put("bootstrap_auto", String.valueOf(settings.autoBootstrap()));
    row.put("artefacts", recipe.artefacts().label());
    EnumSet.range(Metric.WARNING_RATE, Metric.FALSE_DISCOVERY_RATE).forEach(put);
    row.put("false_discovery_se", text(tally.mean(Metric.FALSE_DISCOVERY_RATE).standardError()));
    row.put("cohort", recipe.cohortLabel());
    row.put("contrast", recipe.contrastLabel());
    row.put("compare", recipe.contrast() == null ? "" : recipe.contrast().measure().label());
    EnumSet.range(Metric.WRONG_DEGREE_RATE, Metric.WRONG_REGION_RATE).forEach(put);
    // Later options and keys come last, so that the released columns keep their places.
    StudySettings.AXES.forEach(setting);
    row.put("ratings", recipe.ratings().label());
    row.put("missing", recipe.missing().label());
    put.accept(Metric.WRONG_STRENGTH_RATE);
    return row;
  }

  private static String text(OptionalDouble value) {
    return value.isPresent() ? text(value.getAsDouble()) : "";
  }

  /** R and pandas both read Inf as infinity. */
  static String text(double value) {
    return Double.isInfinite(value)
        ? "Inf"
        : new BigDecimal(value)
            .setScale(DECIMALS, RoundingMode.HALF_EVEN)
            .stripTrailingZeros()
            .toPlainString();
  }

  static String column(Option<?, ?> option) {
    return option.name().replace('-', '_');
  }
}
