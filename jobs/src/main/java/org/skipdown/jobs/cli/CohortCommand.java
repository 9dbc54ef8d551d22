package org.skipdown.jobs.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.cohort.Cohort;
import org.skipdown.jobs.cohort.Plan;
import org.skipdown.jobs.cohort.output.CohortSentences;
import org.skipdown.jobs.cohort.roster.Listing;
import org.skipdown.jobs.engine.Runner;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.input.Missing;
import org.skipdown.jobs.storage.Location;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code skipdown cohort}: many subjects, their groups' populations, and their differences. */
@Command(
    name = "cohort",
    description =
        "Finds the network of each group's population and how networks differ, and runs infer on each subject. Only what is new is computed.",
    customSynopsis = "skipdown cohort MANIFEST|FOLDER|'GLOB' --out DIR [options]",
    footer = {
      "",
      "Examples:",
      "  skipdown cohort manifest.csv --out results --levels 0:0.5:0.05",
      "  skipdown cohort 'sub-*.csv' --out results --participants participants.tsv --contrast age --covariates site",
      "  skipdown cohort 'scans/sub-*.csv' --out results --confounds 'motion/{subject}.tsv'"
    })
final class CohortCommand implements Callable<Integer> {
  private static final int SOME_FAILED = 3;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "MANIFEST|FOLDER|GLOB",
      arity = "1..*",
      description =
          "A table with the columns subject, path and optionally group; a folder of XCP-D or giga_connectome; or the subjects' files, as"
              + " globs or one by one. A 3-D array holds a subject in each slice. With --input, matrices, or a table with a column for each pair.")
  private List<String> sources;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the results. A rerun reuses what is there.")
  private String out;

  @Mixin private CohortOptions cohortOptions;

  @Mixin private RequestOptions requestOptions;
  @Mixin private EngineOptions engineOptions;

  @Override
  public Integer call() {
    PrintWriter stdout = spec.commandLine().getOut();
    PrintWriter stderr = spec.commandLine().getErr();
    Request request = requestOptions.toRequest(warning -> Failures.warn(warning, stderr));
    if (request.reading().missing() == Missing.IMPUTE) {
      throw Words.refusal(
          "cohort does not take --missing impute. Use drop-rows or drop-columns, or give one table to infer.");
    }
    Location folder = OutFolder.of(out);
    String shown = Failures.printable(out);
    try (Runner runner = engineOptions.open("skipdown cohort " + folder.name(), stderr)) {
      Runnable onWait = () -> stderr.println("Waiting for another run on " + shown + " to end.");
      Listing listing = cohortOptions.listing(sources);
      Plan plan = cohortOptions.plan(request, requestOptions);
      CohortSentences sentences = new Cohort(listing, request, folder, plan).run(runner, onWait);
      sentences.warnings().forEach(warning -> Failures.warn(warning, stderr));
      sentences.failures().forEach(why -> stderr.println("Failed: " + Failures.printable(why)));
      requestOptions.notices().forEach(line -> stdout.println(Failures.printable(line)));
      sentences.findings().forEach(line -> stdout.println(Failures.printable(line)));
      stdout.println("Results are in " + shown);
      return sentences.failures().isEmpty() ? 0 : SOME_FAILED;
    }
  }
}
