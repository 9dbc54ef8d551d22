package org.skipdown.invariant;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skipdown.data.Table;
import org.skipdown.result.Bound;

/** Compiles and runs the invariant that docs/invariants.md shows. */
class DocumentedExampleTest {
  @Test
  void aUsersOwnInvariantIsBounded(@TempDir Path folder) throws Exception {
    String page =
        Files.readString(Path.of(System.getProperty("skipdown.home"), "docs", "invariants.md"));
    int start = page.indexOf("```java\n") + "```java\n".length();
    Path source = folder.resolve("LargestComponent.java");
    Files.writeString(source, page.substring(start, page.indexOf("```", start)));
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
        .isZero();

    URL[] urls = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(urls, getClass().getClassLoader())) {
      Object bound =
          loader
              .loadClass("LargestComponent")
              .getMethod("bound", Table.class)
              .invoke(null, chainOfFive());
      assertThat(((Bound) bound).claim()).isEqualTo("largest-component is at least 5");
    }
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
