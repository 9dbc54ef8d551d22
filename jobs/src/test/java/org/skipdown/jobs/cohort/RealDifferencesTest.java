package org.skipdown.jobs.cohort;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.skipdown.RealData;
import org.skipdown.RealScans;
import org.skipdown.data.Table;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.internal.contrast.Comparison;
import org.skipdown.internal.contrast.ContrastEvidence;
import org.skipdown.internal.contrast.LinearDesign;
import org.skipdown.internal.contrast.PairValues;
import org.skipdown.internal.contrast.Unit;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.people.Members;
import org.skipdown.internal.people.Person;
import org.skipdown.internal.people.PooledScan;
import org.skipdown.internal.people.ScanMatrix;
import org.skipdown.internal.people.ScanName;
import org.skipdown.internal.sample.Observations;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.BoundKind;
import org.skipdown.option.Contrast;
import org.skipdown.option.Measure;
import org.skipdown.option.Settings;
import org.skipdown.result.Result;

/**
 * Real resting scans (CNI 2019 challenge) under shuffled labels, with and without planted effects.
 * The system property {@code skipdown.shuffles} sets the number of runs. At a true rate of 0.05, a
 * limit errs less than once in 1,000 times.
 */
@RealData
class RealDifferencesTest {
  private static final int RUNS = Integer.getInteger("skipdown.shuffles", 10);
  private static final double MOST_ERRORS = 0.05 * RUNS + 1 + 3.7 * Math.sqrt(0.05 * 0.95 * RUNS);
  private static final int REGIONS = 116;
  private static final List<Invariant> INVARIANTS =
      List.of(Invariants.EDGES, Invariants.LARGEST_COMPONENT, Invariants.MAX_DEGREE);
  private static final Settings SETTINGS =
      Settings.defaults()
          .withBound(BoundKind.COUNTED)
          .withInvariants(INVARIANTS)
          .withProperties(List.of())
          .withBootstrap(499);

  private static List<ScanMatrix> whole;
  private static List<ScanMatrix> firstHalves;
  private static List<ScanMatrix> secondHalves;

  enum Null {
    EQUAL,
    SMALL_AND_SHORT,
    SITE,
    PAIRS
  }

  enum Plant {
    HUB,
    CHAIN,
    WEAK
  }

  @BeforeAll
  static void read() throws IOException {
    List<Table> scans = RealScans.cni100();
    whole = scans.stream().map(scan -> part(scan, 0, 2)).toList();
    firstHalves = scans.stream().map(scan -> part(scan, 0, 1)).toList();
    secondHalves = scans.stream().map(scan -> part(scan, 1, 2)).toList();
  }

  private static ScanMatrix part(Table scan, int from, int to) {
    int n = scan.rowCount();
    double[][] columns =
        IntStream.range(0, REGIONS)
            .mapToObj(j -> Arrays.copyOfRange(scan.column(j), from * n / 2, to * n / 2))
            .toArray(double[][]::new);
    return ScanMatrix.of(Observations.of(Table.ofColumns(scan.names(), columns), null));
  }

  private static float[][] values(List<ScanMatrix> scans, Measure measure) {
    return PairValues.of(
        new Members(
            scans.stream()
                .map(
                    scan ->
                        new Person("", List.of(PooledScan.of(new ScanName("", "", ""), scan, 0))))
                .toList(),
            scans.get(0).nodes()),
        measure,
        Engine.LOOP);
  }

  private static Result analyse(List<Unit> units, float[][] values, Random random) {
    LinearDesign design =
        LinearDesign.of(
            units, true, "label", Collections.nCopies(units.get(0).covariates().length, "site"));
    Comparison comparison =
        new Comparison(
            Contrast.of("label").withPermutations(499),
            List.of("a", "b"),
            List.of(),
            units,
            design,
            1,
            new Members(List.of(), whole.get(0).nodes()),
            List.of());
    Settings settings = SETTINGS.withSeed(random.nextLong());
    return ContrastEvidence.of(comparison, values, settings, Engine.LOOP)
        .analyse(settings, Terms.library())
        .result();
  }

