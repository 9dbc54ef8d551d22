package org.skipdown.measure;

import static org.skipdown.measure.Figure.BLOCKS;
import static org.skipdown.measure.Figure.DISCOVERIES;
import static org.skipdown.measure.Figure.FOUND;
import static org.skipdown.measure.Figure.LARGEST_PAIR;
import static org.skipdown.measure.Figure.PAIRS;
import static org.skipdown.measure.Figure.POWER;
import static org.skipdown.measure.Figure.REGIONS;
import static org.skipdown.measure.Figure.RUNS;
import static org.skipdown.measure.Figure.SHOWN;
import static org.skipdown.measure.Figure.STRENGTHS;
import static org.skipdown.measure.Figure.TYPICAL;
import static org.skipdown.measure.Figure.UNWARNED;
import static org.skipdown.measure.Figure.WHOLE;
import static org.skipdown.measure.Figure.WRONG;
import static org.skipdown.measure.Source.Test.Module.CORE;
import static org.skipdown.measure.Source.Test.Module.JOBS;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.skipdown.measure.Source.Study;
import org.skipdown.measure.Source.Test;
import org.skipdown.measure.Source.Timing;

/** What is run, how often, and the tables that come of it. */
final class Plan {
  /**
   * The runs that each revision of the method changed, by their names. List a new revision here to
   * keep the others.
   */
  static final Map<Integer, Set<String>> CHANGES = Map.of();

  private static final Study CALIBRATION = new Study("calibration", 1000, "calibrated");
  private static final Study COUNTED = new Study("calibration", 200, "counted");
  private static final Study DENSE = new Study("dense", 500);
  private static final Study SERIES = new Study("time-series", 500, "calibrated");
  private static final Study ARTEFACTS = new Study("artefacts", 500);
  private static final Study INVARIANTS = new Study("invariants", 1000);
  private static final Study MODELS = new Study("models", 500);
  private static final Study RATINGS = new Study("ratings", 200);
  private static final Study MISSING = new Study("missing", 300);
  private static final Study BOTH_ENDS = new Study("both-ends", 500);
  private static final Study SKEWED = new Study("skewed", 500);
  private static final Study Q_VALUES = new Study("discoveries", 500);
  private static final Study NODES = new Study("strengths", 500);
  private static final Study POPULATIONS = new Study("populations", 500);
  private static final Study CONTRASTS = new Study("contrasts", 500);
  private static final Study OVERALL = new Study("overall", 300);
  private static final Study GROUPS = new Study("groups", 300);

  private static final List<Study> PAPER_BY_DEFAULT =
      paper(400, "calibrated", "step-down", "plug-in");
  static final List<Study> PAPER =
      Stream.of(PAPER_BY_DEFAULT, paper(20, "counted"), paper(10, "published", "data-splitting"))
          .flatMap(List::stream)
          .toList();

  private static final List<Test> TESTS =
      List.of(
          new Test(JOBS, "SplicedSubjectsTest", "splices", 200),
          new Test(JOBS, "RealPopulationTest", "draws", 500),
          new Test(JOBS, "RealBothEndsTest", "draws", 200),
          new Test(JOBS, "DenseNetworkTest", "runs", 200),
          new Test(
              JOBS,
              "RealDifferencesTest",
              "shuffles",
              200,
              "-Dskipdown.designs=(EQUAL|SMALL_AND_SHORT|COVARIATES)-PARTIAL"),
          new Test(JOBS, "ShuffledSurveyTest", "shuffles", 100),
          new Test(JOBS, "CriticalValueTest", "seeds", 100),
          new Test(JOBS, "ModelOptionsTest"),
          new Test(JOBS, "PlannedStudyTest"),
          new Test(CORE, "SharedCausesTest", "runs", 500),
          new Test(CORE, "PopulationTest"),
          new Test(CORE, "FilledForwardTest", "runs", 500),
          new Test(CORE, "RhythmsTest", "runs", 500),
          new Test(CORE, "SeasonsTest", "runs", 500),
          new Test(CORE, "TallAnalysisTest", "runs", 500),
          new Test(CORE, "GlobalSignalTest", "runs", 500),
          new Test(CORE, "InvariantDifferencesTest", "runs", 500));

  private static final List<Timing> TIMINGS =
      Stream.of(
              "clime bootstrap clients infer scale tall models paper cohort differences biobank"
                  .split(" "))
          .map(Timing::new)
          .toList();

  private static final Table.Key DESIGN = Table.Key.of("Design", "design");

  private Plan() {}

  private static List<Study> paper(int repetitions, String... procedures) {
    return Paper.INVARIANTS.stream().map(file -> new Study(file, repetitions, procedures)).toList();
  }

