package org.skipdown.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.evidence.Candidate;

/** Works through the pairs j &lt; k a panel of columns k at a time, so that no task holds d². */
public final class Panels {

  /** Wide enough for BLAS to reach its rate, and 41 MB at the most columns. */
  private static final int WIDTH = 128;

  /** Finds the candidates j &lt; k for k from {@code from} up to {@code to}. */
  @FunctionalInterface
  public interface Tester<S> extends Serializable {
    List<Candidate> test(S shared, int from, int to);
  }

  /** Computes the columns from {@code from} up to {@code to}, each down to the diagonal. */
  @FunctionalInterface
  public interface Entries {
    double[][] columns(int from, int to);
  }

  private Panels() {}

  public static <S extends Serializable> List<Candidate> candidates(
      Engine engine, S shared, int nodes, Tester<S> tester) {
    Engine.Task<S, ArrayList<Candidate>> task =
        (data, panel) ->
            new ArrayList<>(tester.test(data, panel * WIDTH, Math.min(nodes, (panel + 1) * WIDTH)));
    return engine.map("Testing edges", shared, (nodes + WIDTH - 1) / WIDTH, task).stream()
        .flatMap(List::stream)
        .toList();
  }

  /** Assembles a symmetric matrix from its upper triangle. */
  public static double[][] symmetric(int nodes, Entries entries) {
    double[][] matrix = new double[nodes][nodes];
    for (int from = 0; from < nodes; from += WIDTH) {
      double[][] panel = entries.columns(from, Math.min(nodes, from + WIDTH));
      for (int k = from; k < from + panel.length; k++) {
        for (int j = 0; j <= k; j++) {
          matrix[k][j] = panel[k - from][j];
          matrix[j][k] = panel[k - from][j];
        }
      }
    }
    return matrix;
  }
}
