package org.skipdown.ml;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.skipdown.data.BadInputException;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Property;
import org.skipdown.graph.Range;
import org.skipdown.internal.pipeline.Analysis;
import org.skipdown.jobs.engine.SparkEngine;
import org.skipdown.option.BoundKind;
import org.skipdown.option.ColumnType;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.Lambda;
import org.skipdown.option.LevelScale;
import org.skipdown.option.Method;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;
import org.skipdown.result.Result;

/**
 * Bounds the shape of the dependence network behind a DataFrame. The rows are collected on the
 * driver and broadcast, and the executors of the DataFrame's own session do the work. Settings mean
 * what they do in {@link Settings}, and have the same defaults.
 */
public final class SkipdownEstimator extends Estimator<SkipdownModel>
    implements SkipdownParams, MLWritable {
  private static final long serialVersionUID = 1L;

  private final String uid;

  public SkipdownEstimator() {
    this(Identifiable.randomUID("skipdown"));
  }

  public SkipdownEstimator(String uid) {
    this.uid = uid;
    ParamSettings.setDefaults(this);
  }

  public static MLReader<SkipdownEstimator> read() {
    return new StageReader<>(SkipdownEstimator.class, (uid, folder) -> new SkipdownEstimator(uid));
  }

  public static SkipdownEstimator load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  /**
   * Analyses a DataFrame.
   *
   * @throws BadInputException if the data or the params cannot be used
   */
  @Override
  public SkipdownModel fit(Dataset<?> dataset) {
    Settings settings = ParamSettings.read(this);
    InputColumns.Tables tables = InputColumns.of(this).collect(dataset);
    SparkSession spark = dataset.sparkSession();
    SparkEngine engine =
        new SparkEngine(
            JavaSparkContext.fromSparkContext(spark.sparkContext()), OptionalInt.empty());
    Result result = Analysis.of(tables.variables(), tables.confounds(), settings, engine).result();
    result.warnings().forEach(warning -> log().warn("{} [{}]", warning.message(), warning.code()));
    SkipdownModel model = new SkipdownModel(uid, Finding.allOf(result), spark);
    return copyValues(model, ParamMap.empty()).setParent(this);
  }

  /** Checks the params and the columns that they name, and returns the schema unchanged. */
  @Override
  public StructType transformSchema(StructType schema) {
    ParamSettings.read(this);
    InputColumns.of(this).check(schema);
    return schema;
  }

  @Override
  public SkipdownEstimator copy(ParamMap extra) {
    return copyValues(new SkipdownEstimator(uid), extra);
  }

  @Override
  public MLWriter write() {
    return new StageWriter(this, (spark, path) -> {});
  }

  private <T> SkipdownEstimator with(Param<T> param, T value) {
    set(param, value);
    return this;
  }

  /** Names the vector column; by default {@code features}. */
  public SkipdownEstimator setFeaturesCol(String name) {
    return with(featuresCol(), name);
  }

  /** Takes the variables from numeric or boolean columns instead of a vector column. */
  public SkipdownEstimator setInputCols(String... names) {
    return with(inputCols(), names.clone());
  }

  public SkipdownEstimator setConfoundCols(String... names) {
    return with(confoundCols(), names.clone());
  }

  /** Sorts the rows by a column of distinct values. By default they keep the DataFrame's order. */
  public SkipdownEstimator setOrderCol(String name) {
    return with(orderCol(), name);
  }

  /** Sets the invariants, which must be built in, since a stage is saved with only their names. */
  public SkipdownEstimator setInvariants(Invariant... values) {
    return with(invariants(), ParamSettings.invariantNames(List.of(values)));
  }

  /** Sets the properties, which must be built in. */
  public SkipdownEstimator setProperties(Property... values) {
    return with(properties(), ParamSettings.propertyNames(List.of(values)));
  }

  /** Also tests whether the network contains a copy of the graph with these edges. */
  public SkipdownEstimator setPattern(Edge... edges) {
    return with(
        pattern(), Stream.of(edges).flatMapToInt(e -> IntStream.of(e.from(), e.to())).toArray());
  }

  /** States that an invariant is known to lie in a range. Other invariants keep theirs. */
  public SkipdownEstimator setRange(Invariant invariant, Range range) {
    String prefix = invariant.name() + "=";
    Stream<String> others =
        Arrays.stream(getOrDefault(ranges())).filter(text -> !text.startsWith(prefix));
    Stream<String> added = Stream.of(prefix + ParamSettings.ends(range));
    return with(ranges(), Stream.concat(others, added).toArray(String[]::new));
  }

  public SkipdownEstimator setAlpha(double value) {
    return with(alpha(), value);
  }

  public SkipdownEstimator setBootstrap(int value) {
    return with(bootstrap(), value);
  }

  public SkipdownEstimator setSeed(long value) {
    return with(seed(), value);
  }

  public SkipdownEstimator setLevels(double... values) {
    return with(levels(), values.clone());
  }

  public SkipdownEstimator setLevelScale(LevelScale value) {
    return with(levelScale(), value.label());
  }

  public SkipdownEstimator setSimultaneous(boolean value) {
    return with(simultaneous(), value);
  }

  public SkipdownEstimator setMethod(Method value) {
    return with(method(), value.label());
  }

  public SkipdownEstimator setBound(BoundKind value) {
    return with(bound(), value.label());
  }

  public SkipdownEstimator setEstimator(EstimatorKind value) {
    return with(estimator(), value.label());
  }

  /** Sets {@code lambda} and {@code lambdaGrid}. */
  public SkipdownEstimator setLambda(Lambda value) {
    return with(lambda(), ParamSettings.spelling(value))
        .with(lambdaGrid(), ParamSettings.grid(value));
  }

  public SkipdownEstimator setModel(ModelKind value) {
    return with(model(), value.label());
  }

  public SkipdownEstimator setColumnTypes(Map<String, ColumnType> types) {
    return with(
        columnTypes(),
        types.entrySet().stream()
            .map(type -> type.getKey() + "=" + type.getValue().label())
            .sorted()
            .toArray(String[]::new));
  }

  public SkipdownEstimator setRows(Rows value) {
    return with(rows(), value.label());
  }

  public SkipdownEstimator setMatrices(boolean value) {
    return with(matrices(), value);
  }
}
