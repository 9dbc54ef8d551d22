package org.skipdown.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SharedLibrariesTest {
  @Test
  void anAbsentLibraryIsNotTried() {
    assumeTrue(Files.exists(Path.of("/etc/ld.so.cache")));
    assertThat(SharedLibraries.mayHave("absent")).isFalse();
  }

  @Test
  void anInstalledOpenBlasIsUsed() {
    assumeTrue(Files.exists(Path.of("/usr/lib/x86_64-linux-gnu/openblas-pthread/libblas.so.3")));
    assertThat(Blas.name()).isEqualTo("native OpenBLAS");
  }
}
