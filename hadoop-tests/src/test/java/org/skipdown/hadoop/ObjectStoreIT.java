package org.skipdown.hadoop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A cohort whose scans and results are objects, through Hadoop's {@code s3a://}. */
class ObjectStoreIT {
  private static final String URI = "s3a://" + ObjectStore.BUCKET;
  private static final int PEOPLE = 16;

  @TempDir private Path local;

  private void add(ObjectStore store, int person) throws IOException {
    String scan = Installation.scan(new Random(person));
    String name = "scans/s" + person + ".csv";
    store.write(name, scan);
    Files.createDirectories(local.resolve("scans"));
    Files.writeString(local.resolve(name), scan);
  }

  private static String[] cohort(String home, String... more) {
    return Stream.concat(
            Stream.of(
                "cohort",
                home + "/scans/*.csv",
                "--out",
                home + "/out",
                "--participants=people.csv",
                "--contrast=age",
                "--permutations=199",
                "--no-group-networks"),
            Stream.of(more))
        .toArray(String[]::new);
  }

  @Test
  void twoRunsTakeTurnsAndARerunComputesOnlyWhatIsNew() throws Exception {
    try (ObjectStore store = new ObjectStore(Installation.optional("SKIPDOWN_WEED"), local)) {
      List<String> people = new ArrayList<>(List.of("subject,age"));
      for (int person = 0; person <= PEOPLE; person++) {
        people.add("s" + person + "," + (20 + person * 7 % 31));
        if (person < PEOPLE) {
          add(store, person);
        }
      }
      Files.write(local.resolve("people.csv"), people);

      List<String> logs = new ArrayList<>();
      for (Job job :
          List.of(
              store.launch(cohort(URI, "--no-spark")), store.launch(cohort(URI, "--no-spark")))) {
        logs.add(job.finish(0));
      }
      assertThat(logs).filteredOn(log -> log.contains("16 computed, 0 reused")).hasSize(1);
      assertThat(logs)
          .filteredOn(
              log ->
                  log.contains("Waiting for another run") && log.contains(" 0 computed, 16 reused"))
          .hasSize(1);

      add(store, PEOPLE);
      assertThat(store.launch(cohort(URI)).finish(0)).contains(" 1 computed, 16 reused");
      assertThat(store.keys("out/.skipdown/"))
          .noneMatch(key -> key.contains("lease") || key.contains("staging"))
          .filteredOn(key -> key.matches(".*/matrices/.+"))
          .hasSize(PEOPLE + 1);

      store.launch(cohort(".", "--no-spark")).finish(0);
      for (String name :
          List.of(
              "summary.csv",
              "subjects/s3/edges.csv",
              "populations/all/pairs.csv",
              "differences/age/pairs.csv")) {
        assertThat(local.resolve("out/" + name)).hasContent(store.read("out/" + name));
      }
    }
  }
}
