package org.skipdown.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Vectors;

/** The ratings and missing cells that a study draws. */
class SurveyTest {
  private static Table draw(Ratings ratings, Omissions missing) {
    Recipe recipe =
        new Recipe(
            Scenarios.chains(8, -0.4, 4),
            5000,
            Distribution.GAUSSIAN,
            new Autocorrelation.None(),
            Artefacts.NONE,
            1,
            null,
            null,
            ratings,
            missing);
    return recipe.sample(recipe.precision(0), 0).table();
  }

  private static double share(double[] values, DoublePredicate holds) {
    return DoubleStream.of(values).filter(holds).count() / (double) values.length;
  }

  /** A share has a standard error of at most 0.014. */
  @Test
  void ratingsCutTheSameRowsIntoTheSharesAskedFor() {
    Table whole = draw(Ratings.NONE, Omissions.NONE);
    Table rated = draw(new Ratings(4, 0.4, 1), Omissions.NONE);
    double[] answers = rated.column(2);
    assertThat(Vectors.of(4, k -> share(answers, answer -> answer == k + 1)))
        .containsExactly(new double[] {0.4, 0.3, 0.2, 0.1}, within(0.05));
    double[] values = whole.column(2);
    assertThat(Indices.ascending(5000, i -> true, i -> values[i]).mapToDouble(i -> answers[i]))
        .isSorted();
    assertThat(rated.column(7)).isEqualTo(whole.column(7));
  }

  @Test
  void cellsGoMissingWhereTheCompleteColumnsAreHigh() {
    Table table = draw(Ratings.NONE, new Omissions(0.2, Omissions.Cause.OTHERS));
    double[] shares = Vectors.of(8, j -> share(table.column(j), Double::isNaN));
    assertThat(DoubleStream.of(shares).sum() / 8).isCloseTo(0.2, within(0.01));
    assertThat(List.of(shares[0], shares[4])).containsOnly(0.0);
    double[] gapped = table.column(2);
    double[] deciding = table.column(4);
    int[] rows = Indices.where(5000, i -> Double.isNaN(gapped[i]));
    assertThat(share(Vectors.gather(deciding, rows, rows.length), x -> x > 0)).isGreaterThan(0.7);
  }
}
