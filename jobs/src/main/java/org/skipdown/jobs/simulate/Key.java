package org.skipdown.jobs.simulate;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.skipdown.data.BadInputException;
import org.skipdown.option.Choice;

/** The keys of a study file. In a grid, a later key varies faster. */
enum Key implements Choice {
  SCENARIO,
  MATRIX,
  EDGES,
  COPIES,
  SIZE,
  LEAVES,
  HUBS,
  BANDS,
  DECAY,
  WIDTH,
  DEGREE,
  LINKS,
  D,
  N,
  TRUTH,
  STRONG_TRUTH,
  STRENGTH,
  DISTRIBUTION,
  AUTOCORRELATION,
  MODEL,
  ESTIMATOR,
  LAMBDA,
  ROWS,
  ALPHA,
  BOOTSTRAP,
  INVARIANTS(false),
  PROPERTIES(false),
  PATTERN(false),
  RANGE(false),
  LEVELS(false),
  LEVEL_SCALE(false),
  PROCEDURES(false),
  REPETITIONS(false),
  SEED(false),
  NAME(false),
  DESIGNS(false);

  private final boolean axis;

  Key() {
    this(true);
  }

  Key(boolean axis) {
    this.axis = axis;
  }

  /** Returns whether a list under this key gives a cell for each of its values. */
  boolean isAxis() {
    return axis;
  }

  static Key named(String name) {
    for (Key key : values()) {
      if (key.label().equals(name)) {
        return key;
      }
    }
    String known =
        Arrays.stream(values()).map(Key::label).sorted().collect(Collectors.joining(", "));
    throw new BadInputException("There is no key '" + name + "'. The keys are " + known + ".");
  }
}
