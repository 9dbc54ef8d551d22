package org.skipdown.internal.tall;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.skipdown.internal.check.UsableColumns;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Covariance;
import org.skipdown.internal.numeric.Regressors;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;

/**
 * Turns rows as given into the usable variables, standardised, with the confounds regressed out.
 *
 * @param kept the usable variables' positions
 * @param confounds the positions of those confounds that are no combination of others
 * @param means of all columns
 * @param deviations of each usable variable, once the confounds are out
 * @param slopes for each usable variable and confound, in their own units
 * @param correlations among the usable variables, once the confounds are out
 */
record Standardiser(
    int[] kept,
    int[] confounds,
    double[] means,
    double[] deviations,
    double[][] slopes,
    Columns correlations)
    implements Serializable {
  /** A matrix that is held whole. */
  record Dense(double[][] columns) implements Covariance {
    @Override
    public int size() {
      return columns.length;
    }

    @Override
    public double[] column(int j) {
      return columns[j];
    }
  }

  static Standardiser of(Moments moments, List<String> variables, Caller caller) {
    double[][] plain = moments.correlations();
    Regressors nuisance = new Regressors(new Dense(plain), plain.length - variables.size());
    IntStream.range(variables.size(), plain.length)
        .filter(j -> !moments.tallies[j].isConstant())
        .forEach(nuisance::add);
    int[] confounds = nuisance.members();
    double[][] explained =
        IntStream.range(0, variables.size()).mapToObj(nuisance::project).toArray(double[][]::new);
    double[] left = Vectors.of(variables.size(), j -> nuisance.residual(j, explained[j]));
    int[] kept =
        UsableColumns.kept(
            variables,
            j -> moments.tallies[j].isConstant(),
            j -> left[j] <= Regressors.COLLINEAR,
            dropped -> copies(plain, dropped),
            caller);
    IntFunction<double[]> slopes =
        j -> {
          double[] coefficients = nuisance.coefficients(explained[j]);
          Arrays.setAll(
              coefficients,
              m -> coefficients[m] * moments.deviation(j) / moments.deviation(confounds[m]));
          return coefficients;
        };
    IntFunction<double[]> correlations =
        j ->
            IntStream.of(kept)
                .mapToDouble(
                    k ->
                        j == k
                            ? 1
                            : (plain[j][k] - Vectors.dot(explained[j], explained[k]))
                                / Math.sqrt(left[j] * left[k]))
                .toArray();
    return new Standardiser(
        kept,
        confounds,
        moments.means,
        IntStream.of(kept).mapToDouble(j -> moments.deviation(j) * Math.sqrt(left[j])).toArray(),
        IntStream.of(kept).mapToObj(slopes).toArray(double[][]::new),
        Columns.of(kept.length, kept.length, j -> correlations.apply(kept[j])));
  }

  private static List<int[]> copies(double[][] correlations, boolean[] dropped) {
    List<int[]> copies = new ArrayList<>();
    for (int k = 0; k < dropped.length; k++) {
      for (int j = 0; j < k && !dropped[k]; j++) {
        if (!dropped[j] && 1 - correlations[j][k] * correlations[j][k] <= Regressors.COLLINEAR) {
          dropped[k] = true;
          copies.add(new int[] {k, j});
        }
      }
    }
    return copies;
  }

  Columns apply(Columns chunk) {
    double[][] nuisance =
        IntStream.of(confounds).mapToObj(j -> centred(chunk, j)).toArray(double[][]::new);
    return Columns.of(
        chunk.rows(),
        kept.length,
        j -> {
          double[] column = centred(chunk, kept[j]);
          for (int m = 0; m < nuisance.length; m++) {
            Vectors.addMultiple(-slopes[j][m], nuisance[m], column);
          }
          for (int i = 0; i < column.length; i++) {
            column[i] /= deviations[j];
          }
          return column;
        });
  }

  private double[] centred(Columns chunk, int j) {
    double[] column = chunk.column(j);
    for (int i = 0; i < column.length; i++) {
      column[i] -= means[j];
    }
    return column;
  }
}
