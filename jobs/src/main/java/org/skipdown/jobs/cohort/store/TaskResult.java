package org.skipdown.jobs.cohort.store;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.commons.codec.digest.DigestUtils;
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

  record Fault(String reason) implements TaskResult {}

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
    try {
      return attempt(
          () -> {
            Inference inference = analysis.get();
            Map<String, String> hashes = new TreeMap<>();
            contents(inference)
                .forEach((name, content) -> hashes.put(name, write(content, folder.resolve(name))));
            return new Made(Map.of(), folder, ResultStamp.of(inference, work, hashes));
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static Map<String, Content> contents(Inference inference) {
    return ResultFiles.of(inference, InferReport.Setting.IN_COHORT).files();
  }

  /** Returns the hash of what it wrote. */
  private static String write(Content content, Location file) {
    MessageDigest digest = DigestUtils.getSha256Digest();
    try (Writer out =
        new BufferedWriter(
            new OutputStreamWriter(
                new DigestOutputStream(file.create(), digest), StandardCharsets.UTF_8))) {
      content.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /**
   * Turns whatever goes wrong with some work into a reason. A failure of the cluster or of the
   * output's disk is not the work's, and ends the run.
   */
  private static TaskResult attempt(Supplier<TaskResult> work) {
    try {
      return work.get();
    } catch (ReusableAnalysis.Declined e) {
      return new Declined(String.valueOf(e.getMessage()));
    } catch (BadInputException e) {
      return new Fault(String.valueOf(e.getMessage()));
    } catch (ClusterException | UncheckedIOException e) {
      throw e;
    } catch (OutOfMemoryError e) {
      return new Fault(
          "Out of memory. Raise SKIPDOWN_HEAP (--executor-memory under spark-submit), or run fewer"
              + " subjects at once.");
    } catch (RuntimeException | StackOverflowError e) {
      return new Fault(
          "Internal error: "
              + e.toString().lines().findFirst().orElse("")
              + ". Run infer on it with SKIPDOWN_LOG=warn for details.");
    }
  }
}
