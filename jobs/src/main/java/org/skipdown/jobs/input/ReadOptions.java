package org.skipdown.jobs.input;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.CorrelationMatrix;
import org.skipdown.internal.option.Option;
import org.skipdown.internal.option.Spelling;
import org.skipdown.internal.option.Syntax;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.Layout;
import org.skipdown.jobs.input.grid.Layout.Decimal;
import org.skipdown.jobs.input.grid.Layout.Presence;
import org.skipdown.jobs.input.grid.Layout.Separator;
import org.skipdown.jobs.storage.Location;

/** Which of a file's numbers to read, and what to call them. Immutable. */
public final class ReadOptions implements Serializable, Cloneable {
  private static final long serialVersionUID = 1L;

  private static final Map<String, String> YES_OR_NO = Map.of("true", "yes", "false", "no");
  private static final Map<String, String> KINDS =
      Map.of("correlations", "correlation", "covariances", "covariance");
  private static final Map<String, String> MARKS =
      Map.of(
          ",",
          "comma",
          ".",
          "point",
          ";",
          "semicolon",
          "|",
          "pipe",
          " ",
          "space",
          "\t",
          "tab",
          "\\t",
          "tab");
  private static final Syntax<Location> FILE =
      new Syntax<>(Syntax.Shape.TEXT, given -> Location.of(given.text()), Location::toString);

  /** Every option. The command line, the provenance and a cohort's fingerprints read this table. */
  public static final List<Option<ReadOptions, ?>> ALL =
      List.of(
          option(
              "input",
              "KIND",
              "What the files hold: samples (default), or matrices of correlation, covariance, fisher-z or weights. Weights serve a cohort's differences alone.",
              Syntax.choice(InputKind.values(), KINDS),
              o -> o.input,
              (o, value) -> o.input = value),
          option(
              "samples",
              "N[,N]",
              "The independent rows behind the matrices: one number for all, or one for each file.",
              Syntax.eachAtLeast(CorrelationMatrix.LEAST_SAMPLES),
              o -> o.samples,
              (o, value) -> o.samples = value),
          option(
              "pair-order",
              "TRIANGLE",
              "The order of unnamed pairs in a row: lower (1-2, 1-3, 2-3) or upper (1-2, 1-3, 1-4).",
              Syntax.choice(PairOrder.values()),
              o -> o.pairOrder,
              (o, value) -> o.pairOrder = value),
          option(
              "transpose",
              "",
              "The file has a variable in each row.",
              Syntax.FLAG,
              o -> o.transpose,
              (o, value) -> o.transpose = value),
          option(
              "columns",
              "LIST",
              "Keep only these variables: names, globs or positions, as in LCau,R*,5-12.",
              Syntax.TEXTS,
              o -> o.columns,
              (o, value) -> o.columns = value),
          option(
              "exclude",
              "LIST",
              "Leave out these variables.",
              Syntax.TEXTS,
              o -> o.exclude,
              (o, value) -> o.exclude = value),
          option(
              "confounds",
              "LIST|FILE[:LIST]",
              "Regress out columns of the data (WM,Vent), all columns of another file, or some of them (confounds.tsv:trans_*,rot_*). May be repeated.",
              repeated(ColumnSource::parse),
              o -> o.confounds,
              (o, value) -> o.confounds = value),
          option(
              "runs",
              "COLUMN",
              "The column that says which run, or which person, a row belongs to. Each is centred on its own, and no lag crosses between them.",
              Syntax.TEXT,
              o -> o.runs,
              (o, value) -> o.runs = value),
          option(
              "censor",
              "FILE[:COLUMN[>X]]",
              "Leave out the rows marked 1, or those above X; with <X, those below. The gaps keep their length in time. May be repeated.",
              repeated(CensorSource::parse),
              o -> o.censor,
              (o, value) -> o.censor = value),
          option(
              "pivot",
              "NAMES,VALUES",
              "The table is in long format: these columns hold the variables' names and their values. Any further ones tell samples apart.",
              Syntax.TEXT,
              o -> o.pivot,
              (o, value) -> o.pivot = value),
          option(
              "variable",
              "NAME",
              "The array or sheet to read, in a MAT, HDF5, npz or xlsx file that holds several.",
              Syntax.TEXT,
              o -> o.variable,
              (o, value) -> o.variable = value),
          option(
              "slice",
              "N",
              "The table to read from a 3-D array, or the matrix from a file of several, counting from 1.",
              Syntax.INT,
              o -> o.slice,
              (o, value) -> o.slice = value),
          option(
              "slice-axis",
              "N",
              "The axis that a 3-D array stacks its tables on. Default: 1 in NumPy, 3 in MAT.",
              Syntax.between(1, 3),
              o -> o.sliceAxis,
              (o, value) -> o.sliceAxis = value),
          option(
              "atlas",
              "FILE",
              "A NIfTI label image or a CIFTI dlabel file. A scan is averaged within its regions; a table's columns get their centres.",
              FILE,
              o -> o.atlas,
              (o, value) -> o.atlas = value),
          option(
              "labels",
              "FILE",
              "A table of the regions' names and networks.",
              FILE,
              o -> o.labels,
              (o, value) -> o.labels = value),
          option(
              "missing",
              "ACTION",
              "For scattered missing cells: refuse (default), impute (for independent rows), drop-rows or drop-columns.",
              Syntax.choice(Missing.values()),
              o -> o.missing,
              (o, value) -> o.missing = value),
          option(
              "missing-values",
              "TEXT",
              "More spellings of a missing value, such as -999.",
              Syntax.WORDS,
              o -> o.missingValues,
              (o, value) -> o.missingValues = value),
          option(
              "header",
              "WHETHER",
              "Whether the file's first row holds names: auto (default), yes or no.",
              Syntax.choice(Presence.values(), YES_OR_NO),
              o -> o.header,
              (o, value) -> o.header = value),
          option(
              "row-names",
              "WHETHER|COLUMN",
              "Whether the file's first column holds names: auto (default), yes or no; or the name of the column that does.",
              Syntax.TEXT.taking(Presence.values()),
              o -> Objects.requireNonNullElse(o.nameColumn, o.rowNames.label()),
              ReadOptions::setRowNames),
          option(
              "skip",
              "N",
              "Pass over the file's first N lines.",
              Syntax.between(0, Integer.MAX_VALUE),
              o -> o.skip,
              (o, value) -> o.skip = value),
          option(
              "separator",
              "NAME",
              "Between cells: auto (default), comma, tab, semicolon, pipe or space.",
              Syntax.choice(Separator.values(), MARKS),
              o -> o.separator,
              (o, value) -> o.separator = value),
          option(
              "decimal",
              "MARK",
              "The decimal mark: auto (default), point or comma.",
              Syntax.choice(Decimal.values(), MARKS),
              o -> o.decimal,
              (o, value) -> o.decimal = value),
          option(
              "encoding",
              "NAME",
              "The text's character set, if it is not Unicode. Default: windows-1252.",
              Syntax.TEXT,
              o -> o.encoding,
              (o, value) -> o.encoding = value));

