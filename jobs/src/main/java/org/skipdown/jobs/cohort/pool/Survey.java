package org.skipdown.jobs.cohort.pool;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.people.ScanMatrix;
import org.skipdown.internal.sample.Diagnostics;
import org.skipdown.jobs.cohort.roster.SubjectAnalysis;
import org.skipdown.jobs.cohort.store.Memo;
import org.skipdown.jobs.infer.FlagTerms;
import org.skipdown.jobs.input.Input;
import org.skipdown.jobs.input.MatrixInput;
import org.skipdown.jobs.storage.Location;

/**
 * What choosing the pool needs to know of a scan. It is kept from run to run.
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
  static final String BETWEEN = "\0";

  /**
   * Up to so many bytes, the matrices that surveys make are kept, so that a scan is read once.
   * Those of a larger cohort are made again where they are needed, and never reach the driver.
   */
  private static final long MOST_HELD = Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 16);

  /** A survey, and its scan's matrix if that is at hand. */
  record Taken(Survey survey, @Nullable ScanMatrix matrix) implements Serializable {}

  Survey {
    nodes = nodes.intern();
  }

  /** Surveys each scan. The engine gets only those that no earlier run did, or that failed. */
  static List<Taken> of(List<SubjectAnalysis> scans, Location memoFile, Engine engine)
      throws IOException {
    Memo<Survey> memo = new Memo<>(memoFile, Survey.class);
    List<String> keys = scans.stream().map(SubjectAnalysis::dataFingerprint).toList();
    Map<Integer, Taken> surveys = new TreeMap<>();
    IntStream.range(0, scans.size())
        .forEach(
            i ->
                memo.recall(keys.get(i))
                    .ifPresent(known -> surveys.put(i, new Taken(known, null))));
    int[] fresh = IntStream.range(0, scans.size()).filter(i -> !surveys.containsKey(i)).toArray();
    SubjectAnalysis[] works =
        IntStream.of(fresh).mapToObj(scans::get).toArray(SubjectAnalysis[]::new);
    long mostPairs = MOST_HELD / Double.BYTES / Math.max(1, works.length);
    engine.<SubjectAnalysis[], Taken>run(
        "Checking scans",
        works,
        works.length,
        (shared, index) -> take(shared[index], mostPairs),
        (taken, index) -> {
          surveys.put(fresh[index], taken);
          if (taken.survey.refusal.isEmpty()) {
            memo.keep(keys.get(fresh[index]), taken.survey);
          }
        });
    if (!scans.isEmpty()) {
      memo.save();
    }
    return List.copyOf(surveys.values());
  }

  /** Returns the matrix of a scan that has been surveyed. */
  static ScanMatrix matrix(SubjectAnalysis scan) {
    return scan.isMatrix()
        ? ScanMatrix.of(scan.readMatrix().matrix())
        : ScanMatrix.of(scan.read().observations(), scan.request().settings());
  }

  private static Taken take(SubjectAnalysis scan, long mostPairs) {
    List<Warning> warnings = new ArrayList<>();
    Caller caller = new Caller(new FlagTerms(), warnings::add);
    try {
      ScanMatrix matrix;
      int unnamedWidth;
      List<Integer> unusedFiles = List.of();
      if (scan.isMatrix()) {
        MatrixInput input = scan.readMatrix();
        warnings.addAll(input.warnings());
        matrix = ScanMatrix.checked(input.matrix(), caller);
        unnamedWidth = input.unnamedWidth();
      } else {
        Input input = scan.read();
        warnings.addAll(input.warnings());
        matrix = ScanMatrix.checked(input.observations(), scan.request().settings(), caller);
        unnamedWidth = input.unnamedWidth();
        unusedFiles = input.unusedFiles();
      }
      Survey survey =
          new Survey(
              String.join(BETWEEN, matrix.nodes()),
              unnamedWidth,
              unusedFiles,
              matrix.rows(),
              matrix.effectiveSize(),
              List.copyOf(warnings),
              "");
      return new Taken(survey, matrix.correlations().length <= mostPairs ? matrix : null);
    } catch (BadInputException e) {
      String why = String.valueOf(Diagnostics.explained(e, warnings).getMessage());
      return new Taken(new Survey("", 0, List.of(), 0, 0, List.of(), why), null);
    }
  }
}
