package org.skipdown.jobs.cohort;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skipdown.RealData;
import org.skipdown.internal.groups.PermutationTest;
import org.skipdown.internal.groups.PermutationTest.Samples;

/** Resting scans from the CNI 2019 challenge, cut to 24 regions to keep the test short. */
@RealData
class RealCohortTest {
  @TempDir private Path home;

  /** An exact test exceeds the limit about once in 30,000 times. */
  @Test
  void theGroupsAreComparedAndShuffledLabelsSeldomDiffer() throws IOException {
    Lab lab = new Lab(home);
    List<String> arguments =
        lab.arguments("", "out", "--transpose", "--columns", "1-24", "--levels", "0:0.5:0.05");
    arguments.set(1, System.getenv("SKIPDOWN_DATA") + "/cni/manifest.csv");
    Lab.Run run = Lab.run(arguments);
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .contains(
            "'Control' less 'ADHD'", "15 people in 'Control' and 15 in 'ADHD'", "differ in length")
        .containsOnlyOnce("no connection is shown to differ");
    assertThat(lab.lines("out/comparison.csv")).hasSizeGreaterThan(1);

    List<double[]> subjects = new ArrayList<>();
    for (JsonNode subject : lab.json("out/cohort.json").get("subjects")) {
      List<JsonNode> ends = new ArrayList<>();
      for (String curve : List.of("/bounds/0/upper", "/bounds/1/lower", "/bounds/2/upper")) {
        subject.at(curve).forEach(ends::add);
      }
      subjects.add(ends.stream().mapToDouble(JsonNode::asDouble).toArray());
    }
    Random random = new Random(1);
    int shuffles = 2000;
    int rejected = 0;
    for (int shuffle = 0; shuffle < shuffles; shuffle++) {
      Collections.shuffle(subjects, random);
      Samples design = new Samples(List.of(), subjects.subList(0, 15), subjects.subList(15, 30));
      boolean differs =
          PermutationTest.run(design, 199, shuffle).stream().anyMatch(d -> d.pAdjusted() <= 0.05);
      rejected += differs ? 1 : 0;
    }
    assertThat(rejected / (double) shuffles).isBetween(0.02, 0.07);
  }
}
