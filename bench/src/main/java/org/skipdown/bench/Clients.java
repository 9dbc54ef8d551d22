package org.skipdown.bench;

import static org.skipdown.internal.text.Words.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.skipdown.bench.Timer.Time;

/** Times a call on the example from Python and from R, by turns with the command line. */
record Clients(Timer timer) {
  private static final int TURNS = 7;

  /** Each prints the seconds from a data frame to the bounds. */
  private static final String PYTHON =
      """
      import sys, time, pandas, skipdown
      frame = pandas.read_csv(sys.argv[1])
      start = time.perf_counter()
      skipdown.infer(frame).bounds
      print(time.perf_counter() - start)""";

  private static final String R =
      "library(skipdown); frame <- read.csv(commandArgs(TRUE)); cat(system.time(infer(frame)$bounds)[[3]])";

  void example() throws IOException, InterruptedException {
    String file = new Sections(timer).exampleFile();
    Map<String, List<String>> calls = new LinkedHashMap<>();
    if (Timer.succeeds(Timer.python(), "-c", "import skipdown")) {
      calls.put("Python", List.of(Timer.python(), "-c", PYTHON, file));
    }
    if (Timer.succeeds("Rscript", "-e", "library(skipdown)")) {
      calls.put("R", List.of("Rscript", "-e", R, file));
    }
    List<Timer.Trial> trials =
        new ArrayList<>(List.of(timer.trial("", "infer", file, "--no-spark")));
    calls.values().forEach(call -> trials.add(() -> timer.reported(call)));
    Iterator<Time> times = timer.byTurns(TURNS, trials).iterator();
    Time command = times.next();
    Sections.row("The example on the command line, `--no-spark`", command, "");
    for (String language : List.of("Python", "R")) {
      String what = "The same from a data frame in " + language;
      if (calls.containsKey(language)) {
        Time own = times.next();
        Sections.row(what, own, format("%.2f times as long", own.seconds() / command.seconds()));
      } else {
        Sections.skipped(what, "the package is not installed");
      }
    }
  }
}
