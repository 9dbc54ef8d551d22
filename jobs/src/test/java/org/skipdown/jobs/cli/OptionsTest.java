package org.skipdown.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.skipdown.graph.Range;
import org.skipdown.internal.option.Option;
import org.skipdown.internal.option.Options;
import org.skipdown.invariant.Invariants;
import org.skipdown.jobs.cohort.roster.Scan;
import org.skipdown.jobs.cohort.roster.SubjectAnalysis;
import org.skipdown.jobs.cohort.store.ContentHashes;
import org.skipdown.jobs.infer.Request;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.simulate.Cell;
import org.skipdown.jobs.simulate.StudyFile;
import org.skipdown.jobs.storage.Location;
import org.skipdown.ml.MlFrontEnd;
import org.skipdown.option.BoundKind;
import org.skipdown.option.ColumnType;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.Lambda;
import org.skipdown.option.LevelScale;
import org.skipdown.option.Method;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;
import picocli.CommandLine;

/** An option means the same wherever it is written, and stored work notices each one. */
class OptionsTest {
  /**
   * One way to write an option.
   *
   * @param text as on the command line
   * @param file as in a file of options or a study
   * @param param as the value of a param, in JSON
   */
  private record Spelt(
      Option<Settings, ?> option,
      String text,
      String file,
      String param,
      UnaryOperator<Settings> meaning) {}

  private static Spelt word(
      Option<Settings, ?> option, String text, UnaryOperator<Settings> meaning) {
    return new Spelt(option, text, text, '"' + text + '"', meaning);
  }

  private static Spelt number(
      Option<Settings, ?> option, String text, UnaryOperator<Settings> meaning) {
    return new Spelt(option, text, text, text, meaning);
  }

  private static Spelt list(
      Option<Settings, ?> option, String text, UnaryOperator<Settings> meaning) {
    return new Spelt(option, text, '"' + text + '"', "[\"" + text + "\"]", meaning);
  }

  static List<Spelt> spellings() {
    UnaryOperator<Settings> atMost20 = s -> s.withRange(Invariants.MAX_DEGREE, new Range(0, 20));
    UnaryOperator<Settings> two =
        s -> s.withInvariants(List.of(Invariants.CLIQUE, Invariants.GIRTH));
    UnaryOperator<Settings> steps = s -> s.withLevels(List.of(0.0, 0.1, 0.2));

    return List.of(
        list(Options.INVARIANTS, "all", s -> s.withInvariants(Invariants.all())),
        list(Options.INVARIANTS, "clique, girth", two),
        new Spelt(
            Options.INVARIANTS, "clique,girth", "[clique, girth]", "[\"clique\", \"girth\"]", two),
        list(Options.PROPERTIES, "all", s -> s.withProperties(Invariants.properties())),
        list(Options.PROPERTIES, "none", s -> s.withProperties(List.of())),
        new Spelt(Options.PROPERTIES, "none", "[]", "[]", s -> s.withProperties(List.of())),
        list(Options.RANGE, "max-degree=:20", atMost20),
        new Spelt(
            Options.RANGE,
            "max-degree=0:20",
            "{max-degree = [0, 20]}",
            "[\"max-degree=0:20\"]",
            atMost20),
        new Spelt(
            Options.RANGE,
            "isolated=0:",
            "{isolated = \"0:inf\"}",
            "[\"isolated=0:inf\"]",
            s -> s.withRange(Invariants.ISOLATED, new Range(0, Range.UNBOUNDED))),
        number(Options.ALPHA, "1e-2", s -> s.withAlpha(0.01)),
        number(Options.BOOTSTRAP, "300", s -> s.withBootstrap(300)),
        new Spelt(Options.BOOTSTRAP, "auto", "auto", "0", s -> s),
        number(Options.BOOTSTRAP, "1000", s -> s.withBootstrap(1000)),
        number(Options.SEED, "-9000000000", s -> s.withSeed(-9_000_000_000L)),
        new Spelt(Options.LEVELS, "0:0.2:0.1", "\"0:0.2:0.1\"", "[0.0, 0.1, 0.2]", steps),
        new Spelt(Options.LEVELS, "0.2,0,0.1", "[0.2, 0, 0.1]", "[0.2, 0.0, 0.1]", steps),
        word(Options.LEVEL_SCALE, "precision", s -> s.withLevelScale(LevelScale.PRECISION)),
        number(Options.SIMULTANEOUS, "true", s -> s.withSimultaneous(true)),
        new Spelt(Options.SIMULTANEOUS, "false", "no", "false", s -> s),
        word(Options.METHOD, "published", s -> s.withMethod(Method.PUBLISHED)),
        word(Options.BOUND, "counted", s -> s.withBound(BoundKind.COUNTED)),
        word(Options.ESTIMATOR, "glasso", s -> s.withEstimator(EstimatorKind.GLASSO)),
        word(Options.ESTIMATOR, "auto", s -> s),
        word(Options.LAMBDA, "auto", s -> s),
        word(Options.LAMBDA, "own", s -> s),
        word(Options.LAMBDA, "cv", s -> s.withLambda(new Lambda.CrossValidated(List.of()))),
        word(Options.LAMBDA, "0.3", s -> s.withLambda(new Lambda.Fixed(0.3))),
        new Spelt(
            Options.LAMBDA_GRID,
            "0.2,0.3",
            "[0.2, 0.3]",
            "[0.2, 0.3]",
            s -> s.withLambda(new Lambda.CrossValidated(List.of(0.2, 0.3)))),
        word(Options.MODEL, "copula", s -> s.withModel(ModelKind.TRANSELLIPTICAL)),
        word(Options.MODEL, "Mixed", s -> s.withModel(ModelKind.MIXED)),
        word(Options.ROWS, "time-series", s -> s.withRows(Rows.TIME_SERIES)),
        number(Options.MATRICES, "true", s -> s.withMatrices(true)),
        number(Options.ONE_SIDED, "true", s -> s.withOneSided(true)),
        number(Options.PAIRS, "true", s -> s.withPairs(true)),
        number(Options.NO_SHRINKING, "true", s -> s.withShrinking(false)));
  }

