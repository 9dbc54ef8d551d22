package org.skipdown.jobs.cohort.contrast;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.contrast.Comparison;
import org.skipdown.internal.contrast.ContrastAnalysis;
import org.skipdown.internal.contrast.Side;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.people.Pool;
import org.skipdown.internal.population.PopulationEvidence;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.pool.Intake;
import org.skipdown.jobs.cohort.store.ReusableAnalysis;
import org.skipdown.jobs.cohort.store.Scope;
import org.skipdown.jobs.differences.DifferenceOutput;
import org.skipdown.jobs.differences.InvariantOutput;
import org.skipdown.jobs.infer.FlagTerms;
import org.skipdown.jobs.infer.Inference;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.input.Region;
import org.skipdown.jobs.output.Json;
import org.skipdown.option.Contrast;
import org.skipdown.option.Settings;

/**
 * A stored network of differences.
 *
 * @param populations the settings of the two labels' own networks; null for none
 */
record ContrastJob(
    Intake intake,
    ComparedPeople compared,
    Request request,
    @Nullable Settings populations,
    boolean values)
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
            .put(
                "populations",
                populations == null || compared.twoLabels().isEmpty()
                    ? null
                    : new Request(PopulationEvidence.relevant(populations), request.reading())
                        .changed())
            .put("units", units),
        compared.comparisons().stream().flatMap(each -> each.warnings().stream()).toList(),
        request.settings());
  }

  @Override
  public Inference run(Engine engine) {
    Instant started = Instant.now();
    Settings settings = request.settings();
    Terms terms = new FlagTerms();

    Map<String, Region> atlas =
        intake.regions(compared.first().members().people().get(0).scans().get(0));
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
            shapes(engine),
            engine,
            () ->
                Intake.provenance(
                    started,
                    "the differences " + compared.title().replace('/', '_'),
                    fingerprint(),
                    "Compared " + compared.summary() + "."));
  }

  private InvariantOutput shapes(Engine engine) {
    Side side = compared.twoLabels().orElse(null);
    if (populations == null || side == null) {
      return InvariantOutput.NONE;
    }
    Settings settings = InvariantOutput.share(populations, compared.design());
    return InvariantOutput.of(
        side,
        label -> {
          Pool pool = compared.first().pool(label, compared.design().families());
          return Caller.deaf(new FlagTerms())
              .within(
                  Words.quote(label),
                  caller ->
                      PopulationEvidence.analyse(pool, settings, engine, caller.terms()).result());
        },
        compared.first().allowedFor().isEmpty()
            ? ""
            : "These are the two labels' populations as they are: no covariate is allowed for.");
  }
}
