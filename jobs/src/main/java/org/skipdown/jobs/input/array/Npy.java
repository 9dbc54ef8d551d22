package org.skipdown.jobs.input.array;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.skipdown.jobs.input.grid.Scalar;
import org.skipdown.jobs.input.grid.ScalarStream;
import org.skipdown.jobs.input.grid.Source;
import org.skipdown.jobs.input.grid.Zip;

/** NumPy's format, versions 1 to 3: a Python dictionary, then the numbers. */
final class Npy {
  private static final int LONGEST_HEADER = 1 << 24;
  private static final Pattern TYPE = field("descr", "(?:['\"]([<>|=]?)([^'\"]+)['\"]|\\[)");
  private static final Pattern ORDER = field("fortran_order", "(True|False)");
  private static final Pattern SHAPE =
      field("shape", "\\(((?:\\s*\\d{1,18}L?\\s*(?:,|(?=\\)))){0,64})\\s*\\)");
  private static final Map<String, Scalar> TYPES =
      Map.ofEntries(
          Map.entry("b1", Scalar.UINT8),
          Map.entry("i1", Scalar.INT8),
          Map.entry("u1", Scalar.UINT8),
          Map.entry("i2", Scalar.INT16),
          Map.entry("u2", Scalar.UINT16),
          Map.entry("i4", Scalar.INT32),
          Map.entry("u4", Scalar.UINT32),
          Map.entry("i8", Scalar.INT64),
          Map.entry("u8", Scalar.UINT64),
          Map.entry("f2", Scalar.FLOAT16),
          Map.entry("f4", Scalar.FLOAT32),
          Map.entry("f8", Scalar.FLOAT64),
          Map.entry("f16", Scalar.EXTENDED));

  private Npy() {}

  static List<Stored> archive(Zip zip) throws IOException {
    List<Stored> arrays = new ArrayList<>();
    for (String name : zip.names()) {
      if (name.endsWith(".npy")) {
        arrays.add(read(name.substring(0, name.length() - 4), zip.open(name)));
      }
    }
    return arrays;
  }

  /** Reads the header, and leaves the stream at the first number. */
  static Stored read(String name, InputStream in) throws IOException {
    String header = header(in);
    Matcher type = TYPE.matcher(header);
    Matcher order = ORDER.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    if (!type.find() || !order.find() || !shape.find()) {
      throw Source.corrupt("NumPy", "its header cannot be read");
    }
    String code = type.group(2);
    if (code == null) {
      return new Stored.Other(name, "records with named fields");
    }
    Scalar scalar = TYPES.get(code);
    if (scalar == null || (scalar == Scalar.EXTENDED && type.group(1).equals(">"))) {
      return new Stored.Other(
          name,
          switch (code.charAt(0)) {
            case 'c' -> "complex numbers";
            case 'O' -> "pickled Python objects";
            case 'U', 'S' -> "text";
            case 'M', 'm' -> "dates or times";
            default -> "values of an unknown type";
          });
    }
    ByteOrder bytes = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    long[] lengths =
        Pattern.compile("\\d+")
            .matcher(shape.group(1))
            .results()
            .mapToLong(length -> Long.parseLong(length.group()))
            .toArray();
    boolean fortran = order.group(1).equals("True");
    return new Stored.Numeric(
        name, lengths, fortran, () -> new ScalarStream(in, scalar, bytes)::next);
  }

  private static String header(InputStream in) throws IOException {
    ByteBuffer start = ScalarStream.exactly(in, 8);
    int version = start.get(6);
    if (start.get(0) != (byte) 0x93 || version < 1 || version > 3) {
      throw Source.corrupt("NumPy", "its version is unknown");
    }
    int length =
        version == 1
            ? Short.toUnsignedInt(ScalarStream.exactly(in, 2).getShort())
            : ScalarStream.exactly(in, 4).getInt();
    if (length < 0 || length > LONGEST_HEADER) {
      throw Source.corrupt("NumPy", "its header's length is impossible");
    }
    return new String(ScalarStream.exactly(in, length).array(), StandardCharsets.ISO_8859_1);
  }

  private static Pattern field(String key, String value) {
    return Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value);
  }
}
