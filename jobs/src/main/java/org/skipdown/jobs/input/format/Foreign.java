package org.skipdown.jobs.input.format;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.skipdown.internal.text.Words;

/** Files that skipdown does not read but can name, with what to do instead. */
final class Foreign {
  private static final String FROM_SPSS =
      "an SPSS data file. In SPSS, save it as CSV with File > Export > CSV Data; or use"
          + " haven::read_spss and write.csv in R";
  private static final String FROM_STATA =
      "a Stata data file. In Stata, save it as CSV with export delimited; or use haven::read_dta"
          + " and write.csv in R";

  /** How a file starts, as a regular expression over its bytes, and what it then is. */
  private record Sign(Pattern start, String what) {
    Sign(String start, String what) {
      this(Pattern.compile(start, Pattern.DOTALL), what);
    }
  }

  private static final List<Sign> FORMATS =
      List.of(
          new Sign("\320\317\21\340", "an old or encrypted Excel file. Save it as plain xlsx"),
          new Sign(
              "%%MatrixMarket",
              "a MatrixMarket matrix, which lists cells and not samples. Save it as a dense table"),
          new Sign("BZh91AY", "packed with bzip2. Unpack it, or use gzip"),
          new Sign("\3757zXZ", "packed with xz. Unpack it, or use gzip"),
          new Sign("\\(\265/\375", "packed with zstd. Unpack it, or use gzip"),
          new Sign(".{257}ustar *\0", "a tar archive. Unpack it"),
          new Sign("RDX[23]\n", "an R workspace. Save the table with write.csv"),
          new Sign("X\n\0\0\0", "an R object. Save the table with write.csv"),
          new Sign("\\$FL[23]@\\(#\\)|.{8}ENCRYPTEDSAV", FROM_SPSS),
          new Sign(".{40}ASCII SPSS PORT FILE|.{456,470}SPSSPORT", FROM_SPSS),
          // Before version 13 there is only the format's number, the byte order and a 1.
          new Sign("<stata_dta>|[\146-\163][\1\2]\1.{0,5}\0", FROM_STATA),
          new Sign(
              "\0{12}\302\352\201[\140\143]\263\24\21\317",
              "a SAS data file. In SAS, save it as CSV with PROC EXPORT; or use haven::read_sas and"
                  + " write.csv in R"),
          new Sign(
              "HEADER RECORD\\*{7}LIB|\\*\\*COMPRESSED\\*\\* \\*",
              "a SAS transport file. In SAS, save its table as CSV with PROC EXPORT; or use"
                  + " haven::read_xpt and write.csv in R"),
          new Sign("\16\3\23\1", "HDF4. Convert it to HDF5 with h4toh5"),
          new Sign("CDF[\1\2\5]", "classic netCDF. Convert it to HDF5 with nccopy -k nc4"),
          new Sign("ARROW1", "a Feather file. Save it as Parquet"),
          new Sign("\200[\4\5]\225", "a Python pickle. Save the table as CSV or npy"),
          new Sign("%PDF", "a PDF. Save the table as CSV"),
          new Sign("<!DOCTYPE", "a web page. Download the data file itself"),
          new Sign("version https://git-lfs", "a Git LFS pointer. Run git lfs pull"));

  private static final String DESIGN_AS_TABLE =
      "Give the design as a CSV table with a header. For --participants, it needs a row for each"
          + " person: the name in the column participant_id, then the group and any covariates";

  /** A line that only one of FSL's files has. Contrasts have /NumWaves too, and so come first. */
  private static final List<Sign> FSL =
      List.of(
          new Sign(
              "(?m)^/NumContrasts[ \t]+\\d",
              "a list of FSL's contrasts or F-tests (.con or .fts), which has no names for its"
                  + " columns. "
                  + DESIGN_AS_TABLE
                  + ". Then name the column to test with --contrast"),
          new Sign(
              "(?m)^/Num(Waves|Points)[ \t]+\\d",
              "an FSL design matrix (.mat or .grp), which has no names for its rows or columns. "
                  + DESIGN_AS_TABLE),
          new Sign(
              "(?m)^set fmri\\(\\w+\\) ",
              "an FSL setup file (.fsf), which holds settings and not a table. "
                  + DESIGN_AS_TABLE));

  private Foreign() {}

  /** Refuses a file that starts as another program's format does. */
  static void refuseFormat(String start) {
    refuse(FORMATS.stream().filter(sign -> sign.start().matcher(start).lookingAt()));
  }

  /** Refuses text, in any encoding, that is one of FSL's design files. */
  static void refuseFsl(String start) {
    // Each sign has one of these, which spares most tables of numbers a slow search.
    if (start.indexOf('/') < 0 && start.indexOf('(') < 0) {
      return;
    }
    String text = start.replaceAll("[^\\p{Print}\\s]", "");
    refuse(FSL.stream().filter(sign -> sign.start().matcher(text).find()));
  }

  private static void refuse(Stream<Sign> matches) {
    Optional<Sign> match = matches.findFirst();
    if (match.isPresent()) {
      throw Words.refusal("The file is %s.", match.get().what());
    }
  }
}
