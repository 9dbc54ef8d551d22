package org.skipdown.jobs.compare;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.skipdown.data.Warning;
import org.skipdown.internal.batch.Batches;
import org.skipdown.internal.batch.Batching;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.matrix.MatrixEvidence;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.table.TableEvidence;
import org.skipdown.jobs.engine.Runner;
import org.skipdown.jobs.infer.Inference;
import org.skipdown.jobs.infer.MemoryNeed;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.input.Input;
import org.skipdown.jobs.input.MatrixInput;
import org.skipdown.jobs.input.Region;
import org.skipdown.jobs.input.RunFile;
import org.skipdown.jobs.input.matrix.MatrixInputs;
import org.skipdown.jobs.input.read.Inputs;
import org.skipdown.option.Settings;
import org.skipdown.result.Result;

/** One group's data as they were read, and what is made of them. */
sealed interface GroupData {
  /** What a table and a matrix both say of their file. */
  record File(
      String summary,
      String sha256,
      Map<String, Region> regions,
      List<Warning> warnings,
      int unnamedWidth) {}

  File file();

  int columns();

  /** Refuses a network of its own that the heap cannot hold. */
  void checkMemory(Settings settings);

  Batches batches(String label, Settings settings, Engine engine, Caller caller);

  Inference infer(Request request, Runner runner, Consumer<Warning> warnings);

  /** Returns its network, under other settings than its folder's. */
  Result network(Settings settings, Engine engine, Caller caller);

  static GroupData read(RunFile run) {
    String path = run.file().toString();
    return run.reading().input().isMatrix()
        ? new OfMatrix(path, MatrixInputs.read(run))
        : new OfRows(path, Inputs.read(List.of(run)));
  }

  record OfRows(String path, Input input) implements GroupData {
    @Override
    public File file() {
      return new File(
          input.summary(), input.sha256(), input.regions(), input.warnings(), input.unnamedWidth());
    }

    @Override
    public Batches batches(String label, Settings settings, Engine engine, Caller caller) {
      return Batching.of(input.observations(), settings, engine, caller);
    }

    @Override
    public int columns() {
      return input.table().columnCount();
    }

    @Override
    public void checkMemory(Settings settings) {
      MemoryNeed.check(input.table(), settings, Runtime.getRuntime().maxMemory());
    }

    @Override
    public Result network(Settings settings, Engine engine, Caller caller) {
      return TableEvidence.analyse(input.observations(), settings, engine, caller).result();
    }

    @Override
    public Inference infer(Request request, Runner runner, Consumer<Warning> warnings) {
      return Inference.run(request, input, path, runner, runner::description, warnings);
    }
  }

  record OfMatrix(String path, MatrixInput input) implements GroupData {
    @Override
    public File file() {
      return new File(
          input.summary(), input.sha256(), input.regions(), input.warnings(), input.unnamedWidth());
    }

    @Override
    public Batches batches(String label, Settings settings, Engine engine, Caller caller) {
      return Batching.of(input.correlations(), label, settings, engine, caller.terms());
    }

    @Override
    public int columns() {
      return input.correlations().size();
    }

    @Override
    public void checkMemory(Settings settings) {
      MemoryNeed.check(input.correlations(), settings, Runtime.getRuntime().maxMemory());
    }

    @Override
    public Result network(Settings settings, Engine engine, Caller caller) {
      return MatrixEvidence.analyse(input.correlations(), settings, engine, caller).result();
    }

    @Override
    public Inference infer(Request request, Runner runner, Consumer<Warning> warnings) {
      return Inference.run(request, input, path, runner, runner::description, warnings);
    }
  }
}
