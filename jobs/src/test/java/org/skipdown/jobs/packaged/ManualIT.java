package org.skipdown.jobs.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the commands of the README and the task pages as they are printed, and compares what they
 * print.
 */
class ManualIT {
  private static final Pattern BLOCK = Pattern.compile("```(\\w*)\n(.*?)```", Pattern.DOTALL);

  /** Stands in the manual for lines that it leaves out. */
  private static final String CUT = "…";

  private Sandbox sandbox;

  @BeforeEach
  void unpack(@TempDir Path folder) throws IOException {
    sandbox = new Sandbox(folder).unpacked();
    sandbox.environment.put("SKIPDOWN_CACHE", "off");
    sandbox.environment.put("SKIPDOWN_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    sandbox.writeScript("here", "cd \"$(dirname \"$0\")\" && exec \"$@\"\n");
    for (String name : List.of("made-up", "quick")) {
      String study = "conf/studies/" + name + ".conf";
      sandbox.write(study, Files.readString(Sandbox.PROJECT.resolve(study)));
    }
  }

  @AfterEach
  void cleanUp() throws Exception {
    run("scripts/local-cluster", "stop");
    sandbox.deleteLinks();
  }

  private static List<MatchResult> blocks(String page) throws IOException {
    return BLOCK.matcher(Files.readString(Sandbox.PROJECT.resolve(page))).results().toList();
  }

  private String run(String... command) throws Exception {
    Sandbox.Outcome outcome = sandbox.run("here", command);
    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(outcome.err()).doesNotContain("Warning");
    return outcome.out();
  }

  /**
   * Returns how many printed outputs it compared. Blocks marked {@code bash} need the reader's own
   * files.
   */
  private int follow(String page) throws Exception {
    int compared = 0;
    String printed = "";
    for (MatchResult block : blocks(page)) {
      if (block.group(1).equals("sh") && block.group(2).startsWith("scripts/")) {
        printed = run("bash", "-e", "-c", block.group(2));
      } else if (block.group(1).isEmpty()) {
        assertThat(printed.lines())
            .containsSubsequence(
                block.group(2).lines().filter(line -> !line.strip().equals(CUT)).toList());
        compared++;
      }
    }
    return compared;
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theReadmePrintsWhatItShows(boolean nativeBlas) throws Exception {
    sandbox.environment.merge(
        "SKIPDOWN_JAVA_OPTS",
        " -Ddev.ludovic.netlib.blas.allowNative=" + nativeBlas,
        String::concat);
    if (!nativeBlas) {
      // The vector API is far too slow without the optimising compiler.
      sandbox.environment.merge("SKIPDOWN_JAVA_OPTS", " -XX:TieredStopAtLevel=4", String::concat);
    }
    assertThat(follow("README.md")).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"one-table", "two-groups", "study", "cluster"})
  void aTaskPagePrintsWhatItShows(String page) throws Exception {
    assertThat(follow("docs/" + page + ".md")).isOne();
  }

  @Test
  void theCohortsPagePrintsWhatItShows() throws Exception {
    assertThat(follow("docs/cohort.md")).isEqualTo(2);
    assertThat(sandbox.home.resolve("results/differences/group/edges.csv"))
        .content()
        .contains("V1,V5,", "V1,V9,", "V1,V13,");
  }
}
