package org.skipdown.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.skipdown.jobs.input.Samples.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skipdown.data.Warning;
import org.skipdown.internal.matrix.MatrixChecks;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.jobs.input.matrix.MatrixInputs;
import org.skipdown.jobs.input.matrix.PairNames;
import org.skipdown.jobs.storage.Location;

/** One matrix, as tools and papers write it. A bar stands for the end of a line. */
class MatrixFormsTest {
  /** A-B, A-C, B-C, A-D, B-D and C-D. */
  private static final double[] PAIRS = {0.51, 0.22, 0.33, -0.14, 0.05, 0.46};

  private static final String WHOLE = "1,.51,.22,-.14|.51,1,.33,.05|.22,.33,1,.46|-.14,.05,.46,1";

  @TempDir Path home;

  private Path write(String lines) throws IOException {
    return Files.writeString(
        Files.createTempFile(home, "matrix", ".txt"), lines.replace('|', '\n') + "\n");
  }

  private static MatrixInput read(Path file, String options) {
    return MatrixInputs.read(
        new RunFile(Location.of(file.toString()), Samples.options(options.split(" "))));
  }

  private static double[] pairs(MatrixInput input) {
    return EdgeIndex.pack(MatrixChecks.dense(input.matrix()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A,B,C,D|" + WHOLE,
        ",A,B,C,D|D,-.14,.05,.46,1|A,1,.51,.22,-.14|B,.51,1,.33,.05|C,.22,.33,1,.46",
        "A,B,C,D,|-.14,.05,.46,1,D|1,.51,.22,-.14,A|.51,1,.33,.05,B|.22,.33,1,.46,C",
        "Node\tA\tB\tC\tD|A\t0\t.51\t.22\t-.14|B\t0\t0\t.33\t.05|C\t0\t0\t0\t.46|D\t0\t0\t0\t0",
        "A B C D|nan nan nan nan|.51 nan nan nan|.22 .33 nan nan|-.14 .05 .46 nan",
        ";A;B;C;D|A;1;;;|B;0,51;1;;|C;0,22;0,33;1;|D;-0,14;0,05;0,46;1",
        "Table 2|,A,B,C,D|A,,,,|B,.51,,,|C,.22,.33,,|D,-.14,.05,.46,",
        "A,B,C,D|,.51,.22,-.14|,,.33,.05|,,,.46|,,,",
        "A B C D|1|.51 1|.22 .33 1|-.14 .05 .46 1",
        "A B C|B .51|C .22 .33|D -.14 .05 .46",
        "Item,M,SD,1,2,3|A,3.1,1.0,,,|B,2.2,0.9,.51**,,|C,4.0,1.2,.22*,.33**,|D,3.3,1.1,-.14,.05,.46**|Note. N = 90",
        "Item,1,2,3,4|A,(.81)|B,.51,(.77)|C,.22,.33,(.90)|D,-.14,.05,.46,(.85)",
        ",A,B,C,D|A,1,.51,.22,-.14|B,.51,1,.33,.05|C,.22,.33,1,.46|D,-.14,.05,.46,1|Mean,3,4,2,5",
        "id,A-B,A-C,A-D,C-B,B-D,C-D|p1,.51,.22,-.14,.33,.05,.46",
        "mean_fd,fc_A_B,fc_A_C,fc_B_C,fc_A_D,fc_B_D,fc_C_D|0.2,.51,.22,.33,-.14,.05,.46"
      })
  void everyFormGivesTheSameMatrix(String lines) throws IOException {
    Path file = write(lines);
    for (String kind : List.of("correlation", "weights")) {
      MatrixInput input = read(file, "--input " + kind);
      assertThat(input.matrix().names()).containsExactly("A", "B", "C", "D");
      assertThat(pairs(input)).containsExactly(PAIRS);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        ".51|.22 .33|-.14 .05 .46; correlation",
        "1,0,0,0|0,1,0,0|0,0,1,0.3|0,0,0.3,1|" + WHOLE + "; correlation --slice 2",
        ".51 .22 .33 -.14 .05 .46; correlation --pair-order lower",
        ".51|.22|-.14|.33|.05|.46; correlation --pair-order upper",
        ".707 .51 .707 .22 .33 .707 -.14 .05 .46 .707; correlation --pair-order lower",
        "4 1.02 1 .44 .33 1 -2.8 .5 4.6 100; covariance --pair-order lower",
        "4|1.02 1|.44 .33 1|-2.8 .5 4.6 100; covariance"
      })
  void soDoesEveryFormWithoutNames(String lines, String options) throws IOException {
    assertThat(pairs(read(write(lines), "--input " + options)))
        .containsExactly(PAIRS, within(1e-12));
  }

  @Test
  void namesMayHoldTheSeparatorOfPairs() {
    List<String> regions =
        List.of(
            "7Net_LH_Vis_1", "7Net_LH_Vis_2", "7Net_LH_Mot_1", "7Net_RH_Vis_1", "7Net_RH_Mot_1");
    List<String> header = new ArrayList<>(List.of("subject_id", "mean_fd"));
    EdgeIndex.forEach(5, (j, k, pair) -> header.add(regions.get(j) + "_" + regions.get(k)));
    assertThat(PairNames.of(header).orElseThrow().variables()).isEqualTo(regions);
    assertThat(PairNames.of(List.of("a_1", "a_2", "a_3", "b_1", "b_2", "b_3"))).isEmpty();
  }

  @Test
  void aVariableWithoutValuesIsLeftOutAndAHoleIsRefused() throws IOException {
    MatrixInput empty = read(write("A,B,C|1,n/a,.22|n/a,n/a,n/a|.22,n/a,1"), "--input correlation");
    assertThat(empty.matrix().names()).containsExactly("A", "C");
    assertThat(empty.warnings()).extracting(Warning::code).containsExactly("missing-column");
    Path hole = write(WHOLE.replace(".33", "NA"));
    refusal(() -> read(hole, "--input correlation"))
        .hasMessageContainingAll("'V2' and 'V3' is missing", "drop-columns");
    assertThat(read(hole, "--input correlation --missing drop-columns").matrix().names())
        .containsExactly("V1", "V2", "V4");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        WHOLE,
        WHOLE + "|" + WHOLE,
        "1|.51 1|.22 .33 1|-.14 .05 .46 1",
        "inf .5 .2|.5 inf .3|.2 .3 inf"
      })
  void withoutTheOptionTheRefusalNamesIt(String lines) throws IOException {
    Path file = write(lines);
    refusal(() -> Samples.read(file)).hasMessageContaining("--input correlation");
  }

  @Test
  void negativesInBracketsAreRefusedByTheirLine() throws IOException {
    Path file =
        write(",A,B,C,D|A,1,.5,(.1),(.2)|B,.5,1,(.1),(.3)|C,(.1),(.1),1,.1|D,(.2),(.3),.1,1");
    refusal(() -> read(file, "--input correlation"))
        .hasMessageContaining("Line 2 has cells that are no numbers");
  }

  @Test
  void whatIsInDoubtIsAskedFor() throws IOException {
    Path row = write(".51 .22 .33 -.14 .05 .46");
    refusal(() -> read(row, "--input correlation"))
        .hasMessageContaining("4 variables, give --pair-order");
    Path whole = write(WHOLE);
    refusal(() -> read(whole, "--input correlation").correlations())
        .hasMessageContaining("--samples");
    refusal(() -> read(whole, "--input correlation --confounds V1"))
        .hasMessageContaining("needs rows");
    refusal(() -> Samples.options("--samples", "50")).hasMessageContaining("--input");
    assertThat(read(whole, "--input fisher-z").warnings())
        .extracting(Warning::code)
        .containsExactly("looks-like-correlation");
  }
}
