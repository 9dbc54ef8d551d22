package org.skipdown.jobs.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.jobs.input.Confounds;
import org.skipdown.jobs.input.Missing;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.grid.Layout;
import org.skipdown.jobs.storage.Location;
import picocli.CommandLine.Option;

/** The options that choose and name the data: a picocli mixin. */
public final class DataOptions {
  @Option(names = "--transpose", description = "The file has a variable in each row.")
  private boolean transpose;

  @Option(
      names = "--columns",
      paramLabel = "LIST",
      description = "Keep only these variables: names, globs or positions, as in LCau,R*,5-12.")
  private List<String> columns = new ArrayList<>();

  @Option(names = "--exclude", paramLabel = "LIST", description = "Leave out these variables.")
  private List<String> exclude = new ArrayList<>();

  @Option(
      names = "--confounds",
      paramLabel = "LIST|FILE[:LIST]",
      description =
          "Regress out columns of the data (WM,Vent), all columns of another file, or some of"
              + " them (confounds.tsv:trans_*,rot_*). May be repeated.")
  private List<String> confounds = new ArrayList<>();

  @Option(
      names = "--variable",
      paramLabel = "NAME",
      description = "The array or sheet to read, in a MAT, npz or xlsx file that holds several.")
  private @Nullable String variable;

  @Option(
      names = "--slice",
      paramLabel = "N",
      description = "The table to read from a 3-D array, counting from 1.")
  private @Nullable Integer slice;

  @Option(
      names = "--slice-axis",
      paramLabel = "N",
      description =
          "The axis that a 3-D array stacks its tables on. Default: 1 in NumPy, 3 in MAT.")
  private @Nullable Integer sliceAxis;

  @Option(
      names = "--atlas",
      paramLabel = "FILE",
      description =
          "A NIfTI label image. A 4-D scan is averaged within its regions; a table's columns get"
              + " their centres.")
  private @Nullable String atlas;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description = "A table of the regions' names and networks.")
  private @Nullable String labels;

  @Option(
      names = "--missing",
      paramLabel = "ACTION",
      description = "For scattered missing cells: refuse (default), drop-rows or drop-columns.")
  private String missing = "refuse";

  @Option(
      names = "--missing-values",
      paramLabel = "TEXT",
      split = ",",
      description = "More spellings of a missing value, such as -999.")
  private List<String> missingValues = new ArrayList<>();

  @Option(
      names = "--header",
      paramLabel = "WHETHER",
      arity = "1",
      description = "Whether the file's first row holds names: auto (default), yes or no.")
  private String header = "auto";

  @Option(
      names = "--row-names",
      paramLabel = "WHETHER|COLUMN",
      description =
          "Whether the file's first column holds names: auto (default), yes or no; or the name of"
              + " the column that does.")
  private String rowNames = "auto";

  @Option(names = "--skip", paramLabel = "N", description = "Pass over the file's first N lines.")
  private int skip;

  @Option(
      names = "--separator",
      paramLabel = "NAME",
      description = "Between cells: auto (default), comma, tab, semicolon, pipe or space.")
  private String separator = "auto";

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The decimal mark: auto (default), point or comma.")
  private String decimal = "auto";

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text's character set, if it is not Unicode. Default: windows-1252.")
  private @Nullable String encoding;

  /** Returns the options given, refusing a value that is not one of an option's choices. */
  public ReadOptions toReadOptions() {
    if (skip < 0) {
      throw new BadInputException("--skip must be 0 or more, not " + skip + ".");
    }
    if (sliceAxis != null && (sliceAxis < 1 || sliceAxis > 3)) {
      throw new BadInputException("--slice-axis must be 1, 2 or 3, not " + sliceAxis + ".");
    }
    boolean namesColumn = !rowNames.matches("(?i)auto|yes|no|true|false");
    Layout layout =
        new Layout(
            choice("--header", header, Layout.Presence.values()),
            namesColumn
                ? Layout.Presence.AUTO
                : choice("--row-names", rowNames, Layout.Presence.values()),
            namesColumn ? rowNames : null,
            skip,
            choice("--separator", separator, Layout.Separator.values()),
            choice("--decimal", decimal, Layout.Decimal.values()),
            encoding,
            missingValues);
    return new ReadOptions(
        transpose,
        columns,
        exclude,
        variable,
        slice,
        sliceAxis,
        confounds.stream().map(Confounds::parse).toList(),
        atlas == null ? null : Location.of(atlas),
        labels == null ? null : Location.of(labels),
        choice("--missing", missing, Missing.values()),
        layout);
  }

  private static <E extends Enum<E>> E choice(String option, String text, E[] choices) {
    String spelt =
        switch (text) {
          case "true" -> "yes";
          case "false" -> "no";
          case "," -> "comma";
          case "." -> "point";
          case ";" -> "semicolon";
          case "|" -> "pipe";
          case " " -> "space";
          case "\t", "\\t" -> "tab";
          default -> text;
        };
    for (E choice : choices) {
      if (ReadOptions.spelling(choice).equalsIgnoreCase(spelt)) {
        return choice;
      }
    }
    List<String> names = Arrays.stream(choices).map(ReadOptions::spelling).toList();
    throw new BadInputException(
        option + " cannot be '" + text + "'. Choose from " + String.join(", ", names) + ".");
  }
}
