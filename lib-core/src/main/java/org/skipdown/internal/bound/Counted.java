package org.skipdown.internal.bound;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Range;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.option.BoundKind;

/**
 * Counted bounds. Edges that are not certain are taken too, the bootstrap limits how many of them
 * can be false, and the invariant is charged the most harm that so many can do. Other invariants,
 * and the certified edges, are left to skip-down.
 */
final class Counted implements Procedure {
  private final Maxima maxima;
  private final double alpha;
  private final boolean mayInvert;
  private final @Nullable Thresholds shared;
  private final Procedure fallback;
  private final Map<Countable, Thresholds> own = new EnumMap<>(Countable.class);

  private Counted(
      Maxima maxima,
      double alpha,
      boolean mayInvert,
      @Nullable Thresholds shared,
      Procedure fallback) {
    this.maxima = maxima;
    this.alpha = alpha;
    this.mayInvert = mayInvert;
    this.shared = shared;
    this.fallback = fallback;
  }

  /**
   * Returns bounds that hold one at a time, each with an envelope of its own.
   *
   * @param mayInvert whether the statistics meet the conditions of {@link Inversion}
   */
  static Counted oneAtATime(Maxima maxima, double alpha, boolean mayInvert) {
    return new Counted(
        maxima, alpha, mayInvert, null, new SkipDown(maxima, alpha, Screening.SKIP_DOWN));
  }

  /** Returns bounds that hold together: one envelope serves them all, and the fallback as well. */
  static Counted together(Maxima maxima, double alpha) {
    Thresholds shared =
        Thresholds.of(
            maxima,
            Arrays.stream(Countable.values())
                .flatMap(countable -> countable.limits(maxima.nodes()).stream())
                .distinct()
                .toList());
    double[] critical = new double[maxima.replicates()];
    Arrays.setAll(critical, i -> shared.at(Limit.CERTAIN, critical.length - i));
    return new Counted(
        maxima,
        alpha,
        false,
        shared,
        new SkipDown(maxima, alpha, Screening.SINGLE_STEP, () -> screened -> critical));
  }

  @Override
  public Conclusion conclude(RankedEdges edges, Invariant invariant, Range range) {
    Optional<Countable> countable = Countable.of(invariant);
    if (countable.isEmpty()) {
      return fallback.conclude(edges, invariant, range);
    }
    int withoutEdges = invariant.direction().start(invariant.range(maxima.nodes()));
    List<Claim> claims = claims(edges, countable.get(), alpha);
    Claim last =
        claims.isEmpty() ? new Claim(new Step(0, withoutEdges), 0) : claims.get(claims.size() - 1);
    return new Conclusion(
        Evaluation.of(last.step().value()),
        Graph.of(maxima.nodes(), edges.edges().subList(0, last.taken())),
        BoundKind.COUNTED);
  }

  @Override
  public List<Step> steps(RankedEdges edges, Invariant invariant, Conclusion conclusion) {
    return Countable.of(invariant)
        .map(countable -> claims(edges, countable, 1).stream().map(Claim::step).toList())
        .orElseGet(() -> fallback.steps(edges, invariant, conclusion));
  }

  /** Returns ever stronger claims as alpha rises to a top. */
  private List<Claim> claims(RankedEdges edges, Countable countable, double top) {
    int nodes = maxima.nodes();
    Optional<Separation> separation = countable.separation();
    if (separation.isPresent() && mayInvert && edges.level() == 0) {
      return Inversion.claims(separation.get(), edges, nodes, maxima.replicates(), top);
    }
    Descent descent = new Descent(edges, countable, nodes);
    if (shared != null) {
      return descent.claims(shared, false, maxima.replicates(), top);
    }
    Thresholds thresholds =
        own.computeIfAbsent(countable, it -> Thresholds.of(maxima, it.limits(nodes)));
    // Only where there are separate pieces do the critical edges become much fewer than all.
    return descent.claims(thresholds, separation.isPresent(), maxima.replicates(), top);
  }

  @Override
  public Map<Edge, Double> adjustedPValues(RankedEdges edges) {
    return fallback.adjustedPValues(edges);
  }

  @Override
  public List<Edge> certified(RankedEdges edges) {
    return fallback.certified(edges);
  }
}
