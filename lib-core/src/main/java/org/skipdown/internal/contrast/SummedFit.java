package org.skipdown.internal.contrast;

import java.util.Arrays;
import org.skipdown.internal.numeric.Tails;

/**
 * One pair's statistics in a block of replicates, from sums of its rows and of their squares. The
 * replicates run fastest in every array, so that the loops are vectorised. Not for several threads.
 */
final class SummedFit {
  private final int size;
  private final int terms;
  private final float floor;
  private final double[] freedoms;

  /** Each part's {@link FamilyRows#gram}. */
  private final double[][] grams;

  /** The coordinates in the basis, then each part's weighted ones. */
  private final float[][] sums;

  private final float[][] shares;
  private final float[] variances;
  private final float[] fitted;
  private double leastVariance;

  SummedFit(FamilyRows design, float floor, int size) {
    this.size = size;
    this.floor = floor;
    terms = design.basis().size();
    freedoms = design.parts().stream().mapToDouble(FamilyRows.Part::freedom).toArray();
    grams =
        design.parts().stream()
            .map(part -> FamilyRows.gram(design.basis(), part.weights()))
            .toArray(double[][]::new);
    sums = new float[terms * (1 + grams.length)][size];
    shares = new float[grams.length][size];
    variances = new float[size];
    fitted = new float[size];
  }

  /** Takes the sums of one of some pairs, and a variance that no replicate's may fall below. */
  void load(float[] linear, float[] quadratic, int pair, double least) {
    leastVariance = least;
    for (int sum = 0; sum < sums.length; sum++) {
      System.arraycopy(linear, (pair * sums.length + sum) * size, sums[sum], 0, size);
    }
    Arrays.fill(variances, 0);
    for (int part = 0; part < grams.length; part++) {
      float[] share = shares[part];
      System.arraycopy(quadratic, (pair * grams.length + part) * size, share, 0, size);
      for (int a = 0; a < terms; a++) {
        Arrays.fill(fitted, 0);
        addMultiple(-2, sums[(part + 1) * terms + a], fitted);
        for (int b = 0; b <= a; b++) {
          addMultiple((float) grams[part][a * terms + b] * (a == b ? 1 : 2), sums[b], fitted);
        }
        addProducts(sums[a], fitted, share);
      }
      addMultiple(1, share, variances);
    }
  }

  private static void addMultiple(float factor, float[] x, float[] y) {
    for (int i = 0; i < y.length; i++) {
      y[i] += factor * x[i];
    }
  }

  private static void addProducts(float[] first, float[] second, float[] y) {
    for (int i = 0; i < y.length; i++) {
      y[i] += first[i] * second[i];
    }
  }

  /**
   * Lists the replicates whose |z| may pass the floor, and returns how many there are. A z is never
   * larger than its t.
   */
  int candidates(int[] replicates) {
    float[] last = sums[terms - 1];
    float[] room = fitted;
    float square = floor * floor;
    for (int b = 0; b < room.length; b++) {
      room[b] = square * variances[b] - last[b] * last[b];
    }
    int count = 0;
    for (int b = 0; b < room.length; b++) {
      // Without a branch, which would be mispredicted.
      replicates[count] = b;
      count += Float.floatToRawIntBits(room[b]) >>> 31;
    }
    return count;
  }

  /** Returns |z| in one replicate, or 0 if it is below the floor. */
  float z(int replicate) {
    double square = (double) sums[terms - 1][replicate] * sums[terms - 1][replicate];
    double variance = 0;
    double spread = 0;
    for (int part = 0; part < grams.length; part++) {
      double share = Math.max(Effect.LEAST_VARIANCE, shares[part][replicate]);
      variance += share;
      spread += share * share / freedoms[part];
    }
    double freedom = variance * variance / spread;
    double left = freedom * Math.max(variance, leastVariance);
    double z = Tails.zOfCorrelation(Math.sqrt(square / (square + left)), freedom);
    return z > floor ? (float) z : 0;
  }
}
