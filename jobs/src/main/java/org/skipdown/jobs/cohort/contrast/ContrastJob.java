package org.skipdown.jobs.cohort.contrast;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.internal.contrast.Comparison;
import org.skipdown.internal.contrast.ContrastEvidence;
import org.skipdown.internal.contrast.DifferenceEvidence;
import org.skipdown.internal.contrast.OverallEvidence;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.internal.option.Terms;
import org.skipdown.jobs.cohort.pool.Intake;
import org.skipdown.jobs.cohort.store.ReusableAnalysis;
import org.skipdown.jobs.cohort.store.Scope;
import org.skipdown.jobs.infer.FlagTerms;
import org.skipdown.jobs.infer.Inference;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.output.Json;
import org.skipdown.option.Contrast;
import org.skipdown.option.Settings;
import org.skipdown.result.Result;

/** A stored network of differences. */
record ContrastJob(Intake intake, Compared compared, Request request) implements ReusableAnalysis {

  /** The values and their residuals, with a copy for a broadcast. */
  private static final int BYTES_PER_VALUE = 16;

  @Override
  public Scope scope() {
    Contrast contrast = compared.design().contrast();
    return Scope.ofContrast(
        ContrastFolders.question(
            compared.design(), compared.isOfAll() ? List.of() : compared.first().sides()),
        compared.title(),
        compared.isOfAll(),
        Stream.concat(contrast.columns().stream(), contrast.covariates().stream()).toList());
  }

  @Override
  public String fingerprint() {
    List<Object> units = new ArrayList<>();
    for (Comparison each : compared.comparisons()) {
      units.add(
          each.units().stream()
              .map(unit -> List.of(unit.person(), DoubleStream.of(unit.values()).boxed().toList()))
              .toList());
      units.add(each.members().people().stream().map(intake::fingerprints).toList());
      units.add(IntStream.of(each.familyKeys()).boxed().toList());
    }
    return intake.fingerprint(
        Json.object()
            .put("design", compared.describe())
            .put("hints", compared.hints())
            .put("permutations", compared.design().contrast().permutations())
            .put("units", units),
        compared.comparisons().stream().flatMap(each -> each.warnings().stream()).toList(),
        request.settings());
  }

  @Override
  public Inference run(Engine engine) {
    Instant started = Instant.now();
    Settings settings = request.settings();
    Terms terms = new FlagTerms();
    intake.checkMemory(BYTES_PER_VALUE * compared.members().size());
    DifferenceEvidence evidence =
        compared.isOfAll()
            ? OverallEvidence.of(compared.comparisons(), settings, engine, terms)
            : ContrastEvidence.of(compared.first(), settings, engine, terms);
    Analysis analysis = evidence.analyse(settings, terms);
    Result result = analysis.result();
    ContrastFiles files = new ContrastFiles(compared, evidence, result);
    return Inference.of(
        request,
        intake.origin(
            compared.first().members().people().get(0).scans().get(0),
            files.fields(),
            files.files(analysis.adjustedPValues())),
        result,
        Intake.provenance(
            started,
            "the differences " + compared.title().replace('/', '_'),
            fingerprint(),
            "Compared " + compared.people() + "."));
  }

  @Override
  public List<String> sentences(Result result) {
    return ContrastSentences.of(compared, result);
  }
}
