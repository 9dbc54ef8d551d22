package org.skipdown.internal.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;

/**
 * A two-sided rank test of two groups on many measures at once. A subject in both groups has its
 * two labels swapped at random, and the labels of the others are shuffled among them. So the test
 * is valid for independent groups, for pairs, and for a mixture.
 *
 * <p>The statistic is the first group's sum of midranks, less its mean and over its standard
 * deviation under relabelling. The p-values are adjusted by stepping down on the largest statistic
 * (Westfall and Young's maxT). The cost is permutations × subjects × measures.
 */
public final class PermutationTest {
  /** Statistics this close are equal but for rounding. */
  private static final double TIE = 1e-9;

  /** One subject's measures in each group. Measures may be infinite. */
  public record Pair(double[] first, double[] second) {}

  /**
   * The subjects' measures.
   *
   * @param first the subjects that are in the first group alone
   * @param second the subjects that are in the second group alone
   */
  public record Samples(List<Pair> pairs, List<double[]> first, List<double[]> second) {
    /** Returns the p-value of complete separation: no data can be expected to give less. */
    public double smallestPValue() {
      double labellings = Math.pow(2, pairs.size());
      for (int i = 1; i <= second.size(); i++) {
        labellings *= (first.size() + i) / (double) i;
      }
      boolean mirrored = first.size() == second.size() || first.isEmpty() || second.isEmpty();
      return Math.min(1, (mirrored ? 2 : 1) / labellings);
    }
  }

  /**
   * The outcome for one measure.
   *
   * @param z positive when the first group's values are the larger
   */
  public record Difference(double z, double pValue, double pAdjusted) {}

  /** By pair and measure: half the difference of its two ranks. */
  private final double[][] halves;

  /** By unpaired subject, the first group's first, and measure: its rank less their mean. */
  private final double[][] centred;

  private final int firstCount;
  private final double[] deviations;

  private PermutationTest(Samples samples) {
    List<double[]> rows = new ArrayList<>(samples.first());
    rows.addAll(samples.second());
    int single = rows.size();
    samples.pairs().forEach(pair -> rows.addAll(List.of(pair.first(), pair.second())));
    int measures = rows.get(0).length;
    firstCount = samples.first().size();
    halves = new double[samples.pairs().size()][measures];
    centred = new double[single][measures];
    deviations = new double[measures];
    double share = single < 2 ? 0 : firstCount * (single - firstCount) / (single * (single - 1.0));
    for (int m = 0; m < measures; m++) {
      int measure = m;
      double[] ranks = Vectors.midranks(rows.stream().mapToDouble(row -> row[measure]).toArray());
      double mean = Arrays.stream(ranks, 0, single).average().orElse(0);
      double variance = 0;
      for (int i = 0; i < single; i++) {
        centred[i][m] = ranks[i] - mean;
        variance += share * centred[i][m] * centred[i][m];
      }
      for (int i = 0; i < halves.length; i++) {
        halves[i][m] = (ranks[single + 2 * i] - ranks[single + 2 * i + 1]) / 2;
        variance += halves[i][m] * halves[i][m];
      }
      deviations[m] = Math.sqrt(variance);
    }
  }

  /** Returns a difference for each measure. The samples must hold at least one subject. */
  public static List<Difference> run(Samples samples, int permutations, long seed) {
    return new PermutationTest(samples).run(permutations, Streams.of(seed, "permutation"));
  }

  private List<Difference> run(int permutations, UniformRandomProvider random) {
    int[] subjects = IntStream.range(0, centred.length).toArray();
    boolean[] swapped = new boolean[halves.length];
    double[] observed = statistics(subjects, swapped);
    int[] weakestFirst =
        Indices.ascending(observed.length, m -> true, m -> Math.abs(observed[m])).toArray();
    int[] reached = new int[observed.length];
    int[] reachedByAny = new int[observed.length];
    for (int round = 0; round < permutations; round++) {
      relabel(subjects, swapped, random);
      double[] drawn = statistics(subjects, swapped);
      double largest = 0;
      for (int m : weakestFirst) {
        double threshold = Math.abs(observed[m]) - TIE;
        largest = Math.max(largest, Math.abs(drawn[m]));
        reached[m] += Math.abs(drawn[m]) >= threshold ? 1 : 0;
        reachedByAny[m] += largest >= threshold ? 1 : 0;
      }
    }
    for (int i = weakestFirst.length - 2; i >= 0; i--) {
      int m = weakestFirst[i];
      reachedByAny[m] = Math.max(reachedByAny[m], reachedByAny[weakestFirst[i + 1]]);
    }
    double total = permutations + 1.0;
    return Indices.map(
        observed.length,
        m -> new Difference(observed[m], (reached[m] + 1) / total, (reachedByAny[m] + 1) / total));
  }

  private void relabel(int[] subjects, boolean[] swapped, UniformRandomProvider random) {
    for (int i = 0; i < firstCount; i++) {
      int other = random.nextInt(i, subjects.length);
      int subject = subjects[other];
      subjects[other] = subjects[i];
      subjects[i] = subject;
    }
    for (int i = 0; i < swapped.length; i++) {
      swapped[i] = random.nextBoolean();
    }
  }

  private double[] statistics(int[] subjects, boolean[] swapped) {
    double[] sums = new double[deviations.length];
    for (int i = 0; i < firstCount; i++) {
      Vectors.addMultiple(1, centred[subjects[i]], sums);
    }
    for (int i = 0; i < swapped.length; i++) {
      Vectors.addMultiple(swapped[i] ? -1 : 1, halves[i], sums);
    }
    Arrays.setAll(sums, m -> deviations[m] > 0 ? sums[m] / deviations[m] : 0);
    return sums;
  }
}
