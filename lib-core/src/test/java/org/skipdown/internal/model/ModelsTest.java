package org.skipdown.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.skipdown.Skipdown;
import org.skipdown.Synthetic;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.graph.Edge;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.Observations;
import org.skipdown.internal.simulation.Distribution;
import org.skipdown.internal.simulation.Precision;
import org.skipdown.internal.simulation.Scenarios;
import org.skipdown.internal.table.TableEvidence;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.ColumnType;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.Lambda;
import org.skipdown.option.LevelScale;
import org.skipdown.option.Method;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;
import org.skipdown.result.EdgeFinding;
import org.skipdown.result.Matrices;
import org.skipdown.result.Result;

/** The models and estimators other than the default, through the whole pipeline. */
class ModelsTest {
  private static final int NODES = 12;
  private static final Precision CHAINS =
      Scenarios.chains(NODES, -0.35, 4).drawing().draw(0, Streams.of(0, ""));

  private static final List<Edge> EDGES = List.copyOf(CHAINS.entries().keySet());

  /** Gives every task a copy of its data through their serial form, last task first. */
  private static final class Copying implements Engine {
    @Override
    public <S extends Serializable, R extends Serializable> void run(
        String stage, S shared, int tasks, Task<S, R> task, ObjIntConsumer<R> sink) {
      for (int index = tasks - 1; index >= 0; index--) {
        sink.accept(copy(copy(task).run(copy(shared), index)), index);
      }
    }

