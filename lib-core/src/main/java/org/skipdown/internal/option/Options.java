package org.skipdown.internal.option;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Property;
import org.skipdown.graph.Range;
import org.skipdown.internal.text.Words;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.BoundKind;
import org.skipdown.option.ColumnType;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.Lambda;
import org.skipdown.option.LevelScale;
import org.skipdown.option.Method;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;

/**
 * The options of {@link Settings}. The command line, files of options, studies, Spark ML, the
 * provenance and the fingerprints of stored work all read this one table.
 */
public final class Options {
  public static final Option<Settings, List<Invariant>> INVARIANTS =
      Option.of(
          "invariants",
          "LIST",
          "What to bound: " + choices(Invariants.all(), Settings.defaults().invariants()),
          SettingSyntax.names(Invariants.all(), Invariants::named),
          Settings::invariants,
          Settings::withInvariants);

  public static final Option<Settings, List<Property>> PROPERTIES =
      Option.of(
          "properties",
          "LIST",
          "What to test: " + choices(Invariants.properties(), Settings.defaults().properties()),
          SettingSyntax.names(Invariants.properties(), Invariants::propertyNamed),
          Settings::properties,
          Settings::withProperties);

  public static final Option<Settings, List<Graph>> PATTERN =
      Option.of(
          "pattern",
          "FILE",
          "Test whether the network contains this subgraph, given as two nodes for each edge.",
          SettingSyntax.PATTERN,
          settings ->
              settings.properties().stream()
                  .flatMap(property -> Invariants.patternOf(property).stream())
                  .toList(),
          (settings, graphs) ->
              settings.withProperties(
                  Stream.concat(
                          settings.properties().stream(), graphs.stream().map(Invariants::pattern))
                      .toList()));

  public static final Option<Settings, Map<String, Range>> RANGE =
      Option.of(
          "range",
          "NAME=LOW:HIGH",
          "What is known of an invariant beforehand, as in max-degree=0:20.",
          SettingSyntax.RANGES,
          Settings::ranges,
          Options::withRanges);

  public static final Option<Settings, Double> ALPHA =
      Option.of(
          "alpha",
          "P",
          "The chance of error. Default: 0.05.",
          Syntax.DOUBLE,
          Settings::alpha,
          Settings::withAlpha);

  public static final Option<Settings, OptionalInt> BOOTSTRAP =
      Option.of(
          "bootstrap",
          "N",
          "Bootstrap replicates: a number, or auto (default) for as many as the accuracy needs.",
          SettingSyntax.COUNT_OR_AUTO,
          settings ->
              settings.autoBootstrap() ? OptionalInt.empty() : OptionalInt.of(settings.bootstrap()),
          (settings, count) ->
              count.isPresent()
                  ? settings.withBootstrap(count.getAsInt())
                  : settings.withAutoBootstrap());

  public static final Option<Settings, Long> SEED =
      Option.of(
          "seed",
          "N",
          "The bootstrap's seed. Default: 1.",
          Syntax.LONG,
          Settings::seed,
          Settings::withSeed);

  public static final Option<Settings, List<Double>> LEVELS =
      Option.of(
          "levels",
          "LIST",
          "Ask about the edges stronger than each level: 0,0.1,0.2 or FROM:TO:STEP. Default: 0.",
          Syntax.NUMBERS,
          Settings::levels,
          Settings::withLevels);

  public static final Option<Settings, LevelScale> LEVEL_SCALE =
      Option.of(
          "level-scale",
          "SCALE",
          "What levels measure: partial-correlation (default), or precision of the standardised data.",
          Syntax.choice(LevelScale.values()),
          Settings::levelScale,
          Settings::withLevelScale);

  public static final Option<Settings, Boolean> SIMULTANEOUS =
      Option.of(
          "simultaneous",
          "",
          "Make all statements of the run hold together.",
          Syntax.FLAG,
          Settings::simultaneous,
          Settings::withSimultaneous);

  public static final Option<Settings, Method> METHOD =
      Option.of(
          "method",
          "METHOD",
          "calibrated (default), or published: the paper's formulas, for comparison only.",
          Syntax.choice(Method.values()),
          Settings::method,
          Settings::withMethod);

  public static final Option<Settings, BoundKind> BOUND =
      Option.of(
          "bound",
          "KIND",
          "skip-down; counted, which is shorter when edges are weak, and the default for differences; or auto (default): counted where a level has both ends.",
          Syntax.choice(BoundKind.values()),
          Settings::bound,
          Settings::withBound);

  public static final Option<Settings, EstimatorKind> ESTIMATOR =
      Option.of(
          "estimator",
          "NAME",
          "clime, glasso, nodewise, full (given all other columns), or auto (default): nodewise for the ising and mixed models, full for the ordinal one, and otherwise clime.",
          SettingSyntax.ESTIMATOR,
          Settings::estimator,
          Settings::withEstimator);

