package org.skipdown.internal.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Range;
import org.skipdown.internal.bound.AlphaStep;
import org.skipdown.internal.bound.Conclusion;
import org.skipdown.internal.bound.Margins;
import org.skipdown.internal.bound.Procedure;
import org.skipdown.internal.bound.RankedEdges;
import org.skipdown.internal.engine.Once;
import org.skipdown.internal.numeric.Indices;

/**
 * The network of the edges stronger than one level, as a procedure sees it. Not for several
 * threads.
 *
 * <p>What is present at a higher level is present here, and what is absent at a lower level is
 * absent here. Each level has critical values of its own, and may have other statistics, so a
 * neighbour can show what this level alone does not. Its statements are then taken over. That adds
 * next to no error: for such a statement to be false here, a pair must be wrong there by the
 * distance between the levels too.
 */
public final class NetworkAtLevel {
  /** What this level's own statistics conclude, and the strongest conclusion from here upwards. */
  private record Concluded(Conclusion own, Conclusion best) {}

  private final int nodes;
  private final RankedEdges edges;
  private final Procedure procedure;
  private final @Nullable Margins margins;
  private final double alpha;
  private @Nullable NetworkAtLevel lower;
  private @Nullable NetworkAtLevel higher;

  private final Map<Invariant, Concluded> conclusions = new HashMap<>();
  private final Map<Invariant, List<AlphaStep>> steps = new HashMap<>();
  private final Map<Invariant, Integer> otherEnds = new HashMap<>();
  private final Supplier<List<Edge>> certified = new Once<>(this::findCertified);
  private final Supplier<List<Edge>> present = new Once<>(this::findPresent);
  private final Supplier<Optional<Graph>> possible = new Once<>(this::findPossible);
  private final Supplier<List<Range>> ownDegrees = new Once<>(this::findOwnDegrees);
  private final Supplier<int[]> leastDegrees = new Once<>(this::findLeastDegrees);
  private final Supplier<int[]> mostDegrees = new Once<>(this::findMostDegrees);

  /** Takes null for the margins where the data give only one end. */
  NetworkAtLevel(
      int nodes, RankedEdges edges, Procedure procedure, @Nullable Margins margins, double alpha) {
    this.nodes = nodes;
    this.edges = edges;
    this.procedure = procedure;
    this.margins = margins;
    this.alpha = alpha;
  }

  /** Makes neighbours of the networks at increasing levels, before anything is read from them. */
  static void link(Collection<NetworkAtLevel> networks) {
    NetworkAtLevel last = null;
    for (NetworkAtLevel network : networks) {
      network.lower = last;
      if (last != null) {
        last.higher = network;
      }
      last = network;
    }
  }

  public double level() {
    return edges.level();
  }

  boolean hasBothEnds() {
    return margins != null;
  }

  /** Returns an invariant's bound. Its range must be the same at every call. */
  public Conclusion conclude(Invariant invariant, Range range) {
    return concluded(invariant, range).best();
  }

  private Concluded concluded(Invariant invariant, Range range) {
    return conclusions.computeIfAbsent(
        invariant,
        unused -> {
          Conclusion own = procedure.conclude(edges, invariant, range);
          if (higher == null) {
            return new Concluded(own, own);
          }
          Conclusion best = stronger(invariant, own, higher.conclude(invariant, range));
          if (present().size() > certified.get().size()) {
            Graph all = Graph.of(nodes, present());
            best =
                stronger(
                    invariant, best, new Conclusion(invariant.evaluate(all), all, own.procedure()));
          }
          return new Concluded(own, best);
        });
  }

  private static Conclusion stronger(Invariant invariant, Conclusion first, Conclusion second) {
    return invariant.direction().isBeyond(second.evaluation().value(), first.evaluation().value())
        ? second
        : first;
  }

