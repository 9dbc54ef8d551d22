package org.skipdown.ml;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * What {@link SkipdownEstimator} found, as DataFrames. The findings describe the whole table and no
 * single row, so as a transformer the model passes rows through. Its params record how it was
 * fitted; changing them changes no finding.
 */
public final class SkipdownModel extends Model<SkipdownModel>
    implements SkipdownParams, MLWritable {
  private static final long serialVersionUID = 1L;

  private final String uid;
  private final Map<Finding, List<Row>> findings;
  private final transient @Nullable SparkSession session;

  SkipdownModel(String uid, Map<Finding, List<Row>> findings, @Nullable SparkSession session) {
    this.uid = uid;
    this.findings = findings;
    this.session = session;
    ParamSettings.setDefaults(this);
  }

  public static MLReader<SkipdownModel> read() {
    return new StageReader<>(
        SkipdownModel.class,
        (uid, folder) ->
            new SkipdownModel(uid, Finding.load(folder.spark(), folder.path()), folder.spark()));
  }

  public static SkipdownModel load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public Param<?>[] params() {
    return ParamSettings.all(this);
  }

  /** Returns an interval for each invariant and level. An unbounded end is null. */
  public Dataset<Row> bounds() {
    return frame(Finding.BOUNDS);
  }

  /** Returns a test for each property and level. */
  public Dataset<Row> tests() {
    return frame(Finding.TESTS);
  }

  /** Returns the certified edges, strongest evidence first. */
  public Dataset<Row> edges() {
    return frame(Finding.EDGES);
  }

  /** Returns one row: the size of the table, its nodes, the penalty, and how rows were treated. */
  public Dataset<Row> summary() {
    return frame(Finding.SUMMARY);
  }

  public Dataset<Row> warnings() {
    return frame(Finding.WARNINGS);
  }

  /** Returns each node's columns of the dense matrices; no rows unless {@code matrices} was set. */
  public Dataset<Row> matrixColumns() {
    return frame(Finding.MATRICES);
  }

  /** Returns the nodes' names, in the order of the matrices' rows and columns. */
  public List<String> nodes() {
    return List.copyOf(
        summary().first().<String>getList(Finding.SUMMARY.schema().fieldIndex("nodes")));
  }

  /** Returns the certified edges' partial correlations as a sparse matrix, with 0 elsewhere. */
  public Matrix adjacencyMatrix() {
    return MlMatrices.sparse(edges().collectAsList(), nodes());
  }

  /** Returns the estimator's precision matrix. Like the next two, it needs {@code matrices}. */
  public Matrix estimateMatrix() {
    return matrix("estimate");
  }

  public Matrix debiasedMatrix() {
    return matrix("debiased");
  }

  public Matrix partialCorrelationMatrix() {
    return matrix("partialCorrelation");
  }

  private Matrix matrix(String column) {
    return MlMatrices.dense(
        matrixColumns().collectAsList(), Finding.MATRICES.schema().fieldIndex(column), nodes());
  }

  /** Returns an interval for each node's degree at each level. Those of one level hold together. */
  public Dataset<Row> degrees() {
    return frame(Finding.DEGREES);
  }

  /**
   * Returns every pair's estimate, interval, p-value and q-value; no rows unless {@code pairs} was
   * set.
   */
  public Dataset<Row> pairEstimates() {
    return frame(Finding.PAIRS);
  }

  private Dataset<Row> frame(Finding finding) {
    boolean usable = session != null && !session.sparkContext().isStopped();
    return frame(finding, usable ? Objects.requireNonNull(session) : SparkSession.active());
  }

  private Dataset<Row> frame(Finding finding, SparkSession spark) {
    return spark.createDataFrame(findings.getOrDefault(finding, List.of()), finding.schema());
  }

  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    return dataset.toDF();
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return schema;
  }

  @Override
  public SkipdownModel copy(ParamMap extra) {
    return copyValues(new SkipdownModel(uid, findings, session), extra).setParent(parent());
  }

  @Override
  public MLWriter write() {
    return new StageWriter(
        this,
        (spark, path) -> {
          for (Finding finding : Finding.values()) {
            frame(finding, spark).coalesce(1).write().parquet(finding.pathIn(path));
          }
        });
  }
}
