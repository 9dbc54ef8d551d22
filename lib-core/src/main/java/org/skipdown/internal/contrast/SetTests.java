package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.skipdown.internal.bootstrap.RankTail;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.option.Choice;

/**
 * Tests whether anything in a set of values follows the contrast, for several sets at once.
 *
 * <p>Each value's rows are freed of the other terms, and scaled to one size. With u the contrast's
 * direction over the rows and yᵢ row i's values in a set, the statistic is ‖Σ uᵢyᵢ‖² / Σ uᵢ²Dᵢ,
 * where Dᵢ estimates E‖yᵢ‖² without bias. Under the null its two sums have the same mean, however
 * the rows' variances differ. That matters: a sum over thousands of values varies so little that a
 * bias of a few percent would pass for an effect.
 *
 * <p>A replicate permutes u or flips its signs, and frees it of the other terms again, as Hemerik,
 * Goeman and Finos (2020) do for one score. A p-value must hold under both laws, for the reasons
 * that {@link Replicates} gives.
 *
 * <p>Where values may be very skewed, a value's size goes with its error, so that scaling by it
 * would bias the ratio. They then keep their own sizes, and must also hold under a third law, which
 * resamples the rows within each group.
 *
 * @param starts where each set begins among a row's values, and then where the last ends
 * @param skewed whether the values may be very skewed
 */
