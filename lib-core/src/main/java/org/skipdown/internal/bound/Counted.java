package org.skipdown.internal.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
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
  /** Limits, and the envelope that gives their thresholds in the same order. */
  private record Calibration(List<Limit> limits, Envelope envelope) {
    static Calibration of(Maxima maxima, List<Limit> limits) {
      return new Calibration(limits, NoiseGraphs.envelope(maxima, limits));
    }
  }

  private final Maxima maxima;
  private final double alpha;
  private final boolean mayInvert;
  private final Function<Countable, Calibration> calibrate;
  private final Procedure fallback;
  private final Map<Countable, Calibration> calibrations = new EnumMap<>(Countable.class);

  private Counted(
      Maxima maxima,
      double alpha,
      boolean mayInvert,
      Function<Countable, Calibration> calibrate,
      Procedure fallback) {
    this.maxima = maxima;
    this.alpha = alpha;
    this.mayInvert = mayInvert;
    this.calibrate = calibrate;
    this.fallback = fallback;
  }

  /**
   * Returns bounds that hold one at a time, each with an envelope of its own.
   *
   * @param mayInvert whether the statistics meet the conditions of {@link Inversion}
   */
  static Counted oneAtATime(Maxima maxima, double alpha, boolean mayInvert) {
    return new Counted(
        maxima,
        alpha,
        mayInvert,
        countable -> Calibration.of(maxima, countable.limits(maxima.nodes())),
        new SkipDown(maxima, alpha, Screening.SKIP_DOWN));
  }

  /** Returns bounds that hold together: one envelope serves them all, and the fallback as well. */
  static Counted together(Maxima maxima, double alpha) {
    Calibration shared =
        Calibration.of(
            maxima,
            Arrays.stream(Countable.values())
                .flatMap(countable -> countable.limits(maxima.nodes()).stream())
                .distinct()
                .toList());
    int certain = shared.limits().indexOf(Limit.CERTAIN);
    double[] critical = new double[maxima.replicates()];
    Arrays.setAll(critical, i -> shared.envelope().threshold(certain, critical.length - i));
    return new Counted(
        maxima,
        alpha,
        false,
        countable -> shared,
        new SkipDown(maxima, alpha, Screening.SINGLE_STEP, () -> screened -> critical));
  }

  @Override
  public Conclusion conclude(RankedEdges edges, Invariant invariant, Range range) {
    if (Countable.of(invariant).isEmpty()) {
      return fallback.conclude(edges, invariant, range);
    }
    List<Claim> claims = claims(edges, invariant, alpha);
    Claim last = claims.get(claims.size() - 1);
    return new Conclusion(
        Evaluation.of(last.step().value()),
        Graph.of(maxima.nodes(), edges.edges().subList(0, last.taken())),
        BoundKind.COUNTED);
  }

  @Override
  public List<Step> steps(RankedEdges edges, Invariant invariant, Conclusion conclusion) {
    return Countable.of(invariant).isEmpty()
        ? fallback.steps(edges, invariant, conclusion)
        : claims(edges, invariant, 1).stream().skip(1).map(Claim::step).toList();
  }

  /** Returns ever stronger claims as alpha rises to a top, from the one that needs no edge. */
  private List<Claim> claims(RankedEdges edges, Invariant invariant, double top) {
    Countable countable = Countable.of(invariant).orElseThrow();
    int nodes = maxima.nodes();
    int value = invariant.direction().start(invariant.range(nodes));
    List<Claim> claims = new ArrayList<>(List.of(new Claim(new Step(0, value), 0)));
    Optional<Separation> separation = countable.separation();
    if (separation.isPresent() && mayInvert && edges.level() == 0) {
      claims.addAll(Inversion.claims(separation.get(), edges, nodes, maxima.replicates(), top));
      return claims;
    }
    List<Limit> useful = countable.limits(nodes);
    Calibration calibration = calibrations.computeIfAbsent(countable, calibrate);
    int[] which = useful.stream().mapToInt(calibration.limits()::indexOf).toArray();
    Harm harm = countable.harm(edges.edges(), nodes);
    int[] taken = new int[useful.size()];
    int replicates = maxima.replicates();
    for (int rank = 1; rank <= Math.min(replicates, Rounds.rankAllowed(top, replicates)); rank++) {
      int certainBefore = taken[0];
      for (int i = 0; i < taken.length; i++) {
        int before = taken[i];
        double threshold = calibration.envelope().threshold(which[i], rank);
        while (taken[i] < edges.z().length && edges.z()[taken[i]] > threshold) {
          taken[i]++;
        }
        if (taken[i] >= taken[0] && (taken[i] > before || taken[0] > certainBefore)) {
          int survives = harm.survives(taken[0], taken[i], useful.get(i), value);
          if (invariant.direction().isBeyond(survives, value)) {
            value = survives;
            claims.add(new Claim(new Step(Rounds.pValue(rank, replicates), value), taken[i]));
          }
        }
      }
    }
    return claims;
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
