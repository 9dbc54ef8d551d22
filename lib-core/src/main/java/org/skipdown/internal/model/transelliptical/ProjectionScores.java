package org.skipdown.internal.model.transelliptical;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.skipdown.internal.bootstrap.Scores;
import org.skipdown.internal.numeric.SparseVector;

/**
 * The U-statistic's own scores: ΘⱼᵀFᵢΘₖ, where Fᵢ is row i's influence on the latent correlations.
 * Only the entries of Fᵢ between the two supports are ever formed.
 *
 * @param columns those of Θ
 */
record ProjectionScores(LatentCorrelation latent, List<SparseVector> columns) implements Scores {
  /** About what an entry of Θ costs a score, in the multiplications of a matrix product. */
  private static final int SLOWER_THAN_BLAS = 40;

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
    filler().fill(from, to, scores);
  }

  /** A node's edges come one after another, and share the entries of ΘⱼᵀFᵢ. */
  @Override
  public Filler filler() {
    float[][] shared = new float[nodes()][];
    int[] sharedBy = IntStream.range(0, nodes()).map(unused -> -1).toArray();
    return (from, to, scores) -> {
      SparseVector first = columns.get(from);
      SparseVector second = columns.get(to);
      for (int node : second.indices()) {
        if (sharedBy[node] != from) {
          sharedBy[node] = from;
          shared[node] = Objects.requireNonNullElseGet(shared[node], () -> new float[rows()]);
          Combination.of(
              first.size(),
              p -> first.values()[p],
              p -> latent.influence(first.indices()[p], node),
              shared[node]);
        }
      }
      Combination.of(
          second.size(), q -> second.values()[q], q -> shared[second.indices()[q]], scores);
    };
  }

  @Override
  public int cost() {
    return (int)
        (SLOWER_THAN_BLAS * columns.stream().mapToInt(SparseVector::size).average().orElse(0));
  }
}
