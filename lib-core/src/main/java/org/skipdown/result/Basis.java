package org.skipdown.result;

import java.io.Serializable;
import org.skipdown.option.Choice;

/**
 * What a result rests on.
 *
 * @param edgeMeasure in words, what an edge's estimate is
 * @param levelMeasure in words, what the levels are compared with
 * @param comparisons how many results share alpha, this one included
 */
public record Basis(
    Source source,
    String edgeMeasure,
    String levelMeasure,
    NullLaw nullLaw,
    int comparisons,
    Sparsity sparsity)
    implements Serializable {

  /** The kind of evidence. More may be added. */
  public enum Source implements Choice {
    TABLE,
    POPULATION,
    CONTRAST,

    /** The differences between groups of rows. */
    GROUPS,
    /** A correlation matrix, with a stated number of independent normal samples. */
    MATRIX;

    /** Returns whether its edges are connections that differ. */
    public boolean isOfDifferences() {
      return this == CONTRAST || this == GROUPS;
    }

    /** Returns whether its independent units are people, and not rows. */
    public boolean isOfPeople() {
      return this == POPULATION || this == CONTRAST;
    }
  }
}
