package org.skipdown.bench;

import static org.skipdown.bench.Sections.peerRow;
import static org.skipdown.bench.Sections.row;
import static org.skipdown.internal.text.Words.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.skipdown.bench.Timer.Time;
import org.skipdown.internal.numeric.Streams;

/** The sections on made-up cohorts. */
record People(Timer timer) {
  private static final int PERMUTATIONS = 5000;
  private static final int TURNS = 3;

  private Chains each() {
    return new Sections(timer).chains(200, 200);
  }

  /** Writes the subjects and their manifest. */
  private String manifest(int subjects) throws IOException {
    List<String> lines = new ArrayList<>(List.of("subject,half,age,sex,path"));
    for (int i = 0; i < subjects; i++) {
      Path scan =
          new Chains(each().n(), each().d(), Streams.key(i, "subject")).write(timer.folder());
      lines.add(format("s%d,%d,%d,%d,%s", i, i % 2, 20 + i * 7 % 51, i / 2 % 2, scan));
    }
    return Files.write(Files.createTempFile(timer.folder(), "manifest", ".csv"), lines).toString();
  }

  void population() throws IOException, InterruptedException {
    Time few = timer.job("2g", "cohort", manifest(100), "--no-subjects");
    row("The population of 100 subjects " + each() + ", 2 GB heap", few, "");
    Time many = timer.job("2g", "cohort", manifest(1000), "--no-subjects");
    row(
        "The same of 1,000 subjects",
        many,
        format("%.1f times as long", many.seconds() / few.seconds()));
  }

  private static String[] contrast(String manifest, String... more) {
    Stream<String> usual =
        Stream.of(
            "cohort",
            manifest,
            "--no-subjects",
            "--contrast=half",
            "--covariates=age,sex",
            "--permutations=" + PERMUTATIONS);
    return Stream.concat(usual, Stream.of(more)).toArray(String[]::new);
  }

  void differences() throws IOException, InterruptedException {
    String manifest = manifest(300);
    List<Time> times =
        timer.byTurns(
            TURNS,
            Stream.concat(
                    Stream.of(timer.trial("", contrast(manifest))),
                    timer.nilearn(manifest, PERMUTATIONS).stream())
                .toList());
    Time median = times.get(0);
    row(
        "300 subjects "
            + each()
            + ": a population, and a contrast with two covariates and 5,000 permutations",
        median,
        "");
    peerRow(
        "nilearn's `permuted_ols`, whole run",
        "nilearn",
        times.stream().skip(1).findFirst(),
        median);
  }

  void biobank() throws IOException, InterruptedException {
    timer.cluster("start");
    try {
      int people = timer.small() ? 100 : 1000;
      Time few = submit(people);
      row(
          format(
              "%,d subjects %s on the local cluster: two populations, and that contrast",
              people, each()),
          few,
          "");
      Time many = submit(10 * people);
      row(
          format("The same of %,d subjects", 10 * people),
          many,
          format("%.1f times as long", many.seconds() / few.seconds()));
    } finally {
      timer.cluster("stop");
    }
  }

  private Time submit(int people) throws IOException, InterruptedException {
    String[] job =
        contrast(
            manifest(people),
            "--group=sex",
            "--out=" + Files.createTempDirectory(timer.folder(), "out"));
    return timer.cluster(Stream.concat(Stream.of("submit"), Stream.of(job)).toArray(String[]::new));
  }
}
