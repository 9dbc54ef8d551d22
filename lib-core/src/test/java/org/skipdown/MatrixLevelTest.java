package org.skipdown;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skipdown.data.CorrelationMatrix;
import org.skipdown.data.Recording;
import org.skipdown.data.Table;
import org.skipdown.data.WeightMatrix;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.BoundKind;
import org.skipdown.option.Contrast;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.Settings;
import org.skipdown.result.Differences;
import org.skipdown.result.Result;

/**
 * How often a matrix gives a false edge. {@code -Dskipdown.runs=1000} prints the figures of
 * docs/reference/matrices.md.
 */
@Tag("slow")
class MatrixLevelTest {
  private static final int RUNS = Integer.getInteger("skipdown.runs", 40);
  private static final int CHAIN = 5;

  /** The shares of the runs with a false edge, with any wrong bound, and with a warning of n. */
  private record Rates(double falseEdge, double wrongCount, double warned, double found) {}

  static double[][] correlations(double[][] columns, int decimals) {
    double[][] unit =
        Synthetic.each(
            columns,
            column -> {
              double mean = Arrays.stream(column).average().orElseThrow();
              double length =
                  Math.sqrt(Arrays.stream(column).map(x -> (x - mean) * (x - mean)).sum());
              return Arrays.stream(column).map(x -> (x - mean) / length).toArray();
            });
    double scale = Math.pow(10, decimals);
    return Synthetic.each(
        unit,
        one ->
            Arrays.stream(unit)
                .mapToDouble(other -> Math.rint(Vectors.dot(one, other) * scale) / scale)
                .toArray());
  }

  private static Rates run(
      String name, Function<Random, double[][]> draw, int decimals, int samples, Settings asked) {
    double[] sums = new double[4];
    for (int run = 0; run < RUNS; run++) {
      double[][] columns = draw.apply(new Random(Streams.key(run, name)));
      int d = columns.length;
      Result result =
          Skipdown.infer(
              CorrelationMatrix.of(Table.defaultNames(d), correlations(columns, decimals))
                  .withSamples(samples),
              asked
                  .withSeed(run)
                  .withInvariants(List.of(Invariants.EDGES))
                  .withProperties(List.of()));
      long real =
          result.certifiedEdges().stream()
              .filter(found -> Synthetic.isChainEdge(found.edge().from(), found.edge().to(), CHAIN))
              .count();
      int edges = d - d / CHAIN;
      sums[0] += real < result.certifiedEdges().size() ? 1 : 0;
      sums[1] += result.bound(Invariants.EDGES).lower() > edges ? 1 : 0;
      sums[2] +=
          result.warnings().stream().anyMatch(w -> w.code().equals("overstated-samples")) ? 1 : 0;
      sums[3] += (double) real / edges;
    }
    Rates rates = new Rates(sums[0] / RUNS, sums[1] / RUNS, sums[2] / RUNS, sums[3] / RUNS);
    if (System.getProperty("skipdown.runs") != null) {
      System.out.println(name + ": " + rates);
    }
    return rates;
  }

  /** Returns the rate that is passed once in 1,000 times if the true one is 0.05. */
  private static double most() {
    return BinomialDistribution.of(RUNS, 0.05).inverseSurvivalProbability(0.001) / (double) RUNS;
  }

  private static void assertHolds(Rates rates) {
    double most = most();
    assertThat(rates.falseEdge()).isLessThanOrEqualTo(most);
    assertThat(rates.wrongCount()).isLessThanOrEqualTo(most);
    assertThat(rates.warned()).isLessThanOrEqualTo(most);
    assertThat(rates.found()).isGreaterThan(0.2);
  }

  @ParameterizedTest
  @CsvSource({
    "20, 200, 0.5, 15, CLIME, SKIP_DOWN",
    "20, 200, 0.5, 2, FULL, SKIP_DOWN",
    "20, 200, 0.5, 15, CLIME, COUNTED",
    "40, 45, 0.7, 2, CLIME, SKIP_DOWN",
    "100, 50, 0.7, 15, CLIME, SKIP_DOWN",
    "100, 50, 0.7, 2, CLIME, SKIP_DOWN",
    "15, 10000, 0.9, 2, CLIME, SKIP_DOWN",
    "15, 10000, 0.9, 2, FULL, SKIP_DOWN"
  })
  void independentNormalSamplesKeepTheLevel(
      int d, int n, double link, int decimals, EstimatorKind estimator, BoundKind bound) {
    assertHolds(
        run(
            List.of(d, n, link, decimals, estimator, bound).toString(),
            random -> Synthetic.chains(Synthetic.noise(n, d, random), CHAIN, link),
            decimals,
            n,
            Settings.defaults().withEstimator(estimator).withBound(bound)));
  }

