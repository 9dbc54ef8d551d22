package org.skipdown.jobs.infer;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.skipdown.data.CorrelationMatrix;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.internal.matrix.MatrixEvidence;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.table.TableEvidence;
import org.skipdown.internal.tall.TallAnalysis;
import org.skipdown.jobs.input.Input;
import org.skipdown.jobs.input.MatrixInput;
import org.skipdown.jobs.input.read.TallInput;
import org.skipdown.jobs.output.Json;
import org.skipdown.jobs.output.Platform;
import org.skipdown.option.Settings;
import org.skipdown.result.Result;

/**
 * One input, what was asked of it, and what was found.
 *
 * @param sentences what a cohort's terminal says of it, on this run and on those that reuse it
 */
public record Inference(
    Request request, Origin origin, Result result, Json.Fields provenance, List<String> sentences) {
  /** Up to this many columns, the partial correlations of all pairs are always stored. */
  public static final int SMALL = 400;

  /** Up to this many, pairs.csv is always written. It then has 2 MB at most. */
  static final int NARROW = 200;

  /**
   * Analyses an input.
   *
   * @param source where the input came from, for the provenance
   * @param engineName asked for once the work is done
   * @param warnings takes each warning once, as soon as it is known
   */
  public static Inference run(
      Request request,
      Input input,
      String source,
      Engine engine,
      Supplier<String> engineName,
      Consumer<Warning> warnings) {
    Table table = input.table();
    Settings settings = completed(request.settings(), table.columnCount());
    input.warnings().forEach(warnings);
    MemoryNeed.check(table, settings, Runtime.getRuntime().maxMemory());
    return run(
        request,
        Origin.of(input),
        input(source, input.sha256(), input.summary()),
        caller -> TableEvidence.analyse(input.observations(), settings, engine, caller),
        engineName,
        warnings);
  }

  /** Does the same for a table that stays on the executors. */
  public static Inference run(
      Request request,
      TallInput input,
      String source,
      Engine engine,
      Supplier<String> engineName,
      Consumer<Warning> warnings) {
    Settings settings = completed(request.settings(), input.source().variables().size());
    input.warnings().forEach(warnings);
    return run(
        request,
        Origin.ofMany(input.regions(), input.warnings(), Json.object(), Map.of()),
        input(source, input.sha256(), input.summary()),
        caller -> TallAnalysis.of(input.source(), settings, engine, caller),
        engineName,
        warnings);
  }

  /** Does the same for a matrix. */
  public static Inference run(
      Request request,
      MatrixInput input,
      String source,
      Engine engine,
      Supplier<String> engineName,
      Consumer<Warning> warnings) {
    CorrelationMatrix matrix = input.correlations();
    Settings settings = completed(request.settings(), matrix.size());
    input.warnings().forEach(warnings);
    MemoryNeed.check(matrix, settings, Runtime.getRuntime().maxMemory());
    return run(
        request,
        new Origin(
            input.regions(), input.warnings(), input.unnamedWidth(), "", Json.object(), Map.of()),
        input(source, input.sha256(), input.summary()),
        caller -> MatrixEvidence.analyse(matrix, settings, engine, caller),
        engineName,
        warnings);
  }

  /** Returns the settings with the files that a table of so many columns gets unasked. */
  public static Settings completed(Settings settings, int columns) {
    return settings
        .withMatrices(settings.matrices() || columns <= SMALL)
        .withPairs(settings.pairs() || columns <= NARROW);
  }

  /** Returns what the provenance says of the input. */
  public static Json.Fields input(String source, String sha256, String summary) {
    return Json.object().put("path", source).put("sha256", sha256).put("read", summary);
  }

  private static Inference run(
      Request request,
      Origin origin,
      Json.Fields read,
      Function<Caller, Analysis> analyse,
      Supplier<String> engineName,
      Consumer<Warning> warnings) {
    Instant started = Instant.now();
    Consumer<Warning> unlessSaid =
        warning -> {
          if (isNew(warning, origin.warnings())) {
            warnings.accept(warning);
          }
        };
    Analysis analysis = analyse.apply(new Caller(new FlagTerms(), unlessSaid));
    Result result = analysis.result();
    result.warnings().stream()
        .filter(warning -> !analysis.evidence().warnings().contains(warning))
        .forEach(warnings);
    return of(
        request, origin, result, Platform.provenance(engineName.get(), started).put("input", read));
  }

  /** Takes a provenance that lacks only the settings. */
  public static Inference of(
      Request request, Origin origin, Result result, Json.Fields provenance) {
    Json.Fields settings = request.describe().put("bootstrap", result.replicates());
    return new Inference(request, origin, result, provenance.put("settings", settings), List.of());
  }

  /** Names its report, where the input's name would not tell it from others. */
  public Inference titled(String title) {
    return new Inference(
        request, origin, result, Json.object().putAll(provenance).put("title", title), sentences);
  }

  public Inference saying(List<String> lines) {
    return new Inference(request, origin, result, provenance, List.copyOf(lines));
  }

  /** Returns the warnings of reading, then those of the analysis that are of other kinds. */
  public List<Warning> warnings() {
    Stream<Warning> later = result.warnings().stream().filter(w -> isNew(w, origin.warnings()));
    return Stream.concat(origin.warnings().stream(), later).toList();
  }

  private static boolean isNew(Warning warning, List<Warning> said) {
    return said.stream().noneMatch(earlier -> earlier.code().equals(warning.code()));
  }
}
