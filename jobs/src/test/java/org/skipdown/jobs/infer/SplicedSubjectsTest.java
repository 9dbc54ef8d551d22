package org.skipdown.jobs.infer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.RealData;
import org.skipdown.Skipdown;
import org.skipdown.data.Table;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.read.Inputs;
import org.skipdown.jobs.storage.Location;
import org.skipdown.option.Settings;
import org.skipdown.result.EdgeFinding;

/**
 * Real resting scans (CNI 2019 challenge; Human Connectome Project) with known non-edges: regions
 * of different subjects side by side, each subject rotated in time at random. The system property
 * {@code skipdown.splices} sets the number of runs. At a true rate of 0.05 the limit errs less than
 * once in 1,000 times.
 */
@RealData
class SplicedSubjectsTest {
  private static final int RUNS = Integer.getInteger("skipdown.splices", 40);

  @ParameterizedTest
  @CsvSource({"cni, 2, 116", "cni, 4, 25", "cni, 10, 10", "cni, 25, 4", "hcp, 2, 47", "hcp, 4, 25"})
  void edgesSeldomCrossBetweenSubjects(String set, int subjects, int regions) throws IOException {
    List<double[][]> scans =
        set.equals("cni")
            ? scans()
            : new ArrayList<>(
                LongScansTest.scans().stream()
                    .map(
                        scan ->
                            IntStream.range(0, scan.columnCount())
                                .mapToObj(scan::column)
                                .toArray(double[][]::new))
                    .toList());
    Random random = new Random(subjects);
    int crossed = 0;
    int within = 0;
    for (int run = 0; run < RUNS; run++) {
      Collections.shuffle(scans, random);
      List<EdgeFinding> edges =
          Skipdown.infer(splice(scans.subList(0, subjects), regions, random), Settings.defaults())
              .certifiedEdges();
      int inside =
          (int)
              edges.stream()
                  .filter(e -> e.edge().from() / regions == e.edge().to() / regions)
                  .count();
      assertThat(inside).as("edges within subjects, so that silence cannot pass").isPositive();
      within += inside;
      crossed += inside < edges.size() ? 1 : 0;
    }
    System.out.printf(
        "# %s, %d subjects of %d regions: %.3f of %d runs, beside %.0f edges within subjects%n",
        set, subjects, regions, crossed / (double) RUNS, RUNS, within / (double) RUNS);
    assertThat((double) crossed)
        .isLessThanOrEqualTo(0.05 * RUNS + 3.7 * Math.sqrt(0.05 * 0.95 * RUNS));
  }

  /** Returns each subject's signals, indexed {@code [region][scan]}. */
  private static List<double[][]> scans() throws IOException {
    List<double[][]> scans = new ArrayList<>();
    for (Location file : Location.glob(System.getenv("SKIPDOWN_DATA") + "/cni/sub-*/*.csv")) {
      scans.add(
          Inputs.readCells(file, ReadOptions.defaults(), unused -> {}).stream()
              .map(row -> row.stream().mapToDouble(Double::parseDouble).toArray())
              .toArray(double[][]::new));
    }
    return scans;
  }

  private static Table splice(List<double[][]> scans, int regions, Random random) {
    int rows = scans.stream().mapToInt(scan -> scan[0].length).min().orElseThrow();
    double[][] columns = new double[scans.size() * regions][rows];
    for (int s = 0; s < scans.size(); s++) {
      int rotation = random.nextInt(rows);
      int first = random.nextInt(scans.get(s).length - regions + 1);
      for (int j = 0; j < regions; j++) {
        double[] signal = scans.get(s)[first + j];
        Arrays.setAll(columns[s * regions + j], i -> signal[(i + rotation) % rows]);
      }
    }
    return Table.ofColumns(Table.defaultNames(columns.length), columns);
  }
}
