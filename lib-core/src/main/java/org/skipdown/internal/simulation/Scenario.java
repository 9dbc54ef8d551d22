package org.skipdown.internal.simulation;

import java.io.Serializable;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.graph.Edge;

/**
 * A family of true networks.
 *
 * @param parameters what else sets it apart from others of its name, such as {@code leaves=5}
 * @param strength the precision matrix's entry for an edge, if the scenario has one
 */
public record Scenario(
    String name, String parameters, int nodes, @Nullable Double strength, Drawing drawing)
    implements Serializable {

  /** Gives the network of one repetition. */
  @FunctionalInterface
  public interface Drawing extends Serializable {
    /** Draws a network in which weak edges, if there are any, have the entry {@code weak}. */
    Precision draw(double weak, UniformRandomProvider random);
  }

  /** Returns a scenario with the same network in every repetition. */
  static Scenario fixed(
      String name, String parameters, @Nullable Double strength, Precision precision) {
    return new Scenario(name, parameters, precision.size(), strength, (weak, random) -> precision);
  }

  /** Returns the matrix of edges that have one strength, but for some that are weak. */
  static Precision matrix(
      int nodes, Collection<Edge> edges, double strength, Collection<Edge> faint, double weak) {
    Map<Edge, Double> entries = new HashMap<>();
    edges.forEach(edge -> entries.put(edge, strength));
    faint.forEach(edge -> entries.put(edge, weak));
    return Precision.of(nodes, entries, Set.copyOf(faint));
  }

  static void require(boolean condition, String message) {
    if (!condition) {
      throw new BadInputException(message);
    }
  }

  static void requireBetween(String key, int value, int low, int high, int nodes) {
    require(
        low <= value && value <= high,
        "With d = "
            + nodes
            + ", "
            + key
            + " must be from "
            + low
            + " to "
            + high
            + ", not "
            + value
            + ".");
  }
}
