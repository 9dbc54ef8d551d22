package org.skipdown.option;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.skipdown.data.BadInputException;
import org.skipdown.invariant.Invariants;

/** A design across people. Immutable: start from {@link #of} and take {@code with} copies. */
public final class Contrast implements Serializable, Cloneable {
  private static final long serialVersionUID = 1L;
  private static final int LEAST_PERMUTATIONS = 19;
  private static final int MOST_PERMUTATIONS = 100_000;

  private final String column;
  private List<String> covariates = List.of();
  private Measure measure = Measure.PARTIAL;
  private int permutations = 5000;

  private Contrast(String column) {
    this.column = column;
  }

  /** Compares every two labels of a column, the later less the earlier; or takes its slope. */
  public static Contrast of(String column) {
    return new Contrast(column);
  }

  /**
   * Returns the usual questions for a network of differences, with counted bounds: how many
   * connections differ, how far they hang together, and how many meet at one region.
   */
  public static Settings settings() {
    return Settings.defaults()
        .withInvariants(
            List.of(Invariants.EDGES, Invariants.LARGEST_COMPONENT, Invariants.MAX_DEGREE))
        .withProperties(List.of())
        .withBound(BoundKind.COUNTED);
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

  public String column() {
    return column;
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

  public int permutations() {
    return permutations;
  }

  /** Sets how many are drawn; 5,000 by default. */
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
