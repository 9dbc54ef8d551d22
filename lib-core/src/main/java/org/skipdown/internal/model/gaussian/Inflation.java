package org.skipdown.internal.model.gaussian;

import java.io.Serializable;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Lapack;

/** How much more a pair's statistic varies than it would with Gaussian rows. */
public interface Inflation extends Serializable {
  /** Returns a factor that is no larger than the pair's, and costs nothing to find. */
  double least(int from, int to);

  /** Returns the factor of the partial correlation given some nodes. */
  default double of(int from, int to, int[] given) {
    return least(from, to);
  }

  /** One factor for all pairs, as elliptical rows have. */
  record Common(double factor) implements Inflation {
    @Override
    public double least(int from, int to) {
      return factor;
    }
  }

  /** Each pair's factor given all other columns, by {@link EdgeIndex}. */
  record Listed(double[] factors) implements Inflation {
    @Override
    public double least(int from, int to) {
      return factors[EdgeIndex.of(from, to)];
    }
  }

  /**
   * Each pair's factor from the influence of these rows, found when it is asked for.
   *
   * @param floor the factor that all pairs share
   * @param persistence over how many rows of a series a large value lasts, which then move a pair
   *     as one
   */
  record OfRows(Columns data, double floor, double persistence) implements Inflation {
    /** Returns a pair's factor, given what it would be with independent rows. */
    double raised(double own) {
      return floor + persistence * Math.max(0, own - floor);
    }

    @Override
    public double least(int from, int to) {
      return floor;
    }

    @Override
    public double of(int from, int to, int[] given) {
      int count = given.length + 2;
      Columns some =
          Columns.of(
              data.rows(), count, m -> data.column(m == 0 ? from : m == 1 ? to : given[m - 2]));
      double[][] correlations = some.meanProducts(0, count, count);
      return Lapack.inverse(Columns.of(count, count, m -> correlations[m]))
          .map(
              precision -> {
                InfluenceSums pair = new InfluenceSums(2);
                pair.add(
                    InfluenceSums.residuals(some, precision, data.rows()).select(new int[] {0, 1}));
                return raised(pair.inflation(precision, 0, 1, data.rows()));
              })
          .orElse(floor);
    }
  }
}
