package org.skipdown.jobs.infer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.jobs.cohort.Lab;

/**
 * Follows each message's advice with the user's other options kept. The message must then be gone.
 */
class RemediesTest {
  private static final int ROWS = 300;

  @TempDir Path home;

  /** A value in a spoilt table, given the clean rows. */
  private interface Spoiler {
    double at(double[][] rows, int i, int j);
  }

  private enum Data {
    CLEAN(0, (x, i, j) -> x[i][j]),
    SERIES(0.7, (x, i, j) -> x[i][j]),
    SKEWED(0, (x, i, j) -> j == 11 ? Math.exp(x[i][j]) : x[i][j]),
    SKEWED_SERIES(0.5, (x, i, j) -> j == 11 ? Math.exp(x[i][j]) : x[i][j]),
    RATINGS(0, (x, i, j) -> j > 9 ? Math.max(1, Math.min(5, Math.rint(3 + x[i][j]))) : x[i][j]),
    RATINGS_SERIES(
        0.7, (x, i, j) -> j > 9 ? Math.max(1, Math.min(5, Math.rint(3 + x[i][j]))) : x[i][j]),
    BINARY(0, (x, i, j) -> x[i][j] > 0 ? 1 : 0),
    DRIFT(0, (x, i, j) -> x[i][j] + (j > 9 ? i / 50.0 : 0)),
    JOINED(0.3, (x, i, j) -> x[i][j] + (i < ROWS / 2 ? 0 : 2 * Math.cos(j))),
    MEAN_SCORE(
        0,
        (x, i, j) ->
            Math.rint(100 * (j == 0 ? (x[i][4] + x[i][8] + x[i][10]) / 3 : x[i][j])) / 100),
    CODED(0, (x, i, j) -> i % 50 == 7 && j > 9 ? 999 : x[i][j]),
    FILLED(0.4, (x, i, j) -> isLost(i) ? x[i / 60 * 60 + 19][j] : x[i][j]),
    QUIET(0, (x, i, j) -> isLost(i) ? x[i][j] / 100 : x[i][j]);

    private final double autocorrelation;

    @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
    private final Spoiler spoiler;

    Data(double autocorrelation, Spoiler spoiler) {
      this.autocorrelation = autocorrelation;
      this.spoiler = spoiler;
    }
  }

  private static boolean isLost(int row) {
    return row % 60 >= 20 && row % 60 < 38;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SKEWED | --levels 0 | heavy-tails | Use --model transelliptical. | --model transelliptical",
        "SKEWED | --confounds R11 | heavy-tails | leave them out with --exclude | --exclude R12",
        "SKEWED_SERIES | --confounds R11 | heavy-tails | leave them out with --exclude | --exclude R12",
        "RATINGS | --confounds R1 | discrete | Use --model ordinal for ratings | --model ordinal",
        "RATINGS | --estimator nodewise | discrete | Use --model mixed. | --model mixed --types R11=continuous,R12=continuous",
        "RATINGS | --model mixed | ratings | Use --model ordinal | --model ordinal",
        "RATINGS | --estimator glasso | discrete | columns out with --exclude | --exclude R11,R12",
        "RATINGS | --model copula | tied-columns | Use --model ordinal for ratings | --model ordinal",
        "RATINGS_SERIES | --levels 0 | discrete | columns out with --exclude | --exclude R11,R12",
        "BINARY | --levels 0,0.1 | discrete | Use --model ising. | --model ising",
        "SERIES | --rows independent | autocorrelated-rows | Use --rows time-series | --rows time-series",
        "SERIES | --model mixed | autocorrelated-rows | use --model gaussian | --model gaussian",
        "CLEAN | --method published | published-method | Use --method calibrated | --method calibrated",
        "DRIFT | --levels 0 | trending | give the time to --confounds | --confounds @side.csv:time",
        "JOINED | --confounds R12 | joined-runs | as a file of its own | @second.csv",
        "FILLED | --confounds R12 | loud-stretches | with --censor | --censor @side.csv:lost",
        "QUIET | --confounds R12 | heavy-tailed-rows | with --censor | --censor @side.csv:lost",
        "MEAN_SCORE | --confounds R12 | Error | Leave out column 'R1' with --exclude | --exclude R1",
        "CODED | --model copula | Error | --missing-values=999 and --missing drop-rows | --missing-values 999 --missing drop-rows"
      })
  void theAdviceWorks(Data data, String options, String code, String advice, String remedy)
      throws IOException {
    Lab lab = new Lab(home);
    double[][] clean = Trial.rows(1, ROWS, data.autocorrelation);
    double[][] rows =
        IntStream.range(0, ROWS)
            .mapToObj(
                i ->
                    IntStream.range(0, Trial.NAMES.size())
                        .mapToDouble(j -> data.spoiler.at(clean, i, j))
                        .toArray())
            .toArray(double[][]::new);
    lab.write("data.csv", Trial.NAMES, rows);
    lab.write(
        "side.csv",
        List.of("lost", "time"),
        IntStream.range(0, ROWS)
            .mapToObj(i -> new double[] {isLost(i) ? 1 : 0, i})
            .toArray(double[][]::new));
    assertThat(infer(lab, options).err().lines())
        .anyMatch(line -> line.contains(code) && line.contains(advice));

    if (data == Data.JOINED) {
      lab.write("data.csv", Trial.NAMES, Arrays.copyOf(rows, ROWS / 2));
      lab.write("second.csv", Trial.NAMES, Arrays.copyOfRange(rows, ROWS / 2, ROWS));
    }
    boolean replaces = remedy.startsWith(options.substring(0, options.indexOf(' ')));
    Trial after = infer(lab, replaces ? remedy : remedy + " " + options);
    assertThat(after.status()).as(after.err()).isZero();
    assertThat(after.warnings()).isSubsetOf("dropped-rows");
    assertThat(after.edges()).isNotEmpty();
  }

  private Trial infer(Lab lab, String options) throws IOException {
    return Trial.of(
        lab, (Object[]) ("@data.csv " + options).replace("@", home + "/").split(" ", -1));
  }
}
