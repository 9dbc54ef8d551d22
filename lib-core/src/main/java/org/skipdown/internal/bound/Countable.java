package org.skipdown.internal.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Invariant;
import org.skipdown.internal.bound.Limit.Measure;
import org.skipdown.invariant.Invariants;

/** The invariants that have a counted bound, each with the limits that serve it. */
enum Countable {
  COMPONENTS(Invariants.COMPONENTS),
  ISOLATED(Invariants.ISOLATED),
  MAX_DEGREE(Invariants.MAX_DEGREE),
  MATCHING(Invariants.MATCHING);

  @SuppressWarnings("ImmutableEnumChecker") // The built-in invariants are immutable records.
  private final Invariant invariant;

  Countable(Invariant invariant) {
    this.invariant = invariant;
  }

  Invariant invariant() {
    return invariant;
  }

  static Optional<Countable> of(Invariant invariant) {
    return Arrays.stream(values()).filter(it -> it.invariant.equals(invariant)).findFirst();
  }

  /**
   * Returns the limits worth a share of alpha, {@link Limit#CERTAIN} first. Beyond them the false
   * edges can do more harm than the real ones that come with them do good.
   */
  List<Limit> limits(int nodes) {
    List<Limit> limits = new ArrayList<>(List.of(Limit.CERTAIN));
    switch (this) {
      case COMPONENTS, ISOLATED -> limits.addAll(Limit.ladder(Measure.EDGES, nodes / 2));
      case MAX_DEGREE -> {
        limits.addAll(Limit.ladder(Measure.EDGES, nodes / 10));
        limits.addAll(Limit.ladder(Measure.DEGREE, Math.min(5, nodes / 4)));
      }
      case MATCHING -> limits.addAll(Limit.ladder(Measure.MATCHING, nodes / 5));
    }
    return limits;
  }

  Optional<Separation> separation() {
    return switch (this) {
      case COMPONENTS -> Optional.of(Separation.COMPONENTS);
      case ISOLATED -> Optional.of(Separation.ISOLATED);
      case MAX_DEGREE, MATCHING -> Optional.empty();
    };
  }

  Harm harm(List<Edge> edges, int nodes) {
    return switch (this) {
      case COMPONENTS -> new ComponentsHarm(edges, nodes);
      case ISOLATED -> new IsolatedHarm(edges, nodes);
      case MAX_DEGREE -> new DegreeHarm(edges, nodes);
      case MATCHING -> new MatchingHarm(edges, nodes);
    };
  }
}