  static List<Table> tables() {
    Predicate<Row> alike = row -> row.wrongWhole().count() > 0;
    Stream<Table> studies =
        Stream.of(
            errors("calibration", DESIGN, CALIBRATION),
            errors("counted", Table.Key.of("Bound", "procedure"), COUNTED),
            errors("dense", Table.Key.of("Rows", "n"), DENSE),
            errors("time-series", Table.Key.of("Rows", "autocorrelation"), SERIES),
            errors("artefacts", Table.Key.of("Artefact", "artefacts"), ARTEFACTS),
            of("invariants", INVARIANTS, Table.Key.of("Question", "invariant"), RUNS, WRONG, POWER),
            errors("models", DESIGN, MODELS),
            errors("ratings", DESIGN, RATINGS),
            errors("missing", DESIGN, MISSING),
            of("both-ends", BOTH_ENDS, DESIGN, RUNS, WRONG),
            of("skewed", SKEWED, DESIGN, RUNS, WRONG),
            of("discoveries", Q_VALUES, Table.Key.of("Rows", "n"), RUNS, DISCOVERIES),
            of("strengths", NODES, DESIGN, RUNS, STRENGTHS, WRONG),
            of("populations", POPULATIONS, DESIGN, RUNS, WRONG),
            of("contrasts", CONTRASTS, DESIGN, RUNS, PAIRS, BLOCKS, REGIONS),
            Table.of(
                "alike",
                List.of(OVERALL),
                alike,
                new Table.Key("Designs", row -> "All, at worst"),
                RUNS,
                WHOLE,
                PAIRS,
                BLOCKS,
                REGIONS),
            Table.of(
                "power",
                List.of(OVERALL),
                alike.negate(),
                new Table.Key("Change", Plan::change),
                RUNS,
                SHOWN,
                LARGEST_PAIR),
            of("groups", GROUPS, DESIGN, RUNS, WHOLE, PAIRS, BLOCKS, REGIONS),
            new Table("paper-coverage", PAPER, store -> Paper.of(store, PAPER).coverage()),
            new Table("paper-lengths", PAPER, store -> Paper.of(store, PAPER).lengths()),
            headlines(),
            Table.of("speed", TIMINGS));
    return Stream.concat(studies, TESTS.stream().map(Table::of)).toList();
  }

  private static String change(Row row) {
    return row.text("contrast").replaceAll(".*change (\\w+), effect ([\\d.]+).*", "$2 in `$1`");
  }

  private static Table errors(String name, Table.Key key, Study study) {
    return of(name, study, key, RUNS, WRONG, UNWARNED, FOUND);
  }

  private static Table of(String name, Study study, Table.Key key, Figure... figures) {
    return Table.of(name, List.of(study), Row::isPromised, key, figures);
  }

  /** A row of the README's table. */
  private record Headline(String title, String section, List<Study> studies) {
    Headline(String title, String section, Study... studies) {
      this(title, section, List.of(studies));
    }
  }

  private static Table headlines() {
    List<Headline> all =
        List.of(
            new Headline("Sparse networks: chains, hubs, lattices", "sparse-networks", CALIBRATION),
            new Headline(
                "Dense networks, from half as many rows as columns", "dense-networks", DENSE),
            new Headline(
                "Time series, motion, runs and gaps",
                "time-series-and-artefacts",
                SERIES,
                ARTEFACTS),
            new Headline(
                "Other models, ratings and missing cells",
                "other-models",
                MODELS,
                RATINGS,
                MISSING),
            new Headline(
                "Both ends, with edges right at the level", "both-ends", BOTH_ENDS, SKEWED),
            new Headline("Populations of 8 to 100 people", "populations", POPULATIONS),
            new Headline(
                "Unequal groups of people, families and trials", "differences", CONTRASTS, OVERALL),
            new Headline("Unequal groups of rows", "groups-of-rows", GROUPS),
            new Headline("The paper's 96 designs", "the-papers-tables", PAPER_BY_DEFAULT));
    return new Table(
        "headlines",
        all.stream().flatMap(each -> each.studies().stream()).toList(),
        store -> headlines(store, all));
  }

  private static String headlines(Store store, List<Headline> all) throws IOException {
    Map<String, List<Row>> groups = new LinkedHashMap<>();
    for (Headline each : all) {
      groups.put(
          "[" + each.title() + "](docs/measurements.md#" + each.section() + ")",
          Table.rows(store, each.studies()).stream().filter(Row::isPromised).toList());
    }
    return Table.summed("Case", groups, RUNS, TYPICAL, UNWARNED, WRONG);
  }
}
