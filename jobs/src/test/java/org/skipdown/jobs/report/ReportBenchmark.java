package org.skipdown.jobs.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Prints the size and opening time of a report at d = 1,000. It runs only when named. */
class ReportBenchmark {
  private static final int NODES = 1000;
  private static final int ROWS = 1000;

  @Test
  void largeReport(@TempDir Path home) throws IOException {
    String options = "--levels 0:0.5:0.05 --invariants all --properties all --matrices";
    Path out = new Runs(home).infer(network(home.resolve("large.csv")), options);
    List<Long> times = new ArrayList<>();
    try (Browser browser = new Browser(home)) {
      for (int i = 0; i < 5; i++) {
        times.add(Math.round(browser.timeToOpen(out)));
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%d edges; report.html has %.2f MB, and opened in %s ms%n",
        Runs.json(out.resolve("result.json")).get("edges").size(),
        Files.size(out.resolve("report.html")) / 1e6,
        times);
  }

  /** Each column follows two earlier ones, which gives over 2,000 edges in one component. */
  private static Path network(Path file) throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < ROWS; row++) {
      double[] values = new double[NODES];
      List<String> cells = new ArrayList<>();
      for (int j = 0; j < NODES; j++) {
        double parents = j < 25 ? 0 : values[j - 1] - values[j - 25];
        values[j] = 0.48 * parents + random.nextGaussian();
        cells.add(Float.toString((float) values[j]));
      }
      lines.add(String.join(",", cells));
    }
    return Files.write(file, lines);
  }
}
