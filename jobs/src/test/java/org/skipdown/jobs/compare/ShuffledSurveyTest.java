package org.skipdown.jobs.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.RealData;
import org.skipdown.Skipdown;
import org.skipdown.data.Recording;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.option.Contrast;
import org.skipdown.option.ModelKind;
import org.skipdown.result.Bound;
import org.skipdown.result.Differences;
import org.skipdown.result.Overview;
import org.skipdown.result.Result;

/**
 * Real personality items (W. Revelle's bfi) with the column gender shuffled. The system property
 * {@code skipdown.shuffles} sets the number of runs. At a true rate of 0.05, a limit errs less than
 * once in 1,000 times.
 */
@RealData
class ShuffledSurveyTest {
  private static final int RUNS = Integer.getInteger("skipdown.shuffles", 6);

  private static Table rowsOf(List<String> names, List<double[]> rows) {
    return Table.ofIncompleteColumns(
        names,
        IntStream.range(0, names.size())
            .mapToObj(j -> rows.stream().mapToDouble(row -> row[j]).toArray())
            .toArray(double[][]::new));
  }

  @ParameterizedTest
  @CsvSource({"GAUSSIAN, false", "ORDINAL, true"})
  void shuffledGendersSeldomDiffer(ModelKind model, boolean impute) throws IOException {
    List<String[]> lines =
        Files.readAllLines(Path.of(System.getenv("SKIPDOWN_DATA"), "formats/bfi.csv")).stream()
            .map(line -> line.replace("\"", "").split(",", -1))
            .toList();
    List<String> header = List.of(lines.get(0)).subList(1, lines.get(0).length);
    int gender = header.indexOf("gender");
    List<double[]> rows =
        lines.stream()
            .skip(1)
            .map(
                cells ->
                    Stream.of(cells)
                        .skip(1)
                        .mapToDouble(
                            cell -> cell.equals("NA") ? Double.NaN : Double.parseDouble(cell))
                        .toArray())
            .filter(row -> impute || DoubleStream.of(row).noneMatch(Double::isNaN))
            .toList();
    int men = (int) rows.stream().filter(row -> row[gender] == 1).count();
    List<String> names = header.stream().filter(name -> !name.equals("gender")).toList();
    List<double[]> people =
        new ArrayList<>(rows.stream().map(row -> ArrayUtils.remove(row, gender)).toList());

    int[] wrong = new int[5];
    for (int run = 0; run < RUNS; run++) {
      Collections.shuffle(people, new Random(Streams.key(run, "gender")));
      Differences found =
          Skipdown.compare(
                  Map.of(
                      "1",
                      Recording.of(rowsOf(names, people.subList(0, men))),
                      "2",
                      Recording.of(rowsOf(names, people.subList(men, people.size())))),
                  Contrast.of("gender").withPermutations(499),
                  Contrast.settings().withModel(model).withSeed(run))
              .get(0);
      Result result = found.result();
      Overview overview = found.overview();
      List<Boolean> claims =
          List.of(
              !result.certifiedEdges().isEmpty(),
              result.bounds().stream().anyMatch(Bound::informative),
              overview.pValue() <= 0.05,
              overview.blocks().stream().anyMatch(block -> block.pValue() <= 0.05),
              overview.regionPValues().stream().anyMatch(p -> p <= 0.05));
      Arrays.setAll(wrong, i -> wrong[i] + (claims.get(i) ? 1 : 0));
    }

    System.out.printf(
        "# %s: of %d runs, the whole in %d, a block in %d, a region in %d, pairs in %d%n",
        model.label(), RUNS, wrong[2], wrong[3], wrong[4], Math.max(wrong[0], wrong[1]));
    assertThat(IntStream.of(wrong).max().orElseThrow())
        .isLessThanOrEqualTo(BinomialDistribution.of(RUNS, 0.05).inverseSurvivalProbability(1e-4));
  }
}
