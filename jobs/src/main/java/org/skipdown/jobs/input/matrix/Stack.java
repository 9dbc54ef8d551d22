package org.skipdown.jobs.input.matrix;

import java.util.Optional;
import java.util.Set;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.frame.Orientation;
import org.skipdown.jobs.input.grid.Grid;
import org.skipdown.jobs.input.grid.Notes;

/** The matrices that one table holds. */
sealed interface Stack permits Squares, PairRows {
  int count();

  /** Returns one of them, counting from 0. */
  Cells matrix(int index, Notes notes);

  /** Finds how a table lays them out, refusing one that holds none. */
  static Stack of(Grid grid, ReadOptions options, Notes notes) {
    Orientation orientation = new Orientation(grid, options.layout(), notes);
    Grid table = orientation.grid(grid.format());
    Optional<PairRows> named = PairRows.named(table);
    if (named.isPresent()) {
      return named.get();
    }
    if (options.pairOrder() == null) {
      Optional<Squares> squares = Squares.of(table);
      if (squares.isPresent()) {
        return squares.get();
      }
    }
    Grid rows =
        options.transpose() || table.columns().size() == 1
            ? new Grid(grid.format(), orientation.transposed(Set.of()).columns())
            : table;
    return PairRows.named(rows).orElseGet(() -> PairRows.inOrder(rows, options));
  }
}
