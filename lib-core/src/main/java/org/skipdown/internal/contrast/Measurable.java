package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.option.Terms;
import org.skipdown.option.Contrast;
import org.skipdown.option.Settings;

/**
 * What one comparison sets against each other: people's matrices, or two groups of rows. Both come
 * down to independent units with a value for each pair.
 */
public interface Measurable {
  Contrast contrast();

  List<Side> sides();

  List<String> regions();

  /** Returns how many comparisons hold together, this one included. */
  int comparisons();

  /** Returns how much each person or group adds to the size of a result, by name. */
  Map<String, Integer> sizes();

  /** Fits every pair, and draws the replicates. */
  ContrastEvidence evidence(Settings settings, Engine engine, Terms terms);

  /** Returns the comparison of the same units' plain correlations, by the same model. */
  Measurable plain(int permutations);

  /** Gives each of a family's units' values, by {@link EdgeIndex}. */
  @FunctionalInterface
  interface Summands extends Serializable {
    List<double[]> of(int family);
  }

  /** Returns what the sums over sets of pairs take of the units' plain correlations. */
  Summands summands();

  /** Some correlations, added up with weights that add up to {@code worth}. */
  record Total(double[] sum, double worth) {}

  /** Returns the units' part in everyone's mean matrix. */
  Total total(Engine engine);

  /** Returns whether the values may be far more skewed than a scan's Fisher's z is. */
  boolean mayBeSkewed();
}