  private InputKind input = InputKind.SAMPLES;
  private List<Integer> samples = List.of();
  private @Nullable PairOrder pairOrder;
  private boolean transpose;
  private List<String> columns = List.of();
  private List<String> exclude = List.of();
  private List<ColumnSource> confounds = List.of();
  private @Nullable String runs;
  private @Nullable String groups;
  private List<CensorSource> censor = List.of();
  private @Nullable String variable;
  private @Nullable String pivot;
  private @Nullable Integer slice;
  private @Nullable Integer sliceAxis;
  private @Nullable Location atlas;
  private @Nullable Location labels;
  private Missing missing = Missing.REFUSE;
  private List<String> missingValues = List.of();
  private Presence header = Presence.AUTO;
  private Presence rowNames = Presence.AUTO;
  private @Nullable String nameColumn;
  private int skip;
  private Separator separator = Separator.AUTO;
  private Decimal decimal = Decimal.AUTO;
  private @Nullable String encoding;

  private ReadOptions() {}

  public static ReadOptions defaults() {
    return new ReadOptions();
  }

  private static <T> Option<ReadOptions, T> option(
      String name,
      String valueLabel,
      String help,
      Syntax<T> syntax,
      Function<ReadOptions, @Nullable T> getter,
      BiConsumer<ReadOptions, T> assign) {
    return Option.of(
        name,
        valueLabel,
        help,
        syntax,
        getter,
        (options, value) -> options.copy(copy -> assign.accept(copy, value)));
  }

  /** Returns the syntax of an option that may be repeated, whose values print as they are read. */
  private static <T> Syntax<List<T>> repeated(Function<String, T> parse) {
    return new Syntax<>(
        Syntax.Shape.TEXTS,
        given -> given.items().stream().map(parse).toList(),
        values -> values.stream().map(Object::toString).toList());
  }

