package org.skipdown.internal.groups;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.skipdown.internal.numeric.Vectors;

class TimeLockingTest {
  private static final int ROWS = 120;
  private static final int COLUMNS = 6;
  private final Random random = new Random(1);

  /** Smooth series that share a factor, as a scan's regions do. */
  private double[][] scan() {
    double[][] columns = new double[COLUMNS][ROWS];
    for (int i = 1; i < ROWS; i++) {
      double factor = random.nextGaussian();
      for (double[] column : columns) {
        column[i] = 0.8 * column[i - 1] + factor + random.nextGaussian();
      }
    }
    return columns;
  }

  private TimeLocking group(int subjects, double stimulusWeight) {
    double[][] stimulus = scan();
    TimeLocking locking = new TimeLocking(ROWS, COLUMNS);
    for (int subject = 0; subject < subjects; subject++) {
      double[][] own = scan();
      for (int j = 0; j < COLUMNS; j++) {
        Vectors.addMultiple(stimulusWeight, stimulus[j], own[j]);
      }
      locking.add(own);
    }
    return locking;
  }

  /** At a true rate of 1 in 200, this fails once in 10,000 times. */
  @Test
  void restingScansAreSeldomTakenForTimeLocked() {
    assertThat(IntStream.range(0, 400).filter(i -> group(8, 0).isEvident()).count()).isLessThan(10);
  }

  @Test
  void aSharedResponseIsFoundAndMeasured() {
    // The stimulus has 0.25 / 1.25 of the variance.
    List<TimeLocking> groups = Stream.generate(() -> group(20, 0.5)).limit(40).toList();
    assertThat(groups).allMatch(TimeLocking::isEvident);
    assertThat(groups.stream().mapToDouble(TimeLocking::correlation).average().orElseThrow())
        .isCloseTo(0.2, within(0.03));
  }
}
