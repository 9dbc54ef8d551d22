package org.skipdown.ml;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.stat.Correlation;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skipdown.DocumentedCode;
import org.skipdown.Skipdown;
import org.skipdown.Slow;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Table;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Range;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.Lambda;
import org.skipdown.option.Settings;
import org.skipdown.result.EdgeFinding;
import org.skipdown.result.Result;

@Slow
class SkipdownEstimatorTest {
  private static final String[] NAMES = {"a", "b", "c", "with.dot"};
  private static final double[][] SERIES = chainInTime();
  private static SparkSession spark;

  @BeforeAll
  static void start() {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", "false")
            .config("spark.sql.shuffle.partitions", "2")
            .config("spark.sql.codegen.wholeStage", "false")
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  /** An autoregressive series whose network is a - b - c and a node on its own. */
  private static double[][] chainInTime() {
    Random random = new Random(1);
    double[][] rows = new double[400][NAMES.length];
    for (int i = 0; i < rows.length; i++) {
      double shock = 0;
      for (int j = 0; j < NAMES.length; j++) {
        shock = random.nextGaussian() + (j < 3 ? 0.7 * shock : 0);
        rows[i][j] = shock + (i > 0 ? 0.6 * rows[i - 1][j] : 0);
      }
    }
    return rows;
  }

  private static Dataset<Row> frame() {
    List<Row> rows =
        IntStream.range(0, SERIES.length)
            .mapToObj(
                i -> RowFactory.create(i, SERIES[i][0], SERIES[i][1], SERIES[i][2], SERIES[i][3]))
            .toList();
    return spark.createDataFrame(
        rows, StructType.fromDDL("time INT, a DOUBLE, b DOUBLE, c DOUBLE, `with.dot` DOUBLE"));
  }

  private static SkipdownEstimator named() {
    return new SkipdownEstimator().setInputCols(NAMES);
  }

  @Test
  void takesTheMatrixOfMllibAndGivesItsOwnAsMllibs() {
    Dataset<Row> vectors =
        new VectorAssembler()
            .setInputCols(new String[] {"a", "b", "c"})
            .setOutputCol("x")
            .transform(frame().drop("with.dot"));
    Dataset<Row> correlations = Correlation.corr(vectors, "x");
    SkipdownEstimator estimator =
        new SkipdownEstimator().setInputCols("a", "b", "c").setEstimator(EstimatorKind.FULL);
    assertThatThrownBy(() -> estimator.fit(correlations)).hasMessageContaining("fitMatrix");
    assertThatThrownBy(() -> estimator.fitMatrix(vectors, 190)).hasMessageContaining("call fit.");
    assertThatThrownBy(estimator.fitMatrix(correlations, 190)::debiasedMatrix)
        .hasMessageContaining("setMatrices");

    SkipdownModel model = estimator.setMatrices(true).fitMatrix(correlations, 190);
    Matrix r = correlations.first().getAs(0);
    double partial =
        (r.apply(0, 1) - r.apply(0, 2) * r.apply(1, 2))
            / Math.sqrt((1 - Math.pow(r.apply(0, 2), 2)) * (1 - Math.pow(r.apply(1, 2), 2)));
    assertThat(model.nodes()).containsExactly("a", "b", "c");
    assertThat(model.partialCorrelationMatrix().apply(1, 0)).isCloseTo(partial, within(1e-9));
    assertThat(model.adjacencyMatrix().apply(0, 1)).isCloseTo(partial, within(1e-9));
    assertThat(model.adjacencyMatrix().numNonzeros()).isEqualTo(4);
    assertThat(model.estimateMatrix().multiply(r.toDense()).toArray())
        .containsExactly(new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1}, within(1e-9));
  }