  private static final List<String> NOT_IN_STUDIES =
      List.of("seed", "method", "bound", "matrices", "columnTypes");

  @TempDir Path home;

  private static Request flags(String... options) {
    CommandLine root = new CommandLine(Main.class);
    root.parseArgs(
        ConfigFile.expand(
            root,
            Stream.concat(Stream.of("infer", "data", "--out", "out"), Stream.of(options))
                .toArray(String[]::new)));
    return ((RequestOptions) root.getSubcommands().get("infer").getMixins().get("requestOptions"))
        .toRequest(unused -> {});
  }

  private Settings config(String text) throws IOException {
    return flags("--config", Files.writeString(home.resolve("options.conf"), text).toString())
        .settings();
  }

  private Cell study(String text) throws IOException {
    Path file =
        Files.writeString(
            home.resolve("study.conf"),
            "scenario = empty, d = 5, n = 50, properties = cycle\n" + text);
    return StudyFile.read(Location.of(file.toString()), StudyFile.Overrides.NONE).cells().get(0);
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void aSpellingMeansTheSameInEveryFrontEnd(Spelt spelt) throws IOException {
    String name = spelt.option().name();
    List<Settings> read =
        new ArrayList<>(
            List.of(
                flags("--" + name + "=" + spelt.text()).settings(),
                config(name + " = " + spelt.file()),
                MlFrontEnd.read(
                    Map.of(
                        name.equals("range") ? "ranges" : spelt.option().property(),
                        spelt.param()))));
    if (!NOT_IN_STUDIES.contains(name)) {
      read.add(study(name + " = " + spelt.file()).experiment().settings());
    }
    Settings meant = spelt.meaning().apply(Settings.defaults());
    read.forEach(settings -> assertThat(settings).usingRecursiveComparison().isEqualTo(meant));
    // The comparison above cannot tell records without fields apart.
    assertThat(read)
        .extracting(settings -> Option.printAll(Options.ALL, settings))
        .containsOnly(Option.printAll(Options.ALL, meant));
  }

  @Test
  void aPatternAndTypesMeanTheSameWhereverTheyCanBeGiven() throws IOException {
    Path file = Files.writeString(home.resolve("pattern.csv"), "a,b\nb,c\n");
    assertThat(
            List.of(
                flags("--pattern", file.toString()).settings(),
                config("pattern = \"" + file + '"'),
                study("pattern = \"a-b-c\"").experiment().settings(),
                MlFrontEnd.read(Map.of("pattern", "[7, 8, 8, 9]"))))
        .extracting(Options.PATTERN::print)
        .containsOnly(List.of(List.of(0, 1), List.of(1, 2)));
    assertThat(
            List.of(
                flags("--model=mixed", "--types=a=count,b=Binary").settings(),
                config("model = mixed, types {a = count, b = binary}"),
                MlFrontEnd.read(
                    Map.of("model", "\"mixed\"", "columnTypes", "[\"a=count\", \"b=binary\"]"))))
        .extracting(Settings::columnTypes)
        .containsOnly(Map.of("a", ColumnType.COUNT, "b", ColumnType.BINARY));
  }

  @Test
  void theShippedDefaultsAreTheDefaultsAndSuitEveryModel() throws IOException {
    String shipped =
        Files.readString(Path.of(System.getProperty("skipdown.home"), "conf/defaults.conf"));
    assertThat(config(shipped)).usingRecursiveComparison().isEqualTo(Settings.defaults());
    for (ModelKind model : ModelKind.values()) {
      assertThat(config(shipped + "model = " + model.label()).model()).isEqualTo(model);
    }
  }

  /** Returns the names of the fields in which two objects of one class differ. */
  private static Set<String> differences(Object first, Object second) {
    return fields(first.getClass())
        .filter(
            field -> {
              field.setAccessible(true);
              try {
                return !Objects.equals(field.get(first), field.get(second));
              } catch (IllegalAccessException e) {
                throw new LinkageError(field.getName(), e);
              }
            })
        .map(Field::getName)
        .collect(Collectors.toSet());
  }

  private static Stream<Field> fields(Class<?> type) {
    return Stream.of(type.getDeclaredFields())
        .filter(field -> !Modifier.isStatic(field.getModifiers()));
  }

  private String fingerprint(Request request) {
    Scan scan = new Scan("a", "", Location.of(home + "/data.csv"), request.reading());
    return SubjectAnalysis.of(scan, request, new ContentHashes(Location.of(home + "/hashes.json")))
        .fingerprint();
  }

  @Test
  void everyFieldOfARequestChangesACohortsFingerprint() throws IOException {
    Path file = Files.writeString(home.resolve("data.csv"), "a,b\n");
    Request usual = flags();
    List<Request> requests =
        new ArrayList<>(
            List.of(
                new Request(
                    usual.settings().withColumnTypes(Map.of("a", ColumnType.COUNT)),
                    usual.reading())));
    spellings()
        .forEach(
            spelt ->
                requests.add(
                    new Request(spelt.meaning().apply(usual.settings()), usual.reading())));
    Stream.of(
            "--input=covariance",
            "--transpose",
            "--columns=a",
            "--exclude=a",
            "--confounds=a",
            "--runs=a",
            "--censor=a>1",
            "--variable=a",
            "--pivot=a,b",
            "--slice=2",
            "--slice-axis=2",
            "--atlas=" + file,
            "--labels=" + file,
            "--missing=drop-rows",
            "--missing-values=-9",
            "--header=false",
            "--row-names=yes",
            "--row-names=id",
            "--skip=1",
            "--separator=;",
            "--decimal=,",
            "--encoding=UTF-8")
        .forEach(flag -> requests.add(flags(flag)));
    Stream.of("--samples=50", "--pair-order=upper")
        .forEach(flag -> requests.add(flags("--input=fisher-z", flag)));
    // Only compare parts a table's rows into groups.
    Set<String> noticed = new HashSet<>(Set.of("groups"));
    for (Request request : requests) {
      Set<String> changed = new HashSet<>(differences(request.settings(), usual.settings()));
      changed.addAll(differences(request.reading(), usual.reading()));
      assertThat(fingerprint(request).equals(fingerprint(usual)))
          .as("%s", changed)
          .isEqualTo(changed.isEmpty());
      noticed.addAll(changed);
    }
    assertThat(noticed)
        .containsAll(
            Stream.concat(fields(Settings.class), fields(ReadOptions.class))
                .map(Field::getName)
                .toList());
  }

  @Test
  void everySettingOfAStudyChangesItsFingerprint() throws IOException {
    Cell usual = study("");
    Set<String> noticed = new HashSet<>(NOT_IN_STUDIES);
    for (Spelt spelt : spellings()) {
      if (!NOT_IN_STUDIES.contains(spelt.option().name())) {
        Cell cell = study(spelt.option().name() + " = " + spelt.file());
        Set<String> changed =
            differences(cell.experiment().settings(), usual.experiment().settings());
        assertThat(cell.fingerprint().equals(usual.fingerprint()))
            .as("%s", changed)
            .isEqualTo(changed.isEmpty());
        noticed.addAll(changed);
      }
    }
    assertThat(noticed).containsAll(fields(Settings.class).map(Field::getName).toList());
    assertThat(study("lambda-grid = [0.2, 0.3]").fingerprint())
        .isNotEqualTo(study("lambda = cv").fingerprint());
  }
}
