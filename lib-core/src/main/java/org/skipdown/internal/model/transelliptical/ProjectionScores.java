package org.skipdown.internal.model.transelliptical;

import java.util.Arrays;
import java.util.List;
import org.skipdown.internal.bootstrap.Scores;
import org.skipdown.internal.numeric.SparseVector;

/**
 * The U-statistic's own scores: ΘⱼᵀFᵢΘₖ, where Fᵢ is row i's influence on the latent correlations.
 * Only the entries of Fᵢ between the two supports are ever formed.
 *
 * @param columns those of Θ
 */
record ProjectionScores(LatentCorrelation latent, List<SparseVector> columns) implements Scores {
  @Override
  public int nodes() {
    return latent.size();
  }

  @Override
  public int rows() {
    return latent.rows();
  }

  @Override
  public void fill(int from, int to, float[] scores) {
    SparseVector first = columns.get(from);
    SparseVector second = columns.get(to);
    Arrays.fill(scores, 0, rows(), 0);
    for (int p = 0; p < first.size(); p++) {
      for (int q = 0; q < second.size(); q++) {
        double weight = first.values()[p] * second.values()[q];
        latent.addInfluence(first.indices()[p], second.indices()[q], weight, scores);
      }
    }
  }
}
