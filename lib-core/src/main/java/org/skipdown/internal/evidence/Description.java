package org.skipdown.internal.evidence;

import java.util.List;
import java.util.function.Function;
import org.skipdown.option.ColumnType;
import org.skipdown.option.LevelScale;
import org.skipdown.option.Rows;
import org.skipdown.result.Basis;
import org.skipdown.result.NullLaw;
import org.skipdown.result.RowModel;
import org.skipdown.result.Sparsity;

/**
 * What a kind of evidence says of itself. Inference copies it into the result.
 *
 * @param measure names in words what is estimated on a scale
 * @param size the rows, or the people
 * @param comparisons how many results share alpha, by Bonferroni's inequality
 */
public record Description(
    Basis.Source source,
    Function<LevelScale, String> measure,
    int comparisons,
    List<String> nodes,
    int size,
    RowModel rowModel,
    double lambda,
    List<ColumnType> columnTypes,
    Sparsity sparsity) {

  /** Describes people, who are the independent rows of a result, and need no penalty. */
  public static Description ofPeople(
      Basis.Source source,
      Function<LevelScale, String> measure,
      int comparisons,
      List<String> nodes,
      int people) {
    RowModel independent = new RowModel(Rows.INDEPENDENT, people, 0, 0);
    return new Description(
        source,
        measure,
        comparisons,
        nodes,
        people,
        independent,
        0,
        List.of(),
        Sparsity.NOT_NEEDED);
  }

  public Basis basis(LevelScale scale, NullLaw law) {
    String edges = measure.apply(LevelScale.PARTIAL_CORRELATION);
    return new Basis(source, edges, measure.apply(scale), law, comparisons, sparsity);
  }
}
