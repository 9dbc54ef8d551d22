package org.skipdown.jobs.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skipdown.data.Table;
import org.skipdown.internal.groups.SummaryStatistics;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.jobs.cohort.group.AnalysedScan;
import org.skipdown.jobs.cohort.store.ResultStamp;

class GroupsTest {
  private static final String GLOB = "data/*.csv";
  @TempDir private Path home;
  private Lab lab;

  @BeforeEach
  void open() {
    lab = new Lab(home);
  }

  private static double[][] sum(double[][] x, double weight, double[][] y) {
    double[][] sum = new double[x.length][];
    for (int i = 0; i < x.length; i++) {
      sum[i] = x[i].clone();
      Vectors.addMultiple(weight, y[i], sum[i]);
    }
    return sum;
  }

  private static double[][] listener(long seed) {
    return sum(Lab.chain(0, 100, 0.6), 1, Lab.chain(seed, 100, 0));
  }

  private List<String> groupWarnings() throws IOException {
    return lab.json("out/groups/all/result.json").get("warnings").findValuesAsText("code");
  }

  private void assertSameEdges(String expected, String actual) throws IOException {
    JsonNode mine = lab.json(actual + "/result.json").get("edges");
    JsonNode theirs = lab.json(expected + "/result.json").get("edges");
    assertThat(mine).hasSameSizeAs(theirs).isNotEmpty();
    for (int i = 0; i < mine.size(); i++) {
      assertThat(mine.get(i).get("to")).isEqualTo(theirs.get(i).get("to"));
      assertThat(mine.get(i).get("z").asDouble())
          .isCloseTo(theirs.get(i).get("z").asDouble(), within(1e-4));
    }
  }

  @Test
  void theGroupsNetworkIsThatOfTheMeanWithRegionsMatchedByName() throws IOException {
    double[][] louder = sum(listener(2), 2, listener(2));
    lab.write("mean.csv", Lab.REGIONS, sum(listener(1), 1, louder));
    lab.write("data/a.csv", Lab.REGIONS, listener(1));
    for (double[] row : louder) {
      double first = row[0];
      row[0] = row[5];
      row[5] = first;
    }
    lab.write("data/b.csv", List.of("F", "B", "C", "D", "E", "A"), louder);
    lab.cohort(GLOB);
    lab.infer("mean.csv", "mean");
    assertSameEdges("mean", "out/groups/all");
    assertThat(groupWarnings()).isEmpty();
    assertThat(lab.json("out/cohort.json").get("notes")).isEmpty();
  }

  @Test
  void sharedConfoundsAreRemovedAndPaidForOnce() throws IOException {
    double[][] drift = Lab.chain(7, 100, 0);
    String confounds = lab.write("drift.csv", Table.defaultNames(6), drift).toString();
    lab.write("data/a.csv", Lab.REGIONS, sum(listener(1), 5, drift));
    lab.write("data/b.csv", Lab.REGIONS, sum(listener(2), -2, drift));
    lab.write("mean.csv", Lab.REGIONS, sum(listener(1), 1, listener(2)));
    lab.cohort(GLOB, "--confounds", confounds);
    lab.infer("mean.csv", "mean", "--confounds", confounds);
    assertSameEdges("mean", "out/groups/all");
  }

  @Test
  void meansThatMakeNoSenseAreCalledOut() throws IOException {
    for (String name : List.of("a", "b", "c")) {
      lab.write("data/" + name + ".csv", Lab.REGIONS, Lab.chain(name.hashCode(), 80, 0.5));
    }
    assertThat(lab.cohort(GLOB).out()).contains("No group network", "resting scans");
    assertThat(lab.json("out/cohort.json").at("/groups/0/network/status").asText())
        .isEqualTo("none");
    for (String name : List.of("a", "b", "c", "d")) {
      double[][] rows = Arrays.copyOf(listener(name.hashCode()), 80);
      lab.write("data/" + name + ".csv", Lab.REGIONS, sum(rows, name.equals("d") ? 100 : 0, rows));
    }
    lab.cohort(GLOB);
    assertThat(groupWarnings()).containsExactly("unequal-scales");
    assertThat(lab.cohort(GLOB, "--no-group-networks").out()).contains("No group network");
    lab.write("data/d.csv", Lab.REGIONS, Lab.chain(1, 70, 0));
    Lab.Run run = lab.cohort(GLOB);
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("70 rows in d, 80 rows in 3 subjects");
    assertThat(lab.has("out/groups/all")).isFalse();
  }

