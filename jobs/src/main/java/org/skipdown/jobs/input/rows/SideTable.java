package org.skipdown.jobs.input.rows;

import java.util.Set;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.format.Grids;
import org.skipdown.jobs.input.frame.Frame;
import org.skipdown.jobs.input.frame.Orientation;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.grid.Grid;
import org.skipdown.jobs.input.grid.Notes;
import org.skipdown.jobs.input.grid.Source;
import org.skipdown.jobs.storage.Location;

/** Reads a file that has a row for each row of the data, such as confounds or a mask. */
final class SideTable {
  private SideTable() {}

  /**
   * Returns the file's columns, whichever way it lays them out.
   *
   * @param what the start of a sentence on its rows, as in "The confounds have"
   */
  static Frame read(Location file, String what, int rows, ReadOptions options, Notes notes) {
    Frame frame = readAny(file, rows, options, notes);
    if (frame.rowCount() != rows) {
      throw unequal(file, what, frame.rowCount(), rows, "");
    }
    return frame;
  }

  static BadInputException unequal(Location file, String what, int own, int rows, String more) {
    return Words.refusal(
        "%s: %s %s%s, but the data have %d. If volumes were dropped from one, drop them from the"
            + " other.",
        file, what, Words.count(own, "row"), more, rows);
  }

  /** Returns the file's columns, however many rows they have. */
  static Frame readAny(Location file, int rows, ReadOptions options, Notes notes) {
    ReadOptions plain = options.forSideFile();
    Notes own = new Notes();
    Grid grid = Grids.load(file, plain, null, own).grid();
    Frame frame =
        Source.about(
            file,
            () -> {
              Orientation orientation = new Orientation(grid, plain.layout(), own);
              long numeric =
                  grid.columns().stream().filter(c -> c.kind() != Column.Kind.LABELS).count();
              boolean inRows =
                  grid.rowCount() != rows
                      && numeric == rows
                      && (options.transpose() || grid.rowCount() == 1);
              return inRows ? orientation.transposed(Set.of()) : orientation.upright();
            });
    notes.adopt(own, file.name());
    return frame;
  }
}
