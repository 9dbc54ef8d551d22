package org.skipdown.internal.simulation;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skipdown.graph.Range;

/**
 * What one procedure said of one invariant at one level in one repetition. It has an answer or a
 * failure, never both.
 *
 * @param truth absent only if it is the truth that could not be found
 */
public record StudyOutcome(@Nullable Truth truth, @Nullable Answer answer, @Nullable String failure)
    implements Serializable {

  /**
   * The true network.
   *
   * @param strongValue the invariant without the weak edges
   * @param repaired whether the precision matrix's diagonal was raised
   */
  public record Truth(int value, int strongValue, int edges, boolean repaired)
      implements Serializable {}

  /**
   * A procedure's interval and edges.
   *
   * @param exact false if a search ran out of steps, so that the interval may be longer than needed
   * @param trueEdges the listed edges that are in the true network
   * @param falseEdges the listed edges that are not
   * @param falseWitnessEdges the edges of this bound's witness that are not
   * @param falseAbsences the true edges that were said to be absent
   * @param falseDiscoveries the share of non-edges, at level 0, among the pairs that the q-values
   *     list; null unless the settings ask for pairs
   * @param wrongDegree whether some node's interval misses its degree; null except in a contrast
   * @param wrongInterval whether some pair's interval misses its effect; likewise
   * @param overall likewise
   * @param wrongStrength whether some node's interval misses its summed strength; null unless the
   *     settings ask for the pairs of one network
   */
  public record Answer(
      Range interval,
      boolean exact,
      int trueEdges,
      int falseEdges,
      int falseWitnessEdges,
      List<String> warnings,
      boolean bothEnds,
      int falseAbsences,
      @Nullable Double falseDiscoveries,
      @Nullable Boolean wrongDegree,
      @Nullable Boolean wrongInterval,
      @Nullable Overall overall,
      @Nullable Boolean wrongStrength)
      implements Serializable {}

  /**
   * How a contrast's wider tests fared.
   *
   * @param differs whether the test of the whole rejected
   * @param largestPair whether the largest pair alone would have
   * @param wrongBlock whether some block was said to have more pairs that differ than it has
   * @param wrongBlockMean whether some block's interval missed its mean effect
   * @param wrongRegion whether some region was wrongly said to differ
   */
  public record Overall(
      boolean differs,
      boolean largestPair,
      boolean wrongBlock,
      boolean wrongBlockMean,
      boolean wrongRegion)
      implements Serializable {}

  /** Returns whether the interval holds the truth. A failure never does. */
  public boolean covers() {
    return truth != null && answer != null && answer.interval().contains(truth.value());
  }
}
