package org.skipdown.jobs.cohort;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.skipdown.RealData;
import org.skipdown.RealScans;
import org.skipdown.data.Table;
import org.skipdown.internal.contrast.Comparison;
import org.skipdown.internal.contrast.ContrastAnalysis;
import org.skipdown.internal.contrast.Design;
import org.skipdown.internal.contrast.Variable;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.people.Families;
import org.skipdown.internal.people.Pool;
import org.skipdown.internal.people.PooledScan;
import org.skipdown.internal.people.ScanMatrix;
import org.skipdown.internal.people.ScanName;
import org.skipdown.internal.sample.Observations;
import org.skipdown.option.Contrast;
import org.skipdown.option.Measure;
import org.skipdown.option.Settings;
import org.skipdown.result.Block;
import org.skipdown.result.Bound;
import org.skipdown.result.Overview;
import org.skipdown.result.Result;

/**
 * Real resting scans (CNI 2019 challenge) under shuffled labels. The system property {@code
 * skipdown.shuffles} sets the number of runs, and {@code skipdown.designs} is a pattern of those to
 * run, such as SITE-PARTIAL. At a true rate of 0.05, a limit errs less than once in 1,000 times. So
 * few runs as the default show only a gross fault; ContrastCalibrationTest is the finer check.
 */
@RealData
class RealDifferencesTest {
  private static final int RUNS = Integer.getInteger("skipdown.shuffles", 10);
  private static final int MOST_ERRORS =
      BinomialDistribution.of(RUNS, 0.05).inverseSurvivalProbability(2e-4);
  private static final int PEOPLE = 100;

  private static List<ScanMatrix> whole;
  private static List<ScanMatrix> atSite;
  private static List<ScanMatrix> firstHalves;
  private static List<ScanMatrix> secondHalves;
  private static List<ScanMatrix> withOwnNoise;
  private static List<ScanMatrix> withSharedNoise;
  private static Map<String, String> lobes;

  private static final String LOBE = "occipital";

  enum Null {
    EQUAL("50 and 50"),
    SMALL("15 and 85"),
    SMALL_AND_SHORT("15 halved scans and 85"),
    SITE("A site that the label follows"),
    COVARIATES("30 and 70, with a site and a skewed number"),
    PAIRS("50 paired halves"),
    TWINS("50 halves as twins"),
    ONE_BLOCK("Shared noise in one lobe of 30 people");

    final String words;

    Null(String words) {
      this.words = words;
    }
  }

  @BeforeAll
  static void read() throws IOException {
    List<Table> scans = RealScans.cni100();
    whole = scans.stream().map(scan -> part(scan, 0, 2)).toList();
    atSite = scans.stream().map(scan -> part(blurred(scan), 0, 2)).toList();
    firstHalves = scans.stream().map(scan -> part(scan, 0, 1)).toList();
    secondHalves = scans.stream().map(scan -> part(scan, 1, 2)).toList();
    List<String> lines =
        Files.readAllLines(Path.of(System.getenv("SKIPDOWN_DATA"), "cni-100/aal-lobes.csv"));
    lobes = new HashMap<>();
    scans
        .get(0)
        .names()
        .forEach(name -> lobes.put(name, lines.get(lobes.size() + 1).split(",", -1)[2]));
    Random random = new Random(1);
    withOwnNoise = scans.stream().map(scan -> part(noisy(scan, false, random), 0, 2)).toList();
    withSharedNoise = scans.stream().map(scan -> part(noisy(scan, true, random), 0, 2)).toList();
  }

  /**
   * Adds noise to one lobe. Whether its regions share it changes the correlations within that lobe
   * alone.
   */
  private static Table noisy(Table scan, boolean shared, Random random) {
    double[] common = Vectors.of(scan.rowCount(), i -> random.nextGaussian());
    return changed(
        scan,
        j -> {
          double[] own = Vectors.standardised(scan.column(j));
          double[] noise = shared ? common : Vectors.of(own.length, i -> random.nextGaussian());
          Vectors.addMultiple(LOBE.equals(lobes.get(scan.names().get(j))) ? 0.4 : 0, noise, own);
          return own;
        });
  }

