package org.skipdown.internal.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Vectors;

class LaggedProductsTest {
  @ParameterizedTest
  @CsvSource({"10, 4", "16, 15", "17, 16", "32, 40", "100, 17", "129, 64", "333, 166"})
  void blocksGiveThePlainSums(int n, int lags) {
    double[] x = new Random(n).doubles(n, -1, 1).toArray();
    double[] plain =
        Vectors.of(
            lags + 1,
            lag ->
                IntStream.range(lag, n).mapToDouble(i -> x[i] * x[i - lag]).sum()
                    / Vectors.dot(x, x));
    Autocorrelations found = Autocorrelations.of(new Columns(x, n, 1), Timeline.of(n), lags);
    assertThat(found.byColumn()[0]).containsExactly(plain, within(1e-12));
    assertThat(found.pairs()).containsExactly(Vectors.of(lags + 1, lag -> Math.max(0, n - lag)));
  }
}
