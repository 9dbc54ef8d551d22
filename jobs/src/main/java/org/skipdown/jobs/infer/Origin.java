package org.skipdown.jobs.infer;

import java.util.List;
import java.util.Map;
import org.skipdown.data.Warning;
import org.skipdown.jobs.input.Input;
import org.skipdown.jobs.input.Region;
import org.skipdown.jobs.output.Content;
import org.skipdown.jobs.output.Json;

/**
 * What a result's files say of the data behind it.
 *
 * @param regions by node name; empty without an atlas or labels
 * @param warnings those that came before the analysis
 * @param unnamedWidth as {@link Input#unnamedWidth}
 * @param timeline where the runs and the gaps lie
 * @param fields more for result.json
 * @param files more files; they may replace the usual ones
 */
public record Origin(
    Map<String, Region> regions,
    List<Warning> warnings,
    int unnamedWidth,
    String timeline,
    Json.Fields fields,
    Map<String, Content> files) {
  static Origin of(Input input) {
    return new Origin(
        input.regions(),
        input.warnings(),
        input.unnamedWidth(),
        input.timeline().shape(),
        Json.object(),
        Map.of());
  }

  /** Describes data that were never one table in memory. */
  public static Origin ofMany(
      Map<String, Region> regions,
      List<Warning> warnings,
      Json.Fields fields,
      Map<String, Content> files) {
    return new Origin(regions, warnings, 0, "", fields, files);
  }
}
