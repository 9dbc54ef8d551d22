package org.skipdown.internal.bound;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skipdown.graph.Direction;
import org.skipdown.graph.Edge;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Range;
import org.skipdown.internal.bootstrap.MaximumLaw;
import org.skipdown.internal.bound.Rounds.Rejection;
import org.skipdown.internal.numeric.Bisection;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.option.BoundKind;

/**
 * Algorithm 1 of "Adaptive Inferential Method for Monotone Graph Invariants" (Lu, Neykov and Liu).
 * Its Algorithms 2 to 5 are this one with particular invariants.
 *
 * @param laws starts the law of the maximum afresh for one run of rounds
 */
public record SkipDown(int nodes, double alpha, Screening screening, Supplier<MaximumLaw> laws)
    implements Procedure {
  /** No tail falls any further beyond this. */
  private static final double LARGEST_Z = 40;

  @Override
  public Conclusion conclude(RankedEdges edges, Invariant invariant, Range range) {
    Direction direction = invariant.direction();
    Rounds ascent = rounds(edges, screening.edges(invariant));
    var unused = ascent.ascendTo(alpha);
    Rounds rounds = rounds(edges, screening.edges(invariant));
    Evaluation best = invariant.evaluate(rounds.graph());
    while (direction.isBeyond(direction.end(range), best.value())
        && rounds.next(alpha, ascent.position())) {
      Evaluation latest = invariant.evaluate(rounds.graph());
      // A search with a budget may prove less on the larger graph.
      boolean worse = direction.isBeyond(best.value(), latest.value());
      best = worse ? new Evaluation(best.value(), false, best.structure()) : latest;
    }
    return new Conclusion(best, rounds.graph(), BoundKind.SKIP_DOWN);
  }

  @Override
  public List<AlphaStep> steps(RankedEdges edges, Invariant invariant, Conclusion conclusion) {
    List<Rejection> rejections = rounds(edges, screening.edges(invariant)).ascendTo(1);
    List<Edge> rejected =
        rejections.stream().map(each -> edges.edges().get(each.position())).toList();
    int[] values = new int[rejections.size()];
    // The last edge within alpha has the conclusion's value. Pinning it there keeps the p-values
    // true to the bound even where a search ran out of steps.
    int pinned =
        (int) rejections.stream().filter(each -> Rounds.rejects(each.pValue(), alpha)).count() - 1;
    int concluded = conclusion.evaluation().value();
    Changes changes = new Changes(invariant, rejected, values);
    Graph empty = Graph.of(nodes, List.of());
    int last = rejections.size() - 1;
    if (pinned >= 0) {
      int first = changes.weaker(invariant.evaluate(empty).value(), concluded);
      changes.fill(-1, empty, first, pinned, concluded);
    }
    if (pinned < last) {
      int most = changes.stronger(invariant.evaluate(empty.with(rejected)).value(), concluded);
      changes.fill(pinned, empty.with(rejected.subList(0, pinned + 1)), concluded, last, most);
    }
    return IntStream.rangeClosed(0, last)
        .filter(i -> i == 0 || values[i] != values[i - 1])
        .mapToObj(i -> new AlphaStep(rejections.get(i).pValue(), values[i]))
        .toList();
  }

  @Override
  public Map<Edge, Double> adjustedPValues(RankedEdges edges) {
    Map<Edge, Double> pValues = new HashMap<>();
    rounds(edges, screening::allEdges)
        .ascendTo(1)
        .forEach(each -> pValues.put(edges.edges().get(each.position()), each.pValue()));
    return pValues;
  }

  @Override
  public List<Edge> certified(RankedEdges edges) {
    return rounds(edges, screening::allEdges).ascendTo(alpha).stream()
        .map(each -> edges.edges().get(each.position()))
        .sorted()
        .toList();
  }

  @Override
  public Graph possible(Margins margins) {
    if (screening != Screening.SINGLE_STEP) {
      throw new IllegalStateException("Absence needs one critical value for all pairs");
    }
    DoublePredicate rejects = z -> Rounds.rejects(laws.get().over(EdgeFilter.ALL).pValue(z), alpha);
    boolean reachable = rejects.test(LARGEST_Z);
    return margins.possible(
        reachable ? Bisection.least(0, LARGEST_Z, rejects) : Double.POSITIVE_INFINITY);
  }

  @Override
  public int otherEnd(Margins margins, Invariant invariant) {
    return invariant.limit(possible(margins));
  }

  @Override
  public List<Range> degrees(RankedEdges edges, @Nullable Margins margins) {
    Graph present = Graph.of(nodes, certified(edges));
    IntUnaryOperator most = margins == null ? node -> nodes - 1 : possible(margins)::degree;
    return Indices.map(nodes, node -> new Range(present.degree(node), most.applyAsInt(node)));
  }

  private Rounds rounds(RankedEdges edges, Function<Graph, EdgeFilter> screen) {
    return new Rounds(edges, nodes, laws.get(), screen);
  }

  /** Fills in the invariant after each edge, evaluating it only where it changes. */
  private record Changes(Invariant invariant, List<Edge> edges, int[] values) {
    /** Fills the positions after {@code from} up to {@code to}, given the graph at the first. */
    void fill(int from, Graph graph, int first, int to, int last) {
      if (first == last || to - from == 1) {
        Arrays.fill(values, from + 1, to + 1, last);
        return;
      }
      int middle = (from + to + 1) / 2;
      Graph larger = graph.with(edges.subList(from + 1, middle + 1));
      int value = weaker(stronger(invariant.evaluate(larger).value(), first), last);
      fill(from, graph, first, middle, value);
      fill(middle, larger, value, to, last);
    }

    int weaker(int a, int b) {
      return invariant.direction().isBeyond(a, b) ? b : a;
    }

    int stronger(int a, int b) {
      return invariant.direction().isBeyond(a, b) ? a : b;
    }
  }
}
