package org.skipdown.jobs.input.read;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.skipdown.internal.people.NumberedColumns;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.Region;
import org.skipdown.jobs.input.frame.Frame;
import org.skipdown.jobs.input.frame.Orientation;
import org.skipdown.jobs.input.frame.Selector;
import org.skipdown.jobs.input.frame.Series;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.grid.Grid;
import org.skipdown.jobs.input.grid.Layout.Presence;
import org.skipdown.jobs.input.grid.Notes;
import org.skipdown.jobs.input.region.Regions;
import org.skipdown.jobs.input.rows.ConfoundReader;
import org.skipdown.jobs.storage.Location;

/**
 * Names a file's columns and decides which of them are the variables, saying why others are not.
 */
final class Variables {
  private final ReadOptions options;
  private final Notes notes;
  private final boolean scan;
  private final List<String> exclude;
  private final Map<String, Region> regions = new HashMap<>();
  private final boolean startsWithCounter;
  private final Frame frame;
  private final BitSet confounds;
  private final BitSet runs;
  private final BitSet masks;
  private final BitSet groups;
  private int unnamedWidth;

  Variables(
      Location file, Grid grid, boolean scan, Regions known, ReadOptions options, Notes notes) {
    this.options = options;
    this.notes = notes;
    this.scan = scan;
    Orientation orientation = new Orientation(grid, options.layout(), notes);
    Frame unlabelled;
    if (options.transpose()) {
      // Here --exclude may also name the file's own columns, such as numeric annotations.
      List<String> header = grid.columns().stream().map(Column::name).toList();
      List<String> items = new Selector(header).items(options.exclude());
      Set<String> named = new HashSet<>(header);
      named.removeIf(name -> !items.contains(name) || name.matches("\\d+"));
      exclude =
          named.isEmpty()
              ? options.exclude()
              : items.stream().filter(i -> !named.contains(i)).toList();
      unlabelled = orientation.transposed(named);
    } else {
      exclude = options.exclude();
      unlabelled = orientation.upright();
    }
    startsWithCounter =
        !scan
            && options.layout().rowNames() == Presence.AUTO
            && (unlabelled.columns().get(0).isCounter()
                || (Orientation.startsWithCodes(unlabelled.columns())
                    && unlabelled.columns().get(0).rises()));
    frame =
        known.entries().isEmpty() ? unlabelled : label(unlabelled, known, options.auxiliary(file));
    Selector selector = new Selector(frame.names());
    confounds = ConfoundReader.select(selector, options.ownConfounds(file), options, notes);
    runs = selector.select("--runs", Stream.ofNullable(options.runs()).toList());
    masks = selector.select("--censor", options.ownMasks(file));
    groups = selector.select("--group", Stream.ofNullable(options.groups()).toList());
  }

  Frame frame() {
    return frame;
  }

  /** Returns the columns that are confounds. */
  BitSet confounds() {
    return confounds;
  }

  BitSet groups() {
    return groups;
  }

  BitSet runs() {
    return runs;
  }

  /** Returns {@link Input#unnamedWidth}, once the variables are chosen. */
  int unnamedWidth() {
    return unnamedWidth;
  }

  /** Returns the columns that describe the rows, and are no variables. */
  BitSet auxiliary() {
    BitSet all = new BitSet();
    Stream.of(confounds, runs, masks, groups).forEach(all::or);
    return all;
  }

  /** Returns what the atlas and the labels say of these columns. */
  Map<String, Region> regions(List<String> names) {
    Map<String, Region> kept = new HashMap<>(regions);
    kept.keySet().retainAll(new HashSet<>(names));
    return kept;
  }

  /** Returns the variables in the file's order, refusing a cell of text or an infinite one. */
  List<Series> choose() {
    Selector selector = new Selector(frame.names());
    int count = frame.columns().size();
    BitSet chosen = selector.select("--columns", options.columns());
    if (options.columns().isEmpty()) {
      chosen.set(0, count);
    }
    chosen.andNot(selector.select("--exclude", exclude));
    chosen.andNot(auxiliary());
    int unchosen = count - chosen.cardinality() - auxiliary().cardinality();
    if (unchosen > 0) {
      notes.say("left out " + Words.count(unchosen, "column") + " as asked");
    }
    String first = frame.names().get(0);
    if (startsWithCounter && chosen.get(0) && !selector.items(options.columns()).contains(first)) {
      chosen.clear(0);
      notes.say("left out the counter " + Words.quote(first));
      notes.warn(
          "index-column",
          "Left out column %s, which rises like an index, a clock or a list of codes. --row-names no keeps it.",
          Words.quote(first));
    }
    List<Series> variables = usable(chosen);
    if (variables.isEmpty()) {
      throw Words.refusal(
          "No column of numbers is left. Check --columns, --exclude and --confounds, and that the"
              + " cells are plain numbers.");
    }
    return variables;
  }

  private List<Series> usable(BitSet chosen) {
    List<Series> variables = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    List<String> empty = new ArrayList<>();
    for (int j : chosen.stream().toArray()) {
      Column column = frame.columns().get(j);
      switch (column.kind()) {
        case NUMBERS -> variables.add(Series.of(frame, j));
        case LABELS -> labels.add(Words.quote(column.name()) + " (" + example(column) + ")");
        case EMPTY -> empty.add(column.name());
      }
    }
    unnamedWidth =
        NumberedColumns.width(
            Stream.concat(variables.stream().map(Series::name), empty.stream()).toList());
    if (!labels.isEmpty()) {
      notes.say("left out " + Words.count(labels.size(), "column") + " of labels");
      notes.warn(
          "label-column",
          "Left out columns that hold text, not numbers: %s. To use one, give it to --confounds or"
              + " --runs, or code it as numbers.",
          Words.list(labels));
    }
    if (!empty.isEmpty()) {
      notes.say("left out " + Words.count(empty.size(), scan ? "empty region" : "empty column"));
      String what = scan ? "regions with no voxels in the scan" : "columns with no values";
      notes.warn(
          scan ? "empty-region" : "missing-column", "Left out %s: %s.", what, Words.names(empty));
    }
    return variables;
  }

  private static String example(Column column) {
    return IntStream.range(0, column.values().length)
        .mapToObj(column::text)
        .filter(Objects::nonNull)
        .findFirst()
        .map(text -> "such as " + Words.quote(text))
        .orElseThrow();
  }

  private Frame label(Frame unlabelled, Regions known, List<String> auxiliary) {
    List<String> names = new ArrayList<>(unlabelled.names());
    List<Integer> candidates =
        IntStream.range(startsWithCounter ? 1 : 0, names.size())
            .filter(j -> unlabelled.columns().get(j).kind() != Column.Kind.LABELS)
            .boxed()
            .toList();
    Set<String> nuisance = new HashSet<>(new Selector(names).items(auxiliary));
    nuisance.removeIf(name -> name.matches("V?\\d+"));
    List<Integer> others =
        candidates.stream().filter(j -> !nuisance.contains(names.get(j))).toList();
    Map<Integer, Regions.Entry> matched =
        known.match(names, others.size() == known.entries().size() ? others : candidates, notes);
    matched.forEach(
        (j, entry) -> names.set(j, entry.name().isEmpty() ? names.get(j) : entry.name()));
    Frame labelled = unlabelled.named(names, notes);
    matched.forEach((j, entry) -> regions.put(labelled.columns().get(j).name(), entry.region()));
    return labelled;
  }
}
