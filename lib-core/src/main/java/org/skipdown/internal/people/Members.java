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
  public static final int MOST_BLOCKS = 128;

  /** A task's families times the cube of the regions: enough to outweigh sending its sums. */
  private static final double TASK_WORK = 1 << 27;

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

  private int blocks() {
    return Math.min(MOST_BLOCKS, families.size());
  }

  /** Returns how many tasks share the blocks. */
  public int tasks() {
    return (int)
        Math.min(blocks(), Math.ceil(families.size() * Math.pow(regions.size(), 3) / TASK_WORK));
  }

  /** Returns the positions of a task's families, block by block. */
  public List<int[]> blocksOf(int task) {
    return IntStream.range(blocks() * task / tasks(), blocks() * (task + 1) / tasks())
        .mapToObj(this::block)
        .toList();
  }

  public int[] familiesOf(int task) {
    return blocksOf(task).stream().flatMapToInt(IntStream::of).toArray();
  }

  private int[] block(int block) {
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
        tasks(),
        Members::sumOf,
        part -> Vectors.addMultiple(1, part, sum));
    return sum;
  }

  private double[] sumOf(int task) {
    double[] sum = new double[EdgeIndex.count(regions.size())];
    for (int family : familiesOf(task)) {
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
    double[] scaled = new double[sum.length];
    for (int pair = 0; pair < sum.length; pair++) {
      scaled[pair] = sum[pair] / count;
    }
    Columns mean = EdgeIndex.unpack(regions.size(), scaled, 1);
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
