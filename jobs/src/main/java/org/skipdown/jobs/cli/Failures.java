package org.skipdown.jobs.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.jobs.engine.ClusterException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Tells the user what went wrong in one message, and chooses the exit status. */
final class Failures {
  static final int INTERNAL = 1;
  static final int BAD_INPUT = 2;

  private static final int MAX_CAUSES = 20;

  private Failures() {}

  static int usage(ParameterException e, PrintWriter err) {
    String message = String.valueOf(e.getMessage()).replaceFirst("\\.$", "") + ".";
    if (e instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      message += " Did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?";
    }
    error(
        message + " See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.",
        err);
    return BAD_INPUT;
  }

  static int report(Throwable failure, PrintWriter err) {
    boolean detailed = System.getenv("SKIPDOWN_LOG") != null;
    if (failure instanceof ClusterException && !detailed) {
      error(String.valueOf(failure.getMessage()), err);
      return INTERNAL;
    }
    List<Throwable> causes =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(MAX_CAUSES).toList();
    for (Throwable cause : causes) {
      if (cause instanceof BadInputException) {
        error(String.valueOf(cause.getMessage()), err);
        return BAD_INPUT;
      }
    }
    if (detailed) {
      failure.printStackTrace(err);
    }
    if (causes.stream().anyMatch(OutOfMemoryError.class::isInstance)) {
      error(
          "Out of memory. Set SKIPDOWN_HEAP, as in SKIPDOWN_HEAP=8g, or raise --driver-memory and"
              + " --executor-memory under spark-submit.",
          err);
    } else {
      String cause = failure.toString().lines().findFirst().orElse("");
      error("The run failed: " + cause + " (set SKIPDOWN_LOG=warn for details).", err);
    }
    return INTERNAL;
  }

  static void warn(Warning warning, PrintWriter err) {
    err.println("Warning: " + printable(warning.message()) + " [" + warning.code() + "]");
  }

  private static void error(String message, PrintWriter err) {
    err.println("Error: " + printable(message));
  }

  /** Keeps control characters in users' names from reaching the terminal. */
  static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
