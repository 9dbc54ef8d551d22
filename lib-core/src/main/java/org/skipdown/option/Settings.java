package org.skipdown.option;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Property;
import org.skipdown.graph.Range;
import org.skipdown.internal.option.Combinations;
import org.skipdown.internal.option.Terms;
import org.skipdown.invariant.Invariants;

/** What to ask and how. Immutable: start from {@link #defaults} and take {@code with} copies. */
public final class Settings implements Serializable, Cloneable {
  private static final long serialVersionUID = 1L;
  private static final int MAX_REPLICATES = 1_000_000;
  private static final int USUAL_REPLICATES = 1000;
  private static final int MAX_LEVELS = 1000;

  private List<Invariant> invariants =
      List.of(Invariants.COMPONENTS, Invariants.MAX_DEGREE, Invariants.ISOLATED);
  private List<Property> properties = List.of(Invariants.CYCLE);
  private Map<String, Range> ranges = Map.of();
  private double alpha = 0.05;
  private int bootstrap = USUAL_REPLICATES;
  private boolean autoBootstrap = true;
  private long seed = 1;
  private List<Double> levels = List.of(0.0);
  private LevelScale levelScale = LevelScale.PARTIAL_CORRELATION;
  private boolean simultaneous = false;
  private Method method = Method.CALIBRATED;
  private BoundKind bound = BoundKind.AUTO;
  private @Nullable EstimatorKind estimator;
  private Lambda lambda = new Lambda.Own();
  private ModelKind model = ModelKind.GAUSSIAN;
  private Map<String, ColumnType> columnTypes = Map.of();
  private Rows rows = Rows.AUTO;
  private boolean matrices = false;
  private boolean oneSided = false;
  private boolean pairs = false;
  private boolean shrinking = true;

  private Settings() {}

  public static Settings defaults() {
    return new Settings();
  }

  private Settings copy(Consumer<Settings> change) {
    try {
      Settings copy = (Settings) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new BadInputException(message);
    }
  }

  public List<Invariant> invariants() {
    return invariants;
  }

  /** Sets the invariants to bound; by default components, maximum degree and isolated nodes. */
  public Settings withInvariants(List<? extends Invariant> value) {
    return copy(s -> s.invariants = List.copyOf(value.stream().distinct().toList()));
  }

  public List<Property> properties() {
    return properties;
  }

  /** Sets the properties to test; by default a cycle. */
  public Settings withProperties(List<? extends Property> value) {
    return copy(s -> s.properties = List.copyOf(value.stream().distinct().toList()));
  }

  /** Returns what is known beforehand, by the invariant's name. */
  public Map<String, Range> ranges() {
    return ranges;
  }

  /** States that an invariant is known to lie in a range. */
  public Settings withRange(Invariant invariant, Range range) {
    Map<String, Range> value = new TreeMap<>(ranges);
    value.put(invariant.name(), range);
    return copy(s -> s.ranges = Collections.unmodifiableMap(value));
  }

  public double alpha() {
    return alpha;
  }

  /** Sets the chance that a statement is wrong; 0.05 by default. */
  public Settings withAlpha(double value) {
    require(
        value > 0 && value <= 0.5,
        "alpha is the chance of error (0.05 for 95% confidence): it must be above 0 and at most"
            + " 0.5, not "
            + value
            + ".");
    return copy(s -> s.alpha = value);
  }

  /** Returns the number of replicates; with {@link #autoBootstrap}, the most that are drawn. */
  public int bootstrap() {
    return bootstrap;
  }

  public boolean autoBootstrap() {
    return autoBootstrap;
  }

  /** Draws as many replicates as the accuracy needs, which is the default: 100 or 1000. */
  public Settings withAutoBootstrap() {
    return copy(
        s -> {
          s.bootstrap = USUAL_REPLICATES;
          s.autoBootstrap = true;
        });
  }

  /** Draws exactly this many bootstrap replicates. */
  public Settings withBootstrap(int value) {
    require(
        value >= 1 && value <= MAX_REPLICATES,
        "bootstrap must be from 1 to " + MAX_REPLICATES + " replicates, not " + value + ".");
    return copy(
        s -> {
          s.bootstrap = value;
          s.autoBootstrap = false;
        });
  }

