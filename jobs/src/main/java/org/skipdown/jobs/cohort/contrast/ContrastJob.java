package org.skipdown.jobs.cohort.contrast;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.internal.contrast.Comparison;
import org.skipdown.internal.contrast.ContrastAnalysis;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.option.Terms;
import org.skipdown.jobs.cohort.pool.Intake;
import org.skipdown.jobs.cohort.store.ReusableAnalysis;
import org.skipdown.jobs.cohort.store.Scope;
import org.skipdown.jobs.differences.DifferenceOutput;
import org.skipdown.jobs.infer.FlagTerms;
import org.skipdown.jobs.infer.Inference;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.input.Region;
import org.skipdown.jobs.output.Json;
import org.skipdown.option.Contrast;
import org.skipdown.option.Settings;

/** A stored network of differences. */
record ContrastJob(Intake intake, ComparedPeople compared, Request request, boolean values)
    implements ReusableAnalysis {

  @Override
  public Scope scope() {
    Contrast contrast = compared.design().contrast();
    return Scope.ofContrast(
        ContrastFolders.question(compared.design(), compared.sides()),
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
            .put("values", values && !compared.isOfAll())
            .put("units", units),
        compared.comparisons().stream().flatMap(each -> each.warnings().stream()).toList(),
        request.settings());
  }

  @Override
  public Inference run(Engine engine) {
    Instant started = Instant.now();
    Settings settings = request.settings();
    Terms terms = new FlagTerms();
    intake.checkMemory(
        DifferenceOutput.BYTES_PER_VALUE
            * compared.comparisons().stream().mapToDouble(each -> each.units().size()).sum());
    Map<String, Region> atlas =
        intake.work(compared.first().members().people().get(0).scans().get(0)).read().regions();
    Map<String, String> networks = DifferenceOutput.networks(atlas);
    ContrastAnalysis analysis =
        ContrastAnalysis.of(
            compared.comparisons().stream().map(each -> each.within(networks)).toList(),
            settings,
            engine,
            terms);
    return new DifferenceOutput(compared, request, atlas, values)
        .of(
            analysis,
            () ->
                Intake.provenance(
                    started,
                    "the differences " + compared.title().replace('/', '_'),
                    fingerprint(),
                    "Compared " + compared.summary() + "."));
  }
}
