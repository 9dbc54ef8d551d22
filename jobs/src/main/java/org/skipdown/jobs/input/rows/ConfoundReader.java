package org.skipdown.jobs.input.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.ColumnSource;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.frame.Frame;
import org.skipdown.jobs.input.frame.Selector;
import org.skipdown.jobs.input.frame.Series;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.grid.Notes;
import org.skipdown.jobs.input.grid.Source;
import org.skipdown.jobs.storage.Location;

/** Gathers the confounds, from the data's own columns and from other files. */
public final class ConfoundReader {
  /** fMRIPrep leaves a derivative's first row, and the rows before steady state, as n/a. */
  private static final int MOST_LEADING_GAPS = 20;

  /** Each label costs a column, and regressing them out takes the square of their number. */
  private static final int MOST_LABELS = 500;

  private final Location data;
  private final ReadOptions options;
  private final Notes notes;
  private final List<Series> confounds = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private final List<String> filled = new ArrayList<>();

  public ConfoundReader(Location data, ReadOptions options, Notes notes) {
    this.data = data;
    this.options = options;
    this.notes = notes;
  }

  /** Returns the columns that lists choose. Among many scans, a glob may match nothing in some. */
  public static BitSet select(
      Selector selector, List<String> lists, ReadOptions options, Notes notes) {
    List<String> unmatched =
        options.confounds().stream().anyMatch(ColumnSource::optional)
            ? selector.unmatchedGlobs(lists)
            : List.of();
    if (unmatched.isEmpty()) {
      return selector.select("--confounds", lists);
    }
    notes.warn(
        "unmatched-confound",
        "No confound matches %s. That is harmless if this scan needs none, as with no outliers.",
        Words.names(unmatched));
    return selector.select(
        "--confounds",
        selector.items(lists).stream().filter(item -> !unmatched.contains(item)).toList());
  }

  /** Returns all the confounds, given which of the data's columns are among them. */
  public List<Series> read(Frame frame, BitSet own) {
    Source.about(data, () -> take(frame, own, true, ""));
    Map<Location, List<String>> files = new LinkedHashMap<>();
    for (ColumnSource given : options.confounds()) {
      if (given.file() != null && !given.file().equals(data)) {
        files.computeIfAbsent(given.file(), file -> new ArrayList<>()).add(given.columns());
      }
    }
    files.forEach((file, lists) -> readFile(file, lists, frame.rowCount()));
    if (!filled.isEmpty()) {
      String confounds = Words.count(filled.size(), "confound");
      notes.say("filled the missing start of " + confounds + " with its mean");
    }
    return confounds;
  }

  private void readFile(Location file, List<String> lists, int rows) {
    Frame frame = SideTable.read(file, "The confounds have", rows, options, notes);
    Source.about(
        file,
        () -> {
          boolean all = lists.stream().anyMatch(String::isBlank);
          BitSet chosen =
              select(new Selector(frame.names()), all ? List.of("*") : lists, options, notes);
          if (take(frame, chosen, !all, " in " + file.name()) == 0 && !chosen.isEmpty()) {
            throw Words.refusal("None of the confounds chosen has any numbers.");
          }
          return frame;
        });
  }

  /** Adds the chosen columns, and returns how many of them could be used. */
  private int take(Frame frame, BitSet chosen, boolean named, String origin) {
    List<String> unusable = new ArrayList<>();
    for (int j : chosen.stream().toArray()) {
      Column column = frame.columns().get(j);
      Column.Kind kind = column.kind();
      if (kind == Column.Kind.LABELS && named) {
        indicators(frame, j).forEach(series -> add(series, origin));
        continue;
      }
      if (kind != Column.Kind.NUMBERS) {
        unusable.add(column.name());
        continue;
      }
      Series series = Series.of(frame, j);
      add(new Series(series.name(), fillStart(series), series.place()), origin);
    }
    if (!unusable.isEmpty()) {
      String names = Words.names(unusable);
      notes.warn(
          "unusable-confound", "Left out confounds%s that have no numbers: %s.", origin, names);
    }
    return chosen.cardinality() - unusable.size();
  }

  private void add(Series series, String origin) {
    String name = series.name();
    for (int k = 2; !names.add(name); k++) {
      name = series.name() + "_" + k;
    }
    confounds.add(new Series(name, series.values(), row -> series.place().apply(row) + origin));
  }

  /**
   * Returns a column of 0 and 1 for each label but the first. A missing label is missing in all.
   */
  private List<Series> indicators(Frame frame, int index) {
    Column column = frame.columns().get(index);
    List<String> cells = IntStream.range(0, frame.rowCount()).mapToObj(column::label).toList();
    List<String> labels = cells.stream().filter(label -> !label.isEmpty()).distinct().toList();
    if (labels.size() > MOST_LABELS) {
      throw Words.refusal(
          "The confound %s has %d labels; the limit is %d. To give each a mean of its own, use"
              + " --runs.",
          Words.quote(column.name()), labels.size(), MOST_LABELS);
    }
    String count = Words.count(labels.size(), "label");
    notes.say("coded the " + count + " of " + Words.quote(column.name()) + " as indicators");
    List<Series> indicators = new ArrayList<>();
    for (String label : labels.stream().skip(1).toList()) {
      double[] values =
          cells.stream()
              .mapToDouble(c -> c.isEmpty() ? Double.NaN : c.equals(label) ? 1 : 0)
              .toArray();
      indicators.add(
          new Series(column.name() + "=" + label, values, row -> frame.place(row, index)));
    }
    return indicators;
  }

  /** At its mean, a confound takes nothing from that row. */
  private double[] fillStart(Series series) {
    double[] values = series.values().clone();
    int gaps = (int) Arrays.stream(values).takeWhile(Double::isNaN).count();
    if (gaps > 0 && gaps <= MOST_LEADING_GAPS && 2 * gaps < values.length) {
      double mean = Arrays.stream(values).filter(Double::isFinite).average().orElseThrow();
      Arrays.fill(values, 0, gaps, mean);
      filled.add(series.name());
    }
    return values;
  }
}
