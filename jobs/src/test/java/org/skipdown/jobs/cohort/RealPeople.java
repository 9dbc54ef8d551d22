package org.skipdown.jobs.cohort;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.skipdown.data.Table;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Graph;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.people.Families;
import org.skipdown.internal.people.Pool;
import org.skipdown.internal.people.PooledScan;
import org.skipdown.internal.people.ScanMatrix;
import org.skipdown.internal.people.ScanName;
import org.skipdown.internal.sample.Observations;
import org.skipdown.option.Settings;

/**
 * Some scans, taken for a whole population.
 *
 * @param precision the inverse of their mean matrix, by another library than the product's
 */
record RealPeople(List<ScanMatrix> scans, RealMatrix precision) {
  static RealPeople of(List<Table> tables) {
    List<ScanMatrix> scans =
        tables.stream()
            .map(
                scan ->
                    ScanMatrix.checked(
                        Observations.of(scan, null),
                        Settings.defaults(),
                        Caller.deaf(Terms.library())))
            .toList();
    int d = scans.get(0).nodes().size();
    RealMatrix sum =
        scans.stream()
            .map(
                scan ->
                    MatrixUtils.createRealMatrix(
                        IntStream.range(0, d)
                            .mapToObj(EdgeIndex.unpack(d, scan.correlations(), 1)::column)
                            .toArray(double[][]::new)))
            .reduce(RealMatrix::add)
            .orElseThrow();
    return new RealPeople(scans, MatrixUtils.inverse(sum));
  }

  double partial(Edge edge) {
    return -precision.getEntry(edge.from(), edge.to())
        / Math.sqrt(
            precision.getEntry(edge.from(), edge.from())
                * precision.getEntry(edge.to(), edge.to()));
  }

  Graph network(double level) {
    List<Edge> edges = new ArrayList<>();
    EdgeIndex.forEach(
        precision.getRowDimension(), (from, to, pair) -> edges.add(new Edge(from, to)));
    return Graph.of(
        precision.getRowDimension(),
        edges.stream().filter(edge -> Math.abs(partial(edge)) > level).toList());
  }

  Pool pool() {
    return pool(scans);
  }

  /** Draws people with replacement. */
  Pool draw(int size, Random random) {
    return pool(random.ints(size, 0, scans.size()).mapToObj(scans::get).toList());
  }

  private static Pool pool(List<ScanMatrix> people) {
    return new Pool(
        Indices.map(
            people.size(), i -> PooledScan.of(new ScanName("p" + i, "", ""), people.get(i), 0)),
        people.get(0).nodes(),
        Families.NONE,
        List.of());
  }
}
