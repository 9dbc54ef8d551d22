package org.skipdown.internal.people;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.text.Words;

/**
 * Notices two people whose scans are far more alike than any others, as relatives' or one person's
 * are.
 */
public final class Likeness {
  /** Every two are compared, so only the first so many are. */
  public static final int MOST_PEOPLE = 1000;

  /** So many pairs of regions tell people apart, whatever the size of the network. */
  private static final int MOST_PAIRS = 1024;

  /**
   * These two are judgements, and decide only a warning. Each of the two must be closer to the
   * other than to their third closest, by so many standard deviations of everyone's likenesses.
   */
  private static final int RIVAL = 3;

  private static final double DEVIATIONS = 3;

  private record Closest(int other, double likeness, double rival, double spread) {}

  private Likeness() {}

  /** Returns some evenly spaced pairs, whose values make a person's sketch. */
  public static int[] pairs(int all) {
    int kept = Math.min(all, MOST_PAIRS);
    return IntStream.range(0, kept).map(i -> (int) ((long) i * all / kept)).toArray();
  }

  /** Warns, given a sketch of what sets each of the first families apart from the rest. */
  public static void warn(Members members, List<double[]> sketches, Caller caller) {
    List<String> names = members.families().stream().map(own -> own.get(0).name()).toList();
    int people = sketches.size();
    if (people < PoolSize.LEAST_PEOPLE) {
      return;
    }
    Columns all =
        Columns.of(sketches.get(0).length, people, i -> Vectors.standardised(sketches.get(i)));
    double[][] products = all.meanProducts(0, people, people);
    List<Closest> closest = Indices.map(people, i -> closest(i, products[i]));
    double spread =
        Math.max(
            1 / Math.sqrt(Math.max(1, all.rows() - 3)),
            Vectors.median(closest.stream().mapToDouble(Closest::spread).toArray()));
    List<String> alike = new ArrayList<>();
    for (int i = 0; i < people; i++) {
      Closest own = closest.get(i);
      Closest other = closest.get(own.other);
      if (i < own.other
          && other.other == i
          && own.likeness - Math.max(own.rival, other.rival) > DEVIATIONS * spread) {
        alike.add(Words.quote(names.get(i)) + " with " + Words.quote(names.get(own.other)));
      }
    }
    if (!alike.isEmpty()) {
      caller.warn(
          "alike-subjects",
          "Some scans are far more alike than any others: %s. If they are of relatives, or of one person, false findings are likely. Name their families with %s.",
          Words.list(alike),
          caller.terms().cohortOption("family", "Recording.withFamily"));
    }
  }

  private static Closest closest(int person, double[] likeness) {
    Arrays.setAll(
        likeness, j -> j == person ? Double.NEGATIVE_INFINITY : Tails.fisher(likeness[j]));
    double[] sorted = DoubleStream.of(likeness).sorted().skip(1).toArray();
    double most = sorted[sorted.length - 1];
    return new Closest(
        IntStream.range(0, likeness.length)
            .filter(j -> likeness[j] == most)
            .findFirst()
            .orElse(person),
        most,
        sorted[sorted.length - RIVAL],
        Vectors.medianDeviation(sorted));
  }
}
