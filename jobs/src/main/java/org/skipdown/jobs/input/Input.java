package org.skipdown.jobs.input;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.internal.sample.Observations;
import org.skipdown.internal.sample.Timeline;

/**
 * A file as it was read.
 *
 * @param confounds the nuisance signals, row for row with the table and not among its columns
 * @param regions by column name; empty without an atlas or labels
 * @param summary one sentence on the rows, the columns, the format and what was left out
 * @param sha256 the hash of the data file's bytes
 * @param unnamedWidth as {@link NumberedColumns#width}, with the columns that have no values
 * @param unusedFiles the positions, among the runs' files, of those that were left out
 */
public record Input(
    Table table,
    Optional<Table> confounds,
    Timeline timeline,
    Map<String, Region> regions,
    List<Warning> warnings,
    String summary,
    String sha256,
    int unnamedWidth,
    List<Integer> unusedFiles) {

  public Input {
    regions = Map.copyOf(regions);
    warnings = List.copyOf(warnings);
  }

  public Observations observations() {
    return new Observations(table, confounds.orElse(null), timeline);
  }
}
