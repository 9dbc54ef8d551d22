package org.skipdown.jobs.input.frame;

import java.util.function.IntFunction;
import org.skipdown.jobs.input.grid.Column;

/**
 * A column that will be used, whose cells are finite or missing.
 *
 * @param values NaN where missing
 * @param place gives a row's place in its file, for a message
 */
public record Series(String name, double[] values, IntFunction<String> place) {

  /** Takes a frame's column, refusing a cell that is text or infinite. */
  public static Series of(Frame frame, int index) {
    frame.checkCells(index);
    Column column = frame.columns().get(index);
    return new Series(column.name(), column.values(), row -> frame.place(row, index));
  }
}