  /** Returns how that bound would move with alpha, in increasing order. */
  List<AlphaStep> steps(Invariant invariant, Range range) {
    return steps.computeIfAbsent(
        invariant,
        unused -> {
          Concluded concluded = concluded(invariant, range);
          List<AlphaStep> all = new ArrayList<>(procedure.steps(edges, invariant, concluded.own()));
          if (higher == null) {
            return all;
          }
          all.addAll(higher.steps(invariant, range));
          if (!concluded.best().equals(concluded.own())) {
            all.add(new AlphaStep(alpha, concluded.best().evaluation().value()));
          }
          return AlphaStep.gains(all.stream(), invariant.direction());
        });
  }

  /** Returns both ends, within the same range. */
  public Range interval(Invariant invariant, Range range) {
    return Intervals.interval(
        range, conclude(invariant, range).evaluation().value(), otherEnd(invariant));
  }

  /** Returns a value that an invariant does not pass, before any range is applied. */
  public int otherEnd(Invariant invariant) {
    if (margins == null) {
      return invariant.direction().end(invariant.range(nodes));
    }
    Margins both = margins;
    return otherEnds.computeIfAbsent(
        invariant,
        unused -> {
          int own = procedure.otherEnd(both, invariant);
          int below = lower == null ? own : lower.otherEnd(invariant);
          return invariant.direction().isBeyond(own, below) ? below : own;
        });
  }

  /**
   * Returns an invariant of the estimate's own graph, held within its interval; null with one end.
   */
  @Nullable Integer estimate(Invariant invariant, Range interval) {
    return margins == null ? null : interval.clamp(invariant.evaluate(margins.possible(0)).value());
  }

  /** Returns the edges that are all stronger than the level, in order. */
  public List<Edge> present() {
    return present.get();
  }

  private List<Edge> findCertified() {
    return procedure.certified(edges);
  }

  private List<Edge> findPresent() {
    return higher == null
        ? certified.get()
        : Stream.concat(certified.get().stream(), higher.present().stream())
            .distinct()
            .sorted()
            .toList();
  }

  /** Returns the p-values, adjusted over all pairs, of the edges where they are below 1. */
  Map<Edge, Double> adjustedPValues() {
    Map<Edge, Double> pValues = new HashMap<>(procedure.adjustedPValues(edges));
    if (higher != null && present().size() > certified.get().size()) {
      Set<Edge> taken = new HashSet<>(present());
      certified.get().forEach(taken::remove);
      Map<Edge, Double> above = higher.adjustedPValues();
      taken.forEach(edge -> pValues.put(edge, above.getOrDefault(edge, alpha)));
    }
    return pValues;
  }

  /** Returns the pairs not shown to be absent; null with one end. */
  public @Nullable Graph possible() {
    return possible.get().orElse(null);
  }

  private Optional<Graph> findPossible() {
    Graph below = lower == null ? null : lower.possible();
    return Optional.ofNullable(margins)
        .map(procedure::possible)
        .map(
            own ->
                below == null
                    ? own
                    : Graph.of(
                        nodes,
                        own.edges().stream()
                            .filter(edge -> below.contains(edge.from(), edge.to()))
                            .toList()));
  }

  public List<Range> degrees() {
    int[] least = leastDegrees.get();
    int[] most = mostDegrees.get();
    return Indices.map(nodes, node -> new Range(least[node], Math.max(least[node], most[node])));
  }

  private List<Range> findOwnDegrees() {
    return procedure.degrees(edges, margins);
  }

  private int[] findLeastDegrees() {
    int[] least = higher == null ? new int[nodes] : higher.leastDegrees.get().clone();
    Graph sure = Graph.of(nodes, present());
    Arrays.setAll(
        least,
        node ->
            Math.max(Math.max(least[node], sure.degree(node)), ownDegrees.get().get(node).low()));
    return least;
  }

  private int[] findMostDegrees() {
    int[] most = ownDegrees.get().stream().mapToInt(Range::high).toArray();
    if (margins != null && lower != null) {
      int[] below = lower.mostDegrees.get();
      Arrays.setAll(most, node -> Math.min(most[node], below[node]));
    }
    return most;
  }
}
