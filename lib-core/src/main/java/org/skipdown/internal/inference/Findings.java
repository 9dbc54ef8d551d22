package org.skipdown.internal.inference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.Function;
import org.skipdown.data.Warning;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Property;
import org.skipdown.graph.Range;
import org.skipdown.internal.bound.AlphaStep;
import org.skipdown.internal.bound.Conclusion;
import org.skipdown.internal.counted.CountedBounds;
import org.skipdown.internal.evidence.AllPairs;
import org.skipdown.internal.evidence.Candidate;
import org.skipdown.internal.evidence.Description;
import org.skipdown.internal.evidence.EdgeStatistic;
import org.skipdown.internal.evidence.Outlook;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.text.Words;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.BoundKind;
import org.skipdown.option.Settings;
import org.skipdown.result.Bound;
import org.skipdown.result.EdgeFinding;
import org.skipdown.result.LevelFinding;
import org.skipdown.result.Matrices;
import org.skipdown.result.PropertyTest;
import org.skipdown.result.Result;

/** Reads from an analysis everything that its settings ask for. */
final class Findings {
  private final Analysis analysis;
  private final Settings settings;

  private final int nodes;
  private final Set<Warning> warnings;
  private final Set<Edge> witnessed = new HashSet<>();
  private final Set<String> fellBack = new LinkedHashSet<>();

  Findings(Analysis analysis) {
    this.analysis = analysis;
    settings = analysis.settings();

    nodes = analysis.nodes().size();
    warnings = new LinkedHashSet<>(analysis.evidence().warnings());
  }

  Result result() {
    NavigableMap<Double, NetworkAtLevel> networks = analysis.networks(settings);
    List<NetworkAtLevel> levels = List.copyOf(networks.tailMap(settings.levels().get(0)).values());
    List<Bound> bounds = new ArrayList<>();
    for (Invariant invariant : settings.invariants()) {
      levels.forEach(network -> bounds.add(bound(invariant, network)));
    }
    List<PropertyTest> tests = new ArrayList<>();
    for (Property property : settings.properties()) {
      levels.forEach(network -> tests.add(test(property, network)));
    }
    List<LevelFinding> pairsByLevel = levels.stream().map(this::pairsAt).toList();
    // The cycle is tested by default, so on its own it is no surprise.
    if (!Set.of(Invariants.CYCLE.name()).containsAll(fellBack)) {
      List<String> served =
          Invariants.all().stream().filter(CountedBounds::serve).map(Invariant::name).toList();
      warn(
          "counted-fallback",
          "Skip-down was used for %s. Counted bounds exist for %s.",
          String.join(", ", fellBack),
          String.join(", ", served));
    }
    Description about = analysis.evidence().description();
    return new Result(
        settings,
        about.size(),
        about.nodes(),
        about.columnTypes(),
        about.lambda(),
        about.rowModel(),
        List.copyOf(bounds),
        List.copyOf(tests),
        edges(networks.firstEntry().getValue()),
        List.copyOf(warnings),
        settings.matrices()
            ? analysis.evidence().matrices().map(this::withCandidates).orElse(null)
            : null,
        analysis.maxima().replicates(),
        pairsByLevel,
        settings.pairs() ? PairList.of(analysis) : null,
        about.basis(settings.levelScale(), Procedures.law(settings, analysis.maxima())));
  }

  private void warn(String code, String pattern, Object... arguments) {
    warnings.add(Words.warning(code, pattern, arguments));
  }

  /** Gives each candidate its own estimate, as in the list of edges. */
  private Matrices withCandidates(Matrices matrices) {
    double[][] strengths = matrices.partialCorrelations();
    for (Candidate candidate : analysis.candidates()) {
      Edge edge = candidate.edge();
      strengths[edge.from()][edge.to()] = candidate.statistic().estimate();
      strengths[edge.to()][edge.from()] = candidate.statistic().estimate();
    }
    return matrices;
  }

  private List<AlphaStep> steps(Invariant invariant, Range range, NetworkAtLevel network) {
    return network.steps(invariant, range).stream()
        .map(step -> new AlphaStep(analysis.joint(step.alpha()), step.value()))
        .toList();
  }

