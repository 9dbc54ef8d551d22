package org.skipdown.internal.contrast;

import org.skipdown.internal.numeric.Tails;

/** The statistic of one pair in one replicate, from sums of its rows and of their squares. */
final class SummedFit {
  private final int terms;
  private final double floor;
  private final double[] freedoms;

  /** Each part's {@link FamilyRows#gram}. */
  private final double[][] grams;

  SummedFit(FamilyRows design, double floor) {
    this.floor = floor;
    terms = design.basis().size();
    freedoms = design.parts().stream().mapToDouble(FamilyRows.Part::freedom).toArray();
    grams =
        design.parts().stream()
            .map(part -> FamilyRows.gram(design.basis(), part.weights()))
            .toArray(double[][]::new);
  }

  /** Returns |z|, or 0 if it is below the floor. */
  float z(float[] sums, int at, float[] squareSums, int squaresAt) {
    double variance = 0;
    double spread = 0;
    for (int part = 0; part < grams.length; part++) {
      double share = squareSums[squaresAt + part];
      for (int a = 0; a < terms; a++) {
        double fitted = 0;
        for (int b = 0; b < terms; b++) {
          fitted += grams[part][a * terms + b] * sums[at + b];
        }
        share += sums[at + a] * (fitted - 2 * sums[at + (part + 1) * terms + a]);
      }
      share = Math.max(Effect.LEAST_VARIANCE, share);
      variance += share;
      spread += share * share / freedoms[part];
    }
    double square = (double) sums[at + terms - 1] * sums[at + terms - 1];
    // A z is never larger than its t.
    if (square <= floor * floor * variance) {
      return 0;
    }
    double freedom = variance * variance / spread;
    double z = Tails.zOfCorrelation(Math.sqrt(square / (square + freedom * variance)), freedom);
    return z > floor ? (float) z : 0;
  }
}
