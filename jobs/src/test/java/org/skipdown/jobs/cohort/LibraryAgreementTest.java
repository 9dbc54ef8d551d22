package org.skipdown.jobs.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skipdown.DocumentedCode;
import org.skipdown.Skipdown;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Recording;
import org.skipdown.data.Table;
import org.skipdown.option.Contrast;
import org.skipdown.option.Settings;
import org.skipdown.result.Basis;
import org.skipdown.result.Bound;
import org.skipdown.result.Result;

/** The library gives what the command line gives. */
class LibraryAgreementTest {
  @TempDir private Path home;

  private static void assertAgree(Result result, Lab lab, String folder) throws IOException {
    assertThat(
            lab.lines(folder + "/pairs.csv").stream()
                .skip(1)
                .map(
                    line ->
                        Stream.of(line.split(",", -1))
                            .skip(2)
                            .limit(5)
                            .map(Double::valueOf)
                            .toList()))
        .containsExactlyElementsOf(
            result.pairs().all().stream()
                .map(p -> List.of(p.estimate(), p.lower(), p.upper(), p.pValue(), p.qValue()))
                .toList());
    JsonNode stored = lab.json(folder + "/result.json");
    assertThat(result.certifiedEdges())
        .isNotEmpty()
        .hasSize(lab.lines(folder + "/edges.csv").size() - 1);
    for (int i = 0; i < result.bounds().size(); i++) {
      Bound bound = result.bounds().get(i);
      assertThat(stored.get("bounds").get(i).get("claim").asText(bound.claim()))
          .isEqualTo(bound.claim());
      assertThat(stored.get("bounds").get(i).get("lower").asInt()).isEqualTo(bound.lower());
    }
    assertThat(stored.get("nullLaw").asText()).isEqualTo(result.basis().nullLaw().label());
  }

  @Test
  void theManualsComparisonAgreesWithCohort() throws IOException, ReflectiveOperationException {
    Lab lab = new Lab(home);
    List<Table> scans = new ArrayList<>();
    List<String> groups = new ArrayList<>();
    List<Double> ages = new ArrayList<>();
    List<String> manifest = new ArrayList<>(List.of("subject,group,age,path"));
    for (int i = 0; i < 26; i++) {
      double[][] rows = Lab.chain(i, 120, i < 11 ? 0.7 : 0.1);
      scans.add(Table.ofRows(Lab.REGIONS, rows));
      groups.add(i < 11 ? "patient" : "control");
      ages.add(20.5 + i * 7 % 26);
      lab.write(i + ".csv", Lab.REGIONS, rows);
      manifest.add("sub-%d,%s,%s,%1$d.csv".formatted(i, groups.get(i), ages.get(i)));
    }
    lab.write("manifest.csv", manifest.toArray(String[]::new));
    lab.cohort("manifest.csv", "--covariates", "age", "--no-subjects");

    Result result =
        (Result)
            new DocumentedCode("library.md", "GroupsExample", home)
                .call("compare", scans, groups, ages);
    assertAgree(result, lab, "out/differences/group");
    assertThat(result.basis().source()).isEqualTo(Basis.Source.CONTRAST);
  }

  @Test
  void runsCensoringAndConfoundsAgreeWithInfer() throws IOException {
    double[][] rows = Lab.chain(1, 240, 0.6);
    int[] runs = IntStream.range(0, 240).map(i -> i < 100 ? 7 : 3).toArray();
    boolean[] censored = new boolean[240];
    double[][] drift = new double[240][];
    double[][] written = new double[240][];
    for (int i = 0; i < 240; i++) {
      censored[i] = i % 17 == 5;
      drift[i] = new double[] {Math.sin(i / 20.0)};
      for (int j = 0; j < rows[i].length; j++) {
        rows[i][j] += runs[i] + drift[i][0] + (censored[i] ? 30 : 0);
      }
      written[i] = ArrayUtils.addAll(rows[i], runs[i], censored[i] ? 1 : 0, drift[i][0]);
    }
    Lab lab = new Lab(home);
    lab.write(
        "scan.csv",
        Stream.concat(Lab.REGIONS.stream(), Stream.of("run", "fd", "drift")).toList(),
        written);
    Lab.Run run =
        lab.infer("scan.csv", "out", "--runs", "run", "--censor", "fd>0.5", "--confounds", "drift");
    assertThat(run.status()).as(run.err()).isZero();

    Recording recording =
        Recording.of(Table.ofRows(Lab.REGIONS, rows))
            .withRuns(runs)
            .withCensored(censored)
            .withConfounds(Table.ofRows(drift));
    Result result =
        Skipdown.infer(recording, Settings.defaults().withBootstrap(200).withPairs(true));
    assertAgree(result, lab, "out");
    assertThat(List.of(result.rowModel().runs(), result.rowModel().leftOut()))
        .containsExactly(2, 14);
  }

  @Test
  void aFaultyRecordingOrDesignIsRefusedByName() {
    Recording one = Recording.of(Table.ofRows(Lab.chain(1, 30, 0)));
    boolean[] all = new boolean[30];
    Arrays.fill(all, true);
    assertThatThrownBy(() -> one.withRuns(new int[29])).hasMessageContaining("29 rows");
    assertThatThrownBy(() -> one.with("age", Double.NaN)).hasMessageContaining("'age' is NaN");
    assertThatThrownBy(() -> Skipdown.infer(one.withCensored(all), Settings.defaults()))
        .isInstanceOf(BadInputException.class);
    List<Recording> mixed = List.of(one.with("age", 3), one.with("age", "old"));
    assertThatThrownBy(() -> Skipdown.differences(mixed, Contrast.of("age"), Contrast.settings()))
        .hasMessageContaining("both labels and numbers");
    assertThatThrownBy(() -> Skipdown.differences(mixed, Contrast.of("sex"), Contrast.settings()))
        .hasMessageContaining("No recording has a value for 'sex'");
  }
}
