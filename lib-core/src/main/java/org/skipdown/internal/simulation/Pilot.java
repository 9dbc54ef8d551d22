package org.skipdown.internal.simulation;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.skipdown.graph.Edge;
import org.skipdown.internal.check.UsableColumns;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Lapack;
import org.skipdown.internal.numeric.Student;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.result.PairFinding;

/**
 * A finished study's partial correlations, as the truth of a planned one.
 *
 * @param fisher the estimates on Fisher's scale, by {@link EdgeIndex}
 * @param errors their standard errors; none if the estimates are of certified edges alone, and 0
 *     elsewhere
 */
public record Pilot(int nodes, double[] fisher, double[] errors) {
  /** The least eigenvalue of a network whose estimates are not positive definite themselves. */
  private static final double LEAST = 0.01;

  /**
   * Reads the errors from intervals that hold together by Šidák's inequality.
   *
   * @param freedom that of their Student's law; 0 for the normal one
   */
  public static Pilot of(int nodes, List<PairFinding> pairs, double alpha, double freedom) {
    double z = Tails.simultaneous(alpha, pairs.size());
    double critical = freedom == 0 ? z : new Student(freedom).t(z);
    Pilot pilot = new Pilot(nodes, new double[pairs.size()], new double[pairs.size()]);
    for (PairFinding pair : pairs) {
      int place = EdgeIndex.of(pair.edge().from(), pair.edge().to());
      pilot.fisher[place] = Tails.fisher(pair.estimate());
      pilot.errors[place] =
          (Tails.fisher(pair.upper()) - Tails.fisher(pair.lower())) / 2 / critical;
    }
    return pilot;
  }

  public static Pilot ofEdges(int nodes, Map<Edge, Double> partialCorrelations) {
    double[] fisher = new double[EdgeIndex.count(nodes)];
    partialCorrelations.forEach(
        (edge, r) -> fisher[EdgeIndex.of(edge.from(), edge.to())] = Tails.fisher(r));
    return new Pilot(nodes, fisher, new double[0]);
  }

  /** Returns the network without the pilot's noise, as a precision matrix with a unit diagonal. */
  public Columns precision() {
    Columns clean = precision(errors.length == 0 ? fisher : Deconvolution.of(fisher, errors));
    double[] seen = Lapack.eigen(precision(fisher), /* withVectors= */ false).values();
    Lapack.Eigen eigen = Lapack.eigen(clean, /* withVectors= */ true);
    if (eigen.values()[0] > Math.max(seen[0] / 2, Math.min(seen[0], LEAST))
        && eigen.values()[0] > 0) {
      return clean;
    }
    // Noise lowers the least eigenvalues, so the pilot's own are a floor. Raising a few moves each
    // entry very little, where a higher diagonal would weaken every edge.
    double least = seen[0] > 0 ? seen[0] : LEAST;
    double[] raised =
        Vectors.of(
            nodes,
            m -> Math.max(0, Math.max(least, seen[m] < 1 ? seen[m] : 0) - eigen.values()[m]));
    Columns vectors = eigen.vectors();
    Columns added =
        vectors.times(
            Columns.of(nodes, nodes, j -> Vectors.of(nodes, m -> raised[m] * vectors.get(j, m))));
    double[] entries = new double[fisher.length];
    EdgeIndex.forEach(
        nodes,
        (j, k, pair) ->
            entries[pair] =
                (clean.get(j, k) + added.get(j, k))
                    / Math.sqrt((1 + added.get(j, j)) * (1 + added.get(k, k))));
    return EdgeIndex.unpack(nodes, entries, 1);
  }

  private Columns precision(double[] values) {
    return EdgeIndex.unpack(nodes, DoubleStream.of(values).map(z -> -Math.tanh(z)).toArray(), 1);
  }

  /** Returns how many independent rows for each of so many people give a typical pair its error. */
  public int rowsOfEach(int people) {
    return (int)
        Math.max(
            UsableColumns.MIN_ROWS,
            Math.round((Math.pow(Vectors.median(errors), -2) + nodes) / people + 1));
  }

  /**
   * Returns by how much more those people differ in the d strongest pairs, which decide the
   * intervals at the higher levels.
   */
  public double strongSpread(int people) {
    double strong =
        Vectors.median(
            Indices.ascending(fisher.length, pair -> true, pair -> -Math.abs(fisher[pair]))
                .limit(nodes)
                .mapToDouble(pair -> errors[pair])
                .toArray());
    return Math.sqrt(people * Math.max(0, strong * strong - Math.pow(Vectors.median(errors), 2)));
  }
}