  @Test
  void aRegionThatOneSubjectLacksIsHandledInTheOpen() throws IOException {
    for (String name : List.of("a", "b", "c", "d")) {
      lab.write("data/" + name + ".csv", Lab.REGIONS, listener(name.hashCode()));
    }
    double[][] flat = listener(1);
    Arrays.stream(flat).forEach(row -> row[2] = 0);
    lab.write("data/e.csv", Lab.REGIONS, flat);
    lab.manifest("a,x,a", "b,x,b", "c,y,c", "d,y,d", "e,y,e");
    assertThat(lab.cohort("manifest.csv").err()).contains("e (y).", "add --exclude 'C'.");
    JsonNode cohort = lab.json("out/cohort.json");
    assertThat(cohort.at("/subjects/4/comparable").asBoolean()).isFalse();
    assertThat(cohort.at("/groups/1/summarised").asInt()).isEqualTo(2);
    assertThat(cohort.at("/groups/1/network/subjects").asInt()).isEqualTo(3);
    assertThat(cohort.at("/comparison/contrasts/0/secondSubjects").asInt()).isEqualTo(2);
    assertThat(lab.json("out/groups/x/result.json").get("nodes").findValuesAsText("name"))
        .containsExactly("A", "B", "D", "E", "F");
    assertThat(lab.cohort("manifest.csv", "--exclude", "C").err())
        .doesNotContain("different-nodes");
  }

  @Test
  void theRemedyAlsoWorksWhenAFileHasNoSuchColumn() throws IOException {
    List<String> names = List.of("A", "B", "it's $C", "D", "E", "F");
    lab.write("data/a.csv", names, listener(1));
    lab.write("data/b.csv", names, listener(2));
    lab.write("data/c.csv", List.of("A", "B", "it's $C", "D", "E", "G"), listener(3));
    assertThat(lab.cohort(GLOB).err()).contains("add --columns 'A,B,it'\\''s $C,D,E'.");
    assertThat(lab.cohort(GLOB, "--columns", "A,B,it's $C,D,E").out())
        .contains("Median of 3 subjects, over 5 nodes");
  }

  @Test
  void unnamedColumnsOfAnotherAtlasAreNotMatchedByPosition() throws IOException {
    lab.write("data/a.csv", Table.defaultNames(6), listener(1));
    lab.write("data/b.csv", Table.defaultNames(6), listener(2));
    double[][] five =
        Arrays.stream(listener(3)).map(r -> Arrays.copyOf(r, 5)).toArray(double[][]::new);
    lab.write("data/c.csv", Table.defaultNames(5), five);
    assertThat(lab.cohort(GLOB).err()).contains("The columns of c cannot be matched");
    assertThat(lab.json("out/groups/all/result.json").get("d").asInt()).isEqualTo(6);
  }

  @Test
  void aPlantedDifferenceIsFoundAndPairsAreRecognised() throws IOException {
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < 9; i++) {
      lab.write("data/rest" + i + ".csv", Lab.REGIONS, Lab.chain(i, 100, 0));
      lab.write("data/story" + i + ".csv", Lab.REGIONS, Lab.chain(100 + i, 200, 0.8));
      rows.addAll(
          List.of("s" + i + ",rest,rest" + i, "s" + Math.min(2 * i, 8 + i) + ",story,story" + i));
    }
    lab.manifest(rows.toArray(String[]::new));
    String[] options = {"--levels", "0,0.1", "--invariants", "components,girth"};
    Lab.Run run = lab.cohort("manifest.csv", options);
    assertThat(run.out()).contains("5 of them paired").doesNotContain("the bounds differ");
    assertThat(run.err()).contains("[unequal-scans]");
    JsonNode test = lab.json("out/cohort.json").at("/comparison/contrasts/0/tests/0");
    assertThat(test.get("pAdjusted").asDouble()).isLessThan(0.01);
    assertThat(test.get("z").asDouble()).isPositive();
    assertThat(lab.lines("out/groups.csv"))
        .contains("story,components,0.0,upper,9,6,1.0,0.0,1.0,1.0,1.0,1.0,1.0")
        .contains("rest,girth,0.1,upper,9,6,,,,,,,");

    List<String> comparison = lab.lines("out/comparison.csv");
    Collections.reverse(rows);
    lab.manifest(rows.toArray(String[]::new));
    lab.cohort("manifest.csv", options);
    assertThat(lab.lines("out/comparison.csv")).isEqualTo(comparison);
  }

  @Test
  void summariesMatchR() {
    List<AnalysedScan> members =
        Stream.of(9, 1, 4, 2, 20, 7)
            .map(
                n ->
                    new ResultStamp(
                        1, "", Map.of(), n, List.of(), 0, "", n, List.of(), List.of(), List.of()))
            .map(stamp -> new AnalysedScan(null, stamp))
            .toList();
    double[] spread =
        SummaryStatistics.of(members, member -> member.stamp().n()).values().stream()
            .mapToDouble(x -> x)
            .toArray();
    // x <- c(9, 1, 4, 2, 20, 7); c(mean(x), sd(x), quantile(x))
    assertThat(spread)
        .containsExactly(new double[] {7.166667, 6.968979, 1, 2.5, 5.5, 8.5, 20}, within(1e-6));
  }
}
