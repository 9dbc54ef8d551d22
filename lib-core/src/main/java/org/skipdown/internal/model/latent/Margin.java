package org.skipdown.internal.model.latent;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.skipdown.internal.check.MissingCells;
import org.skipdown.internal.model.gaussian.NormalScores;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Vectors;

/** What one column tells of its normal values. */
sealed interface Margin extends Serializable {
  /** Returns the rows whose cells are missing. */
  int[] missing();

  /** Returns whether any value is unseen, and so must be drawn. */
  boolean isDrawn();

  /** Returns how many exact values the cells are worth: the variance that they explain, summed. */
  default double worth() {
    double[] expected = expected();
    return Vectors.dot(expected, expected);
  }

  /** Returns the points at which the normal values are cut, as far as the cells alone tell. */
  double[] cuts();

  /** Returns each value's mean given its own cell alone. */
  double[] expected();

  /**
   * Draws the unseen values, given each row's mean and their common deviation.
   *
   * @param means may be overwritten
   * @param cuts is brought up to date
   */
  void draw(
      double[] means,
      double deviation,
      double[] cuts,
      double[] values,
      int start,
      UniformRandomProvider random);

  /**
   * The values themselves.
   *
   * @param known standardised, with 0 for a missing one
   */
  record Seen(double[] known, int[] missing) implements Margin {
    static Seen of(double[] column) {
      return of(column, Vectors.standardised(MissingCells.present(column)));
    }

    /** Takes the cells for any increasing transform of the values. */
    static Seen scored(double[] column) {
      return of(column, NormalScores.of(MissingCells.present(column)));
    }

    private static Seen of(double[] column, double[] present) {
      double[] known = new double[column.length];
      for (int i = 0, next = 0; i < known.length; i++) {
        known[i] = Double.isNaN(column[i]) ? 0 : present[next++];
      }
      return new Seen(known, Indices.where(known.length, i -> Double.isNaN(column[i])));
    }

    @Override
    public boolean isDrawn() {
      return missing.length > 0;
    }

    @Override
    public double[] cuts() {
      return new double[0];
    }

    @Override
    public double[] expected() {
      return known.clone();
    }

    @Override
    public void draw(
        double[] means,
        double deviation,
        double[] cuts,
        double[] values,
        int start,
        UniformRandomProvider random) {
      for (int i : missing) {
        values[start + i] = means[i] + deviation * CutNormal.quantile(random.nextDouble());
      }
    }
  }

  /**
   * The interval that each value lies in. The cuts are the normal quantiles of the answers' shares,
   * counting those drawn for the missing cells, since the people who gave none may be unlike the
   * rest.
   *
   * @param answers each row's, from 0 for the lowest; one beyond the highest if it is missing
   * @param counts how many rows gave each answer
   */
  record Cut(byte[] answers, int[] counts, int[] missing) implements Margin {
    /** Longer scales are joined into so many steps, which keep 99% of the variance. */
    private static final int MOST_ANSWERS = 32;

    /** Stands for the outer end of the first and the last interval. */
    private static final double FAR = 1e3;

    static Cut of(double[] column) {
      double[] present = MissingCells.present(column);
      double[] ranks = Vectors.midranks(present);
      boolean joined = DoubleStream.of(ranks).distinct().count() > MOST_ANSWERS;
      double[] steps =
          joined
              ? DoubleStream.of(ranks)
                  .map(rank -> Math.floor((rank - 1) * MOST_ANSWERS / ranks.length))
                  .toArray()
              : ranks;
      double[] scale = DoubleStream.of(steps).distinct().sorted().toArray();
      byte[] answers = new byte[column.length];
      int[] counts = new int[scale.length + 1];
      for (int i = 0, next = 0; i < answers.length; i++) {
        answers[i] =
            (byte)
                (Double.isNaN(column[i])
                    ? scale.length
                    : Arrays.binarySearch(scale, steps[next++]));
        counts[answers[i]]++;
      }
      return new Cut(
          answers,
          Arrays.copyOf(counts, scale.length),
          Indices.where(answers.length, i -> answers[i] == scale.length));
    }

    @Override
    public boolean isDrawn() {
      return true;
    }

    @Override
    public double[] cuts() {
      double[] cuts = new double[counts.length + 1];
      cuts[0] = -FAR;
      cuts[counts.length] = FAR;
      place(counts, answers.length - missing.length, cuts);
      return cuts;
    }

    /** Returns how many rows gave another answer than the commonest. */
    int unusual() {
      return IntStream.of(counts).sum() - IntStream.of(counts).max().orElseThrow();
    }

    private static void place(int[] counts, double rows, double[] cuts) {
      for (int k = 1, below = 0; k < counts.length; k++) {
        below += counts[k - 1];
        cuts[k] = CutNormal.quantile(below / rows);
      }
    }

    @Override
    public double[] expected() {
      double[] density =
          DoubleStream.of(cuts())
              .map(cut -> Math.exp(-cut * cut / 2) / Math.sqrt(2 * Math.PI))
              .toArray();
      double rows = answers.length - missing.length;
      double[] means =
          Vectors.of(
              counts.length + 1,
              k -> k < counts.length ? (density[k] - density[k + 1]) * rows / counts[k] : 0);
      return Vectors.of(answers.length, i -> means[answers[i]]);
    }

    @Override
    public void draw(
        double[] means,
        double deviation,
        double[] cuts,
        double[] values,
        int start,
        UniformRandomProvider random) {
      double[] lower = Vectors.of(cuts.length, k -> cuts[k < counts.length ? k : 0]);
      double[] upper = Vectors.of(cuts.length, k -> cuts[Math.min(k + 1, counts.length)]);
      CutNormal.draw(means, deviation, lower, upper, answers, values, start, random);
      int[] completed = counts.clone();
      for (int i : missing) {
        int answer = 0;
        while (answer < counts.length - 1 && values[start + i] > cuts[answer + 1]) {
          answer++;
        }
        completed[answer]++;
      }
      place(completed, answers.length, cuts);
    }
  }
}
