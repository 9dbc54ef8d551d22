package org.skipdown.jobs.cohort;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skipdown.jobs.cohort.roster.ColumnChoices;
import org.skipdown.jobs.cohort.roster.Listing;
import org.skipdown.jobs.cohort.roster.Roster;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.storage.CountedStorage;
import org.skipdown.jobs.storage.Location;

/** What a cohort asks of the storage that holds its scans. */
class ReadOnceTest {
  private static final int PEOPLE = 20;

  @TempDir Path home;
  private Lab lab;

  @BeforeEach
  void writePeople() throws IOException {
    lab = new Lab(home);
    for (int i = 0; i < PEOPLE; i++) {
      write(i);
    }
    list(PEOPLE);
  }

  /** Writes a table or an array by turns, as if long ago. */
  private void write(int person) throws IOException {
    double[][] rows = Lab.chain(person, 80 + person, 0.5);
    Path file = lab.write(name(person), List.of("V1", "V2", "V3", "V4", "V5", "V6"), rows);
    if (person % 2 == 1) {
      String header =
          "{'descr': '>f8', 'fortran_order': False, 'shape': (" + rows.length + ", 6), }\n";
      ByteBuffer bytes = ByteBuffer.allocate(10 + header.length() + 48 * rows.length);
      bytes.put(
          ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header)
              .getBytes(StandardCharsets.ISO_8859_1));
      Stream.of(rows).flatMapToDouble(Arrays::stream).forEach(bytes::putDouble);
      Files.write(file, bytes.array());
    }
    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
  }

  private static String name(int person) {
    return "data/s" + person + (person % 2 == 0 ? ".csv" : ".npy");
  }

  private void list(int people) throws IOException {
    Stream<String> rows =
        IntStream.range(0, people)
            .mapToObj(
                i ->
                    "s"
                        + i
                        + ","
                        + i / 2 % 2
                        + ","
                        + i * 7 % 31
                        + ","
                        + CountedStorage.uri(lab.path(name(i))));
    lab.write(
        "manifest.csv",
        Stream.concat(Stream.of("subject,sex,age,path"), rows).toArray(String[]::new));
  }

  /** Returns the name of a scan for each time that it was opened. */
  private List<String> opened(String... options) {
    CountedStorage.forget();
    Lab.Run run = lab.cohort("manifest.csv", options);
    assertThat(run.status()).as(run.err()).isZero();
    return CountedStorage.paths(CountedStorage.Call.OPEN).stream()
        .map(path -> Path.of(path).getFileName().toString())
        .toList();
  }

  @Test
  void aScanIsOpenedForItsHashAndThenOnceForAllItsAnalyses() {
    assertThat(opened("--contrast", "sex", "--permutations", "99", "--values"))
        .filteredOn("s4.csv"::equals)
        .hasSize(2);
  }

  @Test
  void aSecondDesignReadsNoScanAndOneMoreSubjectReadsOne() throws IOException {
    assertThat(opened("--contrast", "sex", "--permutations", "99")).contains("s0.csv", "s1.npy");
    String[] second = {"--contrast", "age", "--covariates", "sex", "--permutations", "99"};
    assertThat(opened(second)).isEmpty();
    write(PEOPLE);
    list(PEOPLE + 1);
    assertThat(opened(second)).containsOnly("s20.csv");
    assertThat(Lab.run(lab.arguments("manifest.csv", "fresh", second)).status()).isZero();
    assertThat(lab.results("out/differences/age"))
        .isNotEmpty()
        .isEqualTo(lab.results("fresh/differences/age"));
  }

  @Test
  void otherCleaningMakesOtherMatricesAndTheOldOnesGo() {
    var unused = opened("--no-subjects");
    List<String> before = matrices().stream().map(Path::toString).toList();
    assertThat(opened("--no-subjects", "--no-shrinking")).contains("s4.csv");
    assertThat(matrices().stream().map(Path::toString))
        .hasSize(PEOPLE)
        .doesNotContainAnyElementsOf(before);
  }

  @Test
  void aDamagedMatrixIsNeverUsed() throws IOException {
    var unused = opened("--no-subjects");
    List<Path> files = matrices();
    byte[] flipped = Files.readAllBytes(files.get(0));
    flipped[flipped.length - 7] ^= 0x10;
    Files.write(files.get(0), flipped);
    byte[] whole = Files.readAllBytes(files.get(1));
    Files.write(files.get(1), Arrays.copyOf(whole, whole.length - 1));
    byte[] later = Files.readAllBytes(files.get(2));
    later[3]++;
    Files.write(files.get(2), later);
    String[] design = {"--no-subjects", "--contrast", "age", "--permutations", "99"};
    assertThat(Set.copyOf(opened(design))).hasSize(3);
    assertThat(files.get(1)).hasBinaryContent(whole);
    assertThat(Lab.run(lab.arguments("manifest.csv", "fresh", design)).status()).isZero();
    assertThat(lab.results("out/differences")).isEqualTo(lab.results("fresh/differences"));
  }

  private List<Path> matrices() {
    return Stream.of(home.resolve("out/.skipdown/matrices").toFile().listFiles())
        .map(File::toPath)
        .sorted()
        .toList();
  }

  @Test
  void aFolderOfDerivativesIsListedOnceAndNoFileIsAskedAbout() throws IOException {
    for (int person = 0; person < 3; person++) {
      for (int run = 0; run < 40; run++) {
        lab.write(
            "bids/sub-" + person + "/func/sub-" + person + "_run-" + run + "_bold.json", "{}");
      }
      lab.write(
          "bids/sub-" + person + "/func/sub-" + person + "_task-rest_seg-A_timeseries.tsv", "a\tb");
    }
    CountedStorage.forget();
    Listing listing =
        new Listing(
            List.of(CountedStorage.uri(lab.path("bids"))),
            null,
            null,
            List.of(),
            ColumnChoices.NONE);
    assertThat(Roster.of(listing, ReadOptions.defaults(), Location.of(lab.path("out"))).scans())
        .hasSize(3);
    assertThat(CountedStorage.paths(CountedStorage.Call.LIST)).hasSize(7).doesNotHaveDuplicates();
    assertThat(CountedStorage.paths(CountedStorage.Call.STATUS))
        .isNotEmpty()
        .noneMatch(path -> path.contains("/func"));
  }
}
