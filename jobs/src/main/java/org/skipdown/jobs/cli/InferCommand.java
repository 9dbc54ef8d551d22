package org.skipdown.jobs.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.skipdown.data.Warning;
import org.skipdown.internal.numeric.Blas;
import org.skipdown.internal.tall.TallAnalysis;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.engine.Runner;
import org.skipdown.jobs.infer.Inference;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.infer.ResultFiles;
import org.skipdown.jobs.infer.Sentences;
import org.skipdown.jobs.input.Input;
import org.skipdown.jobs.input.MatrixInput;
import org.skipdown.jobs.input.RunFile;
import org.skipdown.jobs.input.matrix.MatrixInputs;
import org.skipdown.jobs.input.read.Inputs;
import org.skipdown.jobs.input.read.TallInput;
import org.skipdown.jobs.output.EarlierMethod;
import org.skipdown.jobs.output.Publication;
import org.skipdown.jobs.storage.Location;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code skipdown infer}: one table, from its file to confidence bounds. */
@Command(
    name = "infer",
    description = "Bounds the shape of the network behind one table of samples by variables.",
    customSynopsis = "skipdown infer DATA... --out DIR [options]",
    footer = {
      "",
      "Examples:",
      "  skipdown infer scans.csv --out results",
      "  skipdown infer scans.csv --out results --confounds WM,Vent --levels 0:0.5:0.1",
      "  skipdown infer matrix.csv --out results --input correlation --samples 526"
    })
final class InferCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "DATA",
      arity = "1..*",
      description =
          "A sample in each row and a variable in each column: CSV, TSV or other text, npy, npz,"
              + " MAT, HDF5, xlsx, Parquet, CIFTI, or NIfTI with --atlas. A path or a URI. Several files are runs of one subject. With --input, a matrix.")
  private List<String> data;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the results.")
  private String out;

  @Mixin private RequestOptions requestOptions;
  @Mixin private EngineOptions engineOptions;

  @Override
  public void run() {
    PrintWriter stdout = spec.commandLine().getOut();
    PrintWriter stderr = spec.commandLine().getErr();
    Request request = requestOptions.toRequest(warning -> Failures.warn(warning, stderr));
    List<RunFile> runs = RunFile.of(data.stream().map(Location::of).toList(), request.reading());
    Location file = runs.get(0).file();
    Location folder = OutFolder.of(out);
    Publication.checkWritable(folder);
    refuseToOverwrite(runs, folder);
    try (Runner runner = engineOptions.open("skipdown infer " + file.name(), stderr)) {
      runner.expectWork();
      Set<Warning> said = new HashSet<>();
      Consumer<Warning> sayOnce =
          warning -> {
            if (said.add(warning)) {
              Failures.warn(warning, stderr);
            }
          };
      Analysed analysed = analyse(runs, request, runner, sayOnce);
      Inference inference = analysed.inference();
      keepEarlier(folder, stderr);
      ResultFiles.of(inference).publishTo(folder);
      stderr.println("Ran on " + runner.description() + "; linear algebra by " + Blas.name() + ".");

      stdout.println(Failures.printable(analysed.summary()));
      requestOptions.notices().forEach(line -> stdout.println(Failures.printable(line)));
      Sentences.of(inference.result()).forEach(stdout::println);
      stdout.println("Results are in " + Failures.printable(out));
    }
  }

  private static void keepEarlier(Location folder, PrintWriter stderr) {
    try {
      EarlierMethod.keep(folder, ResultFiles.RESULT, ResultFiles.NAMES)
          .ifPresent(
              kept ->
                  stderr.println(
                      "The method has changed. The result that was here is kept in "
                          + Failures.printable(kept.toString())
                          + "."));
    } catch (IOException e) {
      throw Publication.cannotWrite(folder, e);
    }
  }

  private record Analysed(String summary, Inference inference) {}

  private static Analysed analyse(
      List<RunFile> runs, Request request, Runner runner, Consumer<Warning> warnings) {
    String source =
        runs.stream().map(run -> run.file().toString()).collect(Collectors.joining(", "));
    if (request.reading().input().isMatrix()) {
      MatrixInput matrix = MatrixInputs.read(runs);
      return new Analysed(
          matrix.summary(),
          Inference.run(request, matrix, source, runner, runner::description, warnings));
    }
    try {
      Optional<TallInput> tall =
          runs.size() == 1
              ? TallInput.open(runs.get(0).file(), runs.get(0).reading(), runner)
              : Optional.empty();
      if (tall.isPresent()) {
        return new Analysed(
            tall.get().summary(),
            Inference.run(request, tall.get(), source, runner, runner::description, warnings));
      }
    } catch (TallAnalysis.Unsuited e) {
      warnings.accept(e.warning());
    }
    Input input = Inputs.read(runs);
    return new Analysed(
        input.summary(),
        Inference.run(request, input, source, runner, runner::description, warnings));
  }

  private static void refuseToOverwrite(List<RunFile> runs, Location folder) {
    for (Location input : runs.stream().flatMap(run -> run.files().stream()).toList()) {
      if (input.parent().equals(folder) && ResultFiles.NAMES.contains(input.name())) {
        throw Words.refusal("The results would overwrite %s. Choose another --out.", input);
      }
    }
  }
}
