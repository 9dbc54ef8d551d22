package org.skipdown.jobs.infer;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Serializable;
import java.util.function.ObjIntConsumer;
import org.junit.jupiter.api.Test;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.jobs.cohort.pool.PopulationJob;
import org.skipdown.jobs.engine.Heap;
import org.skipdown.jobs.engine.Runner;
import org.skipdown.option.Contrast;
import org.skipdown.option.Settings;

class PairMemoryTest {
  /** A cluster with executors of some size, or else this JVM, on which no task may run. */
  private record Idle(Heap heap) implements Runner {
    @Override
    public <S extends Serializable, R extends Serializable> void run(
        String stage, S shared, int tasks, Task<S, R> task, ObjIntConsumer<R> sink) {
      throw new AssertionError(stage);
    }

    @Override
    public boolean holdsShards(double bytes) {
      return heap.owner() == Heap.Owner.DRIVER;
    }

    @Override
    public String description() {
      return "";
    }

    @Override
    public void close() {}
  }

  private static final Heap DRIVER = new Heap(Heap.Owner.DRIVER, 1 << 30, 2);
  private static final Runner THREADS = new Idle(DRIVER);
  private static final Contrast CONTRAST = Contrast.of("x");

  private static Runner cluster(int cores) {
    return new Idle(new Heap(Heap.Owner.EXECUTOR, 1 << 30, cores));
  }

  private static void contrast(Runner runner, int people, Contrast contrast) {
    new PairMemory(runner, DRIVER, 200, people).checkContrast(Contrast.settings(), contrast, 1);
  }

  @Test
  void aBiobankFitsAClusterOfSmallHeapsAndNotOneOfThem() {
    assertThatCode(() -> contrast(cluster(1), 10_000, CONTRAST)).doesNotThrowAnyException();
    assertThatThrownBy(() -> contrast(THREADS, 10_000, CONTRAST))
        .hasMessageContainingAll("there are 1024 MB", "SKIPDOWN_HEAP=", "leave out --no-spark");
  }

  @Test
  void theSettingThatWouldHelpIsNamed() {
    assertThatThrownBy(() -> contrast(cluster(8), 10_000, CONTRAST))
        .hasMessageContainingAll("on each executor", "spark.executor.memory=", "use fewer cores");
    assertThatThrownBy(() -> contrast(cluster(1), 100, CONTRAST.withPermutations(50_000)))
        .hasMessageContainingAll("SKIPDOWN_HEAP=2g", "lower --permutations");
  }

  @Test
  void theLevelsCount() {
    PairMemory memory = new PairMemory(THREADS, DRIVER, 1000, 30);
    Settings few = Settings.defaults().withLevels(PopulationJob.LEVELS);
    assertThatCode(() -> memory.checkPopulation(few)).doesNotThrowAnyException();
    assertThatThrownBy(
            () -> memory.checkPopulation(few.withLevels(Indices.map(100, i -> i / 200.0))))
        .hasMessageContaining("give fewer --levels");
  }
}