record SetTests(Rearrangements ways, int[] starts, boolean skewed, int count, long seed)
    implements Serializable {
  /** Replicates in a task: enough to outweigh fetching a shard and preparing its values. */
  private static final int PER_TASK = 5000;

  /**
   * A replicate that ties with the data must count as reaching them, in spite of single precision.
   */
  private static final double TIE = 1e-3;

  private enum Law implements Choice {
    PERMUTED,
    FLIPPED,
    RESAMPLED
  }

  /** One law's directions. A JVM keeps the first of them, which all of its shards need. */
  private record Directions(SetTests tests, Law law, Map<Integer, SetSums.Direction> kept)
      implements Serializable {
    private static final int MOST_NUMBERS = 1 << 21;

    Directions(SetTests tests, Law law) {
      this(tests, law, new ConcurrentHashMap<>());
    }

    SetSums.Direction get(int number) {
      return number < MOST_NUMBERS / tests.ways.design().rows().size()
          ? kept.computeIfAbsent(number, own -> tests.direction(law, own))
          : tests.direction(law, number);
    }
  }

  /**
   * Returns each set's p-value, adjusted over the sets of its family.
   *
   * @param families the sizes of each one's sets
   * @param rows each row's values, set after set
   */
  static List<double[]> pValues(
      Measurable comparison,
      Rearrangements ways,
      List<int[]> families,
      UnitValues rows,
      long seed,
      Engine engine) {
    int[] starts =
        IntStream.concat(IntStream.of(0), families.stream().flatMapToInt(IntStream::of)).toArray();
    Arrays.parallelPrefix(starts, Integer::sum);
    SetTests tests =
        new SetTests(
            ways, starts, comparison.mayBeSkewed(), comparison.contrast().permutations(), seed);
    List<double[]> pValues = families.stream().map(sets -> new double[sets.length]).toList();
    try (SplitValues values = new SplitValues(rows, "Whitening", engine)) {
      for (Law law : Law.values()) {
        if (law != Law.RESAMPLED || tests.skewed) {
          float[][] statistics = tests.statistics(values, law);
          int first = 0;
          for (double[] family : pValues) {
            double[] own = stepDown(Arrays.copyOfRange(statistics, first, first + family.length));
            Arrays.setAll(family, set -> Math.max(family[set], own[set]));
            first += family.length;
          }
        }
      }
    }
    return pValues;
  }

  /**
   * Returns the cube roots of the ratios, which are near normal, indexed {@code [set][direction]}.
   * The data's own direction comes first.
   */
  private float[][] statistics(SplitValues values, Law law) {
    int passes = (count + PER_TASK - 1) / PER_TASK;
    float[][] statistics = new float[starts.length - 1][count + 1];
    // A set may lie in several shards, which come one after another.
    SetSums.Portion[] begun = new SetSums.Portion[1];
    values.<Directions, SetSums.Portion[]>run(
        "Testing sums",
        new Directions(this, law),
        passes,
        (directions, slab, pass) -> {
          int first = directions.tests.firstOf(pass);
          return new SetSums(directions.tests, slab)
              .along(directions.tests.firstOf(pass + 1) - first, b -> directions.get(first + b));
        },
        (portions, pass) -> {
          for (SetSums.Portion portion : portions) {
            int set = portion.set();
            begun[0] = portion.start() == starts[set] ? portion : begun[0].plus(portion);
            if (begun[0].end() == starts[set + 1]) {
              float[] own = begun[0].statistics();
              System.arraycopy(own, 0, statistics[set], firstOf(pass), own.length);
            }
          }
        });
    return statistics;
  }

  private int firstOf(int pass) {
    return pass == 0 ? 0 : (int) Math.min(count, (long) pass * PER_TASK) + 1;
  }

  private SetSums.Direction direction(Law law, int number) {
    double[] tested = ways.design().tested();
    if (number == 0) {
      return new SetSums.Direction(tested, null);
    }
    UniformRandomProvider random = Streams.of(seed, law.label() + " sums", number - 1);
    double[] u = new double[tested.length];
    if (law == Law.RESAMPLED) {
      // The rows still hold any real effect, so a replicate's is taken from the data's own.
      Vectors.addMultiple(-1, tested, u);
      double[] squares = new double[tested.length];
      int[] sources = ways.resampled(random);
      for (int i = 0; i < tested.length; i++) {
        u[sources[i]] += tested[i];
        squares[sources[i]] += tested[i] * tested[i];
      }
      return new SetSums.Direction(u, squares);
    }
    int[] place = law == Law.FLIPPED ? ways.unmoved() : ways.shuffled(random);
    double[] signs = law == Law.FLIPPED ? ways.plainSigns(random) : ways.turns(random);
    for (int i = 0; i < u.length; i++) {
      u[i] = signs[i] * tested[place[i]];
    }
    return new SetSums.Direction(Span.residual(u, ways.design().otherTerms()), null);
  }

  /**
   * Westfall and Young's step-down, with each set's statistic measured against its own replicates.
   */
  private static double[] stepDown(float[][] statistics) {
    int sets = statistics.length;
    double[] means = new double[sets];
    double[] deviations = new double[sets];
    for (int set = 0; set < sets; set++) {
      float[] all = statistics[set];
      for (float x : all) {
        means[set] += (double) x / all.length;
      }
      double squares = 0;
      for (float x : all) {
        squares += (x - means[set]) * (x - means[set]);
      }
      deviations[set] = Math.sqrt(Effect.LEAST_VARIANCE + squares / all.length);
    }
    double[] scores = Vectors.of(sets, set -> (statistics[set][0] - means[set]) / deviations[set]);
    int[] order = Indices.ascending(sets, set -> true, set -> scores[set]).toArray();
    double[] largest =
        Vectors.of(sets == 0 ? 0 : statistics[0].length - 1, b -> Double.NEGATIVE_INFINITY);
    double[] pValues = new double[sets];
    for (int set : order) {
      int rank = 1;
      for (int b = 0; b < largest.length; b++) {
        largest[b] = Math.max(largest[b], (statistics[set][b + 1] - means[set]) / deviations[set]);
        rank += largest[b] >= scores[set] - TIE ? 1 : 0;
      }
      pValues[set] = RankTail.pValue(rank, largest.length);
    }
    for (int i = sets - 2; i >= 0; i--) {
      pValues[order[i]] = Math.max(pValues[order[i]], pValues[order[i + 1]]);
    }
    return pValues;
  }
}
