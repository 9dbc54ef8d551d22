package org.skipdown.jobs.input.image;

import java.util.Arrays;
import org.skipdown.internal.text.Words;

/**
 * A map from voxel indices to positions.
 *
 * @param m three rows of four, row by row; the last of each is the offset
 */
record Affine(double[] m) {

  /** Builds NIfTI's qform from its quaternion (b, c, d), offset, and signed voxel sizes. */
  static Affine ofQuaternion(double[] q, double[] offset, double[] size) {
    double norm = q[0] * q[0] + q[1] * q[1] + q[2] * q[2];
    // Within single precision of a half turn, the first component is rounding error.
    boolean halfTurn = 1 - norm < 1e-7;
    double a = halfTurn ? 0 : Math.sqrt(1 - norm);
    double scale = halfTurn ? 1 / Math.sqrt(norm) : 1;
    double b = q[0] * scale;
    double c = q[1] * scale;
    double d = q[2] * scale;
    double[][] rotation = {
      {a * a + b * b - c * c - d * d, 2 * (b * c - a * d), 2 * (b * d + a * c)},
      {2 * (b * c + a * d), a * a + c * c - b * b - d * d, 2 * (c * d - a * b)},
      {2 * (b * d - a * c), 2 * (c * d + a * b), a * a + d * d - b * b - c * c}
    };
    double[] m = new double[12];
    Arrays.setAll(m, k -> k % 4 == 3 ? offset[k / 4] : rotation[k / 4][k % 4] * size[k % 4]);
    return new Affine(m);
  }

  /** Returns one coordinate of the image of a point. */
  double at(int axis, double x, double y, double z) {
    return m[4 * axis] * x + m[4 * axis + 1] * y + m[4 * axis + 2] * z + m[4 * axis + 3];
  }

  Affine times(double factor) {
    return new Affine(Arrays.stream(m).map(entry -> entry * factor).toArray());
  }

  /** Returns the map that applies {@code first}, then this. */
  Affine after(Affine first) {
    double[] product = new double[12];
    for (int k = 0; k < 12; k++) {
      for (int i = 0; i < 3; i++) {
        product[k] += m[k / 4 * 4 + i] * first.m[4 * i + k % 4];
      }
      product[k] += k % 4 == 3 ? m[k] : 0;
    }
    return new Affine(product);
  }

  Affine inverse() {
    double determinant = determinant();
    double[] inverse = new double[12];
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        inverse[4 * i + j] = cofactor(j, i) / determinant;
        inverse[4 * i + 3] -= inverse[4 * i + j] * m[4 * j + 3];
      }
    }
    return new Affine(inverse);
  }

  /** Returns this, refusing a map that does not place each voxel somewhere of its own. */
  Affine checked() {
    if (determinant() == 0 || !Arrays.stream(m).allMatch(Double::isFinite)) {
      throw Words.refusal(
          "The image's affine is singular, so its voxels have no positions. Repair its header.");
    }
    return this;
  }

  private double determinant() {
    return m[0] * cofactor(0, 0) + m[1] * cofactor(0, 1) + m[2] * cofactor(0, 2);
  }

  private double cofactor(int row, int column) {
    int r1 = 4 * ((row + 1) % 3);
    int r2 = 4 * ((row + 2) % 3);
    int c1 = (column + 1) % 3;
    int c2 = (column + 2) % 3;
    return m[r1 + c1] * m[r2 + c2] - m[r1 + c2] * m[r2 + c1];
  }
}
