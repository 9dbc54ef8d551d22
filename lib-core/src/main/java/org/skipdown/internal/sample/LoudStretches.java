package org.skipdown.internal.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;

/**
 * The stretches of a series that shrinking has left uneven, as where a gap was filled and a filter
 * then spread it. Every column has the same few patterns in time there, in amounts of its own, so
 * those can be regressed out. conf/studies/artefacts.conf checks the constants.
 */
record LoudStretches(Sample sample, List<Stretch> stretches) {
  /** The variance inflation that is notable beside a very loud stretch, as in wide tables. */
  private static final double NOTABLE_IF_VERY_LOUD = 1.08;

  private static final double VERY_LOUD = 4;

  /** A row is loud where the mean size of its neighbours is this many times the usual one. */
  private static final double LOUD = 1.6;

  private static final int NEIGHBOURS = 2;
  private static final int SHORTEST = 4;

  /**
   * In a filled gap a row correlates this much with the next, or more. One person's row with the
   * next person's does not.
   */
  private static final double SMOOTH = 0.6;

  /**
   * A filling spreads over a third of the columns' worth or more. One column's shock reaches only
   * its neighbours.
   */
  private static final double LEAST_SPREAD = 0.3;

  /** A filling follows mostly from the slopes, or the values, at the gap's two ends. */
  private static final int PATTERNS = 2;

  /** A longer stretch is no filled gap, and its leading patterns are the network's own. */
  private static final int LONGEST_GAP = 64;

  /** The rows beyond a stretch over which its patterns fade, as a filter's ringing does. */
  private static final int FADE = 24;

  /** The largest share of the effective sample size that patterns may cost. */
  private static final double MOST_SPENT = 0.25;

  /** Only so many are named and regressed out, since the cost grows as their square. */
  private static final int MOST_STRETCHES = 20;

  /** The rows from {@code from} up to {@code to}, and the sum of their loudness. */
  record Stretch(int from, int to, double weight) {}

  /** Finds none unless a series' standardised residuals vary notably more than Gaussian ones. */
  static LoudStretches of(Sample sample, Columns residuals) {
    VarianceInflation inflation = VarianceInflation.of(residuals, sample);
    if (!inflation.isEvident() || inflation.ratio() <= NOTABLE_IF_VERY_LOUD) {
      return new LoudStretches(sample, List.of());
    }
    double[] loudness = loudness(sample, residuals);
    IntPredicate veryLoud =
        i -> loudness[i] > VERY_LOUD && sample.timeline().rowsFromAnEnd(i) >= Timeline.RINGING;
    boolean notable =
        inflation.ratio() > VarianceInflation.NOTABLE
            || IntStream.range(0, loudness.length).anyMatch(veryLoud);
    return new LoudStretches(
        sample,
        notable
            ? stretches(loudness).stream()
                .filter(each -> looksFilled(sample.plain(), each))
                .toList()
            : List.of());
  }

  /** Returns whether a stretch is smooth, and in many columns at once. */
  private static boolean looksFilled(Columns plain, Stretch stretch) {
    double products = 0;
    double[] squares = new double[plain.count()];
    for (int j = 0; j < plain.count(); j++) {
      for (int i = stretch.from() + 1; i < stretch.to(); i++) {
        double before = plain.get(i - 1, j);
        products += 2 * before * plain.get(i, j);
        squares[j] += before * before + plain.get(i, j) * plain.get(i, j);
      }
    }
    double sum = DoubleStream.of(squares).sum();
    return products > SMOOTH * sum
        && sum * sum > LEAST_SPREAD * plain.count() * Vectors.dot(squares, squares);
  }

  /** Returns the mean size around each row before shrinking, as a multiple of the median. */
  private static double[] loudness(Sample sample, Columns residuals) {
    int n = residuals.rows();
    double[] sizes = Shrinkage.sizes(residuals, Shrinkage.REACH);
    Arrays.setAll(sizes, i -> sizes[i] / Math.pow(sample.factors()[i], 2));
    double median = Vectors.median(sizes);
    IntFunction<DoubleStream> around =
        i -> Arrays.stream(sizes, Math.max(0, i - NEIGHBOURS), Math.min(n, i + NEIGHBOURS + 1));
    return Vectors.of(n, i -> around.apply(i).average().orElseThrow() / median);
  }