  private static Table changed(Table scan, IntFunction<double[]> column) {
    return Table.ofColumns(
        scan.names(),
        IntStream.range(0, scan.columnCount()).mapToObj(column).toArray(double[][]::new));
  }

  private static ScanMatrix part(Table scan, int from, int to) {
    int n = scan.rowCount();
    return ScanMatrix.checked(
        Observations.of(
            changed(scan, j -> Arrays.copyOfRange(scan.column(j), from * n / 2, to * n / 2)), null),
        Settings.defaults(),
        Caller.deaf(Terms.library()));
  }

  /** A scanner that lets each region's signal leak into another's. */
  private static Table blurred(Table scan) {
    return changed(
        scan,
        j -> {
          double[] own = Vectors.standardised(scan.column(j));
          Vectors.addMultiple(
              0.2, Vectors.standardised(scan.column((j + 7) % scan.columnCount())), own);
          return own;
        });
  }

  /** A shuffled cohort, a scan at a time. */
  private static final class Shuffle {
    final List<PooledScan> scans = new ArrayList<>();
    final Map<String, Map<ScanName, List<String>>> columns = new HashMap<>();

    void add(String person, int family, ScanMatrix matrix, boolean second, boolean site) {
      ScanName name = new ScanName(person, "", "scan " + scans.size());
      scans.add(
          new PooledScan(
              name,
              matrix.nodes(),
              0,
              List.of(),
              matrix.rows(),
              matrix.effectiveSize(),
              () -> matrix));
      Map.of("label", second, "site", site, "family", family)
          .forEach(
              (column, value) ->
                  columns
                      .computeIfAbsent(column, unused -> new HashMap<>())
                      .put(name, List.of(value.toString())));
    }
  }

