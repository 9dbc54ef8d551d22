package org.skipdown.jobs.cohort.contrast;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.graph.Edge;
import org.skipdown.internal.contrast.Comparison;
import org.skipdown.internal.contrast.ContrastEvidence;
import org.skipdown.internal.contrast.Effect;
import org.skipdown.internal.contrast.Unit;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.jobs.infer.Inference;
import org.skipdown.jobs.infer.ResultFiles;
import org.skipdown.jobs.output.Content;
import org.skipdown.jobs.output.Csv;
import org.skipdown.jobs.output.Json;
import org.skipdown.result.PairFinding;
import org.skipdown.result.Pairs;
import org.skipdown.result.Result;

/** What a network of differences stores beyond any other result. */
record ContrastFiles(Comparison design, ContrastEvidence evidence, Result result) {
  /** The pairs, strongest evidence first, whose values the report can draw. */
  private static final int CHOSEN = 50;

  private static final double PLACES = 1e4;

  private Effect effect(Edge edge) {
    return evidence.allPairs().get(edge.from(), edge.to());
  }

  static Json.Fields describe(Comparison design) {
    return Json.object()
        .put("column", design.contrast().column())
        .put("labels", design.labels())
        .put("covariates", design.covariates())
        .put("compare", design.contrast().measure().label())
        .put("comparisons", design.comparisons())
        .put("paired", design.model().paired())
        .put("summary", design.people())
        .put("meaning", design.meaning());
  }

  private Pairs pairs() {
    return Objects.requireNonNull(result.pairs());
  }

  Map<String, Content> files(Map<Edge, Double> adjusted) {
    Map<String, Content> files = new LinkedHashMap<>();
    files.put(
        ResultFiles.PAIRS,
        ResultFiles.pairs(
            pairs(),
            result.nodes(),
            List.of("p_adjusted", "sign", "t", "df"),
            edge ->
                List.of(
                    adjusted.getOrDefault(edge, 1.0),
                    (int) Math.signum(effect(edge).estimate()),
                    effect(edge).t(),
                    effect(edge).freedom())));
    files.put(
        ResultFiles.PEOPLE,
        Csv.of(
            List.of("person", "value"),
            design.used().stream().map(unit -> List.of(unit.person(), value(unit))).toList()));
    return files;
  }

  private Object value(Unit unit) {
    return design.labels().isEmpty() ? unit.contrast() : design.labels().get((int) unit.contrast());
  }

  Json.Fields fields() {
    List<Json.Fields> chosen =
        pairs().all().stream()
            .sorted(Comparator.comparingDouble(PairFinding::pValue))
            .limit(CHOSEN)
            .map(this::chosen)
            .toList();
    List<Json.Fields> people =
        design.used().stream()
            .map(unit -> Json.object().put("person", unit.person()).put("value", value(unit)))
            .toList();
    Stream<Double> z =
        evidence.allPairs().effects().stream()
            .map(each -> Math.rint(10 * each.signedZ()) / 10 + 0.0);
    return Json.object()
        .put(
            "differences",
            describe(design)
                .put("people", people)
                .put("chosen", chosen)
                .put("z", result.nodes().size() > Inference.SMALL ? null : z.toList()));
  }

  private Json.Fields chosen(PairFinding pair) {
    int index = EdgeIndex.of(pair.edge().from(), pair.edge().to());
    return Json.object()
        .put("from", result.nodes().get(pair.edge().from()))
        .put("to", result.nodes().get(pair.edge().to()))
        .put("effect", pair.estimate())
        .put("lower", pair.lower())
        .put("upper", pair.upper())
        .put("qValue", pair.qValue())
        .put(
            "values",
            IntStream.of(design.model().units())
                .mapToObj(unit -> Math.rint(PLACES * evidence.values()[unit][index]) / PLACES)
                .toList());
  }
}
