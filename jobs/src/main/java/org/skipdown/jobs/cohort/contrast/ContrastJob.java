package org.skipdown.jobs.cohort.contrast;

import java.time.Instant;
import java.util.List;
import java.util.stream.DoubleStream;
import org.skipdown.internal.contrast.Comparison;
import org.skipdown.internal.contrast.ContrastEvidence;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.jobs.cohort.pool.Intake;
import org.skipdown.jobs.cohort.store.ReusableAnalysis;
import org.skipdown.jobs.infer.FlagTerms;
import org.skipdown.jobs.infer.Inference;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.output.Json;
import org.skipdown.result.Result;

/** The stored network of one comparison's differences. */
record ContrastJob(Intake intake, Comparison comparison, Request request)
    implements ReusableAnalysis {

  /** The values and what the covariates leave of them, with their copy for a broadcast. */
  private static final int BYTES_PER_VALUE = 16;

  @Override
  public String fingerprint() {
    List<List<Object>> units =
        comparison.units().stream()
            .map(
                unit ->
                    List.<Object>of(
                        unit.person(),
                        unit.contrast(),
                        DoubleStream.of(unit.covariates()).boxed().toList()))
            .toList();
    return intake.fingerprint(
        Json.object()
            .put("design", ContrastFiles.describe(comparison))
            .put("permutations", comparison.contrast().permutations())
            .put("units", units)
            .put(
                "scans", comparison.members().people().stream().map(intake::fingerprints).toList()),
        comparison.warnings(),
        request.settings());
  }

  @Override
  public Inference run(Engine engine) {
    Instant started = Instant.now();
    intake.checkMemory(BYTES_PER_VALUE * comparison.units().size());
    ContrastEvidence evidence = ContrastEvidence.of(comparison, request.settings(), engine);
    Analysis analysis = evidence.analyse(request.settings(), new FlagTerms());
    Result result = analysis.result();
    ContrastFiles files = new ContrastFiles(comparison, evidence, result);
    String title = Contrasts.title(comparison.contrast().column(), comparison.labels());
    return Inference.of(
        request,
        intake.origin(
            comparison.members().people().get(0).scans().get(0),
            files.fields(),
            files.files(analysis.adjustedPValues())),
        result,
        Intake.provenance(
            started,
            "the differences " + title.replace('/', '_'),
            fingerprint(),
            "Compared " + comparison.people() + "."));
  }

  @Override
  public List<String> sentences(Result result) {
    return ContrastSentences.of(comparison, result);
  }
}
