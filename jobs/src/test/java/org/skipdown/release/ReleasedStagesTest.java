package org.skipdown.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.skipdown.Slow;
import org.skipdown.jobs.cohort.Lab;
import org.skipdown.ml.SkipdownEstimator;
import org.skipdown.ml.SkipdownModel;

/** The Spark ML stages that a release saved load whole, and the estimator fits. */
class ReleasedStagesTest {
  private static final Map<String, Function<SkipdownModel, Dataset<Row>>> TABLES =
      Map.ofEntries(
          Map.entry("bounds", SkipdownModel::bounds),
          Map.entry("tests", SkipdownModel::tests),
          Map.entry("edges", SkipdownModel::edges),
          Map.entry("summary", SkipdownModel::summary),
          Map.entry("warnings", SkipdownModel::warnings),
          Map.entry("matrices", SkipdownModel::matrixColumns),
          Map.entry("degrees", SkipdownModel::degrees),
          Map.entry("pairs", SkipdownModel::pairEstimates));

  @Slow
  @ParameterizedTest
  @MethodSource("org.skipdown.release.Release#all")
  void savedStagesLoadWholeAndFitAgain(Release release, @TempDir Path home) throws IOException {
    Lab lab = release.copyTo(home);
    try (SparkSession spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .getOrCreate()) {
      SkipdownModel saved = SkipdownModel.load(lab.path("model"));
      SkipdownEstimator estimator = SkipdownEstimator.load(lab.path("estimator"));
      assertHasSavedParams(saved, spark, lab.path("model"));
      assertHasSavedParams(estimator, spark, lab.path("estimator"));
      SkipdownModel refitted =
          estimator.fit(
              spark
                  .read()
                  .option("header", true)
                  .option("inferSchema", true)
                  .csv(lab.path("inputs/table.csv")));
      String[] names = home.resolve("model/data").toFile().list();
      assertThat(names).hasSizeGreaterThanOrEqualTo(6).isSubsetOf(TABLES.keySet());
      for (String name : names) {
        Dataset<Row> stored = spark.read().parquet(lab.path("model/data/" + name));
        Column[] columns = Stream.of(stored.columns()).map(functions::col).toArray(Column[]::new);
        assertThat(TABLES.get(name).apply(saved).select(columns).toJSON().collectAsList())
            .as(name)
            .isNotEmpty()
            .isEqualTo(stored.toJSON().collectAsList());
        Dataset<Row> today = TABLES.get(name).apply(refitted);
        assertThat(today.schema().fields()).as(name).startsWith(stored.schema().fields());
        assertThat(today.collectAsList()).as(name).isNotEmpty();
      }
      assertThat(refitted.edges().select("src", "dst").collectAsList())
          .containsAll(saved.edges().select("src", "dst").collectAsList());
    }
  }

  /** The defaults of the release count too, whatever today's are. */
  private static void assertHasSavedParams(Params stage, SparkSession spark, String folder)
      throws IOException {
    ObjectMapper json = new ObjectMapper();
    JsonNode metadata = json.readTree(spark.read().textFile(folder + "/metadata").first());
    ObjectNode saved = (ObjectNode) metadata.get("defaultParamMap");
    saved.setAll((ObjectNode) metadata.get("paramMap"));
    ObjectNode loaded = json.createObjectNode();
    for (String name : saved.properties().stream().map(Map.Entry::getKey).toList()) {
      Param<Object> param = stage.getParam(name);
      loaded.set(name, json.readTree(param.jsonEncode(stage.getOrDefault(param))));
    }
    assertThat(loaded.toString()).contains("max-degree=0:3").isEqualTo(saved.toString());
  }
}
