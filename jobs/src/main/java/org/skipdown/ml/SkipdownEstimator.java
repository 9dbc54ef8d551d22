package org.skipdown.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.linalg.Matrix;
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
import org.skipdown.data.CorrelationMatrix;
import org.skipdown.data.Warning;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Property;
import org.skipdown.graph.Range;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.internal.matrix.MatrixEvidence;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Option;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.option.Syntax;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.Observations;
import org.skipdown.internal.table.TableEvidence;
import org.skipdown.internal.tall.RowSource;
import org.skipdown.internal.tall.TallAnalysis;
import org.skipdown.invariant.Invariants;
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
 * Bounds the shape of the dependence network behind a DataFrame. The executors of the DataFrame's
 * own session do the work. A tall table stays with them; any other is collected on the driver and
 * broadcast. Settings mean what they do in {@link Settings}, and have the same defaults.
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

  @Override
  public Param<?>[] params() {
    return ParamSettings.all(this);
  }

  /**
   * Analyses a DataFrame.
   *
   * @throws BadInputException if the data or the params cannot be used
   */
  @Override
  public SkipdownModel fit(Dataset<?> dataset) {
    return fit(dataset.sparkSession(), (settings, engine) -> analyse(dataset, settings, engine));
  }

  /**
   * Analyses a matrix of Pearson's correlations or of covariances, on the active session. The
   * variables are named by {@code inputCols}, or else V1, V2 and so on.
   *
   * @param samples how many independent rows it is of
   * @throws BadInputException if it is no such matrix, or the params need the rows themselves
   */
  public SkipdownModel fitMatrix(Matrix matrix, int samples) {
    return fitMatrix(SparkSession.active(), matrix, samples);
  }

  /** Does the same for the one row that MLlib's {@code Correlation.corr} gives. */
  public SkipdownModel fitMatrix(Dataset<?> correlations, int samples) {
    return fitMatrix(correlations.sparkSession(), MlMatrices.only(correlations), samples);
  }

  private SkipdownModel fitMatrix(SparkSession spark, Matrix matrix, int samples) {
    CorrelationMatrix checked = MlMatrices.read(matrix, InputColumns.of(this)).withSamples(samples);
    Caller caller = Caller.deaf(new ParamSettings.SetterTerms());
    return fit(
        spark, (settings, engine) -> MatrixEvidence.analyse(checked, settings, engine, caller));
  }

  private SkipdownModel fit(
      SparkSession spark, BiFunction<Settings, SparkEngine, Analysis> analyse) {
    Settings settings = ParamSettings.read(this);
    SparkEngine engine =
        new SparkEngine(
            JavaSparkContext.fromSparkContext(spark.sparkContext()), OptionalInt.empty());
    Result result = analyse.apply(settings, engine).result();
    result.warnings().forEach(warning -> log().warn("{} [{}]", warning.message(), warning.code()));
    SkipdownModel model = new SkipdownModel(uid, Finding.allOf(result), spark);
    return copyValues(model, ParamMap.empty()).setParent(this);
  }

  private Analysis analyse(Dataset<?> dataset, Settings settings, SparkEngine engine) {
    InputColumns columns = InputColumns.of(this);
    Terms terms = new ParamSettings.SetterTerms();
    List<Warning> notes = new ArrayList<>();
    try {
      Optional<RowSource> tall = columns.tall(dataset, engine);
      if (tall.isPresent()) {
        return TallAnalysis.of(tall.get(), settings, engine, Caller.deaf(terms));
      }
    } catch (TallAnalysis.Unsuited e) {
      // Said now, in case the driver runs out of memory.
      log().warn("{}", e.warning().message());
      notes.add(e.warning());
    }
    InputColumns.Tables tables = columns.collect(dataset);
    Observations data = Observations.of(tables.variables(), tables.confounds());
    return TableEvidence.analyse(data, notes, settings, engine, Caller.deaf(terms));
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

  private <T> SkipdownEstimator with(Option<Settings, T> option, T value) {
    ParamSettings.set(this, option, option.syntax().printer().apply(value));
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
    return with(Options.INVARIANTS, ParamSettings.builtIn(List.of(values), Invariants::named));
  }

  /** Sets the properties, which must be built in. */
  public SkipdownEstimator setProperties(Property... values) {
    return with(
        Options.PROPERTIES, ParamSettings.builtIn(List.of(values), Invariants::propertyNamed));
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
    Stream<String> added =
        Syntax.items(Options.RANGE.syntax().printer().apply(Map.of(invariant.name(), range)))
            .stream();
    return with(ranges(), Stream.concat(others, added).toArray(String[]::new));
  }

  public SkipdownEstimator setAlpha(double value) {
    return with(Options.ALPHA, value);
  }

  public SkipdownEstimator setBootstrap(int value) {
    return with(Options.BOOTSTRAP, OptionalInt.of(value));
  }

  public SkipdownEstimator setAutoBootstrap() {
    return with(Options.BOOTSTRAP, OptionalInt.empty());
  }

  public SkipdownEstimator setSeed(long value) {
    return with(Options.SEED, value);
  }

  public SkipdownEstimator setLevels(double... values) {
    return with(Options.LEVELS, Arrays.stream(values).boxed().toList());
  }

  public SkipdownEstimator setLevelScale(LevelScale value) {
    return with(Options.LEVEL_SCALE, value);
  }

  public SkipdownEstimator setSimultaneous(boolean value) {
    return with(Options.SIMULTANEOUS, value);
  }

  public SkipdownEstimator setMethod(Method value) {
    return with(Options.METHOD, value);
  }

  public SkipdownEstimator setBound(BoundKind value) {
    return with(Options.BOUND, value);
  }

  public SkipdownEstimator setEstimator(EstimatorKind value) {
    return with(Options.ESTIMATOR, value);
  }

  /** Sets {@code lambda} and {@code lambdaGrid}. */
  public SkipdownEstimator setLambda(Lambda value) {
    List<Double> grid = value instanceof Lambda.CrossValidated cv ? cv.grid() : List.of();
    return with(Options.LAMBDA, value).with(Options.LAMBDA_GRID, grid);
  }

  public SkipdownEstimator setModel(ModelKind value) {
    return with(Options.MODEL, value);
  }

  public SkipdownEstimator setColumnTypes(Map<String, ColumnType> types) {
    return with(Options.TYPES, types);
  }

  public SkipdownEstimator setRows(Rows value) {
    return with(Options.ROWS, value);
  }

  public SkipdownEstimator setMatrices(boolean value) {
    return with(Options.MATRICES, value);
  }

  public SkipdownEstimator setShrinking(boolean value) {
    return with(Options.NO_SHRINKING, !value);
  }

  public SkipdownEstimator setOneSided(boolean value) {
    return with(Options.ONE_SIDED, value);
  }

  public SkipdownEstimator setPairs(boolean value) {
    return with(Options.PAIRS, value);
  }
}
