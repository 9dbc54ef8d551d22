package org.skipdown.jobs.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.jobs.cli.RequestOptions;
import org.skipdown.jobs.input.read.Inputs;
import org.skipdown.jobs.storage.Location;
import picocli.CommandLine;

/** One small table, the files that hold it, and ways to read a file as the command line does. */
final class Samples {
  private Samples() {}

  /** The table that make_fixtures.py saves. Its values are exact in half precision. */
  static double[][] table() {
    double[][] rows = new double[12][4];
    for (int i = 0; i < 12; i++) {
      for (int j = 0; j < 4; j++) {
        rows[i][j] = ((7 * i * i + 13 * j + 5 * i * j) % 37 - 18) / 8.0 + 1 / 16.0;
      }
    }
    return rows;
  }

  static byte[] fixture(String name) {
    try (InputStream in = Samples.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static ReadOptions options(String... arguments) {
    return CommandLine.populateCommand(new RequestOptions(), arguments)
        .toRequest(unused -> {})
        .reading();
  }

  static Input read(Path file, String... arguments) {
    ReadOptions options = arguments.length == 0 ? ReadOptions.defaults() : options(arguments);
    return Inputs.read(Location.of(file.toString()), options);
  }

  static Input read(String text, String... arguments) {
    return read(text.getBytes(UTF_8), arguments);
  }

  static Input read(byte[] bytes, String... arguments) {
    try {
      Path file = Files.write(Files.createTempFile("sample", ""), bytes);
      try {
        return read(file, arguments);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static AbstractThrowableAssert<?, ? extends Throwable> refusal(ThrowingCallable reading) {
    return assertThatThrownBy(reading).isInstanceOf(BadInputException.class);
  }

  static double[][] rows(Input input) {
    return rows(input.table());
  }

  static double[][] rows(Table table) {
    List<double[]> columns =
        IntStream.range(0, table.columnCount()).mapToObj(table::column).toList();
    return IntStream.range(0, table.rowCount())
        .mapToObj(i -> columns.stream().mapToDouble(column -> column[i]).toArray())
        .toArray(double[][]::new);
  }

  static List<String> codes(Input input) {
    return input.warnings().stream().map(Warning::code).toList();
  }

  static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  /** Returns an npy file that has room for its data, and is positioned at their start. */
  static ByteBuffer npy(String type, boolean fortran, String shape, int dataBytes) {
    String order = fortran ? "True" : "False";
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n".formatted(type, order, shape);
    return ByteBuffer.allocate(10 + header.length() + dataBytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("\223NUMPY\1\0".getBytes(ISO_8859_1))
        .putShort((short) header.length())
        .put(header.getBytes(ISO_8859_1))
        .order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns a NIfTI-1 image of floats, scaled as x / 2 + 10, with cubic voxels and an sform. */
  static byte[] nifti(int[] shape, float voxel, float[] origin, double[] values) {
    ByteBuffer image = ByteBuffer.allocate(352 + 4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    image.putInt(0, 348).putShort(40, (short) shape.length).putShort(70, (short) 16);
    image.putFloat(108, 352).putFloat(112, 0.5f).putFloat(116, 10).putShort(254, (short) 1);
    for (int axis = 0; axis < shape.length; axis++) {
      image.putShort(42 + 2 * axis, (short) shape[axis]);
    }
    for (int axis = 0; axis < 3; axis++) {
      image.putFloat(280 + 20 * axis, voxel).putFloat(292 + 16 * axis, origin[axis]);
    }
    image.put(344, "n+1".getBytes(ISO_8859_1)).position(352);
    for (double value : values) {
      image.putFloat((float) (2 * (value - 10)));
    }
    return image.array();
  }

  /** Returns a CIFTI-2 file of doubles, with a parcel for each column. */
  static byte[] ptseries(double[][] rows, ByteOrder order) {
    int d = rows[0].length;
    String parcels =
        IntStream.range(0, d)
            .mapToObj(j -> "<Parcel Name='p" + j + "'/>")
            .collect(Collectors.joining());
    String axis =
        "<MatrixIndicesMap AppliesToMatrixDimension='%d' IndicesMapToDataType='CIFTI_INDEX_TYPE_%s'>%s</MatrixIndicesMap>";
    byte[] xml =
        ("<CIFTI Version='2'><Matrix>"
                + axis.formatted(0, "SERIES", "")
                + axis.formatted(1, "PARCELS", parcels)
                + "</Matrix></CIFTI>")
            .getBytes(UTF_8);
    int extension = (8 + xml.length + 15) / 16 * 16;
    ByteBuffer file = ByteBuffer.allocate(544 + extension + 8 * rows.length * d).order(order);
    file.putInt(540).put("n+2".getBytes(ISO_8859_1)).putShort(12, (short) 64).position(16);
    LongStream.of(6, 1, 1, 1, 1, rows.length, d, 1).forEach(file::putLong);
    file.putLong(168, 544 + extension).put(540, (byte) 1).position(544);
    file.putInt(extension).putInt(32).put(xml).position(544 + extension);
    IntStream.range(0, d).forEach(j -> Arrays.stream(rows).forEach(row -> file.putDouble(row[j])));
    return file.array();
  }
}