  private static List<Stretch> stretches(double[] loudness) {
    BitSet loud = new BitSet();
    IntStream.range(0, loudness.length).filter(i -> loudness[i] > LOUD).forEach(loud::set);
    List<Stretch> stretches = new ArrayList<>();
    for (int from = loud.nextSetBit(0);
        from >= 0;
        from = loud.nextSetBit(loud.nextClearBit(from))) {
      int to = loud.nextClearBit(from);
      if (to - from >= SHORTEST) {
        stretches.add(new Stretch(from, to, Arrays.stream(loudness, from, to).sum()));
      }
    }
    return stretches;
  }

  int count() {
    return stretches.size();
  }

  private Stream<Stretch> loudest() {
    return stretches.stream()
        .sorted(Comparator.comparingDouble(stretch -> -stretch.weight()))
        .limit(MOST_STRETCHES);
  }

  /**
   * Returns the leading patterns of the loudest stretches, from columns that are neither filtered
   * nor shrunk. Residuals would not do: what is regressed out leaves a trace in the precision
   * matrix, and that is least for a direction in which the columns vary most.
   */
  List<double[]> patterns(Columns plain) {
    double[][] columns =
        IntStream.range(0, plain.count()).mapToObj(plain::column).toArray(double[][]::new);
    long affordable = (long) (MOST_SPENT * sample.rowModel().effectiveSize() / PATTERNS);
    List<double[]> patterns = new ArrayList<>();
    Stream<Stretch> gaps = loudest().filter(each -> each.to() - each.from() <= LONGEST_GAP);
    for (Stretch stretch : gaps.limit(affordable).toList()) {
      for (int p = 0; p < PATTERNS; p++) {
        double[] pattern = leadingPattern(columns, stretch);
        for (double[] column : columns) {
          Vectors.addMultiple(-Vectors.dot(pattern, column), pattern, column);
        }
        patterns.add(pattern);
      }
    }
    return patterns;
  }

  /**
   * Returns a stretch's first principal component, continued beyond its ends and fading there, with
   * length 1.
   */
  private static double[] leadingPattern(double[][] columns, Stretch stretch) {
    double[] loadings =
        SizeLaw.leadingLoadings(
            Columns.of(
                stretch.to() - stretch.from(),
                columns.length,
                j -> Arrays.copyOfRange(columns[j], stretch.from(), stretch.to())));
    double[] pattern = new double[columns[0].length];
    for (int i = Math.max(0, stretch.from() - FADE);
        i < Math.min(pattern.length, stretch.to() + FADE);
        i++) {
      for (int j = 0; j < columns.length; j++) {
        pattern[i] += fading(stretch, i) * loadings[j] * columns[j][i];
      }
    }
    double length = Math.max(Double.MIN_NORMAL, Math.sqrt(Vectors.dot(pattern, pattern)));
    return DoubleStream.of(pattern).map(value -> value / length).toArray();
  }

  private static double fading(Stretch stretch, int row) {
    int beyond = Math.max(0, Math.max(stretch.from() - row, row + 1 - stretch.to()));
    return Math.cos(Math.PI / 2 * beyond / (FADE + 1));
  }

  /** Names the stretches, and says how many patterns joined the confounds. */
  void warn(int patterns, Caller caller) {
    Timeline timeline = sample.timeline();
    caller.warn(
        "loud-stretches",
        "Rows %s are larger or smoother than the rest in many columns at once, as where gaps were filled. %s It is safer to %s, best in the data from before any filling.",
        loudest()
                .sorted(Comparator.comparingInt(Stretch::from))
                .map(each -> timeline.number(each.from()) + "-" + timeline.number(each.to() - 1))
                .collect(Collectors.joining(", "))
            + (count() > MOST_STRETCHES ? " and " + (count() - MOST_STRETCHES) + " more" : ""),
        patterns == 0
            ? "Edges may be false."
            : "Their leading patterns were regressed out as "
                + patterns
                + " more confounds, at a cost in power.",
        caller.terms().censor());
  }
}
