package org.skipdown.graph;

import java.io.Serializable;
import java.util.List;

/**
 * What is proved about an invariant of one graph.
 *
 * @param value the invariant or, if not exact, a value that the invariant is proved to reach
 * @param exact false if a search ran out of steps, so that the invariant may lie further on
 * @param structure edges of the graph that show the value, such as the clique; may be empty
 */
public record Evaluation(int value, boolean exact, List<Edge> structure) implements Serializable {
  public Evaluation {
    structure = List.copyOf(structure);
  }

  /** Returns an exact value with no structure to show. */
  public static Evaluation of(int value) {
    return of(value, List.of());
  }

  /** Returns an exact value and the edges that show it. */
  public static Evaluation of(int value, List<Edge> structure) {
    return new Evaluation(value, true, structure);
  }
}
