package org.skipdown.internal.people;

import java.io.Serializable;
import java.util.List;
import java.util.stream.DoubleStream;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Lapack;
import org.skipdown.internal.numeric.Vectors;

/** Some people and the regions that they all have, cut into blocks for the tasks. */
public record Members(List<Person> people, List<String> regions) implements Serializable {
  /** Enough to fill a cluster, and to show the bootstrap how the pairs move together. */
  private static final int MOST_BLOCKS = 128;

  public int blocks() {
    return Math.min(MOST_BLOCKS, people.size());
  }

  public List<Person> block(int block) {
    long size = people.size();
    return people.subList((int) (size * block / blocks()), (int) (size * (block + 1) / blocks()));
  }

  /** Returns the sum of everyone's correlations, by {@link EdgeIndex}. */
  public double[] sum(Engine engine) {
    double[] sum = new double[EdgeIndex.count(regions.size())];
    engine.runInOrder(
        "Pooling subjects",
        this,
        blocks(),
        Members::sumOf,
        part -> Vectors.addMultiple(1, part, sum));
    return sum;
  }

  private double[] sumOf(int block) {
    double[] sum = new double[EdgeIndex.count(regions.size())];
    block(block).forEach(person -> Vectors.addMultiple(1, person.correlations(regions), sum));
    return sum;
  }

  /**
   * Returns the inverse of the mean of some people's correlations.
   *
   * @param who what follows "the mean correlation matrix" in a refusal
   */
  public Columns precision(double[] sum, int count, String who) {
    return Lapack.inverse(
            EdgeIndex.unpack(regions.size(), DoubleStream.of(sum).map(x -> x / count).toArray(), 1))
        .orElseThrow(
            () ->
                new BadInputException(
                    "In the mean correlation matrix"
                        + who
                        + ", some regions are combinations of the others, so partial correlations are not defined. Leave out any region that was computed from others, and use data from before any common signal was removed."));
  }
}
