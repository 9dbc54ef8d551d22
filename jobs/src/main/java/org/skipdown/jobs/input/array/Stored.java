package org.skipdown.jobs.input.array;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.skipdown.internal.text.Words;

/** Something that a file of arrays holds under a name. */
sealed interface Stored {
  String name();

  /** Returns it as a refusal lists it. */
  String describe();

  /** An array's numbers in the order in which they are stored. */
  @FunctionalInterface
  interface Values {
    double next() throws IOException;
  }

  /** Starts reading an array's numbers. */
  @FunctionalInterface
  interface Opener {
    Values open() throws IOException;
  }

  /**
   * An array of real numbers, not yet read.
   *
   * @param firstAxisFastest true for the order of Fortran and MATLAB, false for that of C
   */
  record Numeric(String name, long[] shape, boolean firstAxisFastest, Opener opener)
      implements Stored {

    /** Returns the number of axes that are longer than 1. */
    long rank() {
      return Arrays.stream(shape).filter(length -> length > 1).count();
    }

    double size() {
      return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    String dimensions() {
      return Arrays.stream(shape).mapToObj(Long::toString).collect(Collectors.joining(" x "));
    }

    @Override
    public String describe() {
      return Words.quote(name) + " (" + dimensions() + ")";
    }
  }

  /** A link to an array or a group in another file. */
  record Elsewhere(String name, String file, String path) implements Stored {
    @Override
    public String describe() {
      return Words.quote(name) + " (an external link to " + Words.quote(file) + ")";
    }
  }

  /**
   * Anything else.
   *
   * @param what what it is, such as "complex numbers"
   */
  record Other(String name, String what) implements Stored {
    @Override
    public String describe() {
      return Words.quote(name) + " (" + what + ")";
    }
  }
}