  private static List<Integer> shuffled(Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, 100).boxed().toList());
    Collections.shuffle(order, random);
    return order;
  }

  private static Result withNoEffect(Null kind, Measure measure, Random random) {
    List<Unit> units = new ArrayList<>();
    List<ScanMatrix> scans = new ArrayList<>();
    List<Integer> order = shuffled(random);
    for (int i = 0; i < 100; i++) {
      int person = order.get(i);
      boolean second =
          switch (kind) {
            case EQUAL -> i < 50;
            case SMALL_AND_SHORT -> i < 15;
            case SITE -> i < 50 == i % 5 > 0;
            case PAIRS -> random.nextBoolean();
          };
      if (kind == Null.PAIRS && i >= 50) {
        break;
      }
      units.add(
          new Unit(
              "p" + person,
              second ? 1 : 0,
              kind == Null.SITE ? new double[] {i < 50 ? 1 : 0} : new double[0]));
      scans.add(
          (kind == Null.PAIRS || (kind == Null.SMALL_AND_SHORT && second) ? firstHalves : whole)
              .get(person));
      if (kind == Null.PAIRS) {
        units.add(new Unit("p" + person, second ? 0 : 1, new double[0]));
        scans.add(secondHalves.get(person));
      }
    }
    float[][] values = values(scans, measure);
    for (int pair = 0; kind == Null.SITE && pair < values[0].length; pair++) {
      float shift = (float) (0.2 * random.nextGaussian());
      for (int i = 0; i < 50; i++) {
        values[i][pair] += shift;
      }
    }
    return analyse(units, values, random);
  }

  /** Returns, for each kind of statement, whether it claims more than a network has. */
  private static boolean[] errors(Result result, Graph truth) {
    boolean[] wrong = new boolean[5];
    for (int i = 0; i < 3; i++) {
      wrong[i] =
          !result.bounds().get(i).interval().contains(INVARIANTS.get(i).evaluate(truth).value());
    }
    wrong[3] =
        result.certifiedEdges().stream()
            .anyMatch(found -> !truth.contains(found.edge().from(), found.edge().to()));
    wrong[4] =
        IntStream.range(0, REGIONS)
            .anyMatch(node -> !result.level(0).degree(node).contains(truth.degree(node)));
    return wrong;
  }

  private static void assertSeldomWrong(String what, List<boolean[]> runs) {
    long[] counts =
        IntStream.range(0, 5)
            .mapToLong(kind -> runs.stream().filter(wrong -> wrong[kind]).count())
            .toArray();
    System.out.printf(
        "# %s, of %d runs: edges, component, degree, certified, hubs wrong in %s%n",
        what, RUNS, Arrays.toString(counts));
    assertThat((double) LongStream.of(counts).max().orElseThrow()).isLessThanOrEqualTo(MOST_ERRORS);
  }

  @ParameterizedTest
  @CsvSource({
    "EQUAL, PARTIAL",
    "SMALL_AND_SHORT, PARTIAL",
    "SITE, PARTIAL",
    "PAIRS, PARTIAL",
    "EQUAL, CORRELATION",
    "SMALL_AND_SHORT, CORRELATION",
    "SITE, CORRELATION",
    "PAIRS, CORRELATION"
  })
  void shuffledLabelsSeldomDiffer(Null kind, Measure measure) {
    assertSeldomWrong(
        kind + " " + measure,
        IntStream.range(0, RUNS)
            .parallel()
            .mapToObj(
                run ->
                    errors(
                        withNoEffect(kind, measure, new Random(Streams.key(run, kind.name()))),
                        Graph.of(REGIONS, List.of())))
            .toList());
  }

  /**
   * Effects are added to the values of 50 of the people, in units of each pair's standard
   * deviation.
   */
  @ParameterizedTest
  @EnumSource
  void boundsCoverAPlantedDifference(Plant plant) {
    Graph truth =
        Graph.of(
            REGIONS,
            switch (plant) {
              case HUB ->
                  IntStream.rangeClosed(1, 12).mapToObj(leaf -> new Edge(0, 9 * leaf)).toList();
              case CHAIN ->
                  IntStream.range(0, 20)
                      .mapToObj(link -> new Edge(5 * link, 5 * link + 5))
                      .toList();
              case WEAK ->
                  IntStream.range(0, 300)
                      .mapToObj(i -> new Edge(i % 100, i % 100 + 3 + 5 * (i / 100)))
                      .toList();
            });
    float[][] plain = values(whole, Measure.PARTIAL);
    List<Result> results =
        IntStream.range(0, RUNS)
            .parallel()
            .mapToObj(
                run -> {
                  Random random = new Random(Streams.key(run, plant.name()));
                  float[][] values =
                      shuffled(random).stream()
                          .map(person -> plain[person].clone())
                          .toArray(float[][]::new);
                  for (Edge edge : truth.edges()) {
                    int pair = EdgeIndex.of(edge.from(), edge.to());
                    double deviation =
                        Math.sqrt(
                            StatUtils.variance(
                                Stream.of(plain).mapToDouble(own -> own[pair]).toArray()));
                    for (int i = 0; i < 50; i++) {
                      values[i][pair] += (float) ((plant == Plant.WEAK ? 0.6 : 1.4) * deviation);
                    }
                  }
                  return analyse(
                      IntStream.range(0, 100)
                          .mapToObj(i -> new Unit("p" + i, i < 50 ? 1 : 0, new double[0]))
                          .toList(),
                      values,
                      random);
                })
            .toList();
    assertSeldomWrong(plant.name(), results.stream().map(result -> errors(result, truth)).toList());
    double[] shown =
        IntStream.range(0, 3)
            .mapToDouble(
                i ->
                    results.stream()
                        .mapToInt(result -> result.bounds().get(i).lower())
                        .average()
                        .orElseThrow())
            .toArray();
    double certified =
        results.stream().mapToInt(result -> result.certifiedEdges().size()).average().orElseThrow();
    System.out.printf(
        "# %s: mean bounds %s, and %.1f certified%n", plant, Arrays.toString(shown), certified);
    assertThat(shown[0])
        .isGreaterThanOrEqualTo(plant == Plant.WEAK ? 2 * certified : 0.8 * truth.edgeCount());
  }
}
