package org.skipdown.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Table;
import org.skipdown.data.Warning;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Graph;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.internal.inference.NetworkAtLevel;
import org.skipdown.internal.inference.PairList;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.people.Families;
import org.skipdown.internal.people.Pool;
import org.skipdown.internal.people.ScanName;
import org.skipdown.internal.population.PopulationEvidence;
import org.skipdown.internal.sample.Observations;
import org.skipdown.internal.table.TableEvidence;
import org.skipdown.option.Settings;
import org.skipdown.result.PairFinding;
import org.skipdown.result.Pairs;

/**
 * The costly analyses of one table or cohort, each made when a procedure first needs it and then
 * shared.
 */
final class Analyses {
  private enum Part {
    CALIBRATED,
    PUBLISHED,
    FIRST_HALF,
    SECOND_HALF
  }

  private final Settings settings;
  private final int nodes;
  private final Function<Part, Analysis> maker;
  private final Map<Part, Analysis> made = new EnumMap<>(Part.class);

  private final Map<ProcedureKind, Map<Double, NetworkAtLevel>> networks =
      new EnumMap<>(ProcedureKind.class);

  private Analyses(Settings settings, int nodes, Function<Part, Analysis> maker) {
    this.settings = settings;
    this.nodes = nodes;
    this.maker = maker;
  }

  /** Takes the settings of the procedure that needs the most replicates. */
  static Analyses of(Observations data, Settings settings, Terms terms) {
    return new Analyses(
        settings, data.table().columnCount(), part -> make(part, data, settings, terms));
  }

  /** Analyses a population, for the procedures that rest on the calibrated statistics. */
  static Analyses ofCohort(
      Map<String, List<Observations>> people, int nodes, Settings settings, Terms terms) {
    List<ScanName> names = new ArrayList<>();
    people.forEach(
        (name, own) ->
            own.forEach(scan -> names.add(new ScanName(name, "", "scan " + (names.size() + 1)))));
    List<Observations> scans = people.values().stream().flatMap(List::stream).toList();
    return new Analyses(
        settings,
        nodes,
        unused ->
            PopulationEvidence.analyse(
                Pool.of(names, scans, Families.NONE, settings, terms),
                settings,
                Engine.LOOP,
                terms));
  }

  /** Takes the one analysis of a contrast. */
  static Analyses of(Analysis analysis) {
    return new Analyses(analysis.settings(), analysis.nodes().size(), unused -> analysis);
  }

  Pairs pairs(ProcedureKind procedure) {
    return PairList.of(get(tested(procedure)));
  }

  Reading read(ProcedureKind procedure, double level) {
    return switch (procedure) {
      case CALIBRATED, COUNTED, PUBLISHED -> Reading.inferred(network(procedure, level));
      case STEP_DOWN -> Reading.of(Graph.of(nodes, network(procedure, level).present()));
      case PLUG_IN -> Reading.of(Reading.estimated(get(Part.CALIBRATED), level));
      case DATA_SPLITTING ->
          Reading.within(
              Reading.estimated(get(Part.FIRST_HALF), level), get(Part.SECOND_HALF), level);
    };
  }

  private NetworkAtLevel network(ProcedureKind procedure, double level) {
    Settings own = procedure.settings(settings);
    Settings asked = procedure == ProcedureKind.STEP_DOWN ? own.withOneSided(true) : own;
    return Objects.requireNonNull(
        networks
            .computeIfAbsent(procedure, unused -> get(tested(procedure)).networks(asked))
            .get(level));
  }

  /** Returns the codes of the warnings that a user of a procedure would see. */
  List<String> warnings(ProcedureKind procedure) {
    return get(tested(procedure)).evidence().warnings().stream()
        .map(Warning::code)
        .distinct()
        .toList();
  }

  /** Returns the pairs whose q-values are at most alpha; null unless the settings ask for pairs. */
  @Nullable List<Edge> discoveries(ProcedureKind procedure) {
    return settings.pairs()
        ? pairs(procedure).all().stream()
            .filter(pair -> pair.qValue() <= settings.alpha())
            .map(PairFinding::edge)
            .toList()
        : null;
  }

  private static Part tested(ProcedureKind procedure) {
    return switch (procedure) {
      case PUBLISHED -> Part.PUBLISHED;
      case DATA_SPLITTING -> Part.SECOND_HALF;
      case CALIBRATED, COUNTED, STEP_DOWN, PLUG_IN -> Part.CALIBRATED;
    };
  }

  private Analysis get(Part part) {
    Analysis analysis = made.computeIfAbsent(part, maker);
    if (analysis.nodes().size() < nodes) {
      throw new BadInputException(
          "A column of the sample was constant or repeated another, so its node was left out.");
    }
    return analysis;
  }

  private static Analysis make(Part part, Observations data, Settings settings, Terms terms) {
    BiFunction<Observations, Settings, Analysis> analyse =
        (rows, own) -> TableEvidence.analyse(rows, own, Engine.LOOP, Caller.deaf(terms));
    Settings plain = ProcedureKind.CALIBRATED.settings(settings).withOneSided(true);
    int half = data.table().rowCount() / 2;
    return switch (part) {
      case CALIBRATED -> analyse.apply(data, settings);
      case PUBLISHED -> analyse.apply(data, ProcedureKind.PUBLISHED.settings(settings));
      // Nothing is tested on this half, so it gets the smallest bootstrap that settings allow.
      case FIRST_HALF -> analyse.apply(rows(data, 0, half), plain.withBootstrap(1));
      case SECOND_HALF -> analyse.apply(rows(data, half, data.table().rowCount()), plain);
    };
  }

  private static Observations rows(Observations data, int from, int to) {
    Table table = data.table();
    double[][] columns = new double[table.columnCount()][];
    Arrays.setAll(columns, j -> Arrays.copyOfRange(table.column(j), from, to));
    return new Observations(
        Table.ofIncompleteColumns(table.names(), columns), null, data.timeline().part(from, to));
  }
}
