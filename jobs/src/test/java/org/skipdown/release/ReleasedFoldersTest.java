package org.skipdown.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.skipdown.jobs.cohort.Lab;

/**
 * What a release stored opens whole and is drawn again. A later method replaces it openly, and
 * loses none of it.
 */
class ReleasedFoldersTest {
  private static final String CHANGED = "The method has changed";
  private static final String NOTES = "notes.txt";
  private static final Map<String, String> WORDS =
      Map.of("infer", "at most", "cohort", "patient", "simulate", "chains");

  @TempDir Path home;

  @ParameterizedTest
  @MethodSource("org.skipdown.release.Release#folders")
  void aFolderIsDrawnAgainAndLeftAsItWas(Release release, String out) throws IOException {
    Lab lab = release.copyTo(home);
    Snapshot stored = Snapshot.of(lab, out);
    report(lab, out);
    String job = release.commands(out).get(0).split(" ", -1)[0];
    assertThat(home.resolve(out + "/report.html")).content().contains(WORDS.get(job));
    String listed = stored.document("").toString();
    for (String folder : stored.drawable()) {
      // A cohort draws the results of its last run. A contrast stored before is drawn on its own.
      if (!folder.isEmpty() && !listed.contains('"' + folder + '"')) {
        report(lab, out + "/" + folder);
      }
      assertThat(home.resolve(out).resolve(folder).resolve("report.html"))
          .content()
          .contains(stored.document(folder).at("/provenance/started").textValue());
    }
    assertThat(Snapshot.of(lab, out).folders()).isEqualTo(stored.folders());
  }

  @Test
  void differencesOfTheSecondReleaseAreSaidToBeDoubtful() throws IOException {
    Release release = new Release("cfd2e03");
    Lab lab = release.copyTo(home);
    report(lab, "cohort/differences/age");
    assertThat(home.resolve("cohort/differences/age/report.html"))
        .content()
        .contains("may hold false differences", "Freedman and Lane");
    List<String> commands = release.commands("cohort");
    assertThat(Release.run(lab, commands.get(commands.size() - 1), "cohort"))
        .contains("'differences/age'", "may hold false differences: in unequal groups");
    commands.forEach(command -> Release.run(lab, command, "cohort"));
    assertThat(Release.run(lab, commands.get(0), "cohort")).doesNotContain("false differences");
  }

  @ParameterizedTest
  @MethodSource("org.skipdown.release.Release#folders")
  void aRerunLosesNothingAndMixesNothingIn(Release release, String out) throws IOException {
    Lab lab = release.copyTo(home);
    Snapshot stored = Snapshot.of(lab, out);
    String archive = "earlier/method-" + stored.document("").at("/provenance/methodRevision");
    // The folder as its user has it: with its reports, and with files of their own.
    drawAll(lab, out, "");
    for (String folder : stored.drawable()) {
      lab.write(Path.of(out, folder, NOTES).toString(), "moved a lot");
    }

    // The last command wrote the tables, and runs while the others' contrasts are still stored.
    List<String> commands = release.commands(out);
    rerun(lab, commands.subList(commands.size() - 1, commands.size()), out, stored, archive);
    if (commands.size() > 1) {
      rerun(lab, commands, out, stored, archive);
    }

    Snapshot settled = Snapshot.of(lab, out);
    for (String command : commands) {
      assertThat(Release.run(lab, command, out))
          .doesNotContain(CHANGED)
          .doesNotContainPattern("[1-9]\\d* (computed|to run)");
    }
    Snapshot again = Snapshot.of(lab, out);
    for (String folder : settled.results()) {
      if (!folder.isEmpty()) {
        assertThat(again.files(folder)).as("%s, reused", folder).isEqualTo(settled.files(folder));
      }
    }
    drawAll(lab, out, archive);
  }

  /** Runs commands over a stored folder, and beside it in a folder that began empty. */
  private static void rerun(
      Lab lab, List<String> commands, String out, Snapshot stored, String archive)
      throws IOException {
    for (String command : commands) {
      List<String> before = within(Snapshot.of(lab, out).results(), archive);
      String said = Release.run(lab, command, out);
      if (within(Snapshot.of(lab, out).results(), archive).equals(before)) {
        assertThat(said).doesNotContain(CHANGED);
      } else {
        assertThat(said).contains(CHANGED);
      }
      Release.run(lab, command, "fresh");
    }
    Snapshot now = Snapshot.of(lab, out);
    for (String folder : stored.results()) {
      Map<String, String> kept = now.files(Path.of(archive, folder).toString());
      if (kept.isEmpty()) {
        assertThat(stored.lostIn(now, folder))
            .as("lost from %s/%s, with no copy in %s", out, folder, archive)
            .isEmpty();
      } else {
        assertThat(kept).as("%s/%s", archive, folder).containsAllEntriesOf(stored.files(folder));
      }
      if (stored.drawable().contains(folder)) {
        assertThat(now.files(folder).isEmpty() ? kept : now.files(folder)).containsKey(NOTES);
      }
    }
    Snapshot fresh = Snapshot.of(lab, "fresh");
    for (String folder : fresh.results()) {
      assertThat(fresh.lostIn(now, folder)).as("%s/%s, against a fresh run", out, folder).isEmpty();
    }
  }

  private static List<String> within(List<String> folders, String parent) {
    return folders.stream().filter(folder -> folder.startsWith(parent)).toList();
  }

  /** Draws each result under a parent that has no report yet, and the parent's own in any case. */
  private static void drawAll(Lab lab, String out, String parent) throws IOException {
    for (String folder : within(Snapshot.of(lab, out).drawable(), parent)) {
      if (folder.equals(parent) || !lab.has(out + "/" + folder + "/report.html")) {
        report(lab, out + "/" + folder);
      }
    }
  }

  private static void report(Lab lab, String folder) {
    Lab.Run run = Lab.run(List.of("report", lab.path(folder)));
    assertThat(run.status()).as(run.err()).isZero();
  }
}
