package org.skipdown.jobs.input;

import java.util.List;
import java.util.Map;
import org.skipdown.data.CorrelationMatrix;
import org.skipdown.data.PairMatrix;
import org.skipdown.data.Warning;
import org.skipdown.internal.people.Pool;
import org.skipdown.internal.text.Words;

/**
 * A matrix as it was read. The other components are those of an {@link Input}.
 *
 * @param matrix with its samples, if they were given
 */
public record MatrixInput(
    PairMatrix matrix,
    Map<String, Region> regions,
    List<Warning> warnings,
    String summary,
    String sha256,
    int unnamedWidth) {

  /** Returns the matrix of a network: correlations with their samples. Refuses any other. */
  public CorrelationMatrix correlations() {
    if (!(matrix instanceof CorrelationMatrix correlations)) {
      throw Words.refusal(
          "%s Give a matrix for each person to cohort, or check --input.", Pool.WEIGHTS_ALONE);
    }
    if (correlations.samples().isEmpty()) {
      throw Words.refusal(
          "A matrix does not say how many samples it is of. Give --samples N. Time points count for fewer than their number: see docs/reference/matrices.md.");
    }
    return correlations;
  }
}
