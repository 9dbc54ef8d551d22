package org.skipdown.jobs.cohort.roster;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.store.Memo;
import org.skipdown.jobs.cohort.store.ReusableAnalysis;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.input.InputKind;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.RunFile;
import org.skipdown.jobs.input.matrix.MatrixInputs;
import org.skipdown.jobs.input.matrix.PairTables;
import org.skipdown.jobs.input.read.Inputs;
import org.skipdown.jobs.storage.FileState;
import org.skipdown.jobs.storage.StorageWorkers;
import org.skipdown.option.Settings;

/** Gives a file of several tables or matrices a subject for each. */
final class Slices {
  private static final Pattern ARRAY_FILE =
      Pattern.compile("(?i).*\\.(npy|npz|mat|h5|hdf5?)(\\.gz)?");
  private static final String SAMPLES = "samples";

  private final @Nullable String id;
  private final Memo<Integer> counts;
  private boolean usedId;

  /**
   * Takes what earlier runs counted.
   *
   * @param id the column that names the rows of a table of pairs; null for one with a usual title
   */
  Slices(@Nullable String id, Memo<Integer> counts) {
    this.id = id;
    this.counts = counts;
  }

  boolean usedId() {
    return usedId;
  }

  /** Only arrays are opened to see, and other files of matrices if the first holds several. */
  List<Scan> of(List<Scan> listed) throws IOException {
    Scan first = listed.get(0);
    boolean stacked = first.reading().input().isMatrix() && count(first) > 0;
    List<Scan> rows = new ArrayList<>();
    Iterator<Scan> scans = listed.iterator();
    for (int count :
        StorageWorkers.map(
            listed,
            scan ->
                stacked || ARRAY_FILE.matcher(scan.file().name()).matches() ? count(scan) : 0)) {
      Scan scan = scans.next();
      rows.addAll(count == 0 ? List.of(scan) : split(scan, count));
    }
    return rows.stream().map(Slices::withSamples).toList();
  }

  /** Returns 0 for a scan that is one table. */
  private int count(Scan scan) {
    if (scan.runs().size() > 1 || scan.reading().slice() != null) {
      return 0;
    }
    Optional<String> key =
        FileState.of(scan.file())
            .map(
                state ->
                    ReusableAnalysis.fingerprint(
                        new Request(Settings.defaults(), scan.reading())
                            .changed()
                            .put("file", scan.file() + " " + state)));
    try {
      int count = key.flatMap(counts::recall).orElseGet(() -> read(scan).orElse(0));
      key.ifPresent(own -> counts.keep(own, count));
      return count;
    } catch (BadInputException e) {
      // The subject's own task meets the same fault, and records it.
      return 0;
    }
  }

  /** One at a time, since it may take the whole file into memory. */
  private synchronized OptionalInt read(Scan scan) {
    return scan.reading().input().isMatrix()
        ? MatrixInputs.count(scan.file(), scan.reading())
        : Inputs.sliceCount(scan.file(), scan.reading());
  }

  private List<Scan> split(Scan scan, int count) {
    Map<String, List<String>> beside =
        scan.reading().input().isMatrix()
            ? PairTables.besidePairs(scan.file(), scan.reading())
            : Map.of();
    List<String> header = List.copyOf(beside.keySet());
    List<String> names = names(beside);
    return Indices.map(
        count,
        row -> {
          String name =
              names.isEmpty() ? scan.subject() + "-" + (row + 1) : Facts.plain(names.get(row));
          if (name.isEmpty()) {
            throw Words.refusal("Row %d of %s has no name. Fill it in.", row + 1, scan.file());
          }
          Facts own =
              Facts.of(header, beside.values().stream().map(cells -> cells.get(row)).toList());
          return new Scan(
              name,
              scan.group(),
              RunFile.of(List.of(scan.file()), scan.reading().withSlice(row + 1)),
              scan.facts().orElse(own));
        });
  }

  /** Returns the rows' names, if a column has them. Row numbers are never names. */
  private List<String> names(Map<String, List<String>> beside) {
    for (Map.Entry<String, List<String>> column : beside.entrySet()) {
      if (id != null && Facts.key(id).equals(Facts.key(column.getKey()))) {
        usedId = true;
        return column.getValue();
      }
    }
    return beside.entrySet().stream()
        .filter(column -> NameColumn.isTitle(Facts.key(column.getKey())))
        .map(Map.Entry::getValue)
        .findFirst()
        .or(
            () ->
                Optional.ofNullable(beside.get(""))
                    .filter(cells -> !NameColumn.couldNumberRows(cells)))
        .orElse(List.of());
  }

  /** Gives a matrix the samples that its row states. */
  private static Scan withSamples(Scan row) {
    InputKind kind = row.reading().input();
    List<String> cells = row.facts().values(SAMPLES);
    if (!kind.isMatrix() || kind == InputKind.WEIGHTS || cells.isEmpty()) {
      return row;
    }
    if (!cells.get(0).matches("[1-9]\\d{0,8}(\\.0*)?")) {
      throw Words.refusal(
          "The column 'samples' has %s for %s. Give a whole number.",
          Words.quote(cells.get(0)), Words.quote(row.subject()));
    }
    ReadOptions own = row.reading().withSamples((int) Double.parseDouble(cells.get(0)));
    return new Scan(row.subject(), row.group(), List.of(new RunFile(row.file(), own)), row.facts());
  }
}
