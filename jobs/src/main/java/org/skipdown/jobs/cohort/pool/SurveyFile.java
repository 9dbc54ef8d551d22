package org.skipdown.jobs.cohort.pool;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.zip.CRC32C;
import org.skipdown.jobs.input.Region;
import org.skipdown.jobs.storage.Location;

/**
 * One scan's stored matrix. The file holds its format and its own length, and then three parts,
 * each after its length and checksum: the survey and the regions as JSON, and the correlations as
 * doubles. Numbers are big-endian. A file that is missing, damaged or of another format counts as
 * absent.
 */
record SurveyFile(Location file) implements Serializable {
  private static final int FORMAT = 1;
  private static final int PART_HEADER = 2 * Integer.BYTES;
  private static final ObjectMapper JSON = new ObjectMapper();

  private enum Section {
    SURVEY,
    REGIONS,
    CORRELATIONS
  }

  @FunctionalInterface
  private interface Parser<T> {
    T of(byte[] bytes) throws IOException;
  }

  void write(Survey.Taken taken) throws IOException {
    ByteBuffer numbers = ByteBuffer.allocate(Double.BYTES * taken.correlations().length);
    numbers.asDoubleBuffer().put(taken.correlations());
    List<byte[]> parts =
        List.of(
            JSON.writeValueAsBytes(taken.survey()),
            JSON.writeValueAsBytes(taken.regions()),
            numbers.array());
    try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(file.create()))) {
      out.writeInt(FORMAT);
      out.writeLong(
          Integer.BYTES
              + Long.BYTES
              + parts.stream().mapToLong(part -> PART_HEADER + part.length).sum());
      for (byte[] part : parts) {
        out.writeInt(part.length);
        out.writeInt(checksum(part));
        out.write(part);
      }
    }
  }

  /** Takes the file's size, which shows whether it was written to its end. */
  Optional<Survey> survey(long size) {
    return read(
        Section.SURVEY, length -> length == size, bytes -> JSON.readValue(bytes, Survey.class));
  }

  Optional<Map<String, Region>> regions() {
    return read(
        Section.REGIONS,
        length -> true,
        bytes -> JSON.readValue(bytes, new TypeReference<Map<String, Region>>() {}));
  }

  Optional<double[]> correlations() {
    return read(
        Section.CORRELATIONS,
        length -> true,
        bytes -> {
          double[] values = new double[bytes.length / Double.BYTES];
          ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
          return values;
        });
  }

  private <T> Optional<T> read(Section wanted, LongPredicate whole, Parser<T> parser) {
    try (DataInputStream in = new DataInputStream(new BufferedInputStream(file.open()))) {
      if (in.readInt() != FORMAT || !whole.test(in.readLong())) {
        return Optional.empty();
      }
      for (Section section : Section.values()) {
        int length = in.readInt();
        int checksum = in.readInt();
        byte[] bytes = in.readNBytes(Math.max(0, length));
        if (bytes.length != length || checksum(bytes) != checksum) {
          break;
        }
        if (section == wanted) {
          return Optional.of(parser.of(bytes));
        }
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static int checksum(byte[] bytes) {
    CRC32C sum = new CRC32C();
    sum.update(bytes);
    return (int) sum.getValue();
  }
}
