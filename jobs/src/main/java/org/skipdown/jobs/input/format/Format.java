package org.skipdown.jobs.input.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.skipdown.jobs.input.hdf5.Node;
import org.skipdown.jobs.storage.Location;

/** A file's format, told by its first bytes and never by its name. */
public enum Format {
  TEXT,
  NPY,
  /** An npz archive or an xlsx workbook. */
  ZIP,
  MAT5,
  MAT73,
  HDF5,
  PARQUET,
  NIFTI;

  /** PAR1 alone is also a gene, and so may start a header. */
  private static final String PARQUET_START = "PAR1\25";

  private static final List<String> NIFTI_HEADER_SIZES =
      List.of("\\\1\0\0", "\0\0\1\\", "\34\2\0\0", "\0\0\2\34");

  /**
   * Refuses what is known not to be a table.
   *
   * @param skipsLines whether the user said where the table starts, so that what is above is no
   *     matter
   */
  public static Format of(byte[] head, boolean skipsLines) {
    String start = new String(head, StandardCharsets.ISO_8859_1);
    if (start.startsWith("\223NUMPY")) {
      return NPY;
    }
    if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
      return ZIP;
    }
    if (start.startsWith("MATLAB 7.3 MAT-file")) {
      return MAT73;
    }
    if (start.startsWith("MATLAB 5.0 MAT-file") || start.startsWith("\0\1IM", 124)) {
      return MAT5;
    }
    if (start.startsWith("\211HDF")) {
      return HDF5;
    }

    if (start.startsWith(PARQUET_START)) {
      return PARQUET;
    }
    if (NIFTI_HEADER_SIZES.stream().anyMatch(start::startsWith)) {
      return NIFTI;
    }
    Foreign.refuseFormat(start);
    if (Node.start(head).isPresent()) {
      return HDF5;
    }
    if (!skipsLines) {
      Foreign.refuseFsl(start);
    }
    return TEXT;
  }

  /**
   * Returns whether a file is Parquet that can be read in place. Reading it whole will say why it
   * cannot be opened.
   */
  public static boolean isParquet(Location file) {
    // A pipe has no size, and can be read only once.
    try (InputStream in = file.size() > 0 ? file.open() : InputStream.nullInputStream()) {
      return new String(in.readNBytes(PARQUET_START.length()), StandardCharsets.ISO_8859_1)
          .equals(PARQUET_START);
    } catch (IOException e) {
      return false;
    }
  }
}
