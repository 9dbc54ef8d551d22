package org.skipdown.jobs.simulate;

import java.util.List;
import org.skipdown.jobs.storage.Location;

/** A study file, with its grids expanded and checked. */
public record Study(String name, Location file, List<Cell> cells) {
  /** Returns the repetitions of all cells together. */
  public long repetitions() {
    return cells.stream().mapToLong(Cell::repetitions).sum();
  }
}
