package org.skipdown.jobs.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skipdown.jobs.engine.Runner;
import org.skipdown.jobs.output.Platform;
import org.skipdown.jobs.output.Publication;
import org.skipdown.jobs.simulate.MadeUpCohort;
import org.skipdown.jobs.simulate.PlannedStudy;
import org.skipdown.jobs.simulate.Simulation;
import org.skipdown.jobs.simulate.Study;
import org.skipdown.jobs.simulate.StudyFile;
import org.skipdown.jobs.simulate.StudyFiles;
import org.skipdown.jobs.simulate.SummaryText;
import org.skipdown.jobs.storage.FolderLock;
import org.skipdown.jobs.storage.Location;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code skipdown simulate}: a coverage study, from its file to its summary. */
@Command(
    name = "simulate",
    description = "Measures how often the bounds hold, on simulated data with a known network.",
    customSynopsis = {
      "skipdown simulate STUDY.conf --out DIR [options]",
      "       skipdown simulate --like RESULTS --sizes LIST --out DIR [options]"
    },
    footer = {
      "",
      "Examples:",
      "  skipdown simulate conf/studies/quick.conf --out quick",
      "  skipdown simulate conf/studies/components.conf --out table1 --repetitions 100",
      "  skipdown simulate --like results/populations/control --sizes 30,60,120 --out plan"
    })
final class SimulateCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "STUDY.conf",
      arity = "0..1",
      description =
          "A grid of scenarios and settings. See conf/studies and docs/reference/studies.md.")
  private @Nullable String file;

  @Option(
      names = "--like",
      paramLabel = "RESULTS",
      description =
          "Plan a study from a pilot: take the network of this table's or population's result for the truth.")
  private @Nullable String like;

  @Option(
      names = "--sizes",
      paramLabel = "N",
      split = ",",
      description = "With --like: the numbers of rows, or of people, to try.")
  private List<Integer> sizes = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the results. A run resumes from the outcomes stored there.")
  private String out;

  @Option(
      names = "--repetitions",
      paramLabel = "N",
      description = "Data sets in each cell. Default: the study's. Raising it runs only new ones.")
  private @Nullable Integer repetitions;

  @Option(
      names = "--procedures",
      paramLabel = "NAME",
      split = ",",
      description =
          "calibrated, step-down, counted, plug-in, published, data-splitting, or all. Default: the"
              + " study's.")
  private List<String> procedures = new ArrayList<>();

  @Option(
      names = "--write-cohort",
      description =
          "Measure nothing, but write one draw of made-up scans for cohort to read, with a group for each cell.")
  private boolean writeCohort;

  @Mixin private EngineOptions engineOptions;

  @Override
  public void run() {
    Instant started = Instant.now();
    PrintWriter stdout = spec.commandLine().getOut();
    PrintWriter stderr = spec.commandLine().getErr();
    Location folder = OutFolder.of(out);
    Study study =
        StudyFile.read(studyFile(folder, stdout), new StudyFile.Overrides(repetitions, procedures));
    Publication.checkWritable(folder);
    if (writeCohort) {
      stdout.println(Failures.printable(MadeUpCohort.write(study, folder)));
      return;
    }
    Runnable onWait =
        () -> stderr.println("Waiting for another run on " + Failures.printable(out) + " to end.");
    try (Runner runner = engineOptions.open("skipdown simulate " + study.name(), stderr);
        FolderLock unused = FolderLock.take(folder, ".skipdown-study-", onWait)) {
      String moved = "The method has changed, so the study runs again. Its old tables are kept in ";
      StudyFiles.keepEarlier(folder)
          .ifPresent(
              archive -> stderr.println(moved + Failures.printable(archive.toString()) + "."));
      Simulation simulation = Simulation.run(study, folder, runner, stderr::println);
      StudyFiles.of(simulation, Platform.provenance(runner.description(), started))
          .publishTo(folder);
      SummaryText.lines(simulation).forEach(line -> stdout.println(Failures.printable(line)));
      SummaryText.warnings(simulation).forEach(warning -> Failures.warn(warning, stderr));
      stdout.println("Results are in " + Failures.printable(out));
    } catch (IOException e) {
      throw Publication.cannotWrite(folder, e);
    }
  }

  private Location studyFile(Location folder, PrintWriter stdout) {
    if (file != null && like == null && sizes.isEmpty()) {
      return Location.of(file);
    }
    if (file != null || like == null || sizes.isEmpty()) {
      throw new CommandLine.ParameterException(
          spec.commandLine(), "Give either STUDY.conf, or --like RESULTS with --sizes LIST.");
    }
    Publication.checkWritable(folder);
    PlannedStudy.write(Location.of(like), sizes, folder).forEach(stdout::println);
    return folder.resolve(PlannedStudy.FILE);
  }
}
