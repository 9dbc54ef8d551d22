package org.skipdown.internal.numeric;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Matrix products in single precision, for loops that make many of them.
 *
 * <p>On some processors OpenBLAS multiplies a matrix of a few hundred columns at under a third of
 * its rate, until a larger product has gone through the same work buffer. Probably its kernel
 * prefetches from pages of the buffer that small products never map. So a larger product is made
 * now and then, and thrown away.
 *
 * @param left so many columns, {@code height}, of so many rows
 * @param result takes the product of every column on the left with every one on the right, with the
 *     left one's index running fastest
 */
public record FloatProducts(
    int rows, float[] left, int height, float[] right, int width, float[] result) {
  /** A shape that is past OpenBLAS's block sizes, and takes a millisecond or two. */
  private static final int HEIGHT = 768;

  private static final int WIDTH = 96;
  private static final int ROWS = 384;

  /** A thread that makes fewer products has too little to gain. */
  private static final int MIN_PRODUCTS = 8;

  private static final ThreadLocal<AtomicLong> MADE = ThreadLocal.withInitial(AtomicLong::new);

  /** Sets all of a result. */
  public static void ofColumns(
      int rows, float[] left, int height, float[] right, int width, float[] result) {
    new FloatProducts(rows, left, height, right, width, result).over(0, height, 0, rows);
  }

  /** Sets the products of some of the left columns, summed over the rows in a range. */
  public void over(int first, int count, int from, int to) {
    prime();
    multiply(first, first, count, from, to);
  }

  /** Sets all of the result, taking the left columns from one on. */
  public void from(int column) {
    prime();
    multiply(column, 0, height, 0, rows);
  }

  private static void prime() {
    // A call gets whichever buffer is free, so once for each thread could leave some out.
    long made = MADE.get().incrementAndGet();
    if (made >= MIN_PRODUCTS && Long.bitCount(made) == 1) {
      float[] zeros = new float[HEIGHT * ROWS];
      new FloatProducts(ROWS, zeros, HEIGHT, zeros, WIDTH, new float[HEIGHT * WIDTH])
          .multiply(0, 0, HEIGHT, 0, ROWS);
    }
  }

  private void multiply(int first, int place, int count, int from, int to) {
    Blas.get()
        .sgemm(
            "T",
            "N",
            count,
            width,
            to - from,
            1,
            left,
            first * rows + from,
            rows,
            right,
            from,
            rows,
            0,
            result,
            place,
            height);
  }
}
