package org.skipdown.jobs.infer;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Table;
import org.skipdown.option.Settings;

class MemoryNeedTest {
  private static final long GIGABYTE = 1L << 30;

  @Test
  void aJobThatCannotFitIsRefusedWithWhatItNeeds() {
    Table wide = Table.ofRows(new double[20][10_000]);
    assertThatCode(() -> MemoryNeed.check(wide, Settings.defaults(), GIGABYTE))
        .doesNotThrowAnyException();
    assertThatThrownBy(
            () -> MemoryNeed.check(wide, Settings.defaults().withMatrices(true), GIGABYTE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("1024 MB", "SKIPDOWN_HEAP=4g", "--matrices");
    assertThatThrownBy(
            () -> MemoryNeed.check(wide, Settings.defaults().withBootstrap(100_000), GIGABYTE))
        .hasMessageContaining("--bootstrap");
  }
}
