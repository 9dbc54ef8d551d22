package org.skipdown.jobs.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Range;
import org.skipdown.jobs.output.Content;
import org.skipdown.jobs.output.Csv;
import org.skipdown.jobs.output.Json;
import org.skipdown.jobs.output.Publication;
import org.skipdown.jobs.report.InferReport;
import org.skipdown.result.EdgeFinding;
import org.skipdown.result.LevelFinding;
import org.skipdown.result.Matrices;
import org.skipdown.result.PairFinding;
import org.skipdown.result.Pairs;
import org.skipdown.result.Result;

/** The files that hold one inference. */
public final class ResultFiles {
  public static final String RESULT = "result.json";
  public static final String PARTIAL_CORRELATIONS = "partial_correlations.csv";
  public static final String PAIRS = "pairs.csv";
  public static final String PEOPLE = "people.csv";
  public static final String BLOCKS = "blocks.csv";
  public static final String REGIONS = "regions.csv";
  public static final String VALUES = "values.csv";
  public static final String BLOCK_VALUES = "block_values.csv";
  private static final String EDGES = "edges.csv";
  private static final String NODES = "nodes.csv";
  private static final String DEGREES = "degrees.csv";

  public static final String INVARIANTS = "invariants.csv";
  public static final String DEGREE_DIFFERENCES = "degree_differences.csv";
  static final String STRENGTHS = "strengths.csv";
  private static final String GRAPH = "graph.graphml";
  private static final String ESTIMATE = "estimate.csv";
  private static final String DEBIASED = "debiased.csv";

  /** Every name that a result may take. */
  public static final List<String> NAMES =
      List.of(
          RESULT,
          EDGES,
          NODES,
          DEGREES,
          STRENGTHS,
          INVARIANTS,
          DEGREE_DIFFERENCES,
          PAIRS,
          PEOPLE,
          BLOCKS,
          REGIONS,
          VALUES,
          BLOCK_VALUES,
          GRAPH,
          PARTIAL_CORRELATIONS,
          ESTIMATE,
          DEBIASED,
          InferReport.NAME);

  private ResultFiles() {}

  /** Returns the files, ready to publish, with {@code result.json} last. */
  public static Publication of(Inference inference) {
    return of(inference, InferReport.Setting.ALONE);
  }

  /** Returns the files, with a report that suits where they will stand. */
  public static Publication of(Inference inference, InferReport.Setting setting) {
    Result result = inference.result();
    List<String> names = result.nodes();
    List<List<Object>> nodes = NodeTable.rows(inference);
    Publication files =
        new Publication()
            .withdraw(NAMES)
            .add(EDGES, edges(result))
            .add(NODES, Csv.of(NodeTable.HEADER, nodes))
            .add(DEGREES, degrees(result))
            .add(GRAPH, new GraphMl(nodes, result.certifiedEdges()));
    Optional.ofNullable(result.pairs())
        .ifPresent(pairs -> files.add(PAIRS, pairs(pairs, names, List.of(), edge -> List.of())));
    StrengthOutput nodeStrengths = StrengthOutput.of(result);
    if (!nodeStrengths.strengths().isEmpty()) {
      files.add(STRENGTHS, nodeStrengths.table());
    }
    inference.origin().files().forEach(files::add);
    Matrices matrices = result.matrices();
    if (matrices != null) {
      files.add(
          PARTIAL_CORRELATIONS,
          matrix(names, matrices.partialCorrelations(), r -> Math.rint(r * 1e4) / 1e4));
      if (inference.request().settings().matrices()) {
        files.add(ESTIMATE, matrix(names, matrices.estimate(), x -> x));
        files.add(DEBIASED, matrix(names, matrices.debiased(), x -> x));
      }
    }
    Content json = Json.of(new ResultJson(inference).fields());
    double[][] strengths = matrices == null ? null : matrices.partialCorrelations();
    return files.add(InferReport.NAME, InferReport.of(json, strengths, setting)).add(RESULT, json);
  }

  private static Content edges(Result result) {
    List<List<Object>> rows = new ArrayList<>();
    for (EdgeFinding found : result.certifiedEdges()) {
      String from = result.nodes().get(found.edge().from());
      String to = result.nodes().get(found.edge().to());
      rows.add(List.of(from, to, found.partialCorrelation(), found.z(), found.pAdjusted()));
    }
    return Csv.of(List.of("from", "to", "partial_correlation", "z", "p_adjusted"), rows);
  }

  private static Content degrees(Result result) {
    List<List<Object>> rows = new ArrayList<>();
    for (LevelFinding level : result.levels()) {
      for (int node = 0; node < result.nodes().size(); node++) {
        Range degree = level.degree(node);
        String name = result.nodes().get(node);
        rows.add(List.of(name, level.level(), degree.low(), degree.high(), level.bothEnds()));
      }
    }
    return Csv.of(List.of("name", "level", "lower", "upper", "both_ends"), rows);
  }

  /** Returns pairs.csv, with any further columns at its end. */
  public static Content pairs(
      Pairs pairs, List<String> names, List<String> header, Function<Edge, List<Object>> more) {
    Stream<String> usual =
        Stream.of("from", "to", "estimate", "lower", "upper", "p_value", "q_value");
    Iterable<List<Object>> rows =
        () ->
            pairs.all().stream().map(pair -> row(pair, names, more.apply(pair.edge()))).iterator();
    return Csv.of(Stream.concat(usual, header.stream()).toList(), rows);
  }

  private static List<Object> row(PairFinding pair, List<String> names, List<Object> more) {
    List<Object> row =
        new ArrayList<>(List.of(names.get(pair.edge().from()), names.get(pair.edge().to())));
    row.addAll(List.of(pair.estimate(), pair.lower(), pair.upper(), pair.pValue(), pair.qValue()));
    row.addAll(more);
    return row;
  }

  private static Content matrix(
      List<String> names, double[][] columns, DoubleUnaryOperator rounding) {
    IntFunction<List<Object>> row =
        i -> {
          List<Object> cells = new ArrayList<>(List.of(names.get(i)));
          for (double[] column : columns) {
            // Adding zero turns -0.0 into 0.0.
            cells.add(rounding.applyAsDouble(column[i]) + 0.0);
          }
          return cells;
        };
    Iterable<List<Object>> rows = () -> IntStream.range(0, names.size()).mapToObj(row).iterator();
    return Csv.of(Stream.concat(Stream.of("name"), names.stream()).toList(), rows);
  }
}
