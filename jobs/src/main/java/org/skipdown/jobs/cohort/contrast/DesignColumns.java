package org.skipdown.jobs.cohort.contrast;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.contrast.Variable;
import org.skipdown.internal.people.ScanName;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.roster.Facts;
import org.skipdown.jobs.cohort.roster.Scan;
import org.skipdown.jobs.input.grid.CellParser;
import org.skipdown.jobs.input.text.DecimalMarks;

/** Reads the cells of the tables of subjects as numbers or as labels. */
record DesignColumns(Collection<Scan> scans, List<String> missingValues) {

  Variable groups(String name) {
    return Variable.ofLabels(
        name, cells(scan -> Stream.of(scan.group()).filter(group -> !group.isEmpty())));
  }

  /**
   * Takes a column for numbers if all its cells are, and refuses one in which most are and some are
   * not.
   */
  Variable read(String name, String option) {
    Function<Scan, Stream<String>> own = written(name, option);
    List<String> all = scans.stream().flatMap(own).distinct().sorted().toList();
    if (all.stream().allMatch(cell -> cell.matches("(?i)true|false"))) {
      return Variable.ofLabels(name, cells(scan -> own.apply(scan).map(Facts::key)));
    }
    CellParser parser = new CellParser(DecimalMarks.isCommaIn(all.stream()), List.of());
    List<String> words =
        all.stream().filter(cell -> !Double.isFinite(parser.number(cell))).toList();
    if (words.isEmpty()) {
      return Variable.ofNumbers(name, cells(scan -> own.apply(scan).map(parser::number)));
    }
    if (all.size() - words.size() > Math.max(2, words.size())) {
      throw new BadInputException(
          Words.format(
              "The column %s holds numbers, but also %s. Mend those cells, or name them in --missing-values.",
              Words.quote(name), Words.names(words)));
    }
    refuseNearMisses(name, all);
    return Variable.ofLabels(name, cells(own));
  }

  /**
   * Returns a column's cells as they are written, but for a spreadsheet's ".0" after a whole
   * number.
   */
  Map<ScanName, List<String>> labels(String name, String option) {
    return cells(
        written(name, option)
            .andThen(own -> own.map(cell -> cell.replaceFirst("^(\\d+)\\.0$", "$1"))));
  }

  private Function<Scan, Stream<String>> written(String name, String option) {
    Facts.require(name, option, scans);
    return scan -> scan.facts().values(name).stream().filter(cell -> !missingValues.contains(cell));
  }

  private <V> Map<ScanName, List<V>> cells(Function<Scan, Stream<V>> own) {
    Map<ScanName, List<V>> cells = new HashMap<>();
    scans.forEach(scan -> cells.put(scan.name(), own.apply(scan).toList()));
    return cells;
  }

  private static void refuseNearMisses(String name, List<String> labels) {
    Map<String, String> seen = new HashMap<>();
    for (String label : labels) {
      String other = seen.put(label.toLowerCase(Locale.ROOT), label);
      if (other != null) {
        throw new BadInputException(
            Words.format(
                "The column %s has both %s and %s. Spell them alike, or further apart.",
                Words.quote(name), Words.quote(other), Words.quote(label)));
      }
    }
  }
}
