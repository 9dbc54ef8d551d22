package org.skipdown.jobs.differences;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.skipdown.internal.contrast.ContrastAnalysis;
import org.skipdown.internal.contrast.ContrastEvidence;
import org.skipdown.internal.contrast.UnitValues;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.jobs.infer.ResultFiles;
import org.skipdown.jobs.output.Content;
import org.skipdown.jobs.output.Csv;

/**
 * Each person's values, a row for each, for plots of a lab's own. They are written as they are
 * made.
 */
final class ValueFiles {
  private ValueFiles() {}

  static Map<String, Content> of(
      List<Compared.Member> members,
      ContrastEvidence evidence,
      ContrastAnalysis analysis,
      Engine engine) {
    List<String> nodes = evidence.description().nodes();
    List<List<String>> pairs = new ArrayList<>();
    EdgeIndex.forEach(
        nodes.size(), (from, to, pair) -> pairs.add(List.of(nodes.get(from), nodes.get(to))));
    Map<String, Content> files = new LinkedHashMap<>();
    files.put(
        ResultFiles.VALUES,
        table(members, List.of("from", "to"), pairs, evidence.values(), engine));
    List<List<String>> blocks =
        analysis.overview().blocks().stream()
            .map(each -> List.of(each.first(), each.second()))
            .toList();
    UnitValues means = analysis.blockMeans();
    if (means != null) {
      files.put(
          ResultFiles.BLOCK_VALUES,
          table(members, List.of("first", "second"), blocks, means, engine));
    }
    return files;
  }

  private static Content table(
      List<Compared.Member> members,
      List<String> titles,
      List<List<String>> ends,
      UnitValues values,
      Engine engine) {
    return Csv.streamed(
        List.of("person", "value", "label", titles.get(0), titles.get(1), "fisher_z"),
        rows ->
            values.forEach(
                engine,
                (own, unit) -> {
                  Compared.Member member = members.get(unit);
                  for (int item = 0; item < own.length; item++) {
                    rows.accept(
                        List.of(
                            member.person(),
                            member.value(),
                            member.label(),
                            ends.get(item).get(0),
                            ends.get(item).get(1),
                            own[item]));
                  }
                }));
  }
}
