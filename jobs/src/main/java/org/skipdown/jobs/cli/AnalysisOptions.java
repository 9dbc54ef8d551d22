package org.skipdown.jobs.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Property;
import org.skipdown.graph.Range;
import org.skipdown.invariant.Invariants;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.storage.Location;
import org.skipdown.option.BoundKind;
import org.skipdown.option.ColumnType;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.Lambda;
import org.skipdown.option.LevelScale;
import org.skipdown.option.Method;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;
import picocli.CommandLine.Option;

/** The options that say what to ask and how: a picocli mixin. */
final class AnalysisOptions {
  private static final Settings DEFAULTS = Settings.defaults();
  private static final Pattern RANGE = Pattern.compile("([^=]+)=(\\d{1,9})?:(?:(\\d{1,9})|inf)?");

  @Option(
      names = "--invariants",
      paramLabel = "LIST",
      split = ",",
      description =
          "What to bound. Default: components,max-degree,isolated. Also longest-chain, clique,"
              + " chromatic, girth, matching; or all, or none.")
  private @Nullable List<String> invariants;

  @Option(
      names = "--properties",
      paramLabel = "LIST",
      split = ",",
      description =
          "What to test. Default: cycle. Also connected, triangle, not-bipartite, perfect-matching,"
              + " not-planar; or all, or none.")
  private @Nullable List<String> properties;

  @Option(
      names = "--pattern",
      paramLabel = "FILE",
      description =
          "Test whether the network contains this subgraph, given as an edge on each line.")
  private @Nullable String pattern;

  @Option(
      names = "--range",
      paramLabel = "NAME=LOW:HIGH",
      split = ",",
      description = "What is known of an invariant beforehand, as in max-degree=0:20.")
  private List<String> ranges = new ArrayList<>();

  @Option(names = "--alpha", paramLabel = "P", description = "The chance of error. Default: 0.05.")
  private double alpha = DEFAULTS.alpha();

  @Option(
      names = "--levels",
      paramLabel = "LIST",
      description =
          "Ask about the edges stronger than each level: 0,0.1,0.2 or FROM:TO:STEP. Default: 0.")
  private @Nullable String levels;

  @Option(
      names = "--level-scale",
      paramLabel = "SCALE",
      description = "partial-correlation (default), or precision of the standardised data.")
  private LevelScale levelScale = DEFAULTS.levelScale();

  @Option(names = "--simultaneous", description = "Make all statements of the run hold together.")
  private boolean simultaneous;

