package org.skipdown.jobs.cohort.store;

import java.io.Serializable;
import org.apache.commons.codec.digest.DigestUtils;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.jobs.infer.Inference;
import org.skipdown.jobs.output.Json;

/** An analysis that reads its own files. */
public interface ReusableAnalysis {
  /** What a result's provenance gives as its engine. The cohort's own provenance says more. */
  String ENGINE = "one task of a cohort";

  /** One that is a single task, and so may run on another machine. */
  interface Portable extends ReusableAnalysis, Serializable {}

  /** Returns a hash of all that determines the result. It covers no path, time or group label. */
  String fingerprint();

  Scope scope();

  /**
   * Does the work, which may end in {@link Declined}.
   *
   * @param engine a loop, where the whole analysis is one task
   */
  Inference run(Engine engine);

  /** Thrown where the data show that a result would make no sense. */
  final class Declined extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Declined(String reason) {
      super(reason);
    }
  }

  /** Returns the hash of some fields together with the revision of the method. */
  static String fingerprint(Json.Fields fields) {
    return DigestUtils.sha256Hex(
        JsonRecords.bytes(Json.of(fields.put("methodRevision", Analysis.METHOD_REVISION))));
  }
}