  /** Two decimals leave one digit of a covariance between deviations of 0.3. */
  @Test
  void roundedCovariancesOfUnlikeUnitsKeepTheLevel() {
    double[] deviations = {0.3, 0.25, 1, 0.4, 12, 0.3, 3, 0.8, 0.35, 0.3};
    int wrong = 0;
    for (int run = 0; run < RUNS; run++) {
      Random random = new Random(Streams.key(run, "covariances"));
      double[][] cells =
          correlations(Synthetic.chains(Synthetic.noise(1500, 10, random), CHAIN, 0.6), 15);
      double[] own = Vectors.of(10, j -> deviations[j] * random.nextDouble(0.9, 1.2));
      for (int j = 0; j < 10; j++) {
        for (int k = 0; k < 10; k++) {
          cells[j][k] = Math.rint(100 * cells[j][k] * (own[j] * own[k])) / 100;
        }
      }
      Result result =
          Skipdown.infer(
              CorrelationMatrix.ofCovariance(Table.defaultNames(10), cells).withSamples(1500),
              Settings.defaults().withSeed(run));
      assertThat(result.warnings()).anyMatch(each -> each.code().equals("rounded-matrix"));
      assertThat(result.certifiedEdges()).isNotEmpty();
      wrong +=
          result.certifiedEdges().stream()
                  .allMatch(e -> Synthetic.isChainEdge(e.edge().from(), e.edge().to(), CHAIN))
              ? 0
              : 1;
    }
    assertThat(wrong / (double) RUNS).isLessThanOrEqualTo(most());
  }

  /** Returns skewed counts among 10 regions, often 0. Group b has more between the first two. */
  static List<Recording> streamlines(Random random, int inA, int inB, double more) {
    List<Recording> people = new ArrayList<>();
    for (int person = 0; person < inA + inB; person++) {
      double[][] counts = new double[10][10];
      double brain = 0.3 * random.nextGaussian();
      EdgeIndex.forEach(
          10,
          (j, k, pair) ->
              counts[j][k] =
                  random.nextInt(10) < k - j
                      ? 0
                      : Math.rint(Math.exp(7 - k + j + brain + 0.7 * random.nextGaussian())));
      counts[0][1] += person < inA ? 0 : more;
      people.add(
          Recording.ofMatrix(WeightMatrix.of(Table.defaultNames(10), counts))
              .with("group", person < inA ? "a" : "b"));
    }
    return people;
  }

  /** Returns weights with the mean 1, of which most are 0 in group a and few in group b. */
  private static List<Recording> unlikeZeros(Random random) {
    return Indices.map(
        60,
        person -> {
          double present = person < 15 ? 0.4 : 0.9;
          double[][] weights = new double[10][10];
          EdgeIndex.forEach(
              10,
              (j, k, pair) ->
                  weights[j][k] =
                      random.nextDouble() < present
                          ? Math.exp(0.6 * random.nextGaussian() - 0.18) / present
                          : 0);
          return Recording.ofMatrix(WeightMatrix.of(Table.defaultNames(10), weights))
              .with("group", person < 15 ? "a" : "b");
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void skewedWeightsKeepTheLevelInUnequalGroups(boolean alike) {
    double pairs = 0;
    double whole = 0;
    for (int run = 0; run < RUNS; run++) {
      Random random = new Random(Streams.key(run, "weights"));
      Differences found =
          Skipdown.differences(
                  alike ? streamlines(random, 15, 45, 0) : unlikeZeros(random),
                  Contrast.of("group").withPermutations(199),
                  Contrast.settings().withSeed(run))
              .get(0);
      pairs += found.result().certifiedEdges().isEmpty() ? 0 : 1;
      whole += found.overview().pValue() <= 0.05 ? 1 : 0;
    }
    if (System.getProperty("skipdown.runs") != null) {
      System.out.println("alike " + alike + ": pairs " + pairs / RUNS + ", whole " + whole / RUNS);
    }
    assertThat(Math.max(pairs, whole) / RUNS).isLessThanOrEqualTo(most());
  }

  @Test
  void timePointsMustCountForFewer() {
    Function<Random, double[][]> series =
        random ->
            Synthetic.chains(
                Synthetic.autoregressive(Synthetic.noise(300, 30, random), 0.7), CHAIN, 0.6);
    Rates asTheyCome = run("time points", series, 15, 300, Settings.defaults());
    assertThat(asTheyCome.falseEdge()).isGreaterThan(0.5);
    assertThat(asTheyCome.warned()).isGreaterThan(0.8);
    int worth = (int) (300 * (1 - 0.7 * 0.7) / (1 + 0.7 * 0.7));
    assertHolds(run("effective samples", series, 15, worth, Settings.defaults()));
  }

  @Test
  void heavyTailsAreNotSeenAndMakeFalseEdges() {
    Function<Random, double[][]> student =
        random -> {
          double[][] columns = Synthetic.chains(Synthetic.noise(200, 20, random), CHAIN, 0.5);
          for (int i = 0; i < 200; i++) {
            double squares =
                DoubleStream.generate(random::nextGaussian).limit(5).map(x -> x * x).sum();
            for (double[] column : columns) {
              column[i] /= Math.sqrt(squares);
            }
          }
          return columns;
        };
    assertThat(run("t with 5 degrees", student, 15, 200, Settings.defaults()).falseEdge())
        .isGreaterThan(0.2);
  }
}
