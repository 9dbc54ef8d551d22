package org.skipdown.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skipdown.jobs.input.Samples.refusal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skipdown.Slow;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.array.ArrayFile;
import org.skipdown.jobs.input.format.Grids;
import org.skipdown.jobs.input.grid.Grid;
import org.skipdown.jobs.input.grid.Notes;
import org.skipdown.jobs.storage.Location;

/**
 * Every index, filter and type that h5py writes is read as h5py reads it, or is refused by name.
 * The files come from hdf5_cases.py.
 */
@Slow
class H5pyTest {
  private static final String PYTHON = System.getProperty("skipdown.python", "/usr/bin/python3");

  private static final ReadOptions STACKED_FIRST = Samples.options("--slice-axis=1");

  @TempDir static Path folder;

  @BeforeAll
  static void writeFiles() throws IOException, InterruptedException {
    Assumptions.assumeTrue(
        "true".equals(System.getenv("CI"))
            || (Files.isExecutable(Path.of(PYTHON)) && python("-c", "import h5py") == 0),
        "Needs h5py");
    Files.write(folder.resolve("cases.py"), Samples.fixture("hdf5_cases.py"));
    assertThat(python("cases.py")).as(Files.readString(folder.resolve("log"))).isZero();
  }

  private static int python(String... arguments) throws IOException, InterruptedException {
    return new ProcessBuilder(ArrayUtils.addFirst(arguments, PYTHON))
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start()
        .waitFor();
  }

  @TestFactory
  Stream<DynamicTest> eachFileIsReadAsH5pyReadsItOrRefusedByName() throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("cases.tsv"));
    assertThat(lines).hasSizeGreaterThan(800);
    return lines.stream()
        .map(line -> line.split("\t", -1))
        .map(cells -> DynamicTest.dynamicTest(cells[0], () -> check(cells)));
  }

  private static void check(String[] cells) throws IOException {
    Path file = folder.resolve(cells[0]);
    if (!cells[4].isEmpty()) {
      boolean stack = cells[0].startsWith("many-bytes");
      refusal(() -> load(file, cells[1], stack ? 1 : 0, new Notes()))
          .hasMessageContaining(cells[4]);
      return;
    }
    int[] shape = Stream.of(cells[2].split(",", -1)).mapToInt(Integer::parseInt).toArray();
    DoubleBuffer expected = expected(cells[0]);
    Notes notes = new Notes();
    for (int slice = 0; slice < (shape.length == 2 ? 1 : shape[0]); slice++) {
      Grid grid = load(file, cells[1], shape.length == 2 ? 0 : slice + 1, notes);
      double[] own = new double[shape[shape.length - 2] * shape[shape.length - 1]];
      expected.get(own);
      assertThat(grid.columns()).hasSize(shape[shape.length - 1]);
      assertThat(Arrays.mismatch(byRow(grid), own)).as("the first cell that differs").isEqualTo(-1);
    }
    long unwritten = Long.parseLong(cells[3]);
    assertThat(notes.warnings())
        .hasSize(unwritten == 0 ? 0 : 1)
        .allMatch(warning -> warning.message().contains(" " + Words.count(unwritten, "cell")));
  }

  /**
   * These files have a checksum on all that matters. The earliest format has none on its headers.
   */
  @ParameterizedTest
  @ValueSource(strings = {"single", "fixed", "growing-columns", "growing-both"})
  void aChangedBitIsRefusedOrHarmless(String index) throws IOException {
    String name = index + "-shuffle-gzip-fletcher32-latest.h5";
    double[] expected = new double[23 * 11];
    expected(name).get(expected);
    assertThat(readDamaged(name)).allMatch(values -> Arrays.equals(values, expected));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fixed-scale-offset-lzf-earliest.mat",
        "n-bit-I16LE-earliest.h5",
        "gaps-growing-both-code-earliest.h5"
      })
  void aChangedBitNeverCrashes(String name) throws IOException {
    assertThat(readDamaged(name)).hasSizeBetween(1, 499);
  }

  /** Changes one bit at a time, and returns the cells of those files that were not refused. */
  private static List<double[]> readDamaged(String name) throws IOException {
    byte[] whole = Files.readAllBytes(folder.resolve(name));
    Random random = new Random(1);
    List<double[]> read = new ArrayList<>();
    for (int k = 0; k < 500; k++) {
      byte[] bytes = whole.clone();
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
      try {
        read.add(byRow(ArrayFile.hdf5(bytes, "x", new Notes()).grid(null, null)));
      } catch (BadInputException e) {
        assertThat(e.getMessage()).doesNotContain("Exception");
      }
    }
    return read;
  }

  private static DoubleBuffer expected(String name) throws IOException {
    return ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name + ".f8"))).asDoubleBuffer();
  }

  /** Reads a table or, if {@code slice} is not 0, one of a stack along the first axis. */
  private static Grid load(Path file, String array, int slice, Notes notes) {
    ReadOptions options = STACKED_FIRST;
    options = array.isEmpty() ? options : options.withVariable(array);
    options = slice == 0 ? options : options.withSlice(slice);
    return Grids.load(Location.of(file.toString()), options, null, notes).grid();
  }

  private static double[] byRow(Grid grid) {
    return IntStream.range(0, grid.rowCount())
        .boxed()
        .flatMapToDouble(i -> grid.columns().stream().mapToDouble(column -> column.values()[i]))
        .toArray();
  }
}
