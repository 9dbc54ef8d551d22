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
  private final double[] overFreedoms;

  /** Each part's {@link FamilyRows#gram}. */
  private final double[][] grams;

  /** The coordinates in the basis, then each part's weighted ones. */
  private final float[][] sums;

  private final float[][] shares;
  private final float[] variances;
  private final float[] fitted;
  private final double[] freedoms;
  private final double[] squares;
  private double leastVariance;

  SummedFit(FamilyRows design, float floor, int size) {
    this.size = size;
    this.floor = floor;
    terms = design.basis().size();
    overFreedoms = design.parts().stream().mapToDouble(part -> 1 / part.freedom()).toArray();
    grams =
        design.parts().stream()
            .map(part -> FamilyRows.gram(design.basis(), part.weights()))
            .toArray(double[][]::new);
    sums = new float[terms * (1 + grams.length)][size];
    shares = new float[grams.length][size];
    variances = new float[size];
    fitted = new float[size];
    freedoms = new double[size];
    squares = new double[size];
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

  /**
   * Gives |z| in some replicates, or 0 where it is below the floor. Each step has its own loop, so
   * that the replicates' divisions overlap.
   */
  void z(int[] replicates, int count, float[] z) {
    float[] last = sums[terms - 1];
    for (int i = 0; i < count; i++) {
      int replicate = replicates[i];
      double square = (double) last[replicate] * last[replicate];
      double variance = 0;
      double spread = 0;
      for (int part = 0; part < shares.length; part++) {
        double share = shares[part][replicate];
        share = share > Effect.LEAST_VARIANCE ? share : Effect.LEAST_VARIANCE;
        variance += share;
        spread += share * share * overFreedoms[part];
      }
      freedoms[i] = variance * variance / spread;
      double left = freedoms[i] * (variance > leastVariance ? variance : leastVariance);
      squares[i] = square / (square + left);
    }
    for (int i = 0; i < count; i++) {
      double own = Tails.zOfSquare(squares[i], freedoms[i]);
      z[i] = own > floor ? (float) own : 0;
    }
  }
}
