package org.skipdown.jobs.cohort.contrast;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.internal.contrast.Comparison;
import org.skipdown.internal.contrast.ContrastAnalysis;
import org.skipdown.internal.contrast.ContrastEvidence;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.option.Terms;
import org.skipdown.jobs.cohort.pool.Intake;
import org.skipdown.jobs.cohort.store.ReusableAnalysis;
import org.skipdown.jobs.cohort.store.Scope;
import org.skipdown.jobs.infer.FlagTerms;
import org.skipdown.jobs.infer.Inference;
import org.skipdown.jobs.infer.Origin;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.input.Region;
import org.skipdown.jobs.output.Content;
import org.skipdown.jobs.output.Json;
import org.skipdown.option.Contrast;
import org.skipdown.option.Settings;
import org.skipdown.result.Overview;
import org.skipdown.result.Result;

/** A stored network of differences. */
record ContrastJob(Intake intake, Compared compared, Request request, boolean values)
    implements ReusableAnalysis {

  /** The values of both measures and those of the regions' sums, with a copy for a broadcast. */
  private static final int BYTES_PER_VALUE = 28;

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
        BYTES_PER_VALUE
            * compared.comparisons().stream().mapToDouble(each -> each.units().size()).sum());
    Map<String, Region> atlas =
        intake.work(compared.first().members().people().get(0).scans().get(0)).regions();
    Map<String, String> networks = new HashMap<>();
    atlas.forEach(
        (name, region) ->
            Optional.ofNullable(region.network()).ifPresent(own -> networks.put(name, own)));
    ContrastAnalysis analysis =
        ContrastAnalysis.of(
            compared.comparisons().stream().map(each -> each.within(networks)).toList(),
            settings,
            engine,
            terms);
    Result result = analysis.pairs().result();
    ContrastFiles pairs = new ContrastFiles(compared, analysis.evidence(), result);
    OverviewFiles overview = new OverviewFiles(analysis.overview(), result);
    Map<String, Content> files = pairs.files(analysis.pairs().adjustedPValues());
    files.putAll(overview.files());
    if (values && analysis.evidence() instanceof ContrastEvidence one) {
      files.putAll(ValueFiles.of(compared.members(), one, analysis));
    }
    Json.Fields fields = Json.object().put("differences", pairs.fields().putAll(overview.fields()));
    return Inference.of(
            request,
            Origin.ofMany(
                withModules(atlas, analysis.overview(), result.nodes()), List.of(), fields, files),
            result,
            Intake.provenance(
                started,
                "the differences " + compared.title().replace('/', '_'),
                fingerprint(),
                "Compared " + compared.people() + "."))
        .saying(ContrastSentences.of(compared, analysis.overview(), result));
  }

  /** Where the labels name no networks, the modules take their place in the nodes' files. */
  private static Map<String, Region> withModules(
      Map<String, Region> atlas, Overview overview, List<String> nodes) {
    Map<String, Region> regions = new HashMap<>(atlas);
    for (int j = 0; overview.modules() && j < overview.networks().size(); j++) {
      Region known = atlas.get(nodes.get(j));
      regions.put(
          nodes.get(j),
          new Region(known == null ? null : known.centre(), overview.networks().get(j)));
    }
    return regions;
  }
}
