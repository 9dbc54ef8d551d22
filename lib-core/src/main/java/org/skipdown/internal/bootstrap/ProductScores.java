package org.skipdown.internal.bootstrap;

/** Scores that are the products of two nodes' residuals, indexed {@code [node][row]}. */
public record ProductScores(float[][] residuals) implements Scores {
  @Override
  public int nodes() {
    return residuals.length;
  }

  @Override
  public int rows() {
    return residuals[0].length;
  }

  @Override
  public void fill(int from, int to, float[] scores) {
    float[] first = residuals[from];
    float[] second = residuals[to];
    for (int i = 0; i < first.length; i++) {
      scores[i] = first[i] * second[i];
    }
  }
}
