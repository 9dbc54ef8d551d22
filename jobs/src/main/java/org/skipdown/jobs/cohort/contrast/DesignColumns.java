package org.skipdown.jobs.cohort.contrast;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.skipdown.internal.contrast.Variable;
import org.skipdown.internal.people.ScanName;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.column.DesignColumn;
import org.skipdown.jobs.cohort.roster.Facts;
import org.skipdown.jobs.cohort.roster.Scan;
import org.skipdown.jobs.cohort.roster.UsedColumns;

/** Gives the core the columns of some scans, as the roster read them. */
record DesignColumns(Collection<Scan> scans, UsedColumns read) {

  long groupCount() {
    return scans.stream().map(Scan::group).filter(group -> !group.isEmpty()).distinct().count();
  }

  /** A contrast passes over a label that only one person has. */
  Variable variable(String name, boolean tested) {
    DesignColumn column = read.get(name);
    boolean ofGroups = Facts.key(name).equals(read.groupKey());
    Map<ScanName, List<String>> cells =
        cells(
            scans,
            scan ->
                ofGroups
                    ? Stream.of(scan.group()).filter(group -> !group.isEmpty()).toList()
                    : scan.facts().values(name));
    if (!column.labels().isEmpty()) {
      return new Variable(
          name,
          column.labels().stream()
              .filter(label -> !tested || !column.lone().contains(label))
              .toList(),
          cells);
    }
    if (ofGroups) {
      return Variable.ofLabels(name, cells);
    }
    if (column.values().isEmpty()) {
      throw Words.refusal(
          "Nobody with a scan has a value in the column %s. Fill it in, or leave it out.",
          Words.quote(name));
    }
    return Variable.ofNumbers(
        name,
        cells(scans, scan -> scan.facts().values(name).stream().map(Double::valueOf).toList()));
  }

  static <V> Map<ScanName, List<V>> cells(Collection<Scan> scans, Function<Scan, List<V>> own) {
    Map<ScanName, List<V>> cells = new HashMap<>();
    scans.forEach(scan -> cells.put(scan.name(), own.apply(scan)));
    return cells;
  }
}
