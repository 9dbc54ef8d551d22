package org.skipdown.jobs.input.matrix;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.option.Option;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.input.format.Grids;
import org.skipdown.jobs.input.grid.Notes;
import org.skipdown.jobs.input.grid.Source;
import org.skipdown.jobs.storage.Location;

/** A file's table, or one slice of its array, with the matrices in it. */
record MatrixFile(Stack stack, String format, String sha256, Notes notes) {
  private record Key(Location file, long size, long modified, Map<String, Object> options) {}

  /** The last table of many matrices, since a cohort asks for each of them in turn. */
  private static final AtomicReference<SoftReference<Map.@Nullable Entry<Key, MatrixFile>>> LAST =
      new AtomicReference<>(new SoftReference<>(null));

  /** Opens the whole of a file that is no 3-D array. */
  static MatrixFile whole(Location file, ReadOptions options) {
    ReadOptions whole = options.withSlice(null);
    Optional<Key> key = key(file, whole);
    Map.Entry<Key, MatrixFile> last = Objects.requireNonNull(LAST.get()).get();
    if (last != null && key.equals(Optional.of(last.getKey()))) {
      return last.getValue();
    }
    MatrixFile opened = open(file, whole);
    if (key.isPresent() && opened.stack.count() > 1) {
      LAST.set(new SoftReference<>(Map.entry(key.get(), opened)));
    }
    return opened;
  }

  private static Optional<Key> key(Location file, ReadOptions options) {
    try {
      Map<String, Object> layout = Option.printAll(ReadOptions.ALL, options);
      layout.remove("samples");
      return file.isDirectory()
          ? Optional.empty()
          : Optional.of(new Key(file, file.size(), file.modified(), layout));
    } catch (IOException e) {
      // Opening it says what is wrong.
      return Optional.empty();
    }
  }

  static MatrixFile open(Location file, ReadOptions options) {
    try {
      Notes notes = new Notes();
      return of(file, Grids.load(file, options, null, notes), options, notes);
    } catch (BadInputException e) {
      return of(
          file, RaggedTriangle.read(file, options).orElseThrow(() -> e), options, new Notes());
    }
  }

  private static MatrixFile of(
      Location file, Grids.Loaded loaded, ReadOptions options, Notes notes) {
    Stack stack = Source.about(file, () -> Stack.of(loaded.grid(), options, notes));
    return new MatrixFile(stack, loaded.grid().format(), loaded.sha256(), notes);
  }

  /** Returns the matrix that the user chose, counting from 1, or else the only one. */
  Cells matrix(@Nullable Integer slice, Notes said) {
    int count = stack.count();
    if (slice == null ? count > 1 : slice < 1 || slice > count) {
      throw count == 1
          ? Words.refusal("The file holds one matrix, so --slice does not apply.")
          : Words.refusal(
              "The file holds %d matrices. Choose one with --slice, from 1 to %1$d, or run cohort on this file alone.",
              count);
    }
    if (count > 1 && stack instanceof Squares) {
      said.say("took matrix " + slice + " of " + count);
    }
    return stack.matrix(slice == null ? 0 : slice - 1, said);
  }
}
