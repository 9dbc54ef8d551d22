package org.skipdown.jobs.input.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.internal.sample.Timeline;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.Input;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.Region;
import org.skipdown.jobs.input.RunFile;
import org.skipdown.jobs.input.grid.Notes;
import org.skipdown.jobs.input.rows.FlatRuns;

/** Puts the tables of several files one below the other, matching their columns by name. */
final class JoinedRuns {
  private JoinedRuns() {}

  /**
   * Joins the runs that could be read.
   *
   * @param unused why each other was left out, by its position among all
   */
  static Input of(List<RunFile> files, List<Input> runs, Map<Integer, String> unused) {
    List<Warning> warnings = new ArrayList<>();
    unused
        .values()
        .forEach(why -> warnings.add(new Warning("censored-run", "Left out the run " + why)));
    Map<String, Region> regions = new HashMap<>();
    Set<String> names = new LinkedHashSet<>();
    Set<String> confounds = new LinkedHashSet<>();
    for (int r = 0; r < runs.size(); r++) {
      Input run = runs.get(r);
      for (int earlier = 0; earlier < r; earlier++) {
        checkAlike(files.get(earlier), runs.get(earlier), files.get(r), run);
      }
      String file = name(files.get(r));
      run.warnings().forEach(w -> warnings.add(new Warning(w.code(), file + ": " + w.message())));
      run.regions().forEach(regions::putIfAbsent);
      names.addAll(run.table().names());
      run.confounds().ifPresent(table -> confounds.addAll(table.names()));
    }
    Set<String> shared = new LinkedHashSet<>(names);
    runs.forEach(run -> shared.retainAll(new HashSet<>(run.table().names())));
    names.removeAll(shared);
    if (!names.isEmpty()) {
      String lacking = Words.names(List.copyOf(names));
      warnings.add(
          Words.warning("dropped-columns", "Left out columns that some runs lack: %s.", lacking));
    }
    warnings.addAll(removeFlat(shared, files, runs));
    Timeline timeline =
        runs.stream().map(Input::timeline).reduce(Timeline::followedBy).orElseThrow();
    Table table = stacked(shared, runs, run -> Optional.of(run.table()));
    Optional<Table> nuisance =
        confounds.isEmpty()
            ? Optional.empty()
            : Optional.of(stacked(confounds, runs, Input::confounds));
    String summary = runs.stream().map(Input::summary).collect(Collectors.joining(" "));
    String hashes = runs.stream().map(Input::sha256).collect(Collectors.joining());
    return new Input(
        table,
        nuisance,
        timeline,
        regions,
        warnings,
        summary,
        DigestUtils.sha256Hex(hashes),
        runs.get(0).unnamedWidth(),
        List.copyOf(unused.keySet()));
  }

  /** Takes out the names of the columns that are flat in some run, and returns what to say. */
  private static List<Warning> removeFlat(
      Set<String> names, List<RunFile> files, List<Input> runs) {
    Map<String, List<double[]>> values = new HashMap<>();
    for (Input run : runs) {
      Table table = run.table();
      for (int j = 0; j < table.columnCount(); j++) {
        values
            .computeIfAbsent(table.names().get(j), unused -> new ArrayList<>())
            .add(table.column(j));
      }
    }
    FlatRuns flat = new FlatRuns(files.stream().map(JoinedRuns::name).toList());
    names.removeIf(name -> !flat.check(name, Objects.requireNonNull(values.get(name))).isEmpty());
    Notes notes = new Notes();
    flat.report(names.size(), "Left out", notes);
    return notes.warnings();
  }

  private static String name(RunFile run) {
    ReadOptions reading = run.reading();
    return run.file().name()
        + (reading.variable() == null ? "" : ", " + Words.quote(reading.variable()))
        + (reading.slice() == null ? "" : ", slice " + reading.slice());
  }

  private static void checkAlike(RunFile firstFile, Input first, RunFile secondFile, Input second) {
    String both = "The runs " + firstFile.file() + " and " + secondFile.file();
    List<String> names = first.table().names();
    List<String> others = second.table().names();
    if (names.equals(others)
        && IntStream.range(0, names.size())
            .allMatch(j -> Arrays.equals(first.table().column(j), second.table().column(j)))) {
      throw Words.refusal(
          "%s hold the same numbers, which would count twice. Give one of them.", both);
    }
    long shared = names.stream().filter(new HashSet<>(others)::contains).count();
    if (2 * shared <= Math.max(names.size(), others.size())
        || first.unnamedWidth() != second.unnamedWidth()) {
      throw Words.refusal(
          "%s have %d and %d columns, which cannot be matched. Check their headers, the atlas and --transpose.",
          both, names.size(), others.size());
    }
  }

  /** A confound that a run lacks is 0 there. */
  private static Table stacked(
      Set<String> names, List<Input> runs, Function<Input, Optional<Table>> part) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    int rows = runs.stream().mapToInt(run -> run.table().rowCount()).sum();
    names.forEach(name -> columns.put(name, new double[rows]));
    int start = 0;
    for (Input run : runs) {
      Table table = part.apply(run).orElse(null);
      for (int j = 0; table != null && j < table.columnCount(); j++) {
        double[] column = columns.get(table.names().get(j));
        if (column != null) {
          System.arraycopy(table.column(j), 0, column, start, table.rowCount());
        }
      }
      start += run.table().rowCount();
    }
    return Table.ofIncompleteColumns(List.copyOf(names), columns.values().toArray(double[][]::new));
  }
}
