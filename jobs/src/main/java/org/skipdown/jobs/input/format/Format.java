package org.skipdown.jobs.input.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.skipdown.internal.text.Words;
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

  private static final Map<String, String> FOREIGN =
      Map.ofEntries(
          Map.entry("\320\317\21\340", "an old or encrypted Excel file. Save it as plain xlsx"),
          Map.entry(
              "%%MatrixMarket",
              "a MatrixMarket matrix, which lists cells and not samples. Save it as a dense table"),
          Map.entry("BZh91AY", "packed with bzip2. Unpack it, or use gzip"),
          Map.entry("\3757zXZ", "packed with xz. Unpack it, or use gzip"),
          Map.entry("(\265/\375", "packed with zstd. Unpack it, or use gzip"),
          Map.entry("RDX2\n", "an R workspace. Save the table with write.csv"),
          Map.entry("RDX3\n", "an R workspace. Save the table with write.csv"),
          Map.entry("X\n\0\0\0", "an R object. Save the table with write.csv"),
          Map.entry("ARROW1", "a Feather file. Save it as Parquet"),
          Map.entry("\200\4\225", "a Python pickle. Save the table as CSV or npy"),
          Map.entry("\200\5\225", "a Python pickle. Save the table as CSV or npy"),
          Map.entry("%PDF", "a PDF. Save the table as CSV"),
          Map.entry("<!DOCTYPE", "a web page. Download the data file itself"),
          Map.entry("version https://git-lfs", "a Git LFS pointer. Run git lfs pull"));

  static Format of(byte[] head) {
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
    FOREIGN.forEach(
        (magic, what) -> {
          if (start.startsWith(magic)) {
            throw Words.refusal("The file is %s.", what);
          }
        });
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
