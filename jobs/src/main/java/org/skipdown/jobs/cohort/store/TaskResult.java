package org.skipdown.jobs.cohort.store;

import java.io.IOException;
import java.io.Serializable;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.lang3.function.FailableSupplier;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.jobs.engine.ClusterException;
import org.skipdown.jobs.infer.Inference;
import org.skipdown.jobs.infer.ResultFiles;
import org.skipdown.jobs.output.Content;
import org.skipdown.jobs.report.InferReport;
import org.skipdown.jobs.storage.Location;

/**
 * What a task sends back. Only the driver writes, so a task that Spark repeats, or that outlives a
 * killed driver, can do no harm, and the output folder may be on the driver's own disk.
 */
public sealed interface TaskResult extends Serializable {
  /**
   * A result.
   *
   * @param folder where the driver has written its files; null if they are all in {@code files}
   */
  record Made(Map<String, byte[]> files, @Nullable Location folder, ResultStamp stamp)
      implements TaskResult {}

  record Fault(String reason) implements TaskResult {
    public static Fault of(Throwable e) {
      if (e instanceof BadInputException) {
        return new Fault(String.valueOf(e.getMessage()));
      }
      return new Fault(
          e instanceof OutOfMemoryError
              ? "Out of memory. Raise SKIPDOWN_HEAP (--executor-memory under spark-submit), or run fewer subjects at once."
              : "Internal error: "
                  + e.toString().lines().findFirst().orElse("")
                  + ". Run infer on it with SKIPDOWN_LOG=warn for details.");
    }
  }

  record Declined(String reason) implements TaskResult {}

  /** Does the work, and keeps its files in memory. */
  static TaskResult of(ReusableAnalysis work, Supplier<Inference> analysis) {
    return attempt(
        () -> {
          Inference inference = analysis.get();
          Map<String, byte[]> files = new LinkedHashMap<>();
          Map<String, String> hashes = new TreeMap<>();
          contents(inference)
              .forEach((name, content) -> files.put(name, JsonRecords.bytes(content)));
          files.forEach((name, bytes) -> hashes.put(name, DigestUtils.sha256Hex(bytes)));
          return new Made(files, null, ResultStamp.of(inference, work, hashes));
        });
  }

  /** Does the work on the driver, and writes its files as they are made, however large. */
  static TaskResult staged(ReusableAnalysis work, Supplier<Inference> analysis, Location folder)
      throws IOException {
    return attempt(
        () -> {
          Inference inference = analysis.get();
          Map<String, String> hashes = new TreeMap<>();
          for (Map.Entry<String, Content> file : contents(inference).entrySet()) {
            MessageDigest digest = DigestUtils.getSha256Digest();
            file.getValue()
                .store(new DigestOutputStream(folder.resolve(file.getKey()).create(), digest));
            hashes.put(file.getKey(), HexFormat.of().formatHex(digest.digest()));
          }
          return new Made(Map.of(), folder, ResultStamp.of(inference, work, hashes));
        });
  }

  private static Map<String, Content> contents(Inference inference) {
    return ResultFiles.of(inference, InferReport.Setting.IN_COHORT).files();
  }

  /**
   * Turns whatever goes wrong with some work into a reason. A failure of the cluster or of the
   * output's disk is not the work's, and ends the run.
   */
  private static <E extends Exception> TaskResult attempt(FailableSupplier<TaskResult, E> work)
      throws E {
    try {
      return work.get();
    } catch (ReusableAnalysis.Declined e) {
      return new Declined(String.valueOf(e.getMessage()));
    } catch (ClusterException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return Fault.of(e);
    }
  }
}
