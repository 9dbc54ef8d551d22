package org.skipdown.option;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.skipdown.data.BadInputException;
import org.skipdown.invariant.Invariants;

/** A design across people. Immutable: start from {@link #of} and take {@code with} copies. */
public final class Contrast implements Serializable, Cloneable {
  private static final long serialVersionUID = 1L;
  private static final int LEAST_PERMUTATIONS = 19;
  private static final int MOST_PERMUTATIONS = 100_000;

  private final List<String> columns;
  private Map<String, String> references = Map.of();
  private boolean averagedSessions = false;
  private List<String> covariates = List.of();
  private Measure measure = Measure.PARTIAL;
  private int permutations = 5000;
  private Map<String, String> networks = Map.of();

  private Contrast(List<String> columns) {
    this.columns = columns;
  }

  /** Compares every two labels of a column, the later less the earlier; or takes its slope. */
  public static Contrast of(String column) {
    return new Contrast(List.of(column));
  }

  /** Asks whether the effect of one column depends on the other: their interaction. */
  public static Contrast of(String first, String second) {
    if (first.equals(second)) {
      throw new BadInputException(
          "An interaction takes two different columns, not '" + first + "' twice.");
    }
    return new Contrast(List.of(first, second));
  }

  /**
   * Returns the usual questions for a network of differences, with counted bounds: how many
   * connections differ, how far they hang together, and how many meet at one region. All statements
   * hold together.
   */
  public static Settings settings() {
    return Settings.defaults()
        .withInvariants(
            List.of(Invariants.EDGES, Invariants.LARGEST_COMPONENT, Invariants.MAX_DEGREE))
        .withProperties(List.of())
        .withBound(BoundKind.COUNTED)
        .withSimultaneous(true);
  }

  private Contrast copy(Consumer<Contrast> change) {
    try {
      Contrast copy = (Contrast) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  public List<String> columns() {
    return columns;
  }

  /** Returns the labels that are subtracted, by their columns. */
  public Map<String, String> references() {
    return references;
  }

  /** Sets the label of a column that is subtracted; by default the first in sorted order. */
  public Contrast withReference(String column, String label) {
    Map<String, String> all = new TreeMap<>(references);
    all.put(column, label);
    return copy(c -> c.references = Collections.unmodifiableMap(all));
  }

  public boolean averagedSessions() {
    return averagedSessions;
  }

  /**
   * Averages a number over each person's sessions, for the slope between people. By default a
   * number that changes within half of the people or more gives the slope within them.
   */
  public Contrast withAveragedSessions(boolean value) {
    return copy(c -> c.averagedSessions = value);
  }

  public List<String> covariates() {
    return covariates;
  }

  /** Sets the columns to allow for; none by default. */
  public Contrast withCovariates(List<String> value) {
    return copy(c -> c.covariates = value.stream().distinct().toList());
  }

  public Measure measure() {
    return measure;
  }

  /** Sets what is compared; partial correlations by default. */
  public Contrast withMeasure(Measure value) {
    return copy(c -> c.measure = value);
  }

  /** Returns the networks of regions, by the regions' names. */
  public Map<String, String> networks() {
    return networks;
  }

  /**
   * Sets the networks whose blocks are tested. By default modules are found from everyone's mean
   * matrix.
   */
  public Contrast withNetworks(Map<String, String> value) {
    return copy(c -> c.networks = Collections.unmodifiableMap(new TreeMap<>(value)));
  }

  public int permutations() {
    return permutations;
  }

  /** Sets how many are drawn, and as many sign flips; 5,000 by default. */
  public Contrast withPermutations(int value) {
    if (value < LEAST_PERMUTATIONS || value > MOST_PERMUTATIONS) {
      throw new BadInputException(
          "permutations must be from "
              + LEAST_PERMUTATIONS
              + " to "
              + MOST_PERMUTATIONS
              + ", not "
              + value
              + ".");
    }
    return copy(c -> c.permutations = value);
  }
}
