package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.people.Likeness;

/**
 * The model, fitted to each pair's values.
 *
 * @param squares each row's sum over the pairs of its squared residuals, each over 1 − leverage
 * @param sketched those residuals in the pairs and rows that {@link Likeness} reads, pair after
 *     pair
 */
record PairFits(List<Effect> effects, double[] squares, List<float[]> sketched)
    implements Serializable {
  static PairFits of(FamilyRows design, SplitValues values, int pairs) {
    PairFits all = empty(design);
    values.<FamilyRows, PairFits>run(
        "Fitting pairs",
        design,
        1,
        (rows, slab, pass) -> of(rows, slab, pairs),
        (part, pass) -> {
          all.effects.addAll(part.effects);
          Vectors.addMultiple(1, part.squares, all.squares);
          all.sketched.addAll(part.sketched);
        });
    return all;
  }

  private static PairFits empty(FamilyRows design) {
    return new PairFits(new ArrayList<>(), new double[design.rows().size()], new ArrayList<>());
  }

  private static PairFits of(FamilyRows design, SplitValues.Slab slab, int pairs) {
    PairFits fits = empty(design);
    int[] sketched = Likeness.pairs(pairs);
    double[] left = design.leftByLeverage();
    for (int pair = 0; pair < slab.width(); pair++) {
      double[] rows = design.reduce(slab.column(pair));
      double[] residuals = design.residuals(rows);
      fits.effects.add(design.fit(rows, residuals));
      for (int i = 0; i < left.length; i++) {
        residuals[i] /= left[i];
        fits.squares[i] += residuals[i] * residuals[i];
      }
      if (Arrays.binarySearch(sketched, slab.first() + pair) >= 0) {
        fits.sketched.add(
            Vectors.toFloats(
                Arrays.copyOf(residuals, Math.min(left.length, Likeness.MOST_PEOPLE))));
      }
    }
    return fits;
  }

  /** Returns each row's sketch. */
  List<double[]> sketches() {
    return Indices.map(
        sketched.get(0).length,
        row -> Vectors.of(sketched.size(), pair -> sketched.get(pair)[row]));
  }

  /** Returns, for each row, the typical size of the residuals in its part. */
  double[] sizes(FamilyRows design) {
    double[] sizes = new double[squares.length];
    for (FamilyRows.Part part : design.parts()) {
      double mean = IntStream.of(part.rows()).mapToDouble(i -> squares[i]).average().orElseThrow();
      IntStream.of(part.rows()).forEach(i -> sizes[i] = Math.sqrt(Effect.LEAST_VARIANCE + mean));
    }
    return sizes;
  }
}
