package org.skipdown.jobs.differences;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.skipdown.graph.Edge;
import org.skipdown.internal.contrast.ContrastEvidence;
import org.skipdown.internal.contrast.DifferenceEvidence;
import org.skipdown.internal.contrast.Effect;
import org.skipdown.internal.contrast.UnitValues;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.evidence.PairEstimate;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.jobs.infer.Inference;
import org.skipdown.jobs.infer.ResultFiles;
import org.skipdown.jobs.output.Content;
import org.skipdown.jobs.output.Csv;
import org.skipdown.jobs.output.Json;
import org.skipdown.option.LevelScale;
import org.skipdown.result.PairFinding;
import org.skipdown.result.Pairs;
import org.skipdown.result.Result;

/** What a network of differences stores beyond any other result. */
record ContrastFiles(Compared compared, DifferenceEvidence evidence, Result result, Engine engine) {

  /** The pairs, strongest evidence first, whose values the report can draw. */
  private static final int CHOSEN = 50;

  private static final double PLACES = 1e4;

  private Pairs pairs() {
    return Objects.requireNonNull(result.pairs());
  }

  /** Takes the adjusted p-values that are below 1. */
  Map<String, Content> files(Map<Edge, Double> adjusted) {
    Function<Edge, List<Object>> more =
        edge -> {
          double p = adjusted.getOrDefault(edge, 1.0);
          return evidence.allPairs().get(edge.from(), edge.to()) instanceof Effect effect
              ? List.of(p, (int) Math.signum(effect.estimate()), effect.t(), effect.freedom())
              : List.of(p, "", "", "");
        };
    Map<String, Content> files = new LinkedHashMap<>();
    files.put(
        ResultFiles.PAIRS,
        ResultFiles.pairs(pairs(), result.nodes(), List.of("p_adjusted", "sign", "t", "df"), more));
    if (!compared.members().isEmpty()) {
      files.put(
          ResultFiles.PEOPLE,
          Csv.of(
              List.of("person", "value", "label"),
              compared.members().stream()
                  .map(each -> List.of(each.person(), each.value(), each.label()))
                  .toList()));
    }
    return files;
  }

  Json.Fields fields() {
    List<Json.Fields> people =
        compared.members().stream()
            .map(
                each ->
                    Json.object()
                        .put("person", each.person())
                        .put("value", each.value())
                        .put("label", each.label()))
            .toList();
    List<Json.Fields> chosen =
        evidence instanceof ContrastEvidence one && !people.isEmpty()
            ? chosen(one.values())
            : List.of();
    return compared
        .describe()
        .put("people", people)
        .put("chosen", chosen)
        .put("z", result.nodes().size() > Inference.SMALL ? null : z());
  }

  private List<Double> z() {
    List<Double> z = new ArrayList<>();
    EdgeIndex.forEach(
        result.nodes().size(),
        (from, to, pair) -> {
          PairEstimate own = evidence.allPairs().get(from, to);
          z.add(
              Math.rint(
                          10
                              * Math.copySign(
                                  own.z(0, LevelScale.PARTIAL_CORRELATION), own.estimate()))
                      / 10
                  + 0.0);
        });
    return z;
  }

  private List<Json.Fields> chosen(UnitValues values) {
    List<PairFinding> chosen =
        pairs().all().stream()
            .sorted(Comparator.comparingDouble(PairFinding::pValue))
            .limit(CHOSEN)
            .toList();
    List<float[]> units = new ArrayList<>();
    values
        .select(
            chosen.stream()
                .mapToInt(pair -> EdgeIndex.of(pair.edge().from(), pair.edge().to()))
                .toArray())
        .forEach(engine, (own, unit) -> units.add(own));
    return Indices.map(chosen.size(), i -> chosen(chosen.get(i), units, i));
  }

  private Json.Fields chosen(PairFinding pair, List<float[]> values, int index) {
    return Json.object()
        .put("from", result.nodes().get(pair.edge().from()))
        .put("to", result.nodes().get(pair.edge().to()))
        .put("effect", pair.estimate())
        .put("lower", pair.lower())
        .put("upper", pair.upper())
        .put("qValue", pair.qValue())
        .put(
            "values", values.stream().map(own -> Math.rint(PLACES * own[index]) / PLACES).toList());
  }
}
