package org.skipdown.jobs.input.read;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.sample.Timeline;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.Input;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.RunFile;
import org.skipdown.jobs.input.format.Grids;
import org.skipdown.jobs.input.format.SideFile;
import org.skipdown.jobs.input.frame.Frame;
import org.skipdown.jobs.input.frame.NotSamples;
import org.skipdown.jobs.input.frame.Orientation;
import org.skipdown.jobs.input.frame.Pivot;
import org.skipdown.jobs.input.frame.Series;
import org.skipdown.jobs.input.grid.Grid;
import org.skipdown.jobs.input.grid.Notes;
import org.skipdown.jobs.input.grid.Source;
import org.skipdown.jobs.input.region.Regions;
import org.skipdown.jobs.input.rows.Censoring;
import org.skipdown.jobs.input.rows.ConfoundReader;
import org.skipdown.jobs.input.rows.FlatRuns;
import org.skipdown.jobs.input.rows.Gaps;
import org.skipdown.jobs.input.rows.GroupLabels;
import org.skipdown.jobs.input.rows.RunLabels;
import org.skipdown.jobs.input.text.TextFiles;
import org.skipdown.jobs.storage.Location;

/** Reads users' files. Every failure is a {@link BadInputException} that names the file. */
public final class Inputs {
  private Inputs() {}

  /** Reads a table of samples by variables, in any of the formats. */
  public static Input read(Location file, ReadOptions options) {
    return read(List.of(new RunFile(file, options)));
  }

  /**
   * Reads a table whose rows fall into groups. Without a column for them, it takes the only one
   * that could be.
   */
  public static GroupedInput readGroups(RunFile run, @Nullable String column) {
    Location file = run.file();
    String named =
        column != null
            ? column
            : Source.about(
                file,
                () -> {
                  Notes unused = new Notes();
                  Grid grid = Grids.load(file, run.reading(), null, unused).grid();
                  return GroupLabels.guess(
                      new Orientation(grid, run.reading().layout(), unused).upright());
                });
    return read(new RunFile(file, run.reading().withGroups(named)));
  }

  private static GroupedInput read(RunFile run) {
    try {
      return read(run.file(), run.reading(), NotSamples::refuse);
    } catch (BadInputException e) {
      Censoring.blame(run.file(), run.reading());
      throw e;
    }
  }

  /** Reads a matrix, whose rows are not samples, in any of the formats. */
  public static Table readMatrix(Location file) {
    return read(file, ReadOptions.defaults(), (frame, columns) -> {}).whole().table();
  }

