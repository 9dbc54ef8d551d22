package org.skipdown.internal.sample;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Neighbourhood;
import org.skipdown.internal.numeric.SampleCovariance;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;

/**
 * A quick regression of each column on its likely neighbours. What edges are tested on is the
 * residuals, so it is their spectrum and their rows' sizes that matter, and not the columns'.
 */
record Pilot(int[] columns, List<Neighbourhood> neighbourhoods) {
  /**
   * So many columns give a row's size to 6%, at a cost that does not grow with the table's width.
   */
  private static final int MOST_COLUMNS = 512;

  /** Returns the columns to use, which their order in the table does not decide. */
  static int[] choose(List<String> names) {
    return IntStream.range(0, names.size())
        .boxed()
        .sorted(Comparator.comparingLong(j -> Streams.key(0, names.get(j))))
        .limit(MOST_COLUMNS)
        .mapToInt(j -> j)
        .sorted()
        .toArray();
  }

  /** Fits standardised columns by forward steps, for an effective number of rows. */
  static Pilot fit(Columns data, int[] columns, double size) {
    Covariance covariance = new SampleCovariance(data.select(columns));
    IntFunction<Neighbourhood> alone = j -> new Neighbourhood(j, new int[0], new double[0], 1);
    return new Pilot(
        columns,
        Indices.map(
            columns.length, j -> alone.apply(j).grown(covariance, size).definite(covariance)));
  }

  /** Returns the standardised residuals. */
  Columns residuals(Columns data) {
    Columns chosen = data.select(columns);
    return Columns.of(
        data.rows(),
        columns.length,
        j -> Vectors.standardised(chosen.times(neighbourhoods.get(j).precisionColumn())));
  }
}
