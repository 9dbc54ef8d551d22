package org.skipdown.ml;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Range;
import org.skipdown.option.Choice;
import org.skipdown.result.Bound;
import org.skipdown.result.EdgeFinding;
import org.skipdown.result.LevelFinding;
import org.skipdown.result.Matrices;
import org.skipdown.result.PairFinding;
import org.skipdown.result.PropertyTest;
import org.skipdown.result.Result;
import org.skipdown.result.RowModel;

/** The tables that a model holds, with their schemas. */
enum Finding implements Choice {
  BOUNDS(
      "invariant STRING, level DOUBLE, lower INT, upper INT, claim STRING, procedure STRING,"
          + " exact BOOLEAN, hypotheses ARRAY<STRUCT<statement: STRING, pValue: DOUBLE>>,"
          + " witness ARRAY<ARRAY<STRING>>, structure ARRAY<ARRAY<STRING>>, bothEnds BOOLEAN, estimate INT"),
  TESTS(
      "property STRING, level DOUBLE, rejected BOOLEAN, pValue DOUBLE, alternative STRING,"
          + " exact BOOLEAN, witness ARRAY<ARRAY<STRING>>, structure ARRAY<ARRAY<STRING>>, bothEnds BOOLEAN, absent BOOLEAN"),
  EDGES("src STRING, dst STRING, partialCorrelation DOUBLE, z DOUBLE, pAdjusted DOUBLE"),
  SUMMARY(
      "n INT, d INT, lambda DOUBLE, treatedAs STRING, effectiveSize DOUBLE, filterOrder INT,"
          + " confounds INT, nodes ARRAY<STRING>, shrunk INT, blocks INT"),
  WARNINGS("code STRING, message STRING"),
  MATRICES(
      "node STRING, estimate ARRAY<DOUBLE>, debiased ARRAY<DOUBLE>,"
          + " partialCorrelation ARRAY<DOUBLE>"),
  DEGREES("node STRING, level DOUBLE, lower INT, upper INT, bothEnds BOOLEAN, rowsNeeded BIGINT"),
  PAIRS(
      "src STRING, dst STRING, estimate DOUBLE, lower DOUBLE, upper DOUBLE, pValue DOUBLE, qValue DOUBLE");

  /** A model that an earlier release saved lacks these. */
  private static final Set<Finding> LATER = EnumSet.of(DEGREES, PAIRS);

  private final String columns;

  Finding(String columns) {
    this.columns = columns;
  }

  StructType schema() {
    return StructType.fromDDL(columns);
  }

  /** Returns where this table lies in the folder of a saved model. */
  String pathIn(String folder) {
    return new Path(folder, "data/" + label()).toString();
  }

  static Map<Finding, List<Row>> allOf(Result result) {
    return each(finding -> finding.rows(result).toList());
  }

  static Map<Finding, List<Row>> load(SparkSession spark, String folder) {
    return each(finding -> finding.stored(spark, folder));
  }

  private List<Row> stored(SparkSession spark, String folder) {
    return LATER.contains(this) && !isIn(spark, folder)
        ? List.of()
        : List.copyOf(spark.read().schema(schema()).parquet(pathIn(folder)).collectAsList());
  }

  private boolean isIn(SparkSession spark, String folder) {
    Path path = new Path(pathIn(folder));
    try {
      return path.getFileSystem(spark.sparkContext().hadoopConfiguration()).exists(path);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Map<Finding, List<Row>> each(Function<Finding, List<Row>> rows) {
    Map<Finding, List<Row>> tables = new EnumMap<>(Finding.class);
    Arrays.stream(values()).forEach(finding -> tables.put(finding, rows.apply(finding)));
    return tables;
  }

  private Stream<Row> rows(Result result) {
    List<String> nodes = result.nodes();
    return switch (this) {
      case BOUNDS -> result.bounds().stream().map(bound -> row(bound, nodes));
      case TESTS -> result.tests().stream().map(test -> row(test, nodes));
      case EDGES -> result.certifiedEdges().stream().map(edge -> row(edge, nodes));
      case SUMMARY -> Stream.of(summary(result));
      case WARNINGS ->
          result.warnings().stream().map(w -> RowFactory.create(w.code(), w.message()));
      case MATRICES -> columns(result.matrices(), nodes);
      case DEGREES -> result.levels().stream().flatMap(level -> degrees(level, nodes));
      case PAIRS ->
          Stream.ofNullable(result.pairs())
              .flatMap(pairs -> pairs.all().stream())
              .map(pair -> row(pair, nodes));
    };
  }

  private static Row row(Bound bound, List<String> nodes) {
    return RowFactory.create(
        bound.invariant(),
        bound.level(),
        end(bound.lower()),
        end(bound.upper()),
        bound.informative() ? bound.claim() : null,
        bound.procedure().label(),
        bound.exact(),
        bound.hypotheses().stream().map(h -> RowFactory.create(h.statement(), h.pValue())).toList(),
        pairs(bound.witness(), nodes),
        pairs(bound.structure(), nodes),
        bound.bothEnds(),
        bound.estimate() == null ? null : end(bound.estimate()));
  }

  private static Row row(PropertyTest test, List<String> nodes) {
    return RowFactory.create(
        test.property(),
        test.level(),
        test.rejected(),
        test.pValue(),
        test.claim(),
        test.exact(),
        pairs(test.witness(), nodes),
        pairs(test.structure(), nodes),
        test.bothEnds(),
        test.absent());
  }

  private static Row row(EdgeFinding found, List<String> nodes) {
    String from = nodes.get(found.edge().from());
    String to = nodes.get(found.edge().to());
    return RowFactory.create(from, to, found.partialCorrelation(), found.z(), found.pAdjusted());
  }

  private static Row row(PairFinding pair, List<String> nodes) {
    String from = nodes.get(pair.edge().from());
    String to = nodes.get(pair.edge().to());
    return RowFactory.create(
        from, to, pair.estimate(), pair.lower(), pair.upper(), pair.pValue(), pair.qValue());
  }

  private static Stream<Row> degrees(LevelFinding level, List<String> nodes) {
    Long needed = level.sizeNeeded() == 0 ? null : level.sizeNeeded();
    List<Row> rows = new ArrayList<>();
    for (int j = 0; j < nodes.size(); j++) {
      Range degree = level.degree(j);
      rows.add(
          RowFactory.create(
              nodes.get(j), level.level(), degree.low(), degree.high(), level.bothEnds(), needed));
    }
    return rows.stream();
  }

  private static Row summary(Result result) {
    RowModel rows = result.rowModel();
    return RowFactory.create(
        result.n(),
        result.nodes().size(),
        result.lambda(),
        rows.rows().label(),
        rows.effectiveSize(),
        rows.filterOrder(),
        rows.confounds(),
        result.nodes(),
        rows.shrunk(),
        rows.blocks());
  }

  private static Stream<Row> columns(@Nullable Matrices matrices, List<String> nodes) {
    if (matrices == null) {
      return Stream.empty();
    }
    double[][] partial = matrices.partialCorrelations();
    IntFunction<Row> row =
        j ->
            RowFactory.create(
                nodes.get(j), matrices.estimate()[j], matrices.debiased()[j], partial[j]);
    return IntStream.range(0, nodes.size()).mapToObj(row);
  }

  private static @Nullable Integer end(int value) {
    return value == Range.UNBOUNDED ? null : value;
  }

  private static List<List<String>> pairs(List<Edge> edges, List<String> nodes) {
    return edges.stream().map(e -> List.of(nodes.get(e.from()), nodes.get(e.to()))).toList();
  }
}