  private static void assertAgrees(SkipdownModel model, Result expected) {
    assertThat(model.edges().collectAsList())
        .map(row -> row.<Double>getAs("z"))
        .isNotEmpty()
        .isEqualTo(expected.certifiedEdges().stream().map(EdgeFinding::z).toList());
    assertThat(model.bounds().collectAsList())
        .map(row -> new Range(row.<Integer>getAs("lower"), row.<Integer>getAs("upper")))
        .isEqualTo(expected.bounds().stream().map(bound -> bound.interval()).toList());
    assertThat(model.tests().first().<Double>getAs("pValue"))
        .isEqualTo(expected.tests().get(0).pValue());
    assertThat(model.summary().first().<String>getAs("treatedAs")).isEqualTo("time-series");
  }

  @Test
  void shuffledRowsWithAnOrderGiveTheResultOfTheArray() {
    SkipdownModel model = named().setOrderCol("time").fit(frame().repartition(3, col("a")));
    assertAgrees(model, Skipdown.infer(Table.ofRows(SERIES), Settings.defaults()));
    assertThat(spark.sparkContext().isStopped()).isFalse();
  }

  @Test
  void vectorsKeepTheOrderOfTheDataFrame() {
    Dataset<Row> vectors =
        spark.createDataFrame(
            Stream.of(SERIES).map(row -> RowFactory.create(Vectors.dense(row).toSparse())).toList(),
            new StructType().add("features", SQLDataTypes.VectorType()));
    SkipdownModel model = new SkipdownEstimator().setSeed(7).fit(vectors);
    assertAgrees(model, Skipdown.infer(Table.ofRows(SERIES), Settings.defaults().withSeed(7)));
    assertThat(model.edges().first().<String>getAs("src")).startsWith("V");
    assertThat(model.transform(vectors).schema()).isEqualTo(vectors.schema());
  }

  @Test
  void regressingOutTheMiddleOfAChainLeavesNoEdge() {
    SkipdownEstimator ends = new SkipdownEstimator().setInputCols("a", "c", "with.dot");
    assertThat(ends.fit(frame()).edges().collectAsList()).isNotEmpty();
    // The seed is fixed. Other data would show a false edge with a chance of about alpha.
    assertThat(ends.setConfoundCols("b").setAlpha(0.002).fit(frame()).edges().collectAsList())
        .isEmpty();
  }

  @Test
  void unusableColumnsAreRefusedByName() {
    assertRefused(
        named(),
        frame().withColumn("b", when(col("time").notEqual(4), col("b"))),
        "Row 5, column 'b' is null");
    assertRefused(named(), frame().withColumn("c", lit(Double.NaN)), "column 'c' is NaN");
    assertRefused(named(), frame().withColumn("a", lit("text")), "'a' holds string");
    assertRefused(named(), frame().limit(0), "no rows");
    assertRefused(new SkipdownEstimator(), frame(), "no column 'features'");
    assertRefused(new SkipdownEstimator().setFeaturesCol("a"), frame(), "does not hold vectors");
    assertRefused(named().setFeaturesCol("a"), frame(), "Both featuresCol and inputCols");
    assertRefused(named().setConfoundCols("a"), frame(), "both a variable and a confound");
    assertRefused(
        named().setOrderCol("time"), frame().withColumn("time", lit(3)), "Two rows have 3");
  }

