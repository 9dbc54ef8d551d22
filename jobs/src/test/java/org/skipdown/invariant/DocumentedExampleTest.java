package org.skipdown.invariant;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skipdown.DocumentedCode;
import org.skipdown.data.Table;
import org.skipdown.result.Bound;

/** Compiles and runs the invariant that docs/reference/invariants.md shows. */
class DocumentedExampleTest {
  @Test
  void aUsersOwnInvariantIsBounded(@TempDir Path folder) throws Exception {
    Object bound =
        new DocumentedCode("invariants.md", "LargestComponent", folder)
            .call("bound", chainOfFive());
    assertThat(((Bound) bound).claim()).isEqualTo("largest-component is at least 5");
  }

  /** Five columns in a chain, and three more on their own. */
  private static Table chainOfFive() {
    Random random = new Random(1);
    double[][] rows = new double[300][8];
    for (double[] row : rows) {
      for (int j = 0; j < row.length; j++) {
        row[j] = random.nextGaussian() + (j > 0 && j < 5 ? 0.7 * row[j - 1] : 0);
      }
    }
    return Table.ofRows(rows);
  }
}
