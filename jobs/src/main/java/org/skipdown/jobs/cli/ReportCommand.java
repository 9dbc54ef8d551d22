package org.skipdown.jobs.cli;

import org.skipdown.jobs.report.InferReport;
import org.skipdown.jobs.report.Redraw;
import org.skipdown.jobs.storage.Location;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code skipdown report}: a report from stored results, with nothing computed again. */
@Command(
    name = "report",
    description = "Draws report.html again from the results stored in a folder.",
    customSynopsis = "skipdown report DIR",
    footer = {
      "",
      "Examples:",
      "  skipdown report results",
      "  skipdown report cohort/subjects/sub-01    (makes one subject's report stand alone)"
    })
final class ReportCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "DIR",
      description = "The --out folder of infer, cohort or simulate, or one subject's folder.")
  private String folder;

  @Override
  public void run() {
    Location results = Location.of(folder);
    int others = Redraw.in(results) - 1;
    String report = Failures.printable(results.resolve(InferReport.NAME).toString());
    String more = others == 0 ? "" : ", and " + others + " more for its subjects and groups";
    spec.commandLine().getOut().println("Wrote " + report + more + ".");
  }
}
