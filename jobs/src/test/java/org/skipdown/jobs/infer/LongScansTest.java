package org.skipdown.jobs.infer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.skipdown.RealData;
import org.skipdown.Skipdown;
import org.skipdown.data.Table;
import org.skipdown.jobs.cli.RequestOptions;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.read.Inputs;
import org.skipdown.jobs.storage.Location;
import org.skipdown.option.Settings;
import org.skipdown.result.EdgeFinding;
import picocli.CommandLine;

/** Long resting scans (Human Connectome Project), against their plain partial correlations. */
@RealData
class LongScansTest {
  static List<Table> scans() throws IOException {
    ReadOptions reading =
        CommandLine.populateCommand(new RequestOptions(), "--transpose")
            .toRequest(unused -> {})
            .reading();
    return Location.glob(System.getenv("SKIPDOWN_DATA") + "/hcp/*.mat").stream()
        .map(file -> Inputs.read(file, reading).table())
        .toList();
  }

  @Test
  void strengthsAreTheDatasOwn() throws IOException {
    List<Integer> certified = new ArrayList<>();
    DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    for (Table scan : scans()) {
      double[][] rows =
          IntStream.range(0, scan.columnCount()).mapToObj(scan::column).toArray(double[][]::new);
      RealMatrix precision =
          MatrixUtils.inverse(
              new PearsonsCorrelation(MatrixUtils.createRealMatrix(rows).transpose())
                  .getCorrelationMatrix());
      double plain =
          strongest(
              IntStream.range(0, rows.length)
                  .boxed()
                  .flatMapToDouble(
                      j ->
                          IntStream.range(0, j)
                              .mapToDouble(
                                  k ->
                                      precision.getEntry(j, k)
                                          / Math.sqrt(
                                              precision.getEntry(j, j)
                                                  * precision.getEntry(k, k)))));
      List<EdgeFinding> edges = Skipdown.infer(scan, Settings.defaults()).certifiedEdges();
      double ours = strongest(edges.stream().mapToDouble(EdgeFinding::partialCorrelation));
      System.out.printf(
          "%d edges; the twenty strongest average %.3f against %.3f%n", edges.size(), ours, plain);
      ratios.accept(ours / plain);
      certified.add(edges.size());
    }
    assertThat(ratios.getAverage()).isBetween(0.9, 1.1);
    assertThat(certified.stream().mapToInt(count -> count).average().orElseThrow())
        .isGreaterThanOrEqualTo(95);
  }

  private static double strongest(DoubleStream correlations) {
    return -correlations.map(r -> -Math.abs(r)).sorted().limit(20).average().orElseThrow();
  }
}
