package org.skipdown.jobs.input.image;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.skipdown.internal.text.Words;

/** A label image. Each whole number but 0 marks a region; regions are in order of that code. */
final class Atlas implements Parcellation {
  /** Scaling in single precision moves a label slightly off its whole number. */
  private static final double ROUNDING = 0.01;

  /** Sends a point midway between two voxels to the upper one, whatever the rounding error. */
  private static final double HALF = 0.5 + 1e-6;

  private final int[] shape;
  private final Affine affine;
  private final boolean placed;
  private final int[] codes;

  /** Each voxel's region, or a negative number for the background. */
  private final int[] regions;

  private final double[][] sums;

  Atlas(Nifti image) throws IOException {
    if (image.length(3) > 1) {
      throw Words.refusal(
          "An atlas is one volume of labels, but this has %d. For a probabilistic atlas, use its"
              + " maximum-probability image.",
          image.length(3));
    }
    shape = new int[] {image.length(0), image.length(1), image.length(2)};
    affine = image.affine();
    placed = image.isPlaced();
    regions = new int[image.voxelsPerVolume()];
    codes = readCodes(image, regions, 1);
    sums = new double[codes.length][4];
    for (int v = 0; v < regions.length; v++) {
      regions[v] = regions[v] == 0 ? -1 : Arrays.binarySearch(codes, regions[v]);
      if (regions[v] >= 0) {
        int[] voxel = {v % shape[0], v / shape[0] % shape[1], v / shape[0] / shape[1], 1};
        double[] sum = sums[regions[v]];
        Arrays.setAll(sum, k -> sum[k] + voxel[k]);
      }
    }
  }

  /**
   * Fills in each place's label, and returns the labels other than 0.
   *
   * @param stride how many values each place has, of which the first is taken
   */
  static int[] readCodes(Nifti image, int[] labels, int stride) throws IOException {
    SortedSet<Integer> codes = new TreeSet<>();
    for (int v = 0; v < labels.length; v++) {
      double value = image.next();
      for (int other = 1; other < stride; other++) {
        image.next();
      }
      labels[v] = (int) Math.rint(value);
      if (Math.abs(value - labels[v]) > ROUNDING) {
        throw Words.refusal(
            "An atlas holds whole numbers, but this holds %s. If it was resampled, do that by"
                + " nearest neighbour, or give the original.",
            (float) value);
      }
      if (labels[v] != 0 && (v == 0 || labels[v] != labels[v - 1])) {
        codes.add(labels[v]);
      }
    }
    if (codes.isEmpty()) {
      throw Words.refusal("The atlas has no regions: every voxel is 0.");
    }
    return codes.stream().mapToInt(Integer::intValue).toArray();
  }

  @Override
  public List<Integer> codes() {
    return Arrays.stream(codes).boxed().toList();
  }

  @Override
  public String name(int region) {
    return "";
  }

  @Override
  public Optional<double[]> centre(int region) {
    double[] sum = sums[region];
    double[] centre = new double[3];
    Arrays.setAll(centre, k -> affine.at(k, sum[0] / sum[3], sum[1] / sum[3], sum[2] / sum[3]));
    return Optional.of(centre);
  }

  /** Returns each of a scan's voxels' region, by nearest neighbour; negative for none. */
  int[] regionsOf(Nifti scan) {
    if (!placed || !scan.isPlaced()) {
      if (Arrays.equals(shape, new int[] {scan.length(0), scan.length(1), scan.length(2)})) {
        return regions;
      }
      throw Words.refusal(
          "The scan and the atlas are on different grids, and the %s has neither an sform nor a"
              + " qform to place it. Resample the atlas to the scan.",
          placed ? "scan" : "atlas");
    }
    Affine toAtlas = affine.inverse().after(scan.affine());
    int[] resampled = new int[scan.voxelsPerVolume()];
    int v = 0;
    for (int z = 0; z < scan.length(2); z++) {
      for (int y = 0; y < scan.length(1); y++) {
        for (int x = 0; x < scan.length(0); x++) {
          resampled[v++] = nearest(toAtlas, x, y, z);
        }
      }
    }
    return resampled;
  }

  private int nearest(Affine toAtlas, int x, int y, int z) {
    int voxel = 0;
    for (int axis = 2; axis >= 0; axis--) {
      double index = Math.floor(toAtlas.at(axis, x, y, z) + HALF);
      if (index < 0 || index >= shape[axis]) {
        return -1;
      }
      voxel = voxel * shape[axis] + (int) index;
    }
    return regions[voxel];
  }
}
