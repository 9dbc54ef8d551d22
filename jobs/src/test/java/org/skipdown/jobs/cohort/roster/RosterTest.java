package org.skipdown.jobs.cohort.roster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.jobs.cohort.Lab;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.storage.Location;

class RosterTest {
  @TempDir private Path home;
  private Lab lab;

  @BeforeEach
  void open() {
    lab = new Lab(home);
  }

  private Set<String> folders(String... sources) {
    List<String> paths = Arrays.stream(sources).map(lab::path).toList();
    return Roster.of(listing(paths), ReadOptions.defaults(), Location.of(lab.path("out")))
        .scans()
        .keySet();
  }

  private void files(String... names) throws IOException {
    for (String name : names) {
      lab.write(name, "A,B", "1,2");
    }
  }

  private static Listing listing(List<String> paths) {
    return new Listing(paths, null, null, List.of(), ColumnChoices.NONE);
  }

  @Test
  void aBidsLabelComesFirstFromTheFileOrItsFolder() throws IOException {
    files("1/sub-07_task-x.csv", "2/sub-09/func/series.csv", "sub-00/sub-11.csv");
    assertThat(folders("**/*.csv")).containsExactly("sub-07", "sub-09", "sub-11");
    assertThat(folders("1/sub-07_task-x.csv")).containsExactly("sub-07");
  }

  @Test
  void scansOfOneSubjectAreToldApart() throws IOException {
    files("sub-1/ses-a/sub-1_ses-a_bold.csv", "sub-1/ses-b/sub-1_ses-b_bold.csv", "sub-2/x/y.csv");
    assertThat(folders("*/*/*.csv")).containsExactly("sub-1_ses-a", "sub-1_ses-b", "sub-2");
  }

  @Test
  void otherwiseTheNameIsWhatVariesAndStaysAsTheCohortGrows() throws IOException {
    files("site/p01/p_rest.csv", "flat/scan_01_rest.csv");
    assertThat(folders("site/*/p_rest.csv")).containsExactly("p01");
    assertThat(folders("flat/*_rest.csv")).containsExactly("scan_01");
    files("site/p02/p_rest.csv", "flat/scan_02_rest.csv");
    assertThat(folders("site/*/p_rest.csv")).containsExactly("p01", "p02");
    assertThat(folders("flat/scan_*_rest.csv")).containsExactly("01", "02");
    assertThat(folders("site/p01/p_rest.csv", "site/p02/p_rest.csv")).containsExactly("p01", "p02");
  }

  @Test
  void aGlobPassesOverTheRunsOwnResults() throws IOException {
    files("a.csv", "b.csv", "out/summary.csv", "out/subjects/a/edges.csv");
    assertThat(folders("**/*.csv")).hasSize(2);
  }

  @Test
  void aThreeDimensionalArrayHoldsASubjectInEachSlice() throws IOException {
    String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (3, 80, 6), }\n";
    ByteBuffer npy = ByteBuffer.allocate(10 + header.length() + 3 * 80 * 6 * 8);
    npy.order(ByteOrder.LITTLE_ENDIAN).put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1));
    npy.putShort((short) header.length()).put(header.getBytes(StandardCharsets.US_ASCII));
    for (int slice = 1; slice <= 3; slice++) {
      Arrays.stream(Lab.chain(slice, 80, 0.5))
          .flatMapToDouble(Arrays::stream)
          .forEach(npy::putDouble);
    }
    Files.write(home.resolve("all.npy"), npy.array());
    assertThat(lab.cohort("all.npy").out()).contains("3 computed");
    lab.write("second.csv", Table.defaultNames(6), Lab.chain(2, 80, 0.5));
    lab.infer("second.csv", "second");
    assertThat(lab.results("out/subjects/all-2")).isEqualTo(lab.results("second"));
    Files.writeString(home.resolve("listed.csv"), "subject,path,slice\nann,all.npy,2.0\n");
    assertThat(lab.cohort("listed.csv").status()).isZero();
    assertThat(lab.results("out/subjects/ann")).isEqualTo(lab.results("second"));
  }

  @Test
  void namesStayInsideTheOutputFolderAndStayText() throws IOException {
    lab.subjects("a");
    String group = "../../g";
    lab.manifest(
        "../../x," + group + ",a", "..," + group + ",a", "=1+1,,a", "y".repeat(300) + ",,a");
    assertThat(lab.cohort("manifest.csv").status()).isZero();
    assertThat(home.toFile().list()).containsExactlyInAnyOrder("data", "manifest.csv", "out");
    assertThat(home.resolve("out/subjects").toFile().list()).hasSize(4).contains("_._.._x", "__");
    assertThat(home.resolve("out/groups").toFile().list()).containsExactly("_._.._g");
    assertThat(lab.lines("out/summary.csv")).anyMatch(line -> line.startsWith("'=1+1,,ok"));
    assertThat(lab.json("out/cohort.json").at("/subjects/0/subject").asText()).isEqualTo("../../x");
  }

  private void assertRefused(String source, String message) {
    Lab.Run run = lab.cohort(source);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message).hasLineCount(1);
    assertThat(lab.has("out/cohort.json")).isFalse();
  }

  @Test
  void collisionsAreRefused() throws IOException {
    lab.manifest("a/b,,x", "A_b,,y");
    assertRefused("manifest.csv", "would share the folder");
    lab.manifest("a,g,x", "a,g,x");
    assertRefused("manifest.csv", "x.csv twice");
    lab.manifest("a,Control,x", "b,control,y");
    assertRefused("manifest.csv", "'Control' and 'control'");
  }

  @Test
  void faultySourcesAreRefused() throws IOException {
    assertRefused("nothing/*.csv", "No file matches");
    lab.write("m.csv", "id,file", "1,a.csv");
    assertRefused("m.csv", "needs the columns 'subject' and 'path'");
    lab.write("m.csv", "subject,path");
    assertRefused("m.csv", "lists no subjects");
    lab.write("m.csv", "subject,path", "a,");
    assertRefused("m.csv", "no path");
    lab.write("m.csv", "subject,path", "a,out/subjects/a/scan.csv");
    assertRefused("m.csv", "would overwrite or move");
    lab.write("out/subjects.csv", "subject,path", "a,../a.csv");
    assertRefused("out/subjects.csv", "would overwrite or move");
    assertRefused("out", "is a folder");
  }

  @Test
  void aManifestsTitleAndCodePageAreReported() throws IOException {
    Path file = Path.of(lab.path("manifest.csv"));
    Files.write(
        file,
        "Wave 1\nsubject,path,note\na,a.csv,Zoë\nb,b.csv,\n".getBytes(StandardCharsets.ISO_8859_1));
    Roster roster =
        Roster.of(
            listing(List.of(file.toString())),
            ReadOptions.defaults(),
            Location.of(lab.path("out")));
    assertThat(roster.scans()).hasSize(2);
    assertThat(roster.warnings()).extracting(Warning::code).containsExactly("encoding", "title");
  }
}
