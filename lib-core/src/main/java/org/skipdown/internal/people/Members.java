package org.skipdown.internal.people;

import java.io.Serializable;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Lapack;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.text.Words;

/** Some families and the regions that they all have, cut into blocks for the tasks. */
public record Members(List<List<Person>> families, List<String> regions) implements Serializable {
  /** Enough to fill a cluster, and to show the bootstrap how the pairs move together. */
  private static final int MOST_BLOCKS = 128;

  public List<Person> people() {
    return families.stream().flatMap(List::stream).toList();
  }

  /**
   * Returns how many families of one size these are worth, by Satterthwaite's rule. A family of m
   * varies as m if its people are unrelated and as m² if they are all alike, and is taken to lie
   * halfway.
   */
  public double evenFamilies() {
    double[] variances = families.stream().mapToDouble(own -> Math.pow(own.size(), 1.5)).toArray();
    return Math.pow(DoubleStream.of(variances).sum(), 2) / Vectors.dot(variances, variances);
  }

  public int blocks() {
    return Math.min(MOST_BLOCKS, families.size());
  }

  /** Returns the positions of a block's families. */
  public int[] block(int block) {
    long size = families.size();
    return IntStream.range((int) (size * block / blocks()), (int) (size * (block + 1) / blocks()))
        .toArray();
  }

  /** Returns the correlations of each of a family's people, by {@link EdgeIndex}. */
  public List<double[]> correlations(int family) {
    return families.get(family).stream().map(person -> person.correlations(regions)).toList();
  }

  /** Returns the sum of everyone's correlations. */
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
    for (int family : block(block)) {
      correlations(family).forEach(own -> Vectors.addMultiple(1, own, sum));
    }
    return sum;
  }

  /**
   * Returns the inverse of the mean of some people's correlations.
   *
   * @param who what follows "the mean correlation matrix" in a refusal
   */
  public Columns precision(double[] sum, int count, String who) {
    Columns mean =
        EdgeIndex.unpack(regions.size(), DoubleStream.of(sum).map(x -> x / count).toArray(), 1);
    return Lapack.inverse(mean)
        .orElseThrow(
            () ->
                new BadInputException(
                    Words.format(
                        "In the mean correlation matrix%s, some regions are combinations of the others, so partial correlations are not defined. Leave out any region that was computed from others, and use data from before any common signal was removed.",
                        who)));
  }

  /** Returns a precision matrix's partial correlations, on Fisher's scale. */
  public static double[] fisher(Columns precision) {
    double[] fisher = new double[EdgeIndex.count(precision.count())];
    EdgeIndex.forEach(
        precision.count(),
        (from, to, pair) ->
            fisher[pair] =
                Tails.fisher(
                    -precision.get(from, to)
                        / Math.sqrt(precision.get(from, from) * precision.get(to, to))));
    return fisher;
  }
}
