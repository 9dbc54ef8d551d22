package org.skipdown.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skipdown.jobs.input.Samples.fixture;
import static org.skipdown.jobs.input.Samples.read;
import static org.skipdown.jobs.input.Samples.refusal;
import static org.skipdown.jobs.input.Samples.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skipdown.jobs.input.read.Inputs;
import org.skipdown.jobs.storage.Location;

/** Files that Python's writers saved: see make_fixtures.py beside them. */
class BinaryFormatsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "table.npy, --skip=0",
    "table.npz, --skip=0",
    "several.npz, --variable=half",
    "several.npz, --variable=long",
    "several.npz, --variable=stack --slice=2",
    "table_v5.mat, --skip=0",
    "table_v5.mat, --variable=study.series",
    "several_v5.mat, --variable=sparse",
    "several_v5.mat, --variable=stack --slice=2",
    "table_v73.mat, --skip=0",
    "table.h5, --skip=0",
    "table.h5, --variable=rest/series",
    "table.ptseries.nii, --skip=0",
    "table.xlsx, --skip=0",
    "table.parquet, --skip=0"
  })
  void holdsTheSameTable(String name, String options) {
    assertThat(rows(read(fixture(name), options.split(" ", -1)))).isDeepEqualTo(Samples.table());
  }

  @ParameterizedTest
  @ValueSource(strings = {"table.xlsx", "table.parquet"})
  void keepsNamesAndLeavesOutDates(String name) {
    Input input = read(fixture(name));
    assertThat(input.table().names()).containsExactly("a", "b", "c", "d");
    assertThat(input.warnings().get(0).message()).contains("'day'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"several.npz", "several_v5.mat"})
  void handlesEachTypeOfArray(String name) {
    byte[] file = fixture(name);
    assertThat(rows(read(file, "--variable=unsigned")))
        .isDeepEqualTo(new double[][] {{0x1p64, 1}, {2, 0x1p63}});
    assertThat(rows(read(file, "--variable=flags"))[0]).containsExactly(0, 0, 1, 0);
    refusal(() -> read(file, "--variable=complex")).hasMessageContaining("complex numbers");
    refusal(() -> read(file)).hasMessageContainingAll("'flags' (12 x 4)", "--variable");
    refusal(() -> read(file, "--variable=stak")).hasMessageContaining("Did you mean 'stack'");
    refusal(() -> read(file, "--variable=stack")).hasMessageContaining("--slice, from 1 to 2");
    refusal(() -> read(file, "--variable=flags", "--slice=2")).hasMessageContaining("--slice");
  }

  @Test
  void countsSlicesFromTheHeaderAlone() throws IOException {
    Path header = Files.write(folder.resolve("h"), Samples.npy("<f8", false, "5, 9, 3", 0).array());
    Location file = Location.of(header.toString());
    assertThat(Inputs.sliceCount(file, ReadOptions.defaults())).hasValue(5);
    assertThat(Inputs.sliceCount(file, Samples.options("--slice-axis=3"))).hasValue(3);
    Files.write(header, fixture("table.npy"));
    assertThat(Inputs.sliceCount(file, ReadOptions.defaults())).isEmpty();
  }

  @Test
  void refusesAFormulaThatWasNeverComputed() {
    refusal(() -> read(fixture("table.xlsx"), "--variable=formulas"))
        .hasMessageContainingAll("row 2, column 'b'", "=A2+1", "save it");
  }

  @Test
  void joinsThePartsOfAParquetFolder() throws IOException {
    Files.write(folder.resolve("part-00000.snappy.parquet"), fixture("table.parquet"));
    Files.write(folder.resolve("part-00001.snappy.parquet"), fixture("table.parquet"));
    Files.createFile(folder.resolve("_SUCCESS"));
    assertThat(Arrays.copyOfRange(rows(read(folder)), 12, 24)).isDeepEqualTo(Samples.table());
  }

  @Test
  void hashesTheStoredBytes() throws IOException {
    Path packed = Files.write(folder.resolve("t.npy.gz"), Samples.gzip(fixture("table.npy")));
    assertThat(read(packed).sha256()).isEqualTo(Location.of(packed.toString()).sha256());
  }

  @Test
  void aDenseSeriesIsMatchedToItsAtlasByVertex() throws IOException {
    Path atlas = Files.write(folder.resolve("atlas"), fixture("atlas.dlabel.nii"));
    Input input = read(fixture("table.dtseries.nii"), "--atlas=" + atlas);
    assertThat(rows(input)).isDeepEqualTo(Samples.table());
    assertThat(input.table().names()).containsExactly("a", "b", "c", "d");
    refusal(() -> read(fixture("table.dtseries.nii"))).hasMessageContaining("dlabel");
    refusal(() -> read(fixture("atlas.dlabel.nii"))).hasMessageContaining("labels, not samples");
    refusal(() -> read(fixture("scan.nii"), "--atlas=" + atlas))
        .hasMessageContaining("label image");
    for (String name : List.of("table.dtseries.nii", "atlas.dlabel.nii")) {
      byte[] whole = fixture(name);
      byte[] cut = Arrays.copyOf(whole, whole.length - 3);
      Files.write(atlas, name.startsWith("atlas") ? cut : fixture("atlas.dlabel.nii"));
      refusal(
              () ->
                  read(
                      name.startsWith("atlas") ? fixture("table.dtseries.nii") : cut,
                      "--atlas=" + atlas))
          .hasMessageContaining("cut short");
    }
  }

  @Test
  void indexLevelsAndDurationsAreLabels() throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message m { required double a; required double b; required int64 onset; required int64 person; required int64 wave; }");
    String pandas =
        """
        {"index_columns": ["person", "wave"],
         "columns": [{"field_name": "onset", "numpy_type": "timedelta64[ns]"}]}
        """;
    Path file = folder.resolve("t.parquet");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withType(schema)
            .withExtraMetaData(Map.of("pandas", pandas))
            .build()) {
      for (int i = 0; i < 12; i++) {
        double[] row = Samples.table()[i];
        writer.write(
            new SimpleGroup(schema)
                .append("a", row[0])
                .append("b", row[1])
                .append("onset", 7L * i * i)
                .append("person", i / 3L)
                .append("wave", i % 3L));
      }
    }
    assertThat(read(file).table().names()).containsExactly("a", "b");
  }
}
