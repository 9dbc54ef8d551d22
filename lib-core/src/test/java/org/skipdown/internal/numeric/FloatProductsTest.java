package org.skipdown.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import java.util.Random;
import org.junit.jupiter.api.Test;

class FloatProductsTest {
  private final Random random = new Random(1);

  /** Small whole numbers, so that every sum is exact in any order. */
  private float[] columns(int rows, int count) {
    float[] values = new float[rows * count];
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextInt(-9, 10);
    }
    return values;
  }

  @Test
  void everyProductInASeriesEqualsThePlainSums() {
    for (int product = 0; product < 40; product++) {
      int rows = random.nextInt(1, 400);
      int height = random.nextInt(1, 30);
      int width = random.nextInt(1, 30);
      float[] left = columns(rows, height);
      float[] right = columns(rows, width);
      float[] expected = new float[height * width];
      for (int cell = 0; cell < expected.length; cell++) {
        for (int i = 0; i < rows; i++) {
          expected[cell] += left[cell % height * rows + i] * right[cell / height * rows + i];
        }
      }
      float[] result = columns(height, width);
      FloatProducts.ofColumns(rows, left, height, right, width, result);
      assertThat(result).containsExactly(expected, offset(0f));
    }
  }
}