  @Option(
      names = "--bound",
      paramLabel = "KIND",
      description = "skip-down (default), or counted: shorter intervals when every edge is weak.")
  private BoundKind bound = DEFAULTS.bound();

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description =
          "gaussian (default); transelliptical (or copula) for skewed or heavy-tailed data; ising"
              + " for binary data; mixed for continuous, binary and count columns together.")
  private ModelKind model = DEFAULTS.model();

  @Option(
      names = "--types",
      paramLabel = "NAME=TYPE",
      split = ",",
      description =
          "For --model mixed: make a column continuous, binary or count. Default: detected.")
  private Map<String, ColumnType> types = new TreeMap<>();

  @Option(
      names = "--rows",
      paramLabel = "KIND",
      description = "auto (default), independent or time-series.")
  private Rows rows = DEFAULTS.rows();

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description =
          "calibrated (default), or published: the paper's formulas, for comparison only.")
  private Method method = DEFAULTS.method();

  @Option(
      names = "--estimator",
      paramLabel = "NAME",
      description = "clime (default), glasso or nodewise. The ising and mixed models use nodewise.")
  private @Nullable EstimatorKind estimator;

  @Option(
      names = "--lambda",
      paramLabel = "VALUE",
      description = "The penalty: auto (default, the method's own), a number, or cv.")
  private @Nullable String lambda;

  @Option(
      names = "--lambda-grid",
      paramLabel = "LIST",
      description = "The penalties that cv chooses from: 0.1,0.2 or FROM:TO:STEP.")
  private @Nullable String lambdaGrid;

  @Option(
      names = "--bootstrap",
      paramLabel = "N",
      description = "Bootstrap replicates. Default: 1000.")
  private int bootstrap = DEFAULTS.bootstrap();

  @Option(names = "--seed", paramLabel = "N", description = "The bootstrap's seed. Default: 1.")
  private long seed = DEFAULTS.seed();

  @Option(names = "--matrices", description = "Also write estimate.csv and debiased.csv.")
  private boolean matrices;

  /** Returns what the options ask, refusing any that cannot be used. */
  Request toRequest(ReadOptions reading) {
    List<Property> tested =
        new ArrayList<>(
            chosen(
                properties,
                DEFAULTS.properties(),
                Invariants.properties(),
                Invariants::propertyNamed));
    List<Edge> patternEdges = List.of();
    if (pattern != null) {
      Graph graph = PatternFile.read(Location.of(pattern));
      tested.add(Invariants.pattern(graph));
      patternEdges = List.copyOf(graph.edges());
    }
    Settings settings =
        DEFAULTS
            .withInvariants(
                chosen(invariants, DEFAULTS.invariants(), Invariants.all(), Invariants::named))
            .withProperties(tested)
            .withAlpha(alpha)
            .withLevels(levels == null ? DEFAULTS.levels() : NumberLists.parse("--levels", levels))
            .withLevelScale(levelScale)
            .withSimultaneous(simultaneous)
            .withBound(bound)
            .withModel(model)
            .withRows(rows)
            .withMethod(method)
            .withColumnTypes(types)
            .withLambda(lambda())
            .withBootstrap(bootstrap)
            .withSeed(seed)
            .withMatrices(matrices);
    if (estimator != null) {
      settings = settings.withEstimator(estimator);
    }
    for (String range : ranges) {
      settings = withRange(settings, range);
    }
    settings.validate();
    return new Request(settings, patternEdges, reading);
  }

  private static <T extends Invariant> List<T> chosen(
      @Nullable List<String> names, List<T> defaults, List<T> all, Function<String, T> named) {
    if (names == null) {
      return defaults;
    }
    List<T> chosen = new ArrayList<>();
    for (String name : names) {
      switch (name.strip()) {
        case "all" -> chosen.addAll(all);
        case "none" -> {}
        default -> chosen.add(named.apply(name.strip()));
      }
    }
    return chosen;
  }

  private Lambda lambda() {
    if (lambdaGrid != null) {
      if (lambda != null && !lambda.equals("cv")) {
        throw new BadInputException(
            "--lambda-grid goes with --lambda cv, not --lambda " + lambda + ".");
      }
      return new Lambda.CrossValidated(NumberLists.parse("--lambda-grid", lambdaGrid));
    }
    try {
      return switch (lambda == null ? "auto" : lambda) {
        case "auto" -> new Lambda.Own();
        case "cv" -> new Lambda.CrossValidated(List.of());
        default -> new Lambda.Fixed(Double.parseDouble(lambda));
      };
    } catch (NumberFormatException e) {
      throw new BadInputException("--lambda takes auto, cv or a number, not '" + lambda + "'.", e);
    }
  }

  private static Settings withRange(Settings settings, String text) {
    Matcher parts = RANGE.matcher(text.strip());
    if (!parts.matches()) {
      throw new BadInputException(
          "--range takes NAME=LOW:HIGH with whole numbers, as in max-degree=0:20, not '"
              + text
              + "'.");
    }
    int low = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
    int high = parts.group(3) == null ? Range.UNBOUNDED : Integer.parseInt(parts.group(3));
    if (low > high) {
      throw new BadInputException("--range " + text + " has LOW above HIGH. Swap them.");
    }
    return settings.withRange(Invariants.named(parts.group(1)), new Range(low, high));
  }
}
