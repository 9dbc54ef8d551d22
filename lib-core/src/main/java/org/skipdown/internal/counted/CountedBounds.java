package org.skipdown.internal.counted;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Range;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.internal.bootstrap.RankTail;
import org.skipdown.internal.bound.AlphaStep;
import org.skipdown.internal.bound.Conclusion;
import org.skipdown.internal.bound.Margins;
import org.skipdown.internal.bound.Procedure;
import org.skipdown.internal.bound.RankedEdges;
import org.skipdown.internal.bound.Screening;
import org.skipdown.internal.bound.SkipDown;
import org.skipdown.internal.bound.SlackTail;
import org.skipdown.option.BoundKind;

/**
 * Counted bounds. Edges that are not certain are taken too, the bootstrap limits how many of them
 * can be false, and the invariant is charged the most harm that so many can do. Other invariants,
 * and the certified edges, are left to skip-down.
 */
public final class CountedBounds implements Procedure {
  /** What a bound may make use of, beyond its envelope. */
  private enum Mode {
    /** The false edges outside the critical set do no harm. */
    SCREENED,
    /** That, and the conditions of {@link TestInversion}. */
    INVERTED,
    /** Nothing: the envelope must hold for every pair. */
    WHOLE
  }

  /** The share of alpha that the certified edges get, where all statements rest on one event. */
  public static final double CERTAIN_SHARE = 2 / 3.0;

  private final Maxima maxima;
  private final double alpha;
  private final Function<CountedInvariant, Thresholds> envelopes;
  private final Mode mode;
  private final Procedure fallback;
  private final Map<CountedInvariant, Thresholds> thresholds =
      new EnumMap<>(CountedInvariant.class);

  private CountedBounds(
      Maxima maxima,
      double alpha,
      Function<CountedInvariant, Thresholds> envelopes,
      Mode mode,
      Procedure fallback) {
    this.maxima = maxima;
    this.alpha = alpha;
    this.envelopes = envelopes;
    this.mode = mode;
    this.fallback = fallback;
  }

  /**
   * Returns bounds that hold one at a time, each with an envelope of its own.
   *
   * @param mayInvert whether the statistics meet the conditions of {@link TestInversion}
   */
  public static CountedBounds oneAtATime(
      Maxima maxima, double alpha, boolean mayInvert, Procedure fallback) {
    return new CountedBounds(
        maxima,
        alpha,
        each -> LimitThresholds.of(maxima, each.limits(maxima.nodes())),
        mayInvert ? Mode.INVERTED : Mode.SCREENED,
        fallback);
  }

  /**
   * Returns bounds with both ends at one level.
   *
   * @param certain skip-down with that tail
   */
  public static Procedure bothEnds(
      NearPairs near, SlackTail tail, double alpha, Procedure certain) {
    double[] critical = NearThresholds.certain(tail, near.replicates().replicates());
    return new Sharpened(
        certain,
        new CountedBounds(
            near.replicates(),
            alpha,
            each -> NearThresholds.of(near, critical, each),
            Mode.WHOLE,
            certain));
  }

  /**
   * Returns bounds on some invariants that hold together: one envelope serves them all, and the
   * fallback as well.
   */
  public static CountedBounds together(Maxima maxima, double alpha, List<Invariant> invariants) {
    List<CountedInvariant> served =
        invariants.stream().flatMap(each -> CountedInvariant.of(each).stream()).toList();
    Thresholds shared =
        SharedThresholds.of(
            maxima,
            Stream.concat(
                    Stream.of(FalseEdgeLimit.CERTAIN),
                    served.stream().flatMap(each -> each.limits(maxima.nodes()).stream()))
                .distinct()
                .toList());
    double[] critical = new double[maxima.replicates()];
    Arrays.setAll(critical, i -> shared.at(FalseEdgeLimit.CERTAIN, critical.length - i));
    return new CountedBounds(
        maxima,
        alpha,
        each -> shared,
        Mode.WHOLE,
        new SkipDown(
            maxima.nodes(),
            alpha,
            Screening.SINGLE_STEP,
            () -> screened -> new RankTail(critical)));
  }

  /** Returns the certified edges' share of a rank. */
  public static int certainRank(int rank) {
    return (int) (CERTAIN_SHARE * rank + 1e-9);
  }

  /**
   * Returns how many edges there are at least in each of some sets of pairs, which may be chosen
   * afterwards.
   */
  public int[] edgesWithin(RankedEdges edges, ToIntFunction<Edge> setOf, int sets) {
    int[] least = new int[sets];
    reached(CountedInvariant.EDGES)
        .forEach(
            (limit, threshold) -> {
              int[] taken = new int[sets];
              above(edges, threshold).forEach(edge -> taken[setOf.applyAsInt(edge)]++);
              Arrays.setAll(least, set -> Math.max(least[set], taken[set] - limit.most()));
            });
    return least;
  }

