package org.skipdown.jobs.differences;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.jobs.infer.ResultFiles;
import org.skipdown.jobs.output.Content;
import org.skipdown.jobs.output.Csv;
import org.skipdown.jobs.output.Json;
import org.skipdown.result.Block;
import org.skipdown.result.Overview;
import org.skipdown.result.Result;

/** What is stored of a contrast's whole, its blocks and its regions. */
record OverviewFiles(Overview overview, Result result) {
  Map<String, Content> files() {
    Map<String, Content> files = new LinkedHashMap<>();
    if (!overview.blocks().isEmpty()) {
      files.put(
          ResultFiles.BLOCKS,
          Csv.of(
              List.of(
                  "first",
                  "second",
                  "pairs",
                  "p_adjusted",
                  "differing_at_least",
                  "mean_effect",
                  "lower",
                  "upper"),
              overview.blocks().stream()
                  .map(
                      each ->
                          List.of(
                              each.first(),
                              each.second(),
                              each.pairs(),
                              each.pValue(),
                              each.differingAtLeast(),
                              each.meanEffect(),
                              each.lower(),
                              each.upper()))
                  .toList()));
    }
    files.put(
        ResultFiles.REGIONS,
        Csv.of(
            List.of("node", "p_adjusted"),
            Indices.map(
                result.nodes().size(),
                j -> List.of(result.nodes().get(j), overview.regionPValues().get(j)))));
    return files;
  }

  Json.Fields fields() {
    RuledOut ruledOut = RuledOut.of(result);
    return Json.object()
        .put("overall", Json.object().put("pValue", overview.pValue()))
        .put(
            "ruledOut",
            Json.object()
                .put("everyPair", ruledOut.everyPair())
                .put("halfOfPairs", ruledOut.halfOfPairs()))
        .put("networks", overview.networks())
        .put("modules", overview.modules())
        .put("blocks", overview.blocks().stream().map(OverviewFiles::fields).toList())
        .put("regionPValues", overview.regionPValues());
  }

  private static Json.Fields fields(Block block) {
    return Json.object()
        .put("first", block.first())
        .put("second", block.second())
        .put("pairs", block.pairs())
        .put("pAdjusted", block.pValue())
        .put("differingAtLeast", block.differingAtLeast())
        .put("meanEffect", block.meanEffect())
        .put("lower", block.lower())
        .put("upper", block.upper());
  }
}