  private static GroupedInput read(
      Location file, ReadOptions options, BiConsumer<Frame, List<Series>> check) {
    Notes notes = new Notes();
    Regions regions = Regions.read(options, notes);
    Grids.Loaded loaded = Grids.load(file, options, regions.atlas(), notes);
    String pivot = options.pivot();
    Grid grid =
        pivot == null
            ? loaded.grid()
            : Source.about(
                file, () -> Pivot.of(loaded.grid(), pivot, options.auxiliary(file), notes));
    if (!options.transpose()
        && (file.name().matches(".*\\.netts(\\.gz)?")
            || grid.format().equals(TextFiles.SERIES_MATRIX))) {
      notes.warn(
          "looks-transposed",
          "AFNI's .netts files and GEO's series matrices have a variable in each row. Add --transpose.");
    }
    Variables variables =
        Source.about(file, () -> new Variables(file, grid, loaded.scan(), regions, options, notes));
    List<Series> chosen =
        Source.about(
            file,
            () -> {
              List<Series> columns = variables.choose();
              check.accept(variables.frame(), columns);
              return columns;
            });
    List<Series> confounds =
        new ConfoundReader(file, options, notes).read(variables.frame(), variables.confounds());
    Censoring.Marks marks = Censoring.read(file, variables.frame(), options, notes);
    return Source.about(
        file,
        () -> {
          Frame frame = variables.frame();
          int[] runs = RunLabels.read(frame, variables.runs(), notes);
          GroupLabels groups = GroupLabels.read(frame, variables.groups());
          BitSet leftOut = groups.unlabelled(notes);
          leftOut.or(marks.rows());
          Map<String, int[]> rows = RunLabels.rows(frame, variables.runs(), leftOut, notes);
          List<Series> signals = FlatRuns.in(chosen, rows, options.missing(), notes);
          Gaps gaps = Gaps.close(signals, confounds, leftOut, options.missing(), notes);
          Timeline timeline = Timeline.of(runs, gaps.dropped());
          if (timeline.runs() == 1) {
            RunLabels.warnOfUndeclared(
                frame, gaps.variables(), variables.auxiliary(), variables.groups(), notes);
          }
          Table table = table(gaps.variables(), timeline);
          String format = grid.format() + (options.transpose() ? ", transposed" : "");
          String origin = file.name() + " (" + format + ")";
          Input whole =
              new Input(
                  table,
                  confounds.isEmpty() ? Optional.empty() : Optional.of(table(confounds, timeline)),
                  timeline.after(marks.removed()),
                  variables.regions(table.names()),
                  notes.warnings(),
                  summary(table.rowCount(), table.columnCount(), confounds.size(), origin, notes),
                  loaded.sha256(),
                  variables.unnamedWidth(),
                  List.of());
          return new GroupedInput(whole, groups, groups.at(timeline.sources()));
        });
  }

  /**
   * Reads one subject's runs, each from a file of its own, as one table. One that censoring has
   * used up is left out, if another is not.
   */
  public static Input read(List<RunFile> runs) {
    List<RunFile> files = new ArrayList<>();
    List<Input> inputs = new ArrayList<>();
    SortedMap<Integer, String> unused = new TreeMap<>();
    for (int position = 0; position < runs.size(); position++) {
      RunFile run = runs.get(position);
      try {
        inputs.add(read(run).whole());
        files.add(run);
      } catch (Censoring.TooFewRows e) {
        unused.put(position, (runs.size() > 1 ? run.file().name() + ": " : "") + e.getMessage());
      }
    }
    if (inputs.isEmpty()) {
      throw new BadInputException(
          (runs.size() > 1 ? "No run is left. " : "") + unused.get(unused.firstKey()));
    }
    return runs.size() == 1 ? inputs.get(0) : JoinedRuns.of(files, inputs, unused);
  }

  private static Table table(List<Series> columns, Timeline timeline) {
    return Table.ofIncompleteColumns(
        columns.stream().map(Series::name).toList(),
        columns.stream()
            .map(series -> Vectors.gather(series.values(), timeline.sources(), timeline.rows()))
            .toArray(double[][]::new));
  }

  /** Returns the number of tables in a 3-D array; empty for a file that holds one table. */
  public static OptionalInt sliceCount(Location file, ReadOptions options) {
    return Grids.sliceCount(file, options);
  }

  /**
   * Reads a small table of text or a sheet, such as a manifest, header included. Cells are trimmed,
   * titles, comments and empty rows are passed over, and rows may differ in length.
   */
  public static List<List<String>> readCells(
      Location file, ReadOptions options, Consumer<Warning> warnings) {
    Notes notes = new Notes();
    List<List<String>> rows = SideFile.read(file, "", options, notes).rows();
    notes.warnings().forEach(warnings);
    return rows;
  }

  static String summary(long rows, int variables, int confounds, String origin, Notes notes) {
    return Words.format(
        "Read %s of %s%s from %s%s.",
        Words.count(rows, "row"),
        Words.count(variables, "variable"),
        confounds == 0 ? "" : " and " + Words.count(confounds, "confound"),
        origin,
        notes.clauses().stream().map(clause -> "; " + clause).collect(Collectors.joining()));
  }
}