  public static final Option<Settings, Lambda> LAMBDA =
      Option.of(
          "lambda",
          "VALUE",
          "The penalty: auto (default, the method's own), a number, or cv.",
          SettingSyntax.LAMBDA,
          Settings::lambda,
          Settings::withLambda);

  public static final Option<Settings, List<Double>> LAMBDA_GRID =
      Option.of(
          "lambda-grid",
          "LIST",
          "Choose the penalty among these by cross-validation: 0.1,0.2 or FROM:TO:STEP.",
          Syntax.NUMBERS,
          settings -> settings.lambda() instanceof Lambda.CrossValidated cv ? cv.grid() : null,
          Options::withGrid);

  public static final Option<Settings, ModelKind> MODEL =
      Option.of(
          "model",
          "MODEL",
          "gaussian (default); transelliptical (or copula) for skewed or heavy-tailed data; ordinal for ratings, with any continuous columns beside them; ising for binary data; mixed for continuous, binary and count columns together.",
          Syntax.choice(ModelKind.values(), Map.of("copula", "transelliptical")),
          Settings::model,
          Settings::withModel);

  public static final Option<Settings, Map<String, ColumnType>> TYPES =
      Option.of(
              "types",
              "NAME=TYPE",
              "For the mixed model: make a column continuous, binary or count. For the ordinal model: continuous or ordinal. Default: detected.",
              SettingSyntax.COLUMN_TYPES,
              Settings::columnTypes,
              Settings::withColumnTypes)
          .inJava("columnTypes");

  public static final Option<Settings, Rows> ROWS =
      Option.of(
          "rows",
          "KIND",
          "How rows depend on each other: auto (default), independent or time-series.",
          Syntax.choice(Rows.values()),
          Settings::rows,
          Settings::withRows);

  public static final Option<Settings, Boolean> MATRICES =
      Option.of(
          "matrices",
          "",
          "Also keep the dense matrices: the estimate and its debiased form.",
          Syntax.FLAG,
          Settings::matrices,
          Settings::withMatrices);

  public static final Option<Settings, Boolean> ONE_SIDED =
      Option.of(
          "one-sided",
          "",
          "Spend all of alpha on the end that the witness shows. Default: both ends, at each level above 0 where the rows allow it.",
          Syntax.FLAG,
          Settings::oneSided,
          Settings::withOneSided);

  public static final Option<Settings, Boolean> NO_SHRINKING =
      Option.of(
          "no-shrinking",
          "",
          "Leave large rows as they are. Default: rows that are too large in many columns at once are scaled down.",
          Syntax.FLAG,
          settings -> !settings.shrinking(),
          (settings, value) -> settings.withShrinking(!value));

  public static final Option<Settings, Boolean> PAIRS =
      Option.of(
          "pairs",
          "",
          "Also list every pair's estimate, interval, p-value and q-value, however many columns there are.",
          Syntax.FLAG,
          Settings::pairs,
          Settings::withPairs);

  /** Every option, in the order in which they are applied and printed. */
  public static final List<Option<Settings, ?>> ALL =
      List.of(
          INVARIANTS,
          PROPERTIES,
          PATTERN,
          RANGE,
          ALPHA,
          BOOTSTRAP,
          SEED,
          LEVELS,
          LEVEL_SCALE,
          SIMULTANEOUS,
          METHOD,
          BOUND,
          ESTIMATOR,
          LAMBDA,
          LAMBDA_GRID,
          MODEL,
          TYPES,
          ROWS,
          MATRICES,
          ONE_SIDED,
          PAIRS,
          NO_SHRINKING);

  private Options() {}

  private static String choices(List<? extends Invariant> all, List<? extends Invariant> usual) {
    return String.join(", ", all.stream().map(Invariant::name).toList())
        + "; or all, or none. Default: "
        + String.join(",", usual.stream().map(Invariant::name).toList())
        + ".";
  }

  private static Settings withRanges(Settings settings, Map<String, Range> ranges) {
    Settings known = settings;
    for (Map.Entry<String, Range> range : ranges.entrySet()) {
      known = known.withRange(Invariants.named(range.getKey()), range.getValue());
    }
    return known;
  }

  private static Settings withGrid(Settings settings, List<Double> grid) {
    if (!grid.isEmpty() && settings.lambda() instanceof Lambda.Fixed fixed) {
      throw Words.refusal(
          "A grid of penalties goes with lambda cv, not lambda %s. Give one or the other.",
          fixed.value());
    }
    return grid.isEmpty() ? settings : settings.withLambda(new Lambda.CrossValidated(grid));
  }
}
