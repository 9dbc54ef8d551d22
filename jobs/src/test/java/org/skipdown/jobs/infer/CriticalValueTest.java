package org.skipdown.jobs.infer;

import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.skipdown.RealData;
import org.skipdown.Slow;
import org.skipdown.data.Table;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.internal.bootstrap.Bootstrap;
import org.skipdown.internal.bootstrap.ControlVariate;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.internal.bootstrap.MaximumLaw;
import org.skipdown.internal.bootstrap.ProductScores;
import org.skipdown.internal.bootstrap.RankTail;
import org.skipdown.internal.bootstrap.Scores;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.Observations;
import org.skipdown.internal.table.TableEvidence;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cli.RequestOptions;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.read.Inputs;
import org.skipdown.jobs.storage.Location;
import org.skipdown.option.Settings;
import picocli.CommandLine;

/**
 * Holds the default critical values against the maxima of many plain replicates. The properties
 * {@code skipdown.reference} and {@code skipdown.seeds} set the size. A level may be four standard
 * errors off, so the 28 checks together give a false alarm about twice in 1,000 runs.
 */
@Slow
class CriticalValueTest {
  private static final int REFERENCE = Integer.getInteger("skipdown.reference", 20_000);
  private static final int SEEDS = Integer.getInteger("skipdown.seeds", 60);
  private static final int PLAIN = 1000;
  private static final int NODES = 60;
  private static final List<Integer> SMALL_SETS = List.of(20, 5, 2, 1);

  /** Returns residuals in blocks, each correlated with the one before it. */
  private static Scores blocks(int size, double correlation) {
    Random random = new Random(size);
    float[][] residuals = new float[NODES][300];
    for (int j = 0; j < NODES; j++) {
      double shared = j % size == 0 ? 0 : correlation;
      for (int i = 0; i < residuals[j].length; i++) {
        residuals[j][i] =
            (float)
                (shared * residuals[Math.max(0, j - 1)][i]
                    + Math.sqrt(1 - shared * shared) * random.nextGaussian());
      }
    }
    return new ProductScores(residuals);
  }

  @Test
  void chains() {
    check("chains", blocks(4, -0.4), SMALL_SETS);
  }

  @Test
  void nearDuplicatePairs() {
    check("pairs at 0.95", blocks(2, 0.95), SMALL_SETS);
  }

  @Test
  @EnabledIfSystemProperty(named = "skipdown.seeds", matches = ".+")
  void pairsOnEitherSideOfTheChoiceToDrawMore() {
    DoubleStream.of(0.6, 0.7, 0.8).forEach(r -> check("pairs at " + r, blocks(2, r), List.of()));
  }

  @Test
  @RealData
  void aRealScan() {
    String[] options = {"--transpose", "--columns", "1-" + NODES};
    ReadOptions reading =
        CommandLine.populateCommand(new RequestOptions(), options)
            .toRequest(unused -> {})
            .reading();
    Table scan =
        Inputs.read(
                Location.of(System.getenv("SKIPDOWN_DATA") + "/cni/sub-044/timeseries_aal.csv"),
                reading)
            .table();
    check(
        "a real scan",
        (Scores)
            TableEvidence.analyse(
                    Observations.of(scan, null),
                    Settings.defaults(),
                    Engine.LOOP,
                    Caller.deaf(Terms.library()))
                .evidence()
                .resampling(),
        List.of(5, 1));
  }

  /** Checks the set of all edges, then the first so many edges of one node. */
  private static void check(String design, Scores scores, List<Integer> sizes) {
    List<EdgeFilter> sets = new ArrayList<>(List.of(EdgeFilter.ALL));
    sizes.forEach(size -> sets.add((from, to) -> from == 0 && to >= 4 && to < 4 + size));
    List<List<double[]>> plain =
        IntStream.range(0, Math.max(SEEDS, REFERENCE / PLAIN))
            .parallel()
            .mapToObj(
                seed -> {
                  Maxima.Cursor cursor =
                      Bootstrap.run(scores, PLAIN, -1L - seed, Engine.LOOP).cursor();
                  return sets.stream().map(cursor::narrowTo).toList();
                })
            .toList();
    List<Maxima> auto =
        IntStream.range(0, SEEDS)
            .parallel()
            .mapToObj(seed -> Bootstrap.runAsNeeded(scores, PLAIN, false, seed, Engine.LOOP))
            .toList();
    SoftAssertions softly = new SoftAssertions();
    for (int s = 0; s < sets.size(); s++) {
      int set = s;
      double[] reference =
          plain.stream()
              .limit(REFERENCE / PLAIN)
              .flatMapToDouble(maxima -> DoubleStream.of(maxima.get(set)))
              .sorted()
              .toArray();
      for (double alpha : new double[] {0.05, 0.01}) {
        double[] values =
            auto.stream()
                .mapToDouble(maxima -> criticalValue(maxima, sets.get(set), alpha))
                .toArray();
        double[] levels = DoubleStream.of(values).map(new RankTail(reference)::pValue).toArray();
        double level = DoubleStream.of(levels).average().orElseThrow();
        double error =
            Math.hypot(
                Math.sqrt(alpha * (1 - alpha) / REFERENCE), deviation(levels) / Math.sqrt(SEEDS));
        double plainSpread =
            deviation(
                plain.stream()
                    .mapToDouble(
                        maxima -> maxima.get(set)[PLAIN - RankTail.rankAllowed(alpha, PLAIN)])
                    .toArray());
        String row =
            Words.format(
                "| %s | %d | %s | %.0f | %.4f (%.4f) | %.3f | %.3f |",
                design,
                sets.get(set).count(NODES),
                alpha,
                auto.stream().mapToInt(Maxima::replicates).average().orElseThrow(),
                level,
                error,
                deviation(values),
                plainSpread);
        if (alpha == 0.05 && set == 0) {
          System.out.printf(
              "# %s: passed in %.4f; spread %.3f, against %.3f%n",
              design, level, deviation(values), plainSpread);
        }
        softly.assertThat(level).as(row).isCloseTo(alpha, within(4 * error));
        // The ratio of two deviations has a relative error of about 1 / √seeds.
        softly
            .assertThat(deviation(values))
            .as(row)
            .isLessThan(plainSpread * (1 + 4 / Math.sqrt(SEEDS)));
      }
    }
    softly.assertAll();
  }

  private static double criticalValue(Maxima maxima, EdgeFilter set, double alpha) {
    MaximumLaw.Tail tail = new ControlVariate(maxima).over(set);
    double z = 5;
    while (tail.pValue(z - 0.001) <= alpha) {
      z -= 0.001;
    }
    return z;
  }

  private static double deviation(double[] values) {
    double mean = DoubleStream.of(values).average().orElseThrow();
    return Math.sqrt(
        DoubleStream.of(values).map(x -> (x - mean) * (x - mean)).sum() / (values.length - 1));
  }
}
