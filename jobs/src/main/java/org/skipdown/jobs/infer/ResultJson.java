package org.skipdown.jobs.infer;

import java.util.Base64;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.skipdown.graph.Direction;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Range;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.jobs.input.Region;
import org.skipdown.jobs.output.Json;
import org.skipdown.option.Settings;
import org.skipdown.result.Bound;
import org.skipdown.result.EdgeFinding;
import org.skipdown.result.Hypothesis;
import org.skipdown.result.LevelFinding;
import org.skipdown.result.Pairs;
import org.skipdown.result.PropertyTest;
import org.skipdown.result.Result;
import org.skipdown.result.RowModel;

/** The content of {@code result.json}. Fields may be added within a format, but never changed. */
record ResultJson(Inference inference) {
  static final int FORMAT = 1;

  Json.Fields fields() {
    Result result = inference.result();
    Settings settings = result.settings();
    return Json.object()
        .put("format", FORMAT)
        .put("n", result.n())
        .put("d", result.nodes().size())
        .put("alpha", settings.alpha())
        .put("lambda", result.lambda())
        .put("method", settings.method().label())
        .put("model", settings.model().label())
        .put("levelScale", settings.levelScale().label())
        .put("levelMeasure", result.basis().levelMeasure())
        .put("edgeMeasure", result.basis().edgeMeasure())
        .put("evidence", result.basis().source().label())
        .put("nullLaw", result.basis().nullLaw().label())
        .put("sparsity", result.basis().sparsity().label())
        .put("simultaneous", settings.simultaneous())
        .put("replicates", result.replicates())
        .put("rows", rows(result.rowModel()))
        .put("bounds", result.bounds().stream().map(this::bound).toList())
        .put("tests", result.tests().stream().map(this::test).toList())
        .put("levels", result.levels().stream().map(this::level).toList())
        .put("pairsBothEnds", Optional.ofNullable(result.pairs()).map(Pairs::bothEnds).orElse(null))
        .put("nodes", result.nodes().stream().map(this::node).toList())
        .put("edges", result.edges().stream().map(this::edge).toList())
        .put("strengths", StrengthOutput.of(result).fields())
        .putAll(inference.origin().fields())
        .put("warnings", inference.warnings().stream().map(Json::warning).toList())
        .put("provenance", inference.provenance());
  }

  private static Json.Fields rows(RowModel model) {
    return Json.object()
        .put("treatedAs", model.rows().label())
        .put("effectiveSize", model.effectiveSize())
        .put("filterOrder", model.filterOrder())
        .put("confounds", model.confounds())
        .put("runs", model.runs())
        .put("leftOut", model.leftOut())
        .put("shrunk", model.shrunk())
        .put("blocks", model.blocks());
  }

  private Json.Fields bound(Bound bound) {
    Range range = bound.range();
    return Json.object()
        .put("invariant", bound.invariant())
        .put("level", bound.level())
        .put("lower", Json.end(bound.lower()))
        .put("upper", Json.end(bound.upper()))
        .put("dataEnd", bound.direction() == Direction.INCREASING ? "lower" : "upper")
        .put("bothEnds", bound.bothEnds())
        .put("estimate", bound.estimate() == null ? null : Json.end(bound.estimate()))
        .put(
            "range",
            Json.object().put("low", Json.end(range.low())).put("high", Json.end(range.high())))
        .put("claim", bound.informative() ? bound.claim() : null)
        .put("procedure", bound.procedure().label())
        .put("exact", bound.exact())
        .put("hypotheses", bound.hypotheses().stream().map(ResultJson::hypothesis).toList())
        .put("witness", pairs(bound.witness()))
        .put("structure", pairs(bound.structure()));
  }

  private static Json.Fields hypothesis(Hypothesis hypothesis) {
    return Json.object().put("null", hypothesis.statement()).put("pValue", hypothesis.pValue());
  }

  private Json.Fields test(PropertyTest test) {
    return Json.object()
        .put("property", test.property())
        .put("level", test.level())
        .put("rejected", test.rejected())
        .put("pValue", test.pValue())
        .put("alternative", test.claim())
        .put("bothEnds", test.bothEnds())
        .put("absent", test.absent())
        .put("denial", test.denial())
        .put("exact", test.exact())
        .put("witness", pairs(test.witness()))
        .put("structure", pairs(test.structure()));
  }

  private Json.Fields level(LevelFinding level) {
    int nodes = level.present().nodeCount();
    Graph possible = level.possible();
    List<Integer> lower = level.degrees().stream().map(Range::low).toList();
    List<Integer> upper = level.degrees().stream().map(Range::high).toList();
    String absent = possible == null || nodes > Inference.SMALL ? null : absentBits(level, nodes);
    return Json.object()
        .put("level", level.level())
        .put("bothEnds", level.bothEnds())
        .put("sizeNeeded", level.sizeNeeded() == 0 ? null : level.sizeNeeded())
        .put("present", pairs(level.present().edges()))
        .put("absentCount", possible == null ? 0 : EdgeIndex.count(nodes) - possible.edgeCount())
        .put("absentBits", absent)
        .put("degrees", Json.object().put("lower", lower).put("upper", upper));
  }

  private static String absentBits(LevelFinding level, int nodes) {
    BitSet bits = new BitSet();
    EdgeIndex.forEach(nodes, (from, to, pair) -> bits.set(pair, level.isAbsent(from, to)));
    return Base64.getEncoder().encodeToString(bits.toByteArray());
  }

  private Json.Fields node(String name) {
    Json.Fields node = Json.object().put("name", name);
    Result result = inference.result();
    if (!result.columnTypes().isEmpty()) {
      node.put("type", result.columnTypes().get(result.nodes().indexOf(name)).label());
    }
    Region region = inference.origin().regions().get(name);
    if (region != null && region.centre() != null) {
      node.put("centre", List.of(region.centre().x(), region.centre().y(), region.centre().z()));
    }
    if (region != null && region.network() != null) {
      node.put("network", region.network());
    }
    return node;
  }

  private Json.Fields edge(EdgeFinding finding) {
    return Json.object()
        .put("from", name(finding.edge().from()))
        .put("to", name(finding.edge().to()))
        .put("partialCorrelation", finding.partialCorrelation())
        .put("z", finding.z())
        .put("pAdjusted", finding.pAdjusted())
        .put("certified", finding.certified());
  }

  private List<List<String>> pairs(List<Edge> edges) {
    return edges.stream().map(edge -> List.of(name(edge.from()), name(edge.to()))).toList();
  }

  private String name(int node) {
    return inference.result().nodes().get(node);
  }
}
