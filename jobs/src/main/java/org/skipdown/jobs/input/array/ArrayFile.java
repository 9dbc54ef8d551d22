package org.skipdown.jobs.input.array;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.ArrayPicker;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.grid.Grid;
import org.skipdown.jobs.input.grid.Limits;
import org.skipdown.jobs.input.grid.Notes;
import org.skipdown.jobs.input.grid.Zip;

/**
 * The chosen array of a NumPy, HDF5 or MATLAB file: one table, or a stack of tables along one axis.
 */
public final class ArrayFile {
  private static final ArrayPicker<Stored> ARRAYS =
      new ArrayPicker<>("array", Stored::name, Stored::describe);

  private final String format;
  private final Stored.Numeric array;

  /** The lengths of two axes, or of three for a stack. */
  private final long[] shape;

  /** Where each language's users stack their subjects: the first axis in Python, else the last. */
  private final int usualAxis;

  private ArrayFile(String format, Stored stored, int usualAxis) {
    if (stored instanceof Stored.Elsewhere link) {
      throw Words.refusal(
          "%s is an external link to %s in the file %s. Give that file instead.",
          Words.quote(link.name()), Words.quote(link.path()), Words.quote(link.file()));
    }
    if (!(stored instanceof Stored.Numeric numeric)) {
      throw Words.refusal(
          "Only real numbers can be read, not %s. Save a plain array.", stored.describe());
    }
    if (numeric.size() <= 1 || numeric.rank() > 3) {
      throw Words.refusal(
          "The array %s is neither a table nor a stack of tables.", numeric.describe());
    }
    long[] axes = numeric.shape();
    if (axes.length > 2) {
      axes = Arrays.stream(axes).filter(length -> length > 1).toArray();
    }
    this.format = format;
    this.array = numeric;
    this.shape = axes.length == 1 ? new long[] {axes[0], 1} : axes;
    this.usualAxis = usualAxis;
  }

  public static ArrayFile npy(InputStream in) throws IOException {
    return new ArrayFile("NumPy array", Npy.read("array", in), 0);
  }

  public static ArrayFile npz(Zip zip, @Nullable String variable) throws IOException {
    Contents contents = new Contents();
    Npy.archive(zip).forEach(contents::add);
    return choose("npz", contents, variable, 0);
  }

  public static ArrayFile mat5(byte[] bytes, @Nullable String variable) throws IOException {
    return choose("MAT v5", Mat5Files.read(bytes), variable, 2);
  }

  public static ArrayFile mat73(byte[] bytes, @Nullable String variable, Notes notes) {
    return choose(Hdf5Files.format(true), Hdf5Files.read(bytes, true, notes), variable, 2);
  }

  public static ArrayFile hdf5(byte[] bytes, @Nullable String variable, Notes notes) {
    return choose(Hdf5Files.format(false), Hdf5Files.read(bytes, false, notes), variable, 0);
  }

  private static ArrayFile choose(
      String format, Contents all, @Nullable String variable, int usualAxis) {
    Comparator<Stored> likeliestFirst =
        Comparator.<Stored, Boolean>comparing(s -> s.name().matches(".*[{.].*"))
            .thenComparingDouble(s -> s instanceof Stored.Numeric n ? -n.size() : 0);
    Stored chosen =
        ARRAYS.among(
            all.arrays().stream().sorted(likeliestFirst).toList(),
            variable == null ? null : all.resolve(variable),
            s -> s instanceof Stored.Numeric n && (n.rank() == 2 || n.rank() == 3));
    return new ArrayFile(format + ", array " + Words.quote(chosen.name()), chosen, usualAxis);
  }

  /** Returns the axis, from 1, that leaves square tables; null if the usual one does, or none. */
  public @Nullable Integer axisOfSquares() {
    IntPredicate leavesSquares =
        axis -> shape.length == 3 && shape[(axis + 1) % 3] == shape[(axis + 2) % 3];
    int[] axes = Indices.where(3, leavesSquares);
    return axes.length == 0 || leavesSquares.test(usualAxis) ? null : axes[0] + 1;
  }

  /** Returns the number of tables along an axis (from 1; null for the usual), if it is a stack. */
  public OptionalInt sliceCount(@Nullable Integer axis) {
    if (shape.length == 2) {
      return OptionalInt.empty();
    }
    long count = shape[axis == null ? usualAxis : axis - 1];
    Limits.checkShape(count, 1);
    return OptionalInt.of((int) count);
  }

  /** Reads the table, or one slice of a stack; slices and axes count from 1. */
  public Grid grid(@Nullable Integer slice, @Nullable Integer axis) throws IOException {
    OptionalInt count = sliceCount(axis);
    if (count.isEmpty()) {
      if (slice != null) {
        throw Words.refusal("The array is one table, so --slice does not apply.");
      }
      return new Grid(format, read(new long[] {shape[0], shape[1], 1}, 2, 0));
    }
    int stacked = axis == null ? usualAxis : axis - 1;
    if (slice == null || slice < 1 || slice > count.getAsInt()) {
      throw Words.refusal(
          "The array is %s: %d tables along axis %d. Choose one with --slice, from 1 to %d, or run"
              + " cohort on all of them. --slice-axis chooses another axis.",
          array.dimensions(), count.getAsInt(), stacked + 1, count.getAsInt());
    }
    return new Grid(
        format + ", slice " + slice + " along axis " + (stacked + 1) + " of " + array.dimensions(),
        read(shape, stacked, slice - 1));
  }

  /** Walks the whole array in its stored order, and keeps only one slice. */
  private List<Column> read(long[] lengths, int stacked, int slice) throws IOException {
    int rowAxis = stacked == 0 ? 1 : 0;
    int columnAxis = stacked == 2 ? 1 : 2;
    Limits.checkShape(lengths[rowAxis], lengths[columnAxis]);
    double[][] columns = new double[(int) lengths[columnAxis]][(int) lengths[rowAxis]];
    Stored.Values values = array.opener().open();
    int fast = array.firstAxisFastest() ? 0 : 2;
    int slow = 2 - fast;
    int[] at = new int[3];
    for (at[slow] = 0; at[slow] < lengths[slow]; at[slow]++) {
      for (at[1] = 0; at[1] < lengths[1]; at[1]++) {
        for (at[fast] = 0; at[fast] < lengths[fast]; at[fast]++) {
          double value = values.next();
          if (at[stacked] == slice) {
            columns[at[columnAxis]][at[rowAxis]] = value;
          }
        }
      }
    }
    return IntStream.range(0, columns.length).mapToObj(j -> new Column("", columns[j])).toList();
  }
}
