package org.skipdown.internal.bootstrap;

import java.util.List;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.result.NullLaw;

/**
 * Scores that are summed over independent blocks of rows or of people, indexed {@code
 * [block][pair]}.
 */
public record BlockScores(int nodes, List<float[]> blocks, NullLaw nullLaw) implements Scores {
  @Override
  public int rows() {
    return blocks.size();
  }

  @Override
  public void fill(int from, int to, float[] scores) {
    for (int block = 0; block < blocks.size(); block++) {
      scores[block] = blocks.get(block)[EdgeIndex.of(from, to)];
    }
  }
}
