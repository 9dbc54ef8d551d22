package org.skipdown.internal.simulation;

import static org.skipdown.option.ColumnType.BINARY;
import static org.skipdown.option.ColumnType.CONTINUOUS;
import static org.skipdown.option.ColumnType.COUNT;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.option.ColumnType;

/**
 * Rows of a {@link MarkovField}, each the end of a Gibbs chain of its own, so they are independent.
 *
 * <p>The chains run twice as long as it takes pairs of trial chains, started at opposite extremes
 * and driven by the same random numbers, all to meet. A network on which they do not is refused.
 *
 * @param types those of the nodes, repeated as often as needed
 */
record GibbsSampler(List<ColumnType> types) implements Sampler {
  static final GibbsSampler ISING = new GibbsSampler(List.of(BINARY));

  /** Along a chain, every type follows every type. */
  static final GibbsSampler MIXED =
      new GibbsSampler(
          List.of(CONTINUOUS, CONTINUOUS, BINARY, CONTINUOUS, COUNT, BINARY, BINARY, COUNT, COUNT));

  private static final int TRIALS = 20;
  private static final int MAX_SWEEPS = 2000;

  /** Continuous nodes only approach each other. They have met when they are this close. */
  private static final double MET = 0.01;

  @Override
  public Table sample(Precision precision, int rows, UniformRandomProvider random) {
    MarkovField field = new MarkovField(precision, types);
    int sweeps = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      sweeps = Math.max(sweeps, 2 * sweepsToMeet(field, random.nextLong()));
    }
    double[][] table = new double[rows][];
    for (int i = 0; i < rows; i++) {
      MarkovField.Chain chain = field.new Chain(0, random);
      for (int sweep = 0; sweep < sweeps; sweep++) {
        chain.sweep();
      }
      table[i] = chain.values();
    }
    return Table.ofRows(table);
  }

  @Override
  public boolean isLatentNormal() {
    return false;
  }

  private static int sweepsToMeet(MarkovField field, long seed) {
    MarkovField.Chain low = field.new Chain(-1, Streams.of(seed, "trial"));
    MarkovField.Chain high = field.new Chain(1, Streams.of(seed, "trial"));
    for (int sweep = 1; sweep <= MAX_SWEEPS; sweep++) {
      low.sweep();
      high.sweep();
      if (low.distanceTo(high) < MET) {
        return sweep;
      }
    }
    throw new BadInputException(
        "Gibbs sampling does not mix on this network within "
            + MAX_SWEEPS
            + " sweeps. Make its edges weaker.");
  }
}
