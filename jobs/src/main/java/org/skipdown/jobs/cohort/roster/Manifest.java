package org.skipdown.jobs.cohort.roster;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.RunFile;
import org.skipdown.jobs.input.frame.NotSamples;
import org.skipdown.jobs.input.matrix.PairNames;
import org.skipdown.jobs.input.read.Inputs;
import org.skipdown.jobs.storage.Location;

/** A table of subjects: {@code subject}, {@code path}, and optionally more. */
record Manifest(Location file, List<String> header) {
  private static final String SUBJECT = "subject";
  private static final String PATH = "path";
  private static final String GROUP = "group";
  private static final String CONFOUNDS = "confounds";
  private static final String SLICE = "slice";
  private static final String RUN = "run";
  private static final String CENSOR = "censor";
  private static final String VARIABLE = "variable";
  private static final Pattern NAMED_ARRAYS = Pattern.compile("(?i).*\\.(mat|npz|h5|hdf5?|xlsx)");
  private static final Pattern TEXT_FILE = Pattern.compile("(?i).*\\.(csv|tsv|txt)");
  private static final Pattern NUMBER = Pattern.compile("[+-]?[\\d.,]+([eE][+-]?\\d+)?");
  private static final Pattern FILE_NAME = Pattern.compile(".*\\.[A-Za-z]{2,}");

  Manifest {
    header = lowerCase(header);
    if (!header.contains(SUBJECT)) {
      header = header.stream().map(name -> name.equals("participant_id") ? SUBJECT : name).toList();
    }
  }

  /** Tells a manifest, even a faulty one, from the one data file that a shell's glob matched. */
  static boolean isOne(Location file, ReadOptions reading) throws IOException {
    if (!file.exists() || file.isDirectory()) {
      return false;
    }
    List<List<String>> rows;
    try {
      rows = Facts.fromHeader(Inputs.readCells(file, reading, unused -> {}), PATH::equals);
    } catch (BadInputException e) {
      return TEXT_FILE.matcher(file.name()).matches();
    }
    if (rows.size() < 2 || lowerCase(rows.get(0)).contains(PATH)) {
      return true;
    }
    if (PairNames.of(rows.get(0)).isPresent()) {
      if (!reading.input().isMatrix()) {
        throw Words.refusal(
            "%s has a column for each pair of some variables, so each row is a matrix. %s",
            file, NotSamples.SAY_WHAT);
      }
      return false;
    }
    List<String> row = rows.get(1);
    if (reading.input().isMatrix()) {
      // Most of a triangle's first row may be empty.
      return row.stream().anyMatch(FILE_NAME.asMatchPredicate());
    }
    return row.stream().anyMatch(FILE_NAME.asMatchPredicate())
        || 2 * row.stream().filter(NUMBER.asMatchPredicate()).count() <= row.size();
  }

  /** Returns a scan for each row, with an empty group where it has none. */
  static List<Scan> read(
      Location file, Set<String> used, ReadOptions reading, Consumer<Warning> warnings) {
    List<List<String>> rows =
        Facts.fromHeader(Inputs.readCells(file, reading, warnings), PATH::equals);
    Manifest manifest = new Manifest(file, rows.isEmpty() ? List.of() : rows.get(0));
    manifest.checkHeader(used);
    if (rows.size() == 1) {
      throw manifest.refusal("lists no subjects. Add a row for each");
    }
    List<List<String>> body = rows.subList(1, rows.size());
    return body.stream().map(row -> manifest.scan(row, reading)).toList();
  }

  private void checkHeader(Set<String> used) {
    if (!header.containsAll(List.of(SUBJECT, PATH))) {
      throw refusal(
          "needs the columns 'subject' and 'path', and may have 'group'. "
              + (header.isEmpty() ? "It is empty" : "Its first row has " + Words.names(header)));
    }
    for (String name : header) {
      boolean needed =
          used.contains(name) || List.of(SUBJECT, PATH, CONFOUNDS, SLICE).contains(name);
      if (needed && header.indexOf(name) != header.lastIndexOf(name)) {
        throw refusal("has two columns named " + Words.quote(name) + ". Keep one");
      }
    }
  }

  private Scan scan(List<String> row, ReadOptions shared) {
    if (row.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
      throw refusal(row, "more cells than the header. Quote any cell that holds the separator");
    }
    String subject = Words.canonical(cell(row, SUBJECT));
    if (subject.isEmpty() || cell(row, PATH).isEmpty()) {
      throw refusal(row, "no " + (subject.isEmpty() ? SUBJECT : PATH) + ". Fill it in");
    }
    ReadOptions reading = shared.forSubject(subject);
    if (!cell(row, CONFOUNDS).isEmpty()) {
      reading = reading.withConfoundsFile(file.parent().resolve(cell(row, CONFOUNDS)));
    }
    // A column of this name, or of the next, may also be a mere fact about the subject.
    if (FILE_NAME.matcher(cell(row, CENSOR)).matches() || cell(row, CENSOR).endsWith(".1D")) {
      reading = reading.withCensorFile(file.parent().resolve(cell(row, CENSOR)));
    }
    if (!cell(row, RUN).isEmpty()) {
      reading = reading.with(RUN, cell(row, RUN));
    }
    if (!cell(row, VARIABLE).isEmpty() && NAMED_ARRAYS.matcher(cell(row, PATH)).matches()) {
      reading = reading.withVariable(cell(row, VARIABLE));
    }
    if (!cell(row, "session").isEmpty()) {
      reading = reading.with("session", cell(row, "session"));
    }
    // pandas may write 1 as 1.0.
    String slice = cell(row, SLICE).replaceFirst("(?<=\\d)\\.0+$", "");
    if (!slice.isEmpty()) {
      if (!slice.matches("[1-9]\\d{0,8}")) {
        throw refusal(row, "the slice " + Words.quote(slice) + ". Slices count from 1");
      }
      reading = reading.withSlice(Integer.parseInt(slice));
    }
    Location path = file.parent().resolve(cell(row, PATH));
    return new Scan(
        subject, cell(row, GROUP), RunFile.of(List.of(path), reading), Facts.of(header, row));
  }

  private String cell(List<String> row, String column) {
    int index = header.indexOf(column);
    return index < 0 || index >= row.size() ? "" : row.get(index);
  }

  private static List<String> lowerCase(List<String> cells) {
    return cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
  }

  private BadInputException refusal(List<String> row, String fault) {
    return refusal("has a row, " + Words.quote(String.join(",", row)) + ", with " + fault);
  }

  private BadInputException refusal(String fault) {
    return Words.refusal("The manifest %s %s.", file, fault);
  }
}
