package org.skipdown.bench;

import static org.skipdown.internal.text.Words.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;
import org.skipdown.bench.Timer.Time;

/** What is measured. Each method prints its rows of the table as it gets them. */
record Sections(Timer timer) {
  static final String HEADER = "| What, at (n, d) | Time | Comparison |\n|---|---:|---|";

  Chains chains(int n, int d) {
    return new Chains(n, timer.small() ? d / 10 : d);
  }

  static void row(String what, Time time, String comparison) {
    String shown =
        time.seconds() < 1
            ? format("%.1f ms", 1000 * time.seconds())
            : format(time.seconds() < 10 ? "%.2f s" : "%.1f s", time.seconds());
    System.out.println(
        "| " + what + " | " + (time.stopped() ? "over " : "") + shown + " | " + comparison + " |");
  }

  static void skipped(String what, String why) {
    System.out.println("| " + what + " | | skipped: " + why + " |");
  }

  static void peerRow(String what, String name, Optional<Time> peer, Time ours) {
    peer.ifPresentOrElse(
        time ->
            row(
                what,
                time,
                format(
                    "%s%.1f times skipdown's",
                    time.stopped() ? "over " : "", time.seconds() / ours.seconds())),
        () -> skipped(what, name + " is not installed"));
  }

  private Time kernel(String method, Chains data) throws RunnerException {
    return timer.kernel(method, Map.of("n", data.n(), "d", data.d()));
  }

  void clime() throws IOException, InterruptedException, RunnerException {
    for (Chains data : List.of(chains(400, 200), chains(500, 500))) {
      Time ours = kernel("clime", data);
      row("CLIME to λ₀, one thread " + data, ours, "");
      Path file = data.write(timer.folder());
      peerRow(
          "fastclime to λ₀ " + data,
          "fastclime",
          timer.peerFit("fastclime", "fastclime", file, data.lambda()),
          ours);
      for (String method : List.of("glasso", "mb")) {
        peerRow(
            "huge, `" + method + "` at λ₀ " + data,
            "huge",
            timer.peerFit("huge", method, file, data.lambda()),
            ours);
      }
    }
  }

  void bootstrap() throws RunnerException {
    Chains data = chains(500, 500);
    double gigaflopsPerColumn = 2e-9 * data.n() * Kernels.REPLICATES;
    Time bare = kernel("sgemm", data);
    double bareRate = gigaflopsPerColumn * Kernels.SGEMM_COLUMNS / bare.seconds();
    row(
        format(
            "Bare sgemm, one thread, %d × %d × %d",
            Kernels.REPLICATES, data.n(), Kernels.SGEMM_COLUMNS),
        bare,
        format("%.0f GFLOP/s", bareRate));
    Time ours = kernel("bootstrap", data);
    double rate = gigaflopsPerColumn * data.d() * (data.d() - 1) / 2 / ours.seconds();
    row(
        "Bootstrap, one thread " + data,
        ours,
        format("%.0f GFLOP/s, %.0f%% of sgemm's", rate, 100 * rate / bareRate));
  }

  void read() throws IOException, RunnerException {
    Chains few = chains(5_000, 100);
    Chains many = chains(50_000, 100);
    Time shorter = timer.kernel("read", Map.of("file", few.write(timer.folder())));
    row("Reading CSV " + few, shorter, "");
    Time longer = timer.kernel("read", Map.of("file", many.write(timer.folder())));
    row(
        "Reading CSV " + many,
        longer,
        format("%.1f times as long, for 10 times the rows", longer.seconds() / shorter.seconds()));
  }

  String exampleFile() {
    return timer.home().resolve("examples/fmri_timeseries.csv").toString();
  }

  void example() throws IOException, InterruptedException {
    row("The example, embedded Spark", timer.job("", "infer", exampleFile()), "");
    row("The example, `--no-spark`", timer.job("", "infer", exampleFile(), "--no-spark"), "");
  }

  void infer() throws IOException, InterruptedException {
    for (Chains data : List.of(chains(500, 1000), chains(500, 2000))) {
      String file = data.write(timer.folder()).toString();
      Time ours = besideBaseline("`infer`, 2 GB heap " + data, 7, "2g", "infer", file);
      peerRow(
          "SILGGM, whole run " + data,
          "SILGGM",
          timer.peer("SILGGM", Map.of(), "SILGGM", file),
          ours);
      row(
          "`infer --no-spark`, 2 GB heap " + data,
          timer.job("2g", "infer", file, "--no-spark"),
          "");
    }
  }

  /** Times a job, by turns with the same in another checkout if one is named. */
  private Time besideBaseline(String what, int turns, String heap, String... job)
      throws IOException, InterruptedException {
    List<Time> times =
        timer.byTurns(
            turns,
            Stream.concat(Stream.of(timer), timer.baseline().stream())
                .map(each -> each.trial(heap, job))
                .toList());
    row(what, times.get(0), "");
    for (Time theirs : times.subList(1, times.size())) {
      row(
          "The same in the baseline",
          theirs,
          format("%.2f times as long", theirs.seconds() / times.get(0).seconds()));
    }
    return times.get(0);
  }

  void scale() throws IOException, InterruptedException {
    Chains half = chains(500, 2500);
    Chains full = chains(500, 5000);
    Time shorter = timer.job("4g", "infer", half.write(timer.folder()).toString());
    row("`infer`, 4 GB heap " + half, shorter, "");
    String file = full.write(timer.folder()).toString();
    Time longer = timer.job("4g", "infer", file);
    row(
        "`infer`, 4 GB heap " + full,
        longer,
        format("%.1f times as long, for 4 times n·d²", longer.seconds() / shorter.seconds()));
  }