  private static void assertRefused(SkipdownEstimator estimator, Dataset<Row> data, String words) {
    assertThatThrownBy(() -> estimator.fit(data))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aPipelineAndItsModelSurviveSaving(@TempDir Path folder) throws IOException {
    SkipdownEstimator estimator =
        named()
            .setInvariants(Invariants.GIRTH, Invariants.MAX_DEGREE)
            .setRange(Invariants.MAX_DEGREE, new Range(0, 2))
            .setPattern(new Edge(0, 1), new Edge(1, 2))
            .setLambda(new Lambda.CrossValidated(List.of(0.1, 0.2)))
            .setSeed(Long.MAX_VALUE)
            .setMatrices(true);
    String pipeline = folder.resolve("pipeline").toString();
    new Pipeline().setStages(new PipelineStage[] {estimator}).write().save(pipeline);
    SkipdownEstimator loaded = (SkipdownEstimator) Pipeline.load(pipeline).getStages()[0];
    assertThat(loaded.uid()).isEqualTo(estimator.uid());
    assertThat(ParamSettings.read(loaded))
        .usingRecursiveComparison()
        .isEqualTo(ParamSettings.read(estimator));

    SkipdownModel model = loaded.fit(frame());
    String saved = folder.resolve("model").toString();
    model.save(saved);
    SkipdownModel again = SkipdownModel.load(saved);
    assertThat(again.bounds().collectAsList()).isEqualTo(model.bounds().collectAsList());
    assertThat(again.bounds().first().<Integer>getAs("upper")).as("a forest's girth").isNull();
    assertThat(again.tests().collectAsList()).hasSize(2).isEqualTo(model.tests().collectAsList());
    assertThat(again.matrixColumns().collectAsList())
        .hasSize(NAMES.length)
        .isEqualTo(model.matrixColumns().collectAsList());
    assertThat(again.getOrDefault(again.inputCols())).isEqualTo(NAMES);
    assertThatThrownBy(() -> SkipdownEstimator.load(saved)).hasMessageContaining("SkipdownModel");
  }

  @Test
  void anotherFormatIsRefused(@TempDir Path folder) throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("metadata")).resolve("part-0"),
        "{\"class\":\"org.skipdown.ml.SkipdownModel\",\"skipdownFormat\":2}");
    assertThatThrownBy(() -> SkipdownModel.load(folder.toString()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("format 2");
  }

  @Test
  void theDocumentedPipelineFindsTheChain(@TempDir Path folder) throws Exception {
    Object edges =
        new DocumentedCode("library.md", "FrameExample", folder)
            .call("edges", frame(), folder.resolve("model").toString());
    assertThat(((Dataset<?>) edges).toDF().collectAsList())
        .map(row -> row.getString(0) + row.getString(1))
        .containsExactlyInAnyOrder("ab", "bc");
  }

  @Test
  void theDocumentedArrayExampleFindsTheChain(@TempDir Path folder) throws Exception {
    assertThat(
            new DocumentedCode("library.md", "ArrayExample", folder)
                .call("describe", (Object) SERIES))
        .isEqualTo(List.of("at most 2 components", "2 certified edges"));
  }

  /** MLlib's own correlations are the reference: the full estimate is their inverse. */
  @Test
  void aTallFrameStaysOnTheExecutors() {
    Dataset<Row> frame =
        spark
            .range(0, 200_000, 1, 40)
            .selectExpr("id", "randn(1) a", "randn(200) e", "randn(400) c")
            .selectExpr("id", "a", "a + e b", "c");
    String[] names = {"a", "b", "c"};
    Dataset<Row> vectors =
        new VectorAssembler().setInputCols(names).setOutputCol("features").transform(frame);
    Matrix correlations = Correlation.corr(vectors, "features").first().getAs(0);
    for (SkipdownEstimator estimator :
        List.of(
            new SkipdownEstimator(),
            new SkipdownEstimator().setInputCols(names).setOrderCol("id"))) {
      SkipdownModel model =
          estimator.setEstimator(EstimatorKind.FULL).setMatrices(true).fit(vectors);
      assertThat(model.summary().first().<Integer>getAs("blocks")).isEqualTo(512);
      List<Row> columns = model.matrixColumns().collectAsList();
      assertThat(columns).map(row -> row.getString(0)).containsExactly(names);
      for (int j = 0; j < names.length; j++) {
        double[] unit = new double[names.length];
        unit[j] = 1;
        double[] column = columns.get(j).<Double>getList(1).stream().mapToDouble(x -> x).toArray();
        assertThat(correlations.multiply(Vectors.dense(column)).toArray())
            .containsExactly(unit, within(1e-9));
      }
    }
    assertThatThrownBy(
            () ->
                new SkipdownEstimator()
                    .setInputCols(names)
                    .fit(frame.selectExpr("a", "b", "if(id = 7, null, c) c")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Column 'c' has a cell that is null");
  }
}
