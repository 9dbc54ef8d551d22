package org.skipdown.jobs.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.Properties;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.internal.numeric.Blas;

/** What software and machine made a result. */
public final class Platform {
  private Platform() {}

  public static String version() {
    try (InputStream in = Platform.class.getResourceAsStream("build.properties")) {
      Properties build = new Properties();
      build.load(Objects.requireNonNull(in));
      return Objects.requireNonNull(build.getProperty("version"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the fields that the provenance of every job starts with, for work that ends now. */
  public static Json.Fields provenance(String engine, Instant started) {
    return Json.object()
        .put("version", version())
        .put("methodRevision", Analysis.METHOD_REVISION)
        .put("started", started.truncatedTo(ChronoUnit.SECONDS).toString())
        .put("seconds", Duration.between(started, Instant.now()).toMillis() / 1000.0)
        .put("engine", engine)
        .put("blas", Blas.name())
        .put("java", System.getProperty("java.version"))
        .put("os", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
  }
}
