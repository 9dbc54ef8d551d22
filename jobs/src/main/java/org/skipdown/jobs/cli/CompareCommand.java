package org.skipdown.jobs.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.jobs.compare.Compare;
import org.skipdown.jobs.compare.CompareRequest;
import org.skipdown.jobs.engine.Runner;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.input.RunFile;
import org.skipdown.jobs.storage.Location;
import org.skipdown.option.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code skipdown compare}: groups of rows, tables or matrices, and how their networks differ. */
@Command(
    name = "compare",
    description =
        "Finds how the networks of groups differ, and each group's own: for groups of rows in one table, or a table or a matrix for each.",
    customSynopsis = {
      "skipdown compare DATA --group COLUMN --out DIR [options]",
      "       skipdown compare FIRST SECOND --out DIR [options]"
    },
    footer = {
      "",
      "Examples:",
      "  skipdown compare survey.csv --group sex --out results",
      "  skipdown compare rest.csv task.csv --out results --confounds WM,Vent",
      "  skipdown compare a.csv b.csv --out results --input correlation --samples 526,365"
    })
final class CompareCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "DATA",
      arity = "1..*",
      description =
          "One table with a column of groups, or a file for each group, in any format that infer reads.")
  private List<String> data;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the results.")
  private String out;

  @Option(
      names = "--group",
      paramLabel = "COLUMN",
      description =
          "The column that holds the groups. Default: the one called group, or the only one of labels.")
  private @Nullable String group;

  @Mixin private DifferenceOptions differenceOptions;
  @Mixin private RequestOptions requestOptions;
  @Mixin private EngineOptions engineOptions;

  @Override
  public void run() {
    PrintWriter stdout = spec.commandLine().getOut();
    PrintWriter stderr = spec.commandLine().getErr();
    Request request = requestOptions.toRequest(warning -> Failures.warn(warning, stderr));
    Settings asked = request.settings();
    CompareRequest differences =
        new CompareRequest(
            group,
            differenceOptions.references(),
            differenceOptions.options(),
            differenceOptions.namesMeasure(),
            DifferenceOptions.settings(asked, requestOptions)
                .withModel(asked.model())
                .withRows(asked.rows())
                .withColumnTypes(asked.columnTypes()),
            DifferenceOptions.withLevels(asked, requestOptions));
    List<RunFile> files = RunFile.of(data.stream().map(Location::of).toList(), request.reading());
    try (Runner runner =
        engineOptions.open("skipdown compare " + files.get(0).file().name(), stderr)) {
      runner.expectWork();
      List<String> lines =
          new Compare(files, request, differences, OutFolder.of(out))
              .run(runner, warning -> Failures.warn(warning, stderr));
      Stream.concat(requestOptions.notices().stream(), lines.stream())
          .forEach(line -> stdout.println(Failures.printable(line)));
      stdout.println("Results are in " + Failures.printable(out));
    }
  }
}
