package org.skipdown.jobs.input.image;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.grid.Grid;
import org.skipdown.jobs.input.grid.Limits;
import org.skipdown.jobs.input.grid.Notes;

/**
 * Reads an image as a table: CIFTI's parcels as they are, and anything denser averaged within an
 * atlas's regions.
 */
public final class Scans {
  private Scans() {}

  public static Grid read(InputStream in, @Nullable Parcellation atlas, Notes notes)
      throws IOException {
    Nifti image = new Nifti(in);
    if (!image.isCifti()) {
      if (atlas instanceof Atlas volume) {
        return RegionMeans.ofVolumes(image, volume, notes);
      }
      throw new BadInputException(
          atlas == null
              ? "A scan needs regions to average within. Give --atlas FILE."
              : "The scan is a volume, and the atlas is CIFTI. Give a label image to --atlas.");
    }
    Cifti file = new Cifti(image);
    if (!file.hasSamples(0)) {
      throw Words.refusal(
          "The CIFTI file holds %s, not samples. Give a ptseries or a dtseries file.",
          file.is(0, Cifti.Kind.LABELS) || file.is(1, Cifti.Kind.LABELS)
              ? "labels"
              : "a connectivity matrix");
    }
    if (file.is(1, Cifti.Kind.PARCELS)) {
      return parcels(file);
    }
    if (file.is(1, Cifti.Kind.BRAIN_MODELS) && atlas instanceof DenseLabels labels) {
      return RegionMeans.ofDense(file, labels, notes);
    }
    throw Words.refusal(
        "A dense CIFTI series needs regions to average within. Give a dlabel file to --atlas.");
  }

  private static Grid parcels(Cifti file) throws IOException {
    Limits.checkShape(file.rows(), file.columns());
    List<String> names = file.parcels();
    double[][] columns = new double[file.columns()][file.rows()];
    file.read((time, parcel, value) -> columns[parcel][time] = value);
    return new Grid(
        "CIFTI parcels", Indices.map(columns.length, j -> new Column(names.get(j), columns[j])));
  }
}
