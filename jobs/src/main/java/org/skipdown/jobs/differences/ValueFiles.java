package org.skipdown.jobs.differences;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.skipdown.internal.contrast.ContrastAnalysis;
import org.skipdown.internal.contrast.ContrastEvidence;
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
      List<Compared.Member> members, ContrastEvidence evidence, ContrastAnalysis analysis) {
    List<String> nodes = evidence.description().nodes();
    List<List<String>> pairs = new ArrayList<>();
    EdgeIndex.forEach(
        nodes.size(), (from, to, pair) -> pairs.add(List.of(nodes.get(from), nodes.get(to))));
    Map<String, Content> files = new LinkedHashMap<>();
    files.put(ResultFiles.VALUES, table(members, List.of("from", "to"), pairs, evidence.values()));
    List<List<String>> blocks =
        analysis.overview().blocks().stream()
            .map(each -> List.of(each.first(), each.second()))
            .toList();
    if (!blocks.isEmpty()) {
      files.put(
          ResultFiles.BLOCK_VALUES,
          table(members, List.of("first", "second"), blocks, analysis.blockMeans()));
    }
    return files;
  }

  private static Content table(
      List<Compared.Member> members,
      List<String> titles,
      List<List<String>> ends,
      List<float[]> values) {
    LongFunction<List<Object>> row =
        number -> {
          int unit = (int) (number / ends.size());
          int item = (int) (number % ends.size());
          Compared.Member member = members.get(unit);
          return List.of(
              member.person(),
              member.value(),
              member.label(),
              ends.get(item).get(0),
              ends.get(item).get(1),
              values.get(unit)[item]);
        };
    Iterable<List<Object>> rows =
        () -> LongStream.range(0, (long) members.size() * ends.size()).mapToObj(row).iterator();
    return Csv.of(
        List.of("person", "value", "label", titles.get(0), titles.get(1), "fisher_z"), rows);
  }
}
