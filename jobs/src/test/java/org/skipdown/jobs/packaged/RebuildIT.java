package org.skipdown.jobs.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skipdown.jobs.packaged.Sandbox.Outcome;
import org.skipdown.jobs.packaged.Sandbox.Running;

/** When the launcher builds, in a checkout whose Maven only copies the real jar and counts. */
class RebuildIT {
  private Sandbox sandbox;
  private Path source;

  @BeforeEach
  void checkOut(@TempDir Path folder) throws IOException {
    sandbox = new Sandbox(folder);
    for (String name :
        List.of(
            "pom.xml",
            "lib-core/pom.xml",
            "jobs/pom.xml",
            "lib-core/src/main/Kept.java",
            "jobs/web/kept.js")) {
      sandbox.write(name, "");
    }
    source = sandbox.write("jobs/src/main/Edited.java", "one");
    sandbox.environment.put("JAR", Sandbox.JAR.toString());
    sandbox.environment.put("SPARK", Sandbox.SPARK_CLASSPATH.toString());
    sandbox.writeScript(
        "mvnw",
        """
        echo build | tee -a builds
        [[ ! -f broken ]] && sleep 1 && cp "$JAR" "$SPARK" jobs/target
        """);
  }

  private int buildsAfterARun() throws Exception {
    assertWorked(sandbox.run("scripts/skipdown", "--version"));
    return Files.readAllLines(sandbox.home.resolve("builds")).size();
  }

  private static void assertWorked(Outcome outcome) {
    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(outcome.out()).matches("skipdown \\S+\n");
  }

  @Test
  void itBuildsWhenASourceChangesOrGoes() throws Exception {
    assertThat(buildsAfterARun()).isEqualTo(1);
    assertThat(buildsAfterARun()).isEqualTo(1);
    Files.setLastModifiedTime(Files.writeString(source, "two"), FileTime.fromMillis(0));
    assertThat(buildsAfterARun()).isEqualTo(2);
    Files.delete(source);
    assertThat(buildsAfterARun()).isEqualTo(3);
    sandbox.write("jobs/web/node_modules/tool.js", "");
    assertThat(buildsAfterARun()).isEqualTo(3);
    sandbox.write("jobs/web/kept.js", "edited");
    assertThat(buildsAfterARun()).isEqualTo(4);
  }

  @Test
  void twoAtOnceShareABuild() throws Exception {
    Running first = sandbox.start("scripts/skipdown", "--version");
    int builds = buildsAfterARun();
    assertWorked(first.finish());
    assertThat(builds).isEqualTo(1);
    assertThat(buildsAfterARun()).isEqualTo(1);
  }

  @Test
  void theLockOfAnEndedProcessIsCleared() throws Exception {
    Process ended = new ProcessBuilder("true").start();
    ended.waitFor();
    Path builds = Files.createDirectories(sandbox.home.resolve("jobs/target/launcher"));
    Files.createSymbolicLink(builds.resolve("lock"), Path.of(Long.toString(ended.pid())));
    assertThat(buildsAfterARun()).isEqualTo(1);
  }

  @Test
  void aFailedBuildNeverRunsTheOldJar() throws Exception {
    assertThat(buildsAfterARun()).isEqualTo(1);
    Files.writeString(source, "two");
    sandbox.write("broken", "");
    Outcome outcome = sandbox.run("scripts/skipdown", "--version");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains("The build failed");
  }
}