  public long seed() {
    return seed;
  }

  /** Sets the seed of the bootstrap; 1 by default. */
  public Settings withSeed(long value) {
    return copy(s -> s.seed = value);
  }

  /** Returns the filtration levels in increasing order. */
  public List<Double> levels() {
    return levels;
  }

  /** Asks about the network of the edges stronger than each level; by default only 0. */
  public Settings withLevels(List<Double> value) {
    require(
        !value.isEmpty() && value.size() <= MAX_LEVELS,
        "levels must hold from 1 to " + MAX_LEVELS + " numbers, not " + value.size() + ".");
    for (double level : value) {
      require(
          level >= 0 && Double.isFinite(level), "A level must be 0 or more, not " + level + ".");
    }
    return copy(s -> s.levels = value.stream().map(Math::abs).distinct().sorted().toList());
  }

  public LevelScale levelScale() {
    return levelScale;
  }

  public Settings withLevelScale(LevelScale value) {
    return copy(s -> s.levelScale = value);
  }

  public boolean simultaneous() {
    return simultaneous;
  }

  /** Makes all statements of a run hold together; by default each holds on its own. */
  public Settings withSimultaneous(boolean value) {
    return copy(s -> s.simultaneous = value);
  }

  public Method method() {
    return method;
  }

  public Settings withMethod(Method value) {
    return copy(s -> s.method = value);
  }

  public BoundKind bound() {
    return bound;
  }

  public Settings withBound(BoundKind value) {
    return copy(s -> s.bound = value);
  }

  /** Returns the estimator: unless one was set, CLIME, or the one that the model needs. */
  public EstimatorKind estimator() {
    if (estimator != null) {
      return estimator;
    }
    if (model == ModelKind.ORDINAL) {
      return EstimatorKind.FULL;
    }
    return model.regresses() ? EstimatorKind.NODEWISE : EstimatorKind.CLIME;
  }

  public Settings withEstimator(EstimatorKind value) {
    return copy(s -> s.estimator = value);
  }

  public Lambda lambda() {
    return lambda;
  }

  public Settings withLambda(Lambda value) {
    return copy(s -> s.lambda = value);
  }

  public ModelKind model() {
    return model;
  }

  public Settings withModel(ModelKind value) {
    return copy(s -> s.model = value);
  }

  public Map<String, ColumnType> columnTypes() {
    return columnTypes;
  }

  /**
   * Sets the types of some columns, by name, for the mixed or ordinal model. It detects the others.
   */
  public Settings withColumnTypes(Map<String, ColumnType> value) {
    return copy(s -> s.columnTypes = Collections.unmodifiableMap(new TreeMap<>(value)));
  }

  public Rows rows() {
    return rows;
  }

  public Settings withRows(Rows value) {
    return copy(s -> s.rows = value);
  }

  public boolean matrices() {
    return matrices;
  }

  /** Asks for the dense matrices, which take memory for three times d² numbers. */
  public Settings withMatrices(boolean value) {
    return copy(s -> s.matrices = value);
  }

  public boolean oneSided() {
    return oneSided;
  }

  /**
   * Spends all of alpha on the end that the witness shows. By default the data give both ends, at
   * each level above 0 where the rows allow it.
   */
  public Settings withOneSided(boolean value) {
    return copy(s -> s.oneSided = value);
  }

  public boolean pairs() {
    return pairs;
  }

  /** Asks for every pair's estimate, interval, p-value and q-value. */
  public Settings withPairs(boolean value) {
    return copy(s -> s.pairs = value);
  }

  public boolean shrinking() {
    return shrinking;
  }

  /**
   * Sets whether rows that are too large in many columns at once are scaled down, as by default.
   */
  public Settings withShrinking(boolean value) {
    return copy(s -> s.shrinking = value);
  }

  /** Refuses settings that contradict each other, before any data are read. */
  public void validate() {
    Combinations.check(this, Terms.library());
  }
}
