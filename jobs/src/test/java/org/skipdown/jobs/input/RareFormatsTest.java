package org.skipdown.jobs.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.skipdown.jobs.input.Samples.fixture;
import static org.skipdown.jobs.input.Samples.read;
import static org.skipdown.jobs.input.Samples.refusal;
import static org.skipdown.jobs.input.Samples.rows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skipdown.jobs.input.read.Inputs;
import org.skipdown.jobs.storage.Location;

/** HDF5's plugins, CIFTI with its axes turned, and formats that are only named. */
class RareFormatsTest {
  private static final String DESIGN =
      "/NumWaves\t2\n/NumPoints\t3\n\n/Matrix\n1.5 7\n4 2\n2 3.5\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"lz4", "bitshuffle", "bitshuffle-lz4"})
  void aPluginsChunksAreUnpacked(String name) {
    assertThat(rows(read(fixture("plugins.h5"), "--variable=" + name)))
        .isDeepEqualTo(Samples.table());
  }

  @Test
  void anotherPluginIsNamed() {
    refusal(() -> read(fixture("plugins.h5"), "--variable=zstd"))
        .hasMessageContainingAll("filter number 32015", "zstd", "gzip");
  }

  @ParameterizedTest
  @ValueSource(strings = {"turned.ptseries.nii", "turned.dtseries.nii"})
  void aSeriesMayHaveTimeOnItsSecondAxis(String name) throws IOException {
    Path atlas = Files.write(folder.resolve("atlas"), fixture("atlas.dlabel.nii"));
    Input input = read(fixture(name), name.contains("dtseries") ? "--atlas=" + atlas : "--skip=0");
    assertThat(rows(input)).isDeepEqualTo(Samples.table());
    assertThat(input.table().names()).containsExactly("a", "b", "c", "d");
  }

  @Test
  void parcelsOnBothAxesAreAMatrix() {
    String series = new String(fixture("turned.ptseries.nii"), ISO_8859_1);
    byte[] matrix =
        series
            .replace("TYPE_SERIES\" ", "TYPE_PARCELS\" ")
            .replace("SeriesStart", "SeriesFrom")
            .getBytes(ISO_8859_1);
    refusal(() -> read(matrix)).hasMessageContaining("a connectivity matrix");
  }

  static Stream<Arguments> foreignFiles() {
    return Stream.of(
        Arguments.of("$FL3@(#) IBM SPSS STATISTICS\0", "an SPSS data file"),
        Arguments.of("\34\0\0\0\0\0\0\0ENCRYPTEDSAV\25", "an SPSS data file"),
        Arguments.of("?".repeat(40) + "ASCII SPSS PORT FILE  ", "an SPSS data file"),
        Arguments.of(
            ("0".repeat(80) + "\r\n").repeat(5) + "0".repeat(56) + "SPSSPORTA8/",
            "an SPSS data file"),
        Arguments.of("r\2\1\0\5\0\310\0\0\0", "a Stata data file"),
        Arguments.of(
            "\0".repeat(12) + "\302\352\201`\263\24\21\317\275\222\10\0", "a SAS data file"),
        Arguments.of("HEADER RECORD*******LIBRARY HEADER RECORD!!!!!!!", "a SAS transport file"),
        Arguments.of("CDF\1\0\0\0\0", "classic netCDF"),
        Arguments.of(
            "a.h5" + "\0".repeat(253) + "ustar\0" + "\0".repeat(249) + "\211HDF\r\n\32\n",
            "a tar archive"),
        Arguments.of(DESIGN, "an FSL design matrix"),
        Arguments.of("\357\273\277" + DESIGN.replace("\n", "\r\n"), "an FSL design matrix"),
        Arguments.of(
            new String(DESIGN.getBytes(StandardCharsets.UTF_16), ISO_8859_1),
            "an FSL design matrix"),
        Arguments.of(
            "/ContrastName1\ta>b\n/NumWaves\t2\n/NumContrasts\t1\n\n/Matrix\n1 -1\n",
            "FSL's contrasts"),
        Arguments.of("\n# FEAT version number\nset fmri(version) 6.00\n", "an FSL setup file"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("foreignFiles")
  void aForeignFileIsNamedAsDataAndAsASideTable(String bytes, String name) throws IOException {
    Path file = Files.write(folder.resolve("file"), bytes.getBytes(ISO_8859_1));
    refusal(() -> read(file)).hasMessageContaining(name);
    refusal(() -> read(fixture("table.npy"), "--confounds=" + file)).hasMessageContaining(name);
    refusal(
            () ->
                Inputs.readCells(
                    Location.of(file.toString()), ReadOptions.defaults(), unused -> {}))
        .hasMessageContaining(name);
  }

  @Test
  void aDesignMatrixIsReadBelowTheLinesThatAreSkipped() {
    assertThat(rows(read(DESIGN, "--skip=4")))
        .isDeepEqualTo(new double[][] {{1.5, 7}, {4, 2}, {2, 3.5}});
  }

  @ParameterizedTest
  @ValueSource(strings = {"CDF1", "$FL2", "/NumWaves", "ustar", "HEADER RECORD"})
  void aColumnsNameIsNoSignature(String name) {
    assertThat(read(name + ",b\n1.5,7\n4,2\n2,3.5\n").table().names()).containsExactly(name, "b");
  }
}