  private static List<Edge> above(RankedEdges edges, double threshold) {
    return edges
        .edges()
        .subList(0, (int) DoubleStream.of(edges.z()).takeWhile(z -> z > threshold).count());
  }

  @Override
  public Conclusion conclude(RankedEdges edges, Invariant invariant, Range range) {
    Optional<CountedInvariant> countable = CountedInvariant.of(invariant);
    if (countable.isEmpty()) {
      return fallback.conclude(edges, invariant, range);
    }
    int withoutEdges = invariant.direction().start(invariant.range(maxima.nodes()));
    List<CountedClaim> claims = claims(edges, countable.get(), alpha);
    CountedClaim last =
        claims.isEmpty()
            ? new CountedClaim(new AlphaStep(0, withoutEdges), 0)
            : claims.get(claims.size() - 1);
    return new Conclusion(
        Evaluation.of(last.step().value()),
        Graph.of(maxima.nodes(), edges.edges().subList(0, last.taken())),
        BoundKind.COUNTED);
  }

  @Override
  public List<AlphaStep> steps(RankedEdges edges, Invariant invariant, Conclusion conclusion) {
    return CountedInvariant.of(invariant)
        .map(countable -> claims(edges, countable, 1).stream().map(CountedClaim::step).toList())
        .orElseGet(() -> fallback.steps(edges, invariant, conclusion));
  }

  /** Returns ever stronger claims as alpha rises to a top. */
  private List<CountedClaim> claims(RankedEdges edges, CountedInvariant countable, double top) {
    int nodes = maxima.nodes();
    Optional<IndependentPieces> separation = countable.separation();
    if (separation.isPresent() && mode == Mode.INVERTED && edges.level() == 0) {
      return TestInversion.claims(separation.get(), edges, nodes, maxima.replicates(), top);
    }
    // Only where there are separate pieces do the critical edges become much fewer than all.
    return new ThresholdDescent(
            edges, countable, countable.among(thresholds(countable).limits(), nodes), nodes)
        .claims(
            thresholds(countable),
            separation.isPresent() && mode != Mode.WHOLE,
            maxima.replicates(),
            top);
  }

  private Thresholds thresholds(CountedInvariant countable) {
    return thresholds.computeIfAbsent(countable, envelopes);
  }

  @Override
  public Graph possible(Margins margins) {
    return fallback.possible(margins);
  }

  /**
   * Under each limit, the true network lies within the pairs not far enough below the level, and a
   * few more.
   */
  @Override
  public int otherEnd(Margins margins, Invariant invariant) {
    CountedInvariant countable = CountedInvariant.of(invariant).orElse(null);
    if (countable == null) {
      return fallback.otherEnd(margins, invariant);
    }
    int best = invariant.direction().end(invariant.range(maxima.nodes()));
    for (Map.Entry<FalseEdgeLimit, Double> limit : reached(countable).entrySet()) {
      int value = countable.afterGaining(margins.possible(limit.getValue()), limit.getKey());
      best = invariant.direction().isBeyond(best, value) ? value : best;
    }
    return best;
  }

  /** Under a limit of the maximum degree, no node has more wrong pairs than it allows. */
  @Override
  public List<Range> degrees(RankedEdges edges, @Nullable Margins margins) {
    int nodes = maxima.nodes();
    int[] least = new int[nodes];
    int[] most = IntStream.range(0, nodes).map(node -> nodes - 1).toArray();
    reached(CountedInvariant.MAX_DEGREE)
        .forEach(
            (limit, threshold) -> {
              Graph taken = Graph.of(nodes, above(edges, threshold));
              Arrays.setAll(
                  least, node -> Math.max(least[node], taken.degree(node) - limit.most()));
              if (margins != null) {
                Arrays.setAll(
                    most,
                    node ->
                        Math.min(
                            most[node], margins.possible(threshold).degree(node) + limit.most()));
              }
            });
    return IntStream.range(0, nodes).mapToObj(node -> new Range(least[node], most[node])).toList();
  }

  /** Returns the thresholds at alpha of those of an invariant's limits that have one. */
  private Map<FalseEdgeLimit, Double> reached(CountedInvariant countable) {
    int rank = RankTail.rankAllowed(alpha, maxima.replicates());
    Map<FalseEdgeLimit, Double> reached = new LinkedHashMap<>();
    if (rank >= 1) {
      countable
          .limits(maxima.nodes())
          .forEach(limit -> reached.put(limit, Math.max(0, thresholds(countable).at(limit, rank))));
    }
    reached.values().removeIf(threshold -> threshold.isInfinite());
    return reached;
  }

  @Override
  public Map<Edge, Double> adjustedPValues(RankedEdges edges) {
    return fallback.adjustedPValues(edges);
  }

  @Override
  public List<Edge> certified(RankedEdges edges) {
    return fallback.certified(edges);
  }

  /** Returns whether an invariant has a counted bound. */
  public static boolean serve(Invariant invariant) {
    return CountedInvariant.of(invariant).isPresent();
  }
}
