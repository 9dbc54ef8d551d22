package org.skipdown.jobs.engine;

/** Spark cannot be used, through no fault of the input. The message is meant for the user. */
public final class ClusterException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ClusterException(String message, Throwable cause) {
    super(message, cause);
  }
}
