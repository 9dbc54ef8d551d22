package org.skipdown.jobs.differences;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.skipdown.internal.contrast.ContrastAnalysis;
import org.skipdown.internal.contrast.ContrastEvidence;
import org.skipdown.internal.engine.Engine;
import org.skipdown.jobs.infer.Inference;
import org.skipdown.jobs.infer.Origin;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.input.Region;
import org.skipdown.jobs.output.Content;
import org.skipdown.jobs.output.Json;
import org.skipdown.result.Overview;
import org.skipdown.result.Result;

/**
 * Turns a contrast's analysis into a result with its files and sentences.
 *
 * @param atlas the regions, by name
 * @param values whether to write each person's values
 */
public record DifferenceOutput(
    Compared compared, Request request, Map<String, Region> atlas, boolean values) {

  /** Returns the networks that an atlas names, by region. */
  public static Map<String, String> networks(Map<String, Region> atlas) {
    Map<String, String> networks = new HashMap<>();
    atlas.forEach(
        (name, region) ->
            Optional.ofNullable(region.network()).ifPresent(own -> networks.put(name, own)));
    return networks;
  }

  /** Takes a provenance that is made once the work is done. */
  public Inference of(
      ContrastAnalysis analysis,
      InvariantOutput shapes,
      Engine engine,
      Supplier<Json.Fields> provenance) {
    Result result = analysis.pairs().result();
    ContrastFiles pairs = new ContrastFiles(compared, analysis.evidence(), result, engine);
    OverviewFiles overview = new OverviewFiles(analysis.overview(), result);
    Map<String, Content> files = pairs.files(analysis.pairs().adjustedPValues());
    files.putAll(overview.files());
    files.putAll(shapes.files());
    if (values && analysis.evidence() instanceof ContrastEvidence one) {
      files.putAll(ValueFiles.of(compared.members(), one, analysis, engine));
    }
    Json.Fields fields =
        Json.object()
            .put("differences", pairs.fields().putAll(overview.fields()).putAll(shapes.fields()));
    Origin origin =
        Origin.ofMany(withModules(analysis.overview(), result.nodes()), List.of(), fields, files);
    return Inference.of(request, origin, result, provenance.get())
        .saying(ContrastSentences.of(compared, analysis.overview(), shapes, result));
  }

  /** Where the labels name no networks, the modules take their place in the nodes' files. */
  private Map<String, Region> withModules(Overview overview, List<String> nodes) {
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
