package org.skipdown.jobs.cohort.roster;

import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.engine.Once;
import org.skipdown.jobs.cohort.store.ReusableAnalysis;
import org.skipdown.jobs.infer.Inference;
import org.skipdown.jobs.input.Input;
import org.skipdown.jobs.input.MatrixInput;

/** A scan's files, which are read once however many analyses ask. Not for several threads. */
public record ScanData(SubjectAnalysis work, Supplier<Input> rows, Supplier<MatrixInput> matrix) {
  public ScanData(SubjectAnalysis work) {
    this(work, new Once<>(work::read), new Once<>(work::readMatrix));
  }

  /** Analyses the scan alone. */
  public Inference infer(Engine engine) {
    String source =
        work.scan().runs().stream()
            .map(run -> run.file().toString())
            .collect(Collectors.joining(", "));
    Supplier<String> where = () -> ReusableAnalysis.ENGINE;
    return work.isMatrix()
        ? Inference.run(work.request(), matrix.get(), source, engine, where, unused -> {})
        : Inference.run(work.request(), rows.get(), source, engine, where, unused -> {});
  }
}