  void tall() throws IOException, InterruptedException {
    Chains few = chains(200_000, 200);
    Chains many = chains(2_000_000, 200);
    Time shorter =
        timer.job("1g", "infer", few.writeParquet(timer.folder()).toString(), "--levels", "0,0.1");
    row("`infer` on Parquet, both ends, 1 GB heap " + few, shorter, "");
    Time longer =
        timer.job("1g", "infer", many.writeParquet(timer.folder()).toString(), "--levels", "0,0.1");
    row(
        "The same " + many,
        longer,
        format("%.1f times as long, for 10 times the rows", longer.seconds() / shorter.seconds()));
  }

  void paper() throws IOException, InterruptedException {
    Optional<Timer> baseline = timer.baseline();
    double ours = 0;
    double theirs = 0;
    // By turns, so that a drift in the machine's speed falls on both.
    for (String table : List.of("components", "max-degree", "isolated")) {
      String[] job = {
        "simulate",
        timer.home().resolve("conf/studies/" + table + ".conf").toString(),
        "--procedures",
        "calibrated",
        "--repetitions",
        timer.small() ? "1" : "50"
      };
      ours += timer.job("", job).seconds();
      theirs += baseline.isPresent() ? baseline.get().job("", job).seconds() : 0;
    }
    row("The paper's 96 designs, 50 repetitions of `calibrated`", Time.of(ours), "");
    if (baseline.isPresent()) {
      row("The same in the baseline", Time.of(theirs), format("%.2f times as long", theirs / ours));
    }
  }

  void models() throws IOException, InterruptedException {
    Chains data = chains(400, 100);
    Path normal = data.write(timer.folder());
    model("gaussian", data, normal);
    model("transelliptical", data, normal);
    model("ising", data, data.write(timer.folder(), column -> true));
    model("mixed", data, data.write(timer.folder(), column -> column % 2 == 0));
    stocks();
  }

  /** Real returns, whose network is dense, make the ranks' model work hardest. */
  private void stocks() throws IOException, InterruptedException {
    String what = "`infer` on huge's stock returns (1257, 452)";
    String file = timer.folder().resolve("stocks.csv").toString();
    if (timer.peer("huge", Map.of(), "stocks", file).isEmpty()) {
      skipped(what, "huge is not installed");
      return;
    }
    Time gaussian = timer.job("", "infer", file);
    row(what, gaussian, "");
    Time ranks = timer.job("", "infer", file, "--model", "transelliptical");
    row(
        "The same with `--model transelliptical`",
        ranks,
        format("%.1f times as long", ranks.seconds() / gaussian.seconds()));
  }

  void survey() throws IOException, InterruptedException {
    String what = "`infer --no-spark` on `bfi.csv` (2800, 28)";
    Optional<Path> file = data("formats/bfi.csv", what);
    if (file.isEmpty()) {
      return;
    }
    List<String> infer = List.of("infer", file.get().toString(), "--no-spark");
    Time gaussian = job(infer, "--missing drop-rows");
    row(what + ", `--missing drop-rows`", gaussian, "");
    for (String options : List.of("--missing impute", "--missing impute --model ordinal")) {
      Time time = job(infer, options);
      row(
          "The same with `" + options + "`",
          time,
          format("%.1f times as long", time.seconds() / gaussian.seconds()));
    }
  }

  private Time job(List<String> command, String options) throws IOException, InterruptedException {
    return timer.job(
        "", Stream.concat(command.stream(), Stream.of(options.split(" "))).toArray(String[]::new));
  }

  private void model(String name, Chains data, Path file) throws IOException, InterruptedException {
    row(
        "`infer --no-spark --model " + name + "` " + data,
        timer.job("", "infer", file.toString(), "--no-spark", "--model", name),
        "");
  }

  /** Returns a public data set, or says why a section is skipped. */
  private static Optional<Path> data(String name, String what) {
    Optional<Path> path =
        Optional.ofNullable(System.getenv("SKIPDOWN_DATA"))
            .map(data -> Path.of(data, name))
            .filter(Files::exists);
    if (path.isEmpty()) {
      skipped(what, "SKIPDOWN_DATA names no folder that holds `" + name + "`");
    }
    return path;
  }

  void cohort() throws IOException, InterruptedException {
    String what = "`cohort`, the Pieman subjects at 11 levels";
    Optional<Path> folder = data("pieman", what);
    if (folder.isPresent()) {
      String subjects =
          folder.get().resolve(timer.small() ? "sub-00*.npy" : "sub-*.npy").toString();
      String[] job = {"cohort", subjects, "--levels", "0:0.5:0.05"};
      Path out = Files.createTempDirectory(timer.folder(), "cohort");
      Time ours = timer.jobInto(out, "", job);
      row(what, ours, "");

      row("`cohort` again, with nothing changed", timer.jobInto(out, "", job), "");
    }
  }

  void invariants() throws IOException, InterruptedException {
    String what = "`infer --no-spark`, one Pieman subject";
    Optional<Path> folder = data("pieman", what);
    if (folder.isPresent()) {
      String file = folder.get().resolve("sub-007_task-pieman.npy").toString();
      Time usual = timer.job("", "infer", file, "--no-spark");
      row(what, usual, "");
      Time all =
          timer.job("", "infer", file, "--no-spark", "--invariants", "all", "--properties", "all");
      row(
          "With `--invariants all --properties all`",
          all,
          format("%+.1f s", all.seconds() - usual.seconds()));
    }
  }
}
