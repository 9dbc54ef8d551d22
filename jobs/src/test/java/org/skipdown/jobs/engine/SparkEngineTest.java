package org.skipdown.jobs.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skipdown.Slow;
import org.skipdown.data.BadInputException;
import org.skipdown.graph.Edge;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.engine.Shards;
import org.skipdown.jobs.cohort.Lab;

@Slow
class SparkEngineTest {
  /** The executor of a local master shares this with the test. */
  private static final AtomicInteger COMPUTED = new AtomicInteger();

  private static JavaSparkContext context;

  @BeforeAll
  static void start() {
    context =
        new JavaSparkContext(
            new SparkConf()
                .setMaster("local[2]")
                .setAppName("test")
                .set("spark.ui.enabled", "false")
                .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .set("spark.kryo.registrationRequired", "true"));
  }

  @AfterAll
  static void stop() {
    context.stop();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 100})
  void everyTaskRunsOnceThoughKryoKnowsNoneOfItsClasses(int partitions) {
    assertThat(
            new SparkEngine(context, OptionalInt.of(partitions))
                .map(
                    "Test",
                    new Edge(0, 7),
                    70,
                    (edge, index) -> new Edge(index, index + edge.to())))
        .isEqualTo(IntStream.range(0, 70).mapToObj(index -> new Edge(index, index + 7)).toList());
  }

  /** The sink takes its first result only once Spark has nothing left to do. */
  @Test
  void aSlowSinkHoldsTheExecutorsBack() {
    Thread caller = Thread.currentThread();
    int[] taken = {0};
    new SparkEngine(context, OptionalInt.empty())
        .run(
            "Test",
            0,
            200,
            (unused, index) -> COMPUTED.incrementAndGet(),
            (result, index) -> {
              while (taken[0] == 0
                  && Thread.getAllStackTraces().keySet().stream()
                      .anyMatch(thread -> thread.getName().equals("skipdown-job"))) {
                LockSupport.parkNanos(10_000_000);
              }
              assertThat(COMPUTED.get() - taken[0]++).isLessThanOrEqualTo(48);
              assertThat(Thread.currentThread()).isSameAs(caller);
            });
    assertThat(taken[0]).isEqualTo(200);
  }

  @Test
  void aTasksRefusalEndsTheStage() {
    assertThatThrownBy(
            () ->
                new SparkEngine(context, OptionalInt.empty())
                    .map(
                        "Test",
                        0,
                        100,
                        (unused, index) -> {
                          if (index == 20) {
                            throw new BadInputException("No.");
                          }
                          return index;
                        }))
        .isInstanceOf(BadInputException.class)
        .hasMessage("No.");
  }

  @Test
  void shardsHoldEachTasksPieceInOrderOnEveryEngine() {
    for (Engine engine : List.of(Engine.LOOP, new SparkEngine(context, OptionalInt.of(3)))) {
      List<String> read = new ArrayList<>();
      try (Shards shards =
          engine.split(
              "Test",
              10,
              4,
              2,
              48,
              (base, task) -> new float[][] {{base + task}, {-task - 1, 0.5f}})) {
        shards.<String, String>run(
            "Test",
            "pass ",
            2,
            (word, shard, pass, pieces) -> word + pass + Arrays.deepToString(pieces.toArray()),
            Engine.inOrder(read::add));
      }
      String first = "[[10.0], [11.0], [12.0], [13.0]]";
      String second = "[[-1.0, 0.5], [-2.0, 0.5], [-3.0, 0.5], [-4.0, 0.5]]";
      assertThat(read)
          .containsExactly(
              "pass 0" + first, "pass 0" + second, "pass 1" + first, "pass 1" + second);
    }
  }

  @Test
  void aJobUsesTheContextThatIsThereAndLeavesItRunning(@TempDir Path home) throws IOException {
    Lab lab = new Lab(home);
    lab.subjects(IntStream.range(0, 16).mapToObj(i -> "s" + i).toArray(String[]::new));
    lab.manifest(
        IntStream.range(0, 16)
            .mapToObj(i -> "s" + i + ",g" + i % 2 + ",s" + i)
            .toArray(String[]::new));
    List<String> arguments =
        lab.arguments("manifest.csv", "out", "--no-subjects", "--permutations", "99", "--values");
    assertThat(Lab.run(arguments).status()).isZero();
    arguments.remove("--no-spark");
    arguments.set(3, lab.path("spark"));
    assertThat(Lab.run(arguments).status()).isZero();
    assertThat(lab.json("spark/cohort.json").at("/provenance/engine").asText())
        .endsWith("local[2]");
    assertThat(lab.results("spark"))
        .containsKey("differences/group/values.csv")
        .isEqualTo(lab.results("out"));
    assertThat(context.parallelize(List.of(1, 2)).count()).isEqualTo(2);

    arguments.add("--master=local[3]");
    assertThat(Lab.run(arguments).err())
        .contains("already running here, on local[2]. Leave out --master.");
  }
}
