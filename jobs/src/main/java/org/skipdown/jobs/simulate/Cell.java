package org.skipdown.jobs.simulate;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.skipdown.graph.Invariant;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.internal.option.Option;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.simulation.Experiment;
import org.skipdown.internal.simulation.ProcedureKind;
import org.skipdown.internal.simulation.Recipe;
import org.skipdown.internal.simulation.Scenario;
import org.skipdown.internal.text.Decimals;
import org.skipdown.jobs.output.Json;
import org.skipdown.option.Lambda;
import org.skipdown.option.Settings;

/**
 * One point of a study's grid.
 *
 * @param number its place in the study, from 1
 * @param pattern the edges of the pattern that is tested for, if there is one
 */
public record Cell(
    int number, String design, Experiment experiment, @Nullable String pattern, int repetitions) {

  /** The options that format 1 records in forms of its own. */
  private static final List<Option<Settings, ?>> FORMAT_1 =
      List.of(
          Options.MODEL,
          Options.ESTIMATOR,
          Options.LAMBDA,
          Options.ROWS,
          Options.ALPHA,
          Options.BOOTSTRAP,
          Options.LEVELS,
          Options.LEVEL_SCALE,
          Options.INVARIANTS,
          Options.PROPERTIES,
          Options.PATTERN,
          Options.RANGE);

  /** Returns everything in the study file that decides this cell's outcomes. */
  public Map<String, @Nullable Object> describe() {
    Recipe recipe = experiment.recipe();
    Scenario scenario = recipe.scenario();
    Settings settings = experiment.settings();
    Map<String, List<Integer>> ranges = new LinkedHashMap<>();
    settings
        .ranges()
        .forEach((name, range) -> ranges.put(name, List.of(range.low(), range.high())));
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("scenario", scenario.name());
    fields.put("parameters", scenario.parameters());
    fields.put("n", recipe.size());
    fields.put("d", scenario.nodes());
    fields.put("strength", scenario.strength());
    fields.put("distribution", recipe.distribution().label());
    fields.put("autocorrelation", recipe.autocorrelation().label());
    fields.put("artefacts", recipe.artefacts().label());
    fields.put("ratings", recipe.ratings().label());
    fields.put("missing", recipe.missing().label());
    fields.put("cohort", recipe.cohortLabel());
    fields.put("contrast", recipe.contrastLabel());
    fields.put("compare", recipe.contrast() == null ? null : recipe.contrast().measure().label());
    fields.put("seed", recipe.seed());
    fields.put("model", settings.model().label());
    fields.put("estimator", settings.estimator().label());
    fields.put("lambda", lambda());
    fields.put("rows", settings.rows().label());
    fields.put("alpha", settings.alpha());
    fields.put("bootstrap", settings.bootstrap());
    fields.put("levels", settings.levels());
    fields.put("levelScale", settings.levelScale().label());
    fields.put("invariants", settings.invariants().stream().map(Invariant::name).toList());
    fields.put("properties", settings.properties().stream().map(Invariant::name).toList());
    fields.put("pattern", pattern);
    fields.put("ranges", ranges);
    fields.put("procedures", experiment.procedures().stream().map(ProcedureKind::label).toList());
    fields.put("bootstrapAuto", settings.autoBootstrap());
    Map<String, Object> changed =
        Option.printChanged(StudySettings.OPTIONS, settings, StudySettings.DEFAULTS);
    StudySettings.OPTIONS.stream()
        .filter(option -> !FORMAT_1.contains(option) && changed.containsKey(option.name()))
        .forEach(option -> fields.put(option.property(), changed.get(option.name())));
    return fields;
  }

  String lambda() {
    Lambda lambda = experiment.settings().lambda();
    if (lambda instanceof Lambda.Fixed fixed) {
      return Decimals.text(fixed.value());
    }
    return lambda instanceof Lambda.Own ? "own" : "cv";
  }

  /** Returns a hash of all that decides this cell's outcomes, the code's revisions included. */
  public String fingerprint() {
    StringWriter text = new StringWriter();
    try {
      Json.of(
              List.of(
                  OutcomeStore.FORMAT, Analysis.METHOD_REVISION, Experiment.REVISION, describe()))
          .writeTo(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // Line ends differ between platforms.
    byte[] bytes = text.toString().replace("\r", "").getBytes(StandardCharsets.UTF_8);
    return UUID.nameUUIDFromBytes(bytes).toString().replace("-", "");
  }
}
