package org.skipdown.jobs.simulate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.check.UsableColumns;
import org.skipdown.internal.simulation.Autocorrelation;
import org.skipdown.internal.simulation.Distribution;
import org.skipdown.internal.simulation.PaperScenarios;
import org.skipdown.internal.simulation.RandomScenarios;
import org.skipdown.internal.simulation.Recipe;
import org.skipdown.internal.simulation.Scenario;
import org.skipdown.internal.simulation.Scenarios;
import org.skipdown.internal.text.EdgeList;
import org.skipdown.jobs.input.read.Inputs;
import org.skipdown.jobs.simulate.Values.Value;
import org.skipdown.jobs.storage.Location;
import org.skipdown.option.Choice;

/** Reads the keys of a study file that say which data to draw. */
final class Recipes {
  private enum Kind implements Choice {
    COMPONENTS,
    MAX_DEGREE,
    ISOLATED,
    EMPTY,
    CHAINS,
    STARS,
    HUBS,
    BAND,
    LATTICE,
    RANDOM,
    SCALE_FREE,
    REGULATORS,
    EDGES,
    MATRIX
  }

  static final int MAX_NUMBERS = 100_000_000;
  private static final double MAX_STRENGTH = 1000;
  private static final String FILTERS =
      "none, {ar = [0.8], ma = [0.3]} or {band-pass = [0.02, 0.2]}";

  private final Location folder;
  private final Map<Location, Scenario> matrices = new HashMap<>();

  /** Files that a study names are looked for from this folder. */
  Recipes(Location folder) {
    this.folder = folder;
  }

  Recipe read(Values values) {
    Scenario scenario = scenario(values);
    Value cohort = values.get(Key.COHORT, "none");
    int rows =
        CohortKeys.rows(cohort, values.get(Key.N))
            .integer(UsableColumns.MIN_ROWS, MAX_NUMBERS / scenario.nodes());
    return new Recipe(
        scenario,
        rows,
        values.get(Key.DISTRIBUTION, "gaussian").choice(Distribution.values()),
        autocorrelation(values.get(Key.AUTOCORRELATION, "none")),
        ArtefactKeys.read(values.get(Key.ARTEFACTS, "none")),
        values.get(Key.SEED, 1).longInteger(),
        CohortKeys.read(cohort, values.get(Key.N), (long) rows * scenario.nodes()),
        ContrastKeys.read(values),
        SurveyKeys.ratings(values.get(Key.RATINGS, "none"), scenario.nodes()),
        SurveyKeys.missing(values.get(Key.MISSING, "none")));
  }

  private Scenario scenario(Values v) {
    return switch (v.get(Key.SCENARIO).choice(Kind.values())) {
      case COMPONENTS -> PaperScenarios.components(d(v), strength(v), truth(v), strongTruth(v));
      case MAX_DEGREE -> PaperScenarios.maxDegree(d(v), strength(v), truth(v), strongTruth(v));
      case ISOLATED -> PaperScenarios.isolated(d(v), strength(v), truth(v), strongTruth(v));
      case EMPTY -> Scenarios.empty(d(v));
      case CHAINS -> Scenarios.chains(d(v), strength(v), v.get(Key.SIZE, 4).integer());
      case STARS -> Scenarios.stars(d(v), strength(v), v.get(Key.LEAVES, 5).integer());
      case HUBS -> Scenarios.hubs(d(v), strength(v), v.get(Key.HUBS, 5).integer());
      case BAND ->
          Scenarios.band(
              d(v), strength(v), v.get(Key.BANDS, 2).integer(), v.get(Key.DECAY, 0.5).number());
      case LATTICE ->
          Scenarios.lattice(d(v), strength(v), v.get(Key.WIDTH, (int) Math.sqrt(d(v))).integer());
      case RANDOM ->
          RandomScenarios.random(
              d(v), strength(v), v.get(Key.DEGREE, 2).number(), v.get(Key.FLIPPED, 0).number());
      case REGULATORS ->
          RandomScenarios.regulators(
              d(v),
              strength(v),
              v.get(Key.REGULATORS, 10).integer(),
              v.get(Key.LINKS, 3).integer());
      case SCALE_FREE ->
          RandomScenarios.scaleFree(d(v), strength(v), v.get(Key.LINKS, 1).integer());
      case EDGES -> edges(v);
      case MATRIX ->
          matrices.computeIfAbsent(
              folder.resolve(v.get(Key.MATRIX).text()),
              file -> Scenarios.matrix(Inputs.readMatrix(file)));
    };
  }

  private static Scenario edges(Values values) {
    EdgeList graph = EdgeList.parse(values.get(Key.EDGES).text());
    int copies = values.get(Key.COPIES, 1).integer(1, UsableColumns.MAX_COLUMNS);
    int d = values.get(Key.D, (long) copies * graph.nodes()).integer(2, UsableColumns.MAX_COLUMNS);
    return Scenarios.edges(d, strength(values), graph, copies);
  }

  private static int d(Values values) {
    return values.get(Key.D).integer(2, UsableColumns.MAX_COLUMNS);
  }

  private static double strength(Values values) {
    Value value = values.get(Key.STRENGTH);
    if (Math.abs(value.number()) > MAX_STRENGTH) {
      throw value.isNot("an entry of a precision matrix with a unit diagonal, such as 0.4");
    }
    return value.number();
  }

  private static int truth(Values values) {
    return values.get(Key.TRUTH).integer();
  }

  private static int strongTruth(Values values) {
    return values.get(Key.STRONG_TRUTH, truth(values)).integer();
  }

  private static Autocorrelation autocorrelation(Value value) {
    if ("none".equals(value.raw())) {
      return new Autocorrelation.None();
    }
    Map<String, List<Double>> terms = new HashMap<>();
    value.fields(FILTERS).forEach(field -> terms.put(field.name(), field.numbers()));
    List<Double> band = terms.get("band-pass");
    if (band != null && band.size() == 2 && terms.size() == 1) {
      return new Autocorrelation.BandPass(band.get(0), band.get(1));
    }
    if (!List.of("ar", "ma").containsAll(terms.keySet())
        || terms.values().stream().allMatch(List::isEmpty)) {
      throw new BadInputException(
          "autocorrelation must be like " + FILTERS + ", not '" + value.raw() + "'.");
    }
    return new Autocorrelation.Arma(
        terms.getOrDefault("ar", List.of()), terms.getOrDefault("ma", List.of()));
  }
}
