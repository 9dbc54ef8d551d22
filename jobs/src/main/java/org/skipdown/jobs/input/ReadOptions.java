package org.skipdown.jobs.input;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.jobs.input.grid.Layout;
import org.skipdown.jobs.storage.Location;

/**
 * Which of a file's numbers to read, and what to call them.
 *
 * @param transpose whether the file has its variables in rows
 * @param columns comma-separated lists of names, globs and positions to keep; empty for all
 * @param exclude the same, to leave out
 * @param variable the array or sheet, in a file that holds several
 * @param slice the table of a 3-D array, counting from 1
 * @param sliceAxis the axis along which its tables are stacked, from 1 to 3; null for the usual
 */
public record ReadOptions(
    boolean transpose,
    List<String> columns,
    List<String> exclude,
    @Nullable String variable,
    @Nullable Integer slice,
    @Nullable Integer sliceAxis,
    List<Confounds> confounds,
    @Nullable Location atlas,
    @Nullable Location labels,
    Missing missing,
    Layout layout)
    implements Serializable {

  public ReadOptions {
    columns = List.copyOf(columns);
    exclude = List.copyOf(exclude);
    confounds = List.copyOf(confounds);
  }

  public static ReadOptions defaults() {
    return new ReadOptions(
        false,
        List.of(),
        List.of(),
        null,
        null,
        null,
        List.of(),
        null,
        null,
        Missing.REFUSE,
        Layout.AUTO);
  }

  /** Chooses one table of a 3-D array, counting from 1. */
  public ReadOptions withSlice(int number) {
    return with(number, confounds, atlas, labels);
  }

  /** Replaces {@code {subject}} in the paths of the confounds, the atlas and the labels. */
  public ReadOptions forSubject(String subject) {
    List<Confounds> own =
        confounds.stream().map(c -> new Confounds(fill(c.file(), subject), c.columns())).toList();
    return with(slice, own, fill(atlas, subject), fill(labels, subject));
  }

  /** Takes the confounds from this file: the columns already named, or else all of them. */
  public ReadOptions withConfoundsFile(Location file) {
    List<Confounds> moved =
        confounds.isEmpty()
            ? List.of(new Confounds(file, ""))
            : confounds.stream().map(c -> new Confounds(file, c.columns())).toList();
    return with(slice, moved, atlas, labels);
  }

  /** Returns the files other than {@code data} whose content bears on what is read. */
  public List<Location> sideFiles(Location data) {
    return Stream.concat(confounds.stream().map(Confounds::file), Stream.of(atlas, labels))
        .filter(Objects::nonNull)
        .filter(file -> !data.equals(file))
        .distinct()
        .toList();
  }

  /**
   * Returns the options by their command-line names, without dashes, as strings, numbers, booleans
   * and lists. An option that has no default and was not given is absent.
   */
  public Map<String, Object> describe() {
    Map<String, Object> options = new LinkedHashMap<>();
    options.put("transpose", transpose);
    options.put("columns", columns);
    options.put("exclude", exclude);
    options.put("confounds", confounds.stream().map(Confounds::toString).toList());
    putIfGiven(options, "variable", variable);
    putIfGiven(options, "slice", slice);
    putIfGiven(options, "slice-axis", sliceAxis);
    putIfGiven(options, "atlas", atlas == null ? null : atlas.toString());
    putIfGiven(options, "labels", labels == null ? null : labels.toString());
    options.put("missing", spelling(missing));
    options.put("missing-values", layout.missingValues());
    options.put("header", spelling(layout.header()));
    options.put(
        "row-names", Objects.requireNonNullElse(layout.nameColumn(), spelling(layout.rowNames())));
    options.put("skip", layout.skip());
    options.put("separator", spelling(layout.separator()));
    options.put("decimal", spelling(layout.decimal()));
    putIfGiven(options, "encoding", layout.encoding());
    return options;
  }

  /** Returns a choice as the command line spells it, such as {@code drop-rows}. */
  public static String spelling(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the options for a file of confounds, whose layout is its own. */
  ReadOptions forSideFile() {
    Layout own =
        new Layout(
            Layout.Presence.AUTO,
            Layout.Presence.AUTO,
            null,
            0,
            Layout.Separator.AUTO,
            Layout.Decimal.AUTO,
            layout.encoding(),
            layout.missingValues());
    return new ReadOptions(
        false, List.of(), List.of(), null, null, null, List.of(), null, null, missing, own);
  }

  private static void putIfGiven(Map<String, Object> options, String name, @Nullable Object value) {
    if (value != null) {
      options.put(name, value);
    }
  }

  private static @Nullable Location fill(@Nullable Location file, String subject) {
    return file == null ? null : Location.of(file.toString().replace("{subject}", subject));
  }

  private ReadOptions with(
      @Nullable Integer slice,
      List<Confounds> confounds,
      @Nullable Location atlas,
      @Nullable Location labels) {
    return new ReadOptions(
        transpose, columns, exclude, variable, slice, sliceAxis, confounds, atlas, labels, missing,
        layout);
  }
}