  private Conclusion conclude(Invariant invariant, Range range, NetworkAtLevel network) {
    Conclusion conclusion = network.conclude(invariant, range);
    witnessed.addAll(conclusion.witness().edges());
    if (settings.bound() == BoundKind.COUNTED && conclusion.procedure() != BoundKind.COUNTED) {
      fellBack.add(invariant.name());
    }
    if (!conclusion.evaluation().exact()) {
      warn(
          "search-budget",
          "The search for %s ran out of steps. What is reported was proved and holds, but"
              + " the same edges may show more.",
          invariant.name());
    }
    return conclusion;
  }

  private void checkRange(
      Invariant invariant, double level, Range range, Range shown, String claim) {
    if (shown.low() > range.high() || shown.high() < range.low()) {
      warn(
          "range-contradicted",
          "The data contradict the range given for %s at level %s: %s. The interval stays within the range; check %s.",
          invariant.name(),
          level,
          claim,
          analysis.terms().name(Options.RANGE));
    }
  }

  private Bound bound(Invariant invariant, NetworkAtLevel network) {
    Range range = Intervals.range(invariant, settings, nodes);
    Conclusion conclusion = conclude(invariant, range, network);
    Evaluation evaluation = conclusion.evaluation();
    int limit = network.otherEnd(invariant);
    boolean bothEnds = network.hasBothEnds();
    Function<Range, String> claim =
        values ->
            bothEnds
                ? Intervals.claim(invariant, values)
                : invariant.claim(invariant.direction().start(values));
    Range shown = Intervals.interval(invariant.range(nodes), evaluation.value(), limit);
    checkRange(invariant, network.level(), range, shown, claim.apply(shown));
    Range interval = Intervals.interval(range, evaluation.value(), limit);
    String usual = claim.apply(interval);
    return new Bound(
        invariant.name(),
        network.level(),
        invariant.direction(),
        interval,
        range,
        analysis.evidence().claim(invariant, network.level(), interval, bothEnds, usual),
        conclusion.procedure(),
        evaluation.exact(),
        Intervals.hypotheses(invariant, range, nodes, steps(invariant, range, network)),
        List.copyOf(conclusion.witness().edges()),
        evaluation.structure(),
        bothEnds,
        network.estimate(invariant, interval));
  }

  private PropertyTest test(Property property, NetworkAtLevel network) {
    Conclusion conclusion = conclude(property, property.range(nodes), network);
    Evaluation evaluation = conclusion.evaluation();
    return new PropertyTest(
        property.name(),
        network.level(),
        evaluation.value() == 1,
        Intervals.pValue(property, nodes, steps(property, property.range(nodes), network), 1),
        property.claim(),
        evaluation.exact(),
        List.copyOf(conclusion.witness().edges()),
        evaluation.structure(),
        network.hasBothEnds(),
        network.otherEnd(property) == 0 ? property.denial() : null);
  }

  private LevelFinding pairsAt(NetworkAtLevel network) {
    List<Edge> present = network.present();
    witnessed.addAll(present);
    Outlook outlook = analysis.evidence().outlook();
    double level = network.level();
    boolean lacking = !network.hasBothEnds() && Outlook.wanted(level, settings);
    return new LevelFinding(
        level,
        Graph.of(nodes, present),
        network.possible(),
        network.degrees(),
        lacking && outlook != null ? outlook.needed(level, analysis.share(settings)) : 0);
  }

  private List<EdgeFinding> edges(NetworkAtLevel network) {
    Map<Edge, Double> pValues = network.adjustedPValues();
    Set<Edge> certified = new HashSet<>(network.present());
    Map<Edge, EdgeStatistic> statistics = new HashMap<>();
    AllPairs all = analysis.evidence().allPairs();
    if (all != null) {
      witnessed.forEach(edge -> statistics.put(edge, all.get(edge.from(), edge.to())));
    }
    analysis.candidates().stream()
        .filter(each -> certified.contains(each.edge()) || witnessed.contains(each.edge()))
        .forEach(each -> statistics.put(each.edge(), each.statistic()));
    List<EdgeFinding> found = new ArrayList<>();
    statistics.forEach(
        (edge, statistic) -> {
          double z = statistic.z(0, settings.levelScale());
          double p = analysis.joint(pValues.getOrDefault(edge, 1.0));
          found.add(new EdgeFinding(edge, statistic.estimate(), z, p, certified.contains(edge)));
        });
    found.sort(
        Comparator.comparingDouble(EdgeFinding::z).reversed().thenComparing(EdgeFinding::edge));
    return List.copyOf(found);
  }
}