  private static ContrastAnalysis withNoEffect(Null kind, Measure measure, Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, PEOPLE).boxed().toList());
    Collections.shuffle(order, random);
    Shuffle shuffle = new Shuffle();
    for (int i = 0; i < (kind == Null.PAIRS || kind == Null.TWINS ? PEOPLE / 2 : PEOPLE); i++) {
      int own = order.get(i);
      String name = "p" + own;
      switch (kind) {
        case EQUAL, SMALL ->
            shuffle.add(name, own, whole.get(own), i < (kind == Null.EQUAL ? 50 : 15), false);
        case SMALL_AND_SHORT ->
            shuffle.add(name, own, (i < 15 ? firstHalves : whole).get(own), i < 15, false);
        case ONE_BLOCK ->
            shuffle.add(
                name, own, (i < 30 ? withSharedNoise : withOwnNoise).get(own), i < 30, false);
        case SITE ->
            shuffle.add(name, own, (i < 50 ? atSite : whole).get(own), i < 50 == i % 5 > 0, i < 50);
        case COVARIATES ->
            shuffle.add(name, own, (i % 3 == 0 ? atSite : whole).get(own), i < 30, i % 3 == 0);
        case PAIRS, TWINS -> {
          boolean second = kind == Null.PAIRS ? random.nextBoolean() : i < 25;
          shuffle.add(name, own, firstHalves.get(own), second, false);
          shuffle.add(
              kind == Null.PAIRS ? name : name + "b",
              own,
              secondHalves.get(own),
              second == (kind == Null.TWINS),
              false);
        }
      }
    }
    Contrast contrast =
        Contrast.of("label")
            .withMeasure(measure)
            .withPermutations(499)
            .withNetworks(lobes)
            .withCovariates(
                switch (kind) {
                  case SITE -> List.of("site");
                  case COVARIATES -> List.of("site", "number");
                  default -> List.of();
                });
    Map<ScanName, List<Double>> skewed = new HashMap<>();
    if (kind == Null.COVARIATES) {
      shuffle.scans.forEach(scan -> skewed.put(scan.name(), List.of(random.nextExponential())));
    }
    Families families = Families.of(shuffle.columns.get("family"));
    Design design =
        Design.of(
            contrast,
            name ->
                name.equals("number")
                    ? Variable.ofNumbers(name, skewed)
                    : Variable.ofLabels(name, shuffle.columns.get(name)),
            families,
            Terms.library());
    Settings settings = Contrast.settings().withSeed(random.nextLong());
    Comparison comparison =
        design.comparison(
            design.comparisons().get(0),
            new Pool(shuffle.scans, whole.get(0).nodes(), families, List.of()),
            settings);
    return ContrastAnalysis.of(List.of(comparison), settings, Engine.LOOP, Terms.library());
  }

  /** Returns, for each kind of statement, whether it claims a difference. */
  private static List<Boolean> errors(ContrastAnalysis analysis) {
    Result result = analysis.pairs().result();
    Overview overview = analysis.overview();
    List<Boolean> wrong =
        new ArrayList<>(result.bounds().stream().map(Bound::informative).toList());
    wrong.add(!result.certifiedEdges().isEmpty());
    wrong.add(result.level(0).degrees().stream().anyMatch(degree -> degree.low() > 0));
    wrong.add(result.pairs().all().stream().anyMatch(pair -> pair.lower() > 0 || pair.upper() < 0));
    wrong.add(overview.pValue() <= 0.05);
    wrong.add(overview.blocks().stream().anyMatch(block -> block.pValue() <= 0.05));
    wrong.add(overview.regionPValues().stream().anyMatch(p -> p <= 0.05));

    return wrong;
  }

  static Stream<Arguments> designs() {
    return Stream.of(Null.values())
        .filter(kind -> kind != Null.ONE_BLOCK)
        .flatMap(
            kind ->
                Stream.of(Measure.PARTIAL, Measure.CORRELATION)
                    .filter(
                        measure ->
                            (kind + "-" + measure)
                                .matches(System.getProperty("skipdown.designs", ".*")))
                    .map(measure -> Arguments.of(kind, measure)));
  }

  @ParameterizedTest
  @MethodSource("designs")
  void shuffledLabelsSeldomDiffer(Null kind, Measure measure) {
    List<List<Boolean>> runs =
        IntStream.range(0, RUNS)
            .parallel()
            .mapToObj(
                run ->
                    errors(withNoEffect(kind, measure, new Random(Streams.key(run, kind.name())))))
            .toList();
    List<Long> counts =
        IntStream.range(0, 9)
            .mapToObj(i -> runs.stream().filter(wrong -> wrong.get(i)).count())
            .toList();
    System.out.printf(
        "# %s, %s: of %d runs, the whole in %d, a block in %d, a region in %d, pairs in %d%n",
        kind.words,
        measure.label(),
        RUNS,
        counts.get(6),
        counts.get(7),
        counts.get(8),
        Collections.max(counts.subList(0, 6)));
    assertThat(counts).allMatch(count -> count <= MOST_ERRORS);
  }

  @Test
  void oneBlockThatDiffersLeavesTheOthersAlone() {
    List<Overview> runs =
        IntStream.range(0, RUNS)
            .parallel()
            .mapToObj(
                run ->
                    withNoEffect(
                            Null.ONE_BLOCK,
                            Measure.CORRELATION,
                            new Random(Streams.key(run, "block")))
                        .overview())
            .toList();
    Predicate<Block> planted = block -> block.first().equals(LOBE) && block.second().equals(LOBE);
    ToLongFunction<Predicate<Block>> shown =
        which ->
            runs.stream()
                .filter(
                    run ->
                        run.blocks().stream().anyMatch(which.and(block -> block.pValue() <= 0.05)))
                .count();
    long wrongRegions =
        runs.stream()
            .filter(
                run ->
                    IntStream.range(0, lobes.size())
                        .anyMatch(
                            j ->
                                !run.networks().get(j).equals(LOBE)
                                    && run.regionPValues().get(j) <= 0.05))
            .count();
    System.out.printf(
        "# %s: of %d runs, that block in %d, another in %d, a region elsewhere in %d%n",
        Null.ONE_BLOCK.words,
        RUNS,
        shown.applyAsLong(planted),
        shown.applyAsLong(planted.negate()),
        wrongRegions);
    assertThat(shown.applyAsLong(planted)).isGreaterThan(RUNS / 2);
    assertThat(shown.applyAsLong(planted.negate())).isLessThanOrEqualTo(MOST_ERRORS);
    assertThat(wrongRegions).isLessThanOrEqualTo(MOST_ERRORS);
  }
}
