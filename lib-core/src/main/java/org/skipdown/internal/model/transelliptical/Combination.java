package org.skipdown.internal.model.transelliptical;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** Adds up multiples of vectors four at a time, since memory and not arithmetic sets the pace. */
final class Combination {
  private static final int AT_ONCE = 4;

  private Combination() {}

  /** Sets a sum to that of so many vectors, each times its weight. */
  static void of(int count, IntToDoubleFunction weight, IntFunction<float[]> vector, float[] sum) {
    Arrays.fill(sum, 0);
    int m = 0;
    for (; m + AT_ONCE <= count; m += AT_ONCE) {
      float a = (float) weight.applyAsDouble(m);
      float b = (float) weight.applyAsDouble(m + 1);
      float c = (float) weight.applyAsDouble(m + 2);
      float d = (float) weight.applyAsDouble(m + 3);
      add(
          a,
          vector.apply(m),
          b,
          vector.apply(m + 1),
          c,
          vector.apply(m + 2),
          d,
          vector.apply(m + 3),
          sum);
    }
    for (; m < count; m++) {
      add((float) weight.applyAsDouble(m), vector.apply(m), sum);
    }
  }

  private static void add(
      float a, float[] w, float b, float[] x, float c, float[] y, float d, float[] z, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a * w[i] + b * x[i] + c * y[i] + d * z[i];
    }
  }

  private static void add(float a, float[] x, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a * x[i];
    }
  }
}
