package org.skipdown.jobs.input.image;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.grid.Grid;
import org.skipdown.jobs.input.grid.Limits;
import org.skipdown.jobs.input.grid.Notes;

/**
 * Averages a scan within an atlas's regions as it streams past: no volume is ever held. Each
 * region's column is named V and its code, and is missing where it has no voxels.
 */
final class RegionMeans {
  private final List<Integer> codes;

  /** Indexed {@code [time][region]}. */
  private final double[][] sums;

  private final int[][] counts;

  /** At each time, the voxels that lie in a region and are NaN. */
  private final int[] masked;

  private RegionMeans(int times, List<Integer> codes, int[] regions) {
    Limits.checkShape(times, codes.size());
    if (Arrays.stream(regions).allMatch(region -> region < 0)) {
      throw Words.refusal(
          "No region of the atlas lies within the scan. Register the scan to the atlas's space.");
    }
    this.codes = codes;
    sums = new double[times][codes.size()];
    counts = new int[times][codes.size()];
    masked = new int[times];
  }

  static Grid ofVolumes(Nifti scan, Atlas atlas, Notes notes) throws IOException {
    if (scan.length(3) == 1) {
      throw Words.refusal("The image is a single volume. Give a 4-D scan.");
    }
    int[] regions = atlas.regionsOf(scan);
    RegionMeans means = new RegionMeans(scan.length(3), atlas.codes(), regions);
    for (int t = 0; t < scan.length(3); t++) {
      for (int region : regions) {
        means.add(t, region, scan.next());
      }
    }
    return means.grid("NIfTI", notes);
  }

  static Grid ofDense(Cifti scan, DenseLabels atlas, Notes notes) throws IOException {
    int[] regions =
        scan.places().stream()
            .mapToInt(place -> atlas.regionAt().getOrDefault(place, -1))
            .toArray();
    RegionMeans means = new RegionMeans(scan.rows(), atlas.codes(), regions);
    scan.read((time, place, value) -> means.add(time, regions[place], value));
    return means.grid("CIFTI", notes);
  }

  private void add(int time, int region, double value) {
    if (region >= 0 && Double.isNaN(value)) {
      masked[time]++;
    } else if (region >= 0) {
      sums[time][region] += value;
      counts[time][region]++;
    }
  }

  private Grid grid(String format, Notes notes) {
    int most = Arrays.stream(masked).max().orElse(0);
    if (most > 0) {
      notes.say("averaged without " + Words.count(most, "NaN voxel"));
    }
    return new Grid(
        format + ", averaged within " + Words.count(codes.size(), "region"),
        Indices.map(codes.size(), region -> new Column("V" + codes.get(region), means(region))));
  }

  /**
   * A voxel that is always NaN is masked. One that is NaN at times would put a step in the mean.
   */
  private double[] means(int region) {
    int voxels = Arrays.stream(counts).mapToInt(count -> count[region]).max().orElseThrow();
    double[] means = new double[sums.length];
    Arrays.setAll(means, t -> counts[t][region] == voxels ? sums[t][region] / voxels : Double.NaN);
    return means;
  }
}
