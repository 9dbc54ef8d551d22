package org.skipdown.jobs.input.text;

import java.util.BitSet;
import java.util.List;

/**
 * One row of written cells, trimmed, of which at least one is not empty.
 *
 * @param line where the row starts in the file, counting from 1
 * @param quoted the cells that the file marks as text
 * @param comment the nearest comment between this row and the one before, or ""
 */
public record Row(int line, List<String> cells, BitSet quoted, String comment) {

  int width() {
    return cells.size();
  }

  /** Returns the width without the empty cells at the end. */
  int filledWidth() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** Returns a cell, or "" past the end. */
  String cell(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }
}
