package org.skipdown.internal.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.FDistribution;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Rows;

/**
 * Finds rows at which many columns move to new baselines, as where runs were joined without a word.
 */
final class Joins {
  /** The rows on each side whose means are compared: enough to show a step of half a deviation. */
  private static final int LONGEST_WINDOW = 32;

  private static final int SHORTEST_WINDOW = 5;

  /** A step's mean square must be this many times the usual one, whatever chance allows. */
  private static final double NOTABLE = 4;

  /** The least step, in the columns' deviations. A smaller one does little harm. */
  private static final double LEAST_STEP = 0.4;

  /**
   * About the chance of finding a join in a stationary series. Where one common signal dominates,
   * the F law's tail is too light, and the chance is some three times this.
   */
  private static final double FALSE_ALARM = 0.005;

  /**
   * A step at a row.
   *
   * @param ratio its size over the mean size of the others, which are near neither it nor a larger
   *     peak
   */
  private record Peak(int row, double ratio, int others) {}

  private Joins() {}

  /** Names some joins, and says whether a run was started at each. */
  static void warn(NavigableSet<Integer> joins, Timeline timeline, boolean split, Caller caller) {
    caller.warn(
        "joined-runs",
        "Many columns move to new baselines at %s %s, as where runs are joined, and shared steps make false edges. %s%s%s",
        joins.size() == 1 ? "row" : "rows",
        Words.list(joins.stream().map(row -> String.valueOf(timeline.number(row))).toList()),
        split
            ? "A new run was started there, but other joins may have gone unnoticed. "
            : "The rows were left as they are. ",
        caller.terms().declareRuns(),
        split
            ? " If the rows are people who are only sorted into groups, add "
                + caller.terms().setting(Options.ROWS, Rows.INDEPENDENT)
                + " to keep them together."
            : "");
  }

  /** A long window shows small steps, and one of half its length the steps between short runs. */
  static NavigableSet<Integer> find(Columns data, Timeline timeline) {
    int longest = Math.min(LONGEST_WINDOW, data.rows() / (8 * timeline.runs()));
    NavigableSet<Integer> joins = new TreeSet<>();
    for (int window : new int[] {longest, longest / 2}) {
      if (window >= SHORTEST_WINDOW) {
        abrupt(data, timeline.splitAt(joins), window).stream()
            .filter(row -> lasts(data, row, window, 2 * longest))
            .forEach(joins::add);
      }
    }
    return joins;
  }

  /**
   * Returns whether some joins are sure enough to act on: one still shows without the columns'
   * strongest common signal. In a real scan that signal alone makes steps, as with a deep breath.
   */
  static boolean areSure(NavigableSet<Integer> joins, Columns data, Timeline timeline) {
    double[] loadings = SizeLaw.leadingLoadings(withinRuns(data, timeline.splitAt(joins)));
    double[] common = data.times(new Columns(loadings, loadings.length, 1)).values();
    double squares = Vectors.dot(loadings, loadings);
    Columns rest =
        Columns.of(
            data.rows(),
            data.count(),
            j ->
                Vectors.standardised(
                    Vectors.of(
                        data.rows(), i -> data.get(i, j) - common[i] * loadings[j] / squares)));
    return find(rest, timeline).stream()
        .anyMatch(row -> !joins.subSet(row - SHORTEST_WINDOW, row + SHORTEST_WINDOW).isEmpty());
  }

  private static Columns withinRuns(Columns data, Timeline timeline) {
    Confounds means = Confounds.of(null, timeline);
    return Columns.of(data.rows(), data.count(), j -> means.removeFrom(data.column(j)));
  }

  /**
   * Returns the most peaks that all stand out from the steps elsewhere. Measuring steps against
   * their own usual size allows for any autocorrelation, and for drift.
   */
  private static List<Integer> abrupt(Columns data, Timeline timeline, int window) {
    List<Peak> peaks = peaks(data, timeline, window);
    int count = peaks.size();
    while (count > 0 && peaks.get(count - 1).ratio() <= NOTABLE) {
      count--;
    }
    List<Integer> rows = peaks.stream().limit(count).map(Peak::row).toList();
    if (count == 0) {
      return rows;
    }
    double freedom = SizeLaw.of(withinRuns(data, timeline.splitAt(rows))).freedom();
    for (; count > 0; count--) {
      Peak least = peaks.get(count - 1);
      // Steps half a window apart are nearly independent, and only so many tell the usual size.
      FDistribution chance = FDistribution.of(freedom, freedom * least.others() * 2 / window);
      if (least.ratio()
          > Math.max(NOTABLE, chance.inverseSurvivalProbability(FALSE_ALARM / data.rows()))) {
        break;
      }
    }
    return rows.subList(0, count);
  }

  /** Returns the steps that are a window apart, largest first, while a window of others is left. */
  private static List<Peak> peaks(Columns data, Timeline timeline, int window) {
    int[] starts = timeline.runStarts();
    int margin = window + Math.min(window, Timeline.RINGING);
    int[] rows =
        IntStream.range(0, timeline.runs())
            .flatMap(run -> IntStream.rangeClosed(starts[run] + margin, starts[run + 1] - margin))
            .toArray();
    double[] sizes =
        Columns.of(rows.length, data.count(), j -> steps(data.column(j), rows, window))
            .rowMeanSquares();
    double least = Math.pow(LEAST_STEP * window, 2);
    int[] bySize = Indices.ascending(rows.length, i -> sizes[i] > least, i -> -sizes[i]).toArray();
    List<Peak> peaks = new ArrayList<>();
    BitSet near = new BitSet();
    double total = DoubleStream.of(sizes).sum();
    for (int peak : bySize) {
      if (near.get(peak)) {
        continue;
      }
      for (int i = Math.max(0, peak - window); i < Math.min(rows.length, peak + window); i++) {
        if (!near.get(i) && Math.abs(rows[i] - rows[peak]) < window) {
          near.set(i);
          total -= sizes[i];
        }
      }
      int others = rows.length - near.cardinality();
      if (others < window) {
        break;
      }
      peaks.add(
          new Peak(rows[peak], sizes[peak] * others / Math.max(total, Double.MIN_NORMAL), others));
    }
    return peaks;
  }

  /**
   * Returns whether half of a step still shows in the medians of so many rows on each side. That of
   * a burst does not.
   */
  private static boolean lasts(Columns data, int row, int window, int reach) {
    int from = Math.max(0, row - reach);
    int to = Math.min(data.rows(), row + reach);
    double beyondHalf = 0;
    for (int j = 0; j < data.count(); j++) {
      int start = j * data.rows();
      double[] around = Arrays.copyOfRange(data.values(), start + from, start + to);
      double step = steps(around, new int[] {row - from}, window)[0] / window;
      double lasting =
          Vectors.median(Arrays.copyOfRange(around, row - from, around.length))
              - Vectors.median(Arrays.copyOf(around, row - from));
      beyondHalf += step * (lasting - step / 2);
    }
    return beyondHalf > 0;
  }

  /**
   * Returns, at each of some rows, the sum of the window from there less that of the one before.
   */
  private static double[] steps(double[] column, int[] rows, int window) {
    double[] sums = new double[column.length + 1];
    Arrays.setAll(sums, i -> i == 0 ? 0 : sums[i - 1] + column[i - 1]);
    return IntStream.of(rows)
        .mapToDouble(i -> sums[i + window] - 2 * sums[i] + sums[i - window])
        .toArray();
  }
}
