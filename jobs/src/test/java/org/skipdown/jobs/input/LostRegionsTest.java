package org.skipdown.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.jobs.input.read.Inputs;
import org.skipdown.jobs.storage.Location;

/** Regions that some runs lack, and headers that do not say which region a column is. */
class LostRegionsTest {
  private static final int ROWS = 20;

  @TempDir private Path home;

  /** Returns the lines of a run of noise, whose last column holds one cell if that is given. */
  private static String run(int number, String last) {
    Random random = new Random(Streams.key(number, "run"));
    return IntStream.range(0, ROWS)
        .mapToObj(
            row ->
                random.nextGaussian()
                    + ","
                    + random.nextGaussian()
                    + ","
                    + (last.isEmpty() ? random.nextGaussian() : last)
                    + "\n")
        .collect(Collectors.joining());
  }

  private Input files(String header, String... runs) throws IOException {
    List<Location> files = new ArrayList<>();
    for (String run : runs) {
      files.add(
          Location.of(
              Files.writeString(home.resolve(files.size() + ".csv"), header + "\n" + run)
                  .toString()));
    }
    return Inputs.read(RunFile.of(files, ReadOptions.defaults()));
  }

  private static Input labelled(String first, String second, String... options) {
    return Samples.read(
        "a,b,c,run\n" + first.replace("\n", ",one\n") + second.replace("\n", ",two\n"),
        ArrayUtils.addAll(options, "--runs", "run"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-0.0", "812.5", "n/a"})
  void aRegionWithoutASignalInOneRunIsLeftOutHoweverTheRunsAreGiven(String cell)
      throws IOException {
    double[][] others = Samples.rows(Samples.read(run(1, "") + run(2, cell), "--columns", "1-2"));

    for (Input input :
        List.of(
            files("a,b,c", run(1, ""), run(2, cell)),
            files("0,1,2", run(1, ""), run(2, cell)),
            labelled(run(1, ""), run(2, cell)))) {
      assertThat(Samples.rows(input)).isDeepEqualTo(others);
      assertThat(Samples.codes(input)).containsAnyOf("flat-run", "dropped-columns");
    }
    Input shorter = labelled(run(1, ""), run(2, cell), "--missing", "drop-rows");
    assertThat(Samples.rows(shorter)).isDeepEqualTo(Samples.rows(Samples.read(run(1, ""))));
    assertThat(shorter.warnings().get(0).message()).contains("run 'two'", "'c'");
  }

  @Test
  void ratingsAndFewVisitsMayStayTheSame() {
    String ratings =
        IntStream.range(0, ROWS)
            .mapToObj(row -> Math.sin(row) + "," + Math.cos(row) + "," + row % 7 + "\n")
            .collect(Collectors.joining());
    String visits =
        run(2, "0").lines().limit(3).map(line -> line + "\n").collect(Collectors.joining());

    assertThat(labelled(ratings, run(2, "1")).table().names()).containsExactly("a", "b", "c");
    assertThat(labelled(run(1, ""), visits).table().names()).containsExactly("a", "b", "c");
  }

  @Test
  void censoredRowsDoNotHideAFlatRun() {
    String spike = run(2, "0").replaceFirst("0\n", "99\n");
    String marked =
        (run(1, "").replace("\n", ",1,0\n")
                + spike.replace("\n", ",2,0\n")
                + run(3, "").replace("\n", ",3,1\n"))
            .replace(",99,2,0", ",99,2,1");
    Input input = Samples.read("a,b,c,run,bad\n" + marked, "--runs", "run", "--censor", "bad");

    assertThat(input.table().names()).containsExactly("a", "b");
    assertThat(Samples.codes(input)).containsExactly("censored-run", "flat-run");
  }

  @Test
  void aRunOfZerosIsRefusedByName() {
    Samples.refusal(() -> files("a,b,c", run(1, ""), "0,0,0\n".repeat(ROWS)))
        .hasMessageContaining("throughout 1.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,1,2|2",
        "1,2,3|3",
        "0.0,1.0,2.0|2",
        "0E+00,1.000e+00,２|2",
        "0.5,1.5,2.5|0",
        "1,2,4|4",
        "V1,V2,V3|3",
        "Var1,Var2,Var3|3",
        "X0,X1,X2|2",
        "_c0,_c1,_c2|2",
        "column_1,column_2,column_3|3",
        "ROI_0,ROI_1,ROI_2|2",
        "ROI_1,ROI_2,ROI_3|0",
        "2001,2002,2101|0",
        "V1,V2,MT|0",
        "L1,R1,L2|0"
      })
  void positionsAreToldFromNamesAndCodes(String header, int width) {
    Input input = Samples.read(header + "\n" + run(1, ""), "--header", "yes");

    assertThat(input.unnamedWidth()).isEqualTo(width);
    assertThat(String.join(",", input.table().names())).isEqualTo(header);
  }

  private Input withLabels(String header, String labels) throws IOException {
    Path file =
        Files.writeString(home.resolve("labels.tsv"), labels.replace(' ', '\t').replace('/', '\n'));
    return Samples.read(header + "\n" + run(1, ""), "--labels", file.toString());
  }

  @Test
  void positionsAreNotTakenForAnAtlasCodes() {
    Samples.refusal(() -> withLabels("0,1,2", "index name/0 a/1 b/2 c/3 d"))
        .hasMessageContaining("4 regions");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "index label cifti_label community_yeo community_mesulam/1 a A visual x/2 b B visual y/3 c C limbic y",
        "index label community_economo community_yeo/1 a x visual/2 b y visual/3 c y limbic",
        "index label label_7network network_label/1 a A visual/2 b B visual/3 c C limbic",
        "index name Yeo7/1 a visual/2 b visual/3 c limbic"
      })
  void networksComeFromTheLikeliestColumn(String labels) throws IOException {
    Input input = withLabels("a_hash-0a1b2c3d,b_hash-0a1b2c3d,c_hash-0a1b2c3d", labels);

    assertThat(Stream.of("a", "b", "c").map(name -> input.regions().get(name).network()))
        .containsExactly("visual", "visual", "limbic");
  }

  @Test
  void aHashedColumnAnswersToBothNames() {
    String table = "a,b,c\n".replaceAll("\\w", "$0_hash-0a1b2c3d+99ffee00") + run(1, "");

    assertThat(Samples.read(table, "--columns", "a,c_hash-0a1b2c3d+99ffee00").table().names())
        .containsExactly("a", "c");
  }
}