    @SuppressWarnings({"unchecked", "BanSerializableRead"})
    private static <T> T copy(T value) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(value);
        out.flush();
        return (T)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
      } catch (IOException | ClassNotFoundException e) {
        throw new AssertionError(e);
      }
    }
  }

  private static Settings under(ModelKind model) {
    return Settings.defaults().withModel(model);
  }

  private static double[][] draw(ModelKind model, int rows, int repetition) {
    Distribution distribution =
        switch (model) {
          case GAUSSIAN, ORDINAL -> Distribution.GAUSSIAN;
          case TRANSELLIPTICAL -> Distribution.LOG_T5;
          case ISING -> Distribution.ISING;
          case MIXED -> Distribution.MIXED;
        };
    Table table = distribution.sampler().sample(CHAINS, rows, Streams.of(1, "models", repetition));
    double[][] columns = IntStream.range(0, NODES).mapToObj(table::column).toArray(double[][]::new);
    return model == ModelKind.ORDINAL
        ? Synthetic.each(columns, column -> Synthetic.rated(column, -1, 0, 0.5, 1.5))
        : columns;
  }

  private static Table table(double[]... columns) {
    return Table.ofColumns(Table.defaultNames(columns.length), columns);
  }

  private static List<Edge> certified(Result result) {
    return result.certifiedEdges().stream().map(EdgeFinding::edge).toList();
  }

  private static List<String> codes(Result result) {
    return result.warnings().stream().map(Warning::code).toList();
  }

  private static void assertSame(Result first, Result second) {
    assertThat(first).usingRecursiveComparison().ignoringFields("settings").isEqualTo(second);
  }

  private static void assertFinite(Result result) {
    Matrices matrices = Objects.requireNonNull(result.matrices());
    for (double[][] matrix : List.of(matrices.estimate(), matrices.debiased())) {
      assertThat(Arrays.stream(matrix).flatMapToDouble(Arrays::stream)).allMatch(Double::isFinite);
    }
    assertThat(result.edges())
        .allMatch(edge -> Double.isFinite(edge.z()) && Math.abs(edge.partialCorrelation()) <= 1);
  }

  /** At a true rate of 0.05, more than 12 of 80 runs have a false edge with probability 0.0002. */
  @ParameterizedTest
  @CsvSource({
    "GAUSSIAN, NODEWISE",
    "GAUSSIAN, GLASSO",
    "TRANSELLIPTICAL, CLIME",
    "TRANSELLIPTICAL, GLASSO",
    "ISING, NODEWISE",
    "MIXED, NODEWISE",
    "ORDINAL, FULL"
  })
  void findsTrueEdgesAndSeldomAFalseOne(ModelKind model, EstimatorKind estimator) {
    Settings settings = under(model).withEstimator(estimator).withBootstrap(199);
    int runs = 80;
    int wrong = 0;
    long found = 0;
    for (int run = 0; run < runs; run++) {
      List<Edge> edges =
          certified(Skipdown.infer(table(draw(model, 300, run)), settings.withSeed(run)));
      long real = edges.stream().filter(EDGES::contains).count();
      wrong += real < edges.size() ? 1 : 0;
      found += real;
    }
    assertThat(wrong).isLessThanOrEqualTo(12);
    assertThat(found / (double) (runs * EDGES.size())).isGreaterThan(0.8);
  }

  @ParameterizedTest
  @CsvSource({
    "GAUSSIAN, GLASSO",
    "TRANSELLIPTICAL, NODEWISE",
    "ISING, NODEWISE",
    "MIXED, NODEWISE",
    "ORDINAL, FULL"
  })
  void theEngineChangesNothing(ModelKind model, EstimatorKind estimator) {
    Table table = table(draw(model, 200, 0));
    Settings settings = under(model).withEstimator(estimator).withMatrices(true);
    Result result = Skipdown.infer(table, settings);
    assertSame(
        TableEvidence.analyse(
                Observations.of(table, null), settings, new Copying(), Caller.deaf(Terms.library()))
            .result(),
        result);
    assertFinite(result);
  }

  @ParameterizedTest
  @EnumSource(names = {"TRANSELLIPTICAL", "ISING", "MIXED", "ORDINAL"})
  void levelsBelowTheStrengthKeepTheEdgesAndThoseAboveLoseThem(ModelKind model) {
    Settings settings =
        under(model).withInvariants(List.of(Invariants.COMPONENTS)).withLevels(List.of(0.1, 0.5));
    Result result = Skipdown.infer(table(draw(model, 2000, 0)), settings);
    assertThat(result.bounds()).extracting(bound -> bound.upper()).containsExactly(3, NODES);
  }

  @Test
  void increasingTransformsLeaveTheTransellipticalResultExactlyAsItWas() {
    double[][] columns = draw(ModelKind.TRANSELLIPTICAL, 150, 0);
    Arrays.setAll(columns, j -> Arrays.stream(columns[j]).map(Math::log).toArray());
    columns[10] = Arrays.stream(columns[10]).map(Math::rint).toArray();
    columns[11] = columns[0];
    List<DoubleUnaryOperator> transforms =
        List.of(Math::atan, x -> x * x * x, x -> 1e9 + x, x -> Math.exp(30 * x), Math::exp);
    double[][] changed = new double[NODES][];
    Arrays.setAll(changed, j -> Arrays.stream(columns[j]).map(transforms.get(j % 5)).toArray());
    Settings settings =
        under(ModelKind.TRANSELLIPTICAL)
            .withLevels(List.of(0.0, 0.1))
            .withLambda(new Lambda.CrossValidated(List.of()))
            .withMatrices(true);
    Result result = Skipdown.infer(table(columns), settings);
    assertThat(codes(result)).contains("duplicate-column", "tied-columns");
    assertThat(certified(result)).isNotEmpty();
    assertSame(Skipdown.infer(table(changed), settings), result);
  }

  @ParameterizedTest
  @EnumSource(names = {"CLIME", "GLASSO", "NODEWISE"})
  void anIndefiniteLatentMatrixGetsAWarningAndAFiniteAnswer(EstimatorKind estimator) {
    var random = Streams.of(1, "indefinite");
    double[] common = random.doubles(30).toArray();
    double[][] columns = new double[25][];
    Arrays.setAll(
        columns, j -> Arrays.stream(common).map(x -> x + 0.3 * random.nextDouble()).toArray());
    Result result =
        Skipdown.infer(
            table(columns),
            under(ModelKind.TRANSELLIPTICAL).withEstimator(estimator).withMatrices(true));
    assertThat(codes(result)).contains("indefinite-correlation");
    assertFinite(result);
  }

  /** The first scale's top answer is common, and the second's as rare as a count's. */
  @ParameterizedTest
  @CsvSource({"MIXED, 1", "MIXED, 2.8", "ORDINAL, 1"})
  void whereAScaleStartsChangesNothing(ModelKind model, double top) {
    double[][] fromZero =
        Synthetic.each(
            draw(ModelKind.GAUSSIAN, 300, 0), column -> Synthetic.rated(column, -0.5, 0, 0.5, top));
    Result result = Skipdown.infer(table(fromZero), under(model));
    assertThat(certified(result)).isNotEmpty();
    assertThat(codes(result).contains("ratings")).isEqualTo(model == ModelKind.MIXED);
    for (int lowest : new int[] {1, -2, 10}) {
      double[][] recoded =
          Synthetic.each(fromZero, column -> Arrays.stream(column).map(x -> x + lowest).toArray());
      assertSame(Skipdown.infer(table(recoded), under(model)), result);
    }
  }

  @Test
  void anyTwoCodesGiveTheSameIsingEdges() {
    double[][] columns = draw(ModelKind.ISING, 300, 0);
    List<Edge> edges = certified(Skipdown.infer(table(columns), under(ModelKind.ISING)));
    Arrays.setAll(columns, j -> Arrays.stream(columns[j]).map(x -> x == 1 ? j : 5.5).toArray());
    assertThat(certified(Skipdown.infer(table(columns), under(ModelKind.ISING))))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(edges);
  }

  @ParameterizedTest
  @EnumSource(names = {"ISING", "MIXED"})
  void rareAndSeparatedColumnsGetWarningsAndAFiniteAnswer(ModelKind model) {
    double[][] x = Arrays.copyOf(draw(ModelKind.ISING, 300, 0), NODES + 2);
    x[NODES] = IntStream.range(0, 300).mapToDouble(i -> i == 7 ? 1 : 0).toArray();
    x[NODES + 1] = IntStream.range(0, 300).mapToDouble(i -> x[1][i] * x[5][i]).toArray();
    Result result = Skipdown.infer(table(x), under(model).withMatrices(true));
    assertThat(result.warnings())
        .anyMatch(w -> w.code().equals("rare-column") && w.message().contains("'V13'"))
        .anyMatch(w -> w.code().equals("separated-column") && w.message().contains("'V14'"));
    assertThat(certified(result)).contains(new Edge(1, 13), new Edge(5, 13));
    assertFinite(result);
  }

  @Test
  void anExactCombinationOfContinuousColumnsGetsAWarningAndAFiniteAnswer() {
    double[][] x = Arrays.copyOf(draw(ModelKind.MIXED, 300, 0), NODES + 1);
    x[NODES] = IntStream.range(0, 300).mapToDouble(i -> x[0][i] + x[9][i]).toArray();
    Result result = Skipdown.infer(table(x), under(ModelKind.MIXED).withMatrices(true));
    assertThat(codes(result)).contains("separated-column");
    assertFinite(result);
  }

  /** Node 1 lies between nodes 0 and 2. With it as a confound, a false edge has chance 0.001. */
  @ParameterizedTest
  @EnumSource(names = {"ISING", "MIXED", "ORDINAL"})
  void confoundsRemoveTheEdgesThatTheyCause(ModelKind model) {
    double[][] x = draw(model, 4000, 0);
    Table ends = table(x[0], x[2]);
    Settings settings = under(model).withAlpha(0.001).withBootstrap(1999);
    assertThat(certified(Skipdown.infer(ends, settings))).hasSize(1);
    assertThat(certified(Skipdown.infer(ends, table(x[1]), settings))).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"TRANSELLIPTICAL", "ISING", "MIXED", "ORDINAL"})
  void autocorrelatedRowsAreWarnedAboutUnlessDeclaredIndependent(ModelKind model) {
    double[][] columns = draw(model, 100, 0);
    Arrays.setAll(
        columns, j -> IntStream.range(0, 200).mapToDouble(i -> columns[j][i / 2]).toArray());
    assertThat(Skipdown.infer(table(columns), under(model)).warnings())
        .anyMatch(
            w -> w.code().equals("autocorrelated-rows") && w.message().contains(model.name()));
    assertThat(codes(Skipdown.infer(table(columns), under(model).withRows(Rows.INDEPENDENT))))
        .doesNotContain("autocorrelated-rows");
  }

  @Test
  void whatAModelCannotDoIsRefusedByName() {
    Table table = table(draw(ModelKind.MIXED, 50, 0));
    Settings mixed = under(ModelKind.MIXED);
    Settings copula = under(ModelKind.TRANSELLIPTICAL);
    Map.of(
            "withMethod(Method.PUBLISHED)", copula.withMethod(Method.PUBLISHED),
            "withRows(Rows.TIME_SERIES)", copula.withRows(Rows.TIME_SERIES),
            "withColumnTypes.", copula.withColumnTypes(Map.of("V1", ColumnType.COUNT)),
            "withEstimator(EstimatorKind.GLASSO)", mixed.withEstimator(EstimatorKind.GLASSO),
            "cross-validation", mixed.withLambda(new Lambda.CrossValidated(List.of())),
            "withLevelScale(LevelScale.PRECISION)", mixed.withLevelScale(LevelScale.PRECISION),
            "names 'V99'", mixed.withColumnTypes(Map.of("V99", ColumnType.COUNT)),
            "negative values", mixed.withColumnTypes(Map.of("V1", ColumnType.COUNT)),
            "more than two values", mixed.withColumnTypes(Map.of("V1", ColumnType.BINARY)),
            "or withModel(ModelKind.MIXED)", under(ModelKind.ISING))
        .forEach(
            (words, settings) ->
                assertThatThrownBy(() -> Skipdown.infer(table, settings))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(words));
    assertThatThrownBy(() -> Skipdown.infer(table, table(table.column(0)), copula))
        .hasMessageContaining("the confounds");
  }
}
