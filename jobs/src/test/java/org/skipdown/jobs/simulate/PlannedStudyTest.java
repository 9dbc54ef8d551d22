package org.skipdown.jobs.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skipdown.RealData;
import org.skipdown.Slow;
import org.skipdown.jobs.cohort.Lab;
import org.skipdown.jobs.storage.Location;

@Slow
class PlannedStudyTest {
  private Lab lab;

  @BeforeEach
  void open(@TempDir Path home) {
    lab = new Lab(home);
  }

  private Lab.Run plan(String pilot, String sizes) {
    return Lab.run(
        List.of(
            "simulate",
            "--like",
            lab.path(pilot),
            "--sizes",
            sizes,
            "--out",
            lab.path("plan"),
            "--repetitions",
            "8",
            "--no-spark",
            "--quiet"));
  }

  private List<Double> column(String name, String invariant) throws IOException {
    List<List<String>> rows =
        lab.lines("plan/summary.csv").stream()
            .map(line -> List.of(line.replaceAll("\"[^\"]*\"", "").split(",", -1)))
            .toList();
    return rows.stream()
        .filter(row -> row.get(1).equals(invariant))
        .map(row -> Double.valueOf(row.get(rows.get(0).indexOf(name))))
        .toList();
  }

  @Test
  void aTablesNetworkIsTheTruthAndMoreRowsFindMore() throws IOException {
    lab.write("pilot.csv", Lab.REGIONS, Lab.chain(1, 400, 0.6));
    lab.infer("pilot.csv", "pilot", "--levels=0.25");

    Lab.Run run = plan("pilot", "5000,40");

    assertThat(run.out()).contains("Planned from 400 rows and 6 nodes", "independent and normal");
    assertThat(column("n", "edges")).containsExactly(40.0, 5000.0);
    assertThat(column("truth", "edges")).containsOnly(5.0);
    assertThat(column("edges_found", "edges").get(0)).isLessThan(0.7);
    assertThat(column("length", "edges").get(1)).isZero();
    assertThat(plan("pilot", "40").err()).contains("8 stored, 0 to run");
    assertThat(
            Lab.run(
                    List.of(
                        "simulate",
                        lab.path("plan/like.conf"),
                        "--out",
                        lab.path("plan"),
                        "--repetitions=8",
                        "--no-spark",
                        "--quiet"))
                .err())
        .contains("8 stored, 0 to run");
  }

  @Test
  void aPopulationIsPlannedInPeopleAndWhatIsNoPilotIsRefused() throws IOException {
    List<String> manifest = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      lab.write("data/" + i + ".csv", Lab.REGIONS, Lab.chain(i, 60, 0.5));
      manifest.add(i + "," + (i < 10 ? "a" : "b") + "," + i);
    }
    lab.manifest(manifest.toArray(String[]::new));
    lab.cohort("manifest.csv", "--no-subjects", "--levels=0.2", "--permutations=199");

    assertThat(plan("out", "20").err()).contains("populations/a", "populations/b");
    assertThat(plan("out/differences/group", "20").err()).contains("holds differences");
    assertThat(plan("out/populations/a", "5").err()).contains("counts people", "at least 8");
    assertThat(lab.has("plan/like.conf")).isFalse();
    assertThat(plan("out/populations/a", "8,50").out()).contains("n counts people");
    assertThat(column("n", "components")).containsExactly(8.0, 50.0);
    assertThat(column("truth", "components")).containsOnly(1.0);

    List<String> pairs = lab.lines("out/populations/a/pairs.csv");
    lab.write("out/populations/a/pairs.csv", pairs.subList(0, 9).toArray(String[]::new));
    assertThat(plan("out/populations/a", "20").err()).contains("pairs.csv is damaged");
  }

  /** Real resting scans (CNI 2019 challenge). The first 30 are the pilot. */
  @Test
  @RealData
  void thirtyScansForeseeTheWidthsOfAHundred() throws IOException {
    List<String> scans =
        Location.glob(System.getenv("SKIPDOWN_DATA") + "/cni-100/*/*.csv").stream()
            .map(Location::toString)
            .sorted()
            .toList();
    for (int size : new int[] {30, 100}) {
      List<String> arguments =
          new ArrayList<>(
              List.of(
                  "cohort",
                  "--out",
                  lab.path("of-" + size),
                  "--transpose",
                  "--no-subjects",
                  "--no-spark",
                  "--quiet",
                  "--levels=0.2,0.3,0.4",
                  "--invariants=components,edges,isolated,max-degree"));
      arguments.addAll(scans.subList(0, size));
      assertThat(Lab.run(arguments).status()).isZero();
    }
    plan("of-30", "100");

    for (String invariant : List.of("components", "edges")) {
      List<Integer> real = new ArrayList<>();
      lab.json("of-100/populations/all/result.json")
          .get("bounds")
          .forEach(
              bound -> {
                if (bound.get("invariant").asText().equals(invariant)) {
                  real.add(bound.get("upper").asInt() - bound.get("lower").asInt());
                }
              });
      System.out.printf(
          "# Widths of %s: planned %s, real %s%n", invariant, column("length", invariant), real);
      assertThat(
              column("length", invariant).stream().mapToDouble(x -> x).sum()
                  / real.stream().mapToInt(x -> x).sum())
          .isBetween(0.75, 1.25);
    }
  }
}
