package org.skipdown.jobs.cohort.pool;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.people.ScanMatrix;
import org.skipdown.internal.sample.Diagnostics;
import org.skipdown.jobs.cohort.roster.ScanData;
import org.skipdown.jobs.cohort.store.TaskResult;
import org.skipdown.jobs.infer.FlagTerms;
import org.skipdown.jobs.input.Input;
import org.skipdown.jobs.input.MatrixInput;
import org.skipdown.jobs.input.Region;

/**
 * What choosing the pool needs to know of a scan.
 *
 * @param nodes the usable columns, as one string, so that scans with the same ones share it
 * @param refusal why the scan cannot be used; empty if it can
 */
record Survey(
    String nodes,
    int unnamedWidth,
    List<Integer> unusedFiles,
    int rows,
    double effectiveSize,
    List<Warning> warnings,
    String refusal)
    implements Serializable {
  /** A name may hold a line break, but not this. */
  private static final String BETWEEN = "\0";

  /** A survey, with all else that a population or a contrast takes from its scan. */
  record Taken(Survey survey, Map<String, Region> regions, double[] correlations)
      implements Serializable {}

  Survey {
    nodes = nodes.intern();
  }

  List<String> names() {
    return List.of(nodes.split(BETWEEN, -1));
  }

  /** Reads and cleans a scan. */
  static Taken take(ScanData scan) {
    List<Warning> warnings = new ArrayList<>();
    Caller caller = new Caller(new FlagTerms(), warnings::add);
    try {
      if (scan.work().isMatrix()) {
        MatrixInput input = scan.matrix().get();
        warnings.addAll(input.warnings());
        ScanMatrix matrix = ScanMatrix.checked(input.matrix(), caller);
        return taken(matrix, input.unnamedWidth(), List.of(), input.regions(), warnings);
      }
      Input input = scan.rows().get();
      warnings.addAll(input.warnings());
      ScanMatrix matrix =
          ScanMatrix.checked(input.observations(), scan.work().request().settings(), caller);
      return taken(matrix, input.unnamedWidth(), input.unusedFiles(), input.regions(), warnings);
    } catch (BadInputException e) {
      return refused(Diagnostics.explained(e, warnings));
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return refused(e);
    }
  }

  private static Taken refused(Throwable cause) {
    String why = TaskResult.Fault.of(cause).reason();
    return new Taken(new Survey("", 0, List.of(), 0, 0, List.of(), why), Map.of(), new double[0]);
  }

  private static Taken taken(
      ScanMatrix matrix,
      int unnamedWidth,
      List<Integer> unusedFiles,
      Map<String, Region> regions,
      List<Warning> warnings) {
    Survey survey =
        new Survey(
            String.join(BETWEEN, matrix.nodes()),
            unnamedWidth,
            unusedFiles,
            matrix.rows(),
            matrix.effectiveSize(),
            List.copyOf(warnings),
            "");
    return new Taken(survey, regions, matrix.correlations());
  }
}