  private ReadOptions copy(Consumer<ReadOptions> change) {
    try {
      ReadOptions copy = (ReadOptions) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  private void setRowNames(String text) {
    if (text.matches("(?i)auto|yes|no|true|false")) {
      rowNames = new Spelling("--row-names", List.of(text)).choice(Presence.values(), YES_OR_NO);
    } else {
      nameColumn = text;
    }
  }

  /** Refuses options that do not go with what the files hold. */
  public void check() {
    List<String> unsuited =
        switch (input) {
          case SAMPLES -> List.of("samples", "pair-order");
          case WEIGHTS -> List.of("samples", "confounds", "runs", "censor", "pivot");
          default -> List.of("confounds", "runs", "censor", "pivot");
        };
    if (input.isMatrix() && missing != Missing.REFUSE && missing != Missing.DROP_COLUMNS) {
      throw Words.refusal(
          "--missing %s needs rows of samples, and --input %s has none. Leave it out, or give --missing drop-columns.",
          missing.label(), input.label());
    }
    for (String name : Option.printChanged(ALL, this, defaults()).keySet()) {
      if (unsuited.contains(name)) {
        throw input.isMatrix()
            ? Words.refusal(
                "--%s needs rows of samples, and --input %s has none. Leave it out.",
                name, input.label())
            : Words.refusal(
                "--%s is for matrices. Add --input correlation, covariance or fisher-z, or leave it out.",
                name);
      }
    }
  }

  public InputKind input() {
    return input;
  }

  /** Returns the samples behind each file's matrix. {@link RunFile#of} leaves each its own. */
  public List<Integer> samples() {
    return samples;
  }

  public ReadOptions withSamples(int count) {
    return copy(o -> o.samples = List.of(count));
  }

  /** Keeps the samples of one of some files. */
  ReadOptions forMatrix(int index, int count) {
    if (samples.size() > 1 && samples.size() != count) {
      throw Words.refusal(
          "--samples has %d numbers for %s. Give one for all, or one for each file. A cohort takes them from a manifest's column 'samples'.",
          samples.size(), Words.count(count, "file"));
    }
    return samples.size() > 1 ? withSamples(samples.get(index)) : this;
  }

  public @Nullable PairOrder pairOrder() {
    return pairOrder;
  }

  public boolean transpose() {
    return transpose;
  }

  /** Returns comma-separated lists of names, globs and positions to keep; none for all. */
  public List<String> columns() {
    return columns;
  }

  public List<String> exclude() {
    return exclude;
  }

  public List<ColumnSource> confounds() {
    return confounds;
  }

  public @Nullable String runs() {
    return runs;
  }

  public List<CensorSource> censor() {
    return censor;
  }

  public @Nullable String variable() {
    return variable;
  }

  public @Nullable String pivot() {
    return pivot;
  }

  public @Nullable Integer slice() {
    return slice;
  }

  public @Nullable Integer sliceAxis() {
    return sliceAxis;
  }

  public @Nullable Location atlas() {
    return atlas;
  }

  public @Nullable Location labels() {
    return labels;
  }

  public Missing missing() {
    return missing;
  }

  public Layout layout() {
    return new Layout(
        header, rowNames, nameColumn, skip, separator, decimal, encoding, missingValues);
  }

  /** Chooses one of a file's tables or matrices, counting from 1; null for the whole file. */
  public ReadOptions withSlice(@Nullable Integer number) {
    return copy(o -> o.slice = number);
  }

  /** Returns the column that holds each row's group, if the rows are to be parted. */
  public @Nullable String groups() {
    return groups;
  }

  public ReadOptions withGroups(String column) {
    return copy(o -> o.groups = column);
  }

  public ReadOptions withVariable(String name) {
    return copy(o -> o.variable = name);
  }

  /** Takes the regions' names from a file, unless the user named one. */
  public ReadOptions orLabels(Location file) {
    return labels == null ? copy(o -> o.labels = file) : this;
  }

  /** Also leaves out the rows that a column of a file marks with 1. */
  public ReadOptions withMask(Location file, String column) {
    CensorSource mask = new CensorSource(new ColumnSource(file, column), "");
    return copy(o -> o.censor = Stream.concat(censor.stream(), Stream.of(mask)).toList());
  }

  /** Lets a pattern of confounds match nothing, since one of many scans may have no outlier. */
  private ReadOptions amongMany() {
    return copy(o -> o.confounds = confounds.stream().map(ColumnSource::asOptional).toList());
  }

  /** Replaces {@code {subject}} in the paths of the files beside the data. */
  public ReadOptions forSubject(String subject) {
    return amongMany().with("subject", subject);
  }

  /** Returns the options with each file that they name replaced. */
  public ReadOptions withFiles(UnaryOperator<Location> replace) {
    return copy(
        o -> {
          o.confounds = confounds.stream().map(c -> c.in(replaced(c.file(), replace))).toList();
          o.censor = censor.stream().map(c -> c.in(replaced(c.marks().file(), replace))).toList();
          o.atlas = replaced(atlas, replace);
          o.labels = replaced(labels, replace);
        });
  }

  private static @Nullable Location replaced(
      @Nullable Location file, UnaryOperator<Location> replace) {
    return file == null ? null : replace.apply(file);
  }

  /** Takes the confounds from this file: the columns already named, or else all of them. */
  public ReadOptions withConfoundsFile(Location file) {
    List<ColumnSource> moved =
        confounds.isEmpty()
            ? List.of(new ColumnSource(file, ""))
            : confounds.stream().map(c -> c.in(file)).toList();
    return copy(o -> o.confounds = moved);
  }

  /**
   * Takes the mask from this file: the columns and the limit already given, or else its marks of 1.
   */
  public ReadOptions withCensorFile(Location file) {
    List<CensorSource> moved =
        censor.isEmpty()
            ? List.of(new CensorSource(new ColumnSource(file, ""), ""))
            : censor.stream().map(c -> c.in(file)).toList();
    return copy(o -> o.censor = moved);
  }

  /** Replaces a placeholder, such as {@code {run}}, in the paths of the files beside the data. */
  public ReadOptions with(String placeholder, String value) {
    return withFiles(file -> Location.of(file.toString().replace("{" + placeholder + "}", value)));
  }

  /** Keeps one of the files of confounds, and one of the masks, where there is one for each run. */
  ReadOptions forRun(int index, int count) {
    return amongMany()
        .copy(
            o -> {
              o.confounds = nth(o.confounds, ColumnSource::file, index, count);
              o.censor = nth(censor, c -> c.marks().file(), index, count);
            });
  }

  private static <T> List<T> nth(
      List<T> sources, Function<T, @Nullable Location> file, int index, int count) {
    Predicate<T> isFixed =
        source ->
            file.apply(source) != null
                && !String.valueOf(file.apply(source)).matches(".*\\{\\w+}.*");
    List<@Nullable Location> files = sources.stream().filter(isFixed).map(file).distinct().toList();
    if (files.isEmpty()) {
      return sources;
    }
    if (files.size() != count) {
      throw Words.refusal(
          "There are %d runs, and %s for them, such as %s. Give one for each run, in order, or"
              + " write {run} in the path.",
          count, Words.count(files.size(), "file"), files.get(0));
    }
    return sources.stream()
        .filter(isFixed.negate().or(source -> Objects.equals(file.apply(source), files.get(index))))
        .toList();
  }

  /** Returns the lists that name confounds among the data's own columns. */
  public List<String> ownConfounds(Location data) {
    return confounds.stream()
        .filter(given -> given.isIn(data))
        .map(given -> given.file() != null && given.columns().isBlank() ? "*" : given.columns())
        .toList();
  }

  /** Returns the lists that name masks among the data's own columns. */
  public List<String> ownMasks(Location data) {
    return censor.stream()
        .map(CensorSource::marks)
        .filter(marks -> marks.isIn(data))
        .map(ColumnSource::columns)
        .toList();
  }

  /** Returns the lists that name the data's own columns of runs, confounds and masks. */
  public List<String> auxiliary(Location data) {
    return Stream.of(
            Stream.ofNullable(runs).toList(),
            Stream.ofNullable(groups).toList(),
            ownConfounds(data),
            ownMasks(data))
        .flatMap(List::stream)
        .toList();
  }

  /** Returns the files that have a row for each row of the data. */
  public List<Location> rowFiles() {
    return Stream.concat(confounds.stream(), censor.stream().map(CensorSource::marks))
        .flatMap(source -> Stream.ofNullable(source.file()))
        .toList();
  }

  /** Returns the files other than {@code data} whose content bears on what is read. */
  public List<Location> sideFiles(Location data) {
    return Stream.concat(rowFiles().stream(), Stream.of(atlas, labels))
        .filter(Objects::nonNull)
        .filter(file -> !data.equals(file))
        .distinct()
        .toList();
  }

  /** Returns the options for a file beside the data, whose layout is its own. */
  public ReadOptions forSideFile() {
    ReadOptions plain = defaults();
    plain.missing = missing;
    plain.missingValues = missingValues;
    plain.encoding = encoding;
    return plain;
  }

  /** Returns what tells this table from the others in its file. */
  public String part() {
    return variable + "/" + slice;
  }

  /** Returns the user's own spellings of a missing value. */
  public List<String> missingValues() {
    return layout().missingValues();
  }
}
