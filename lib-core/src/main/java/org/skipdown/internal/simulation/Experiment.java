package org.skipdown.internal.simulation;

import static org.skipdown.internal.simulation.Scenario.require;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Evaluation;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Range;
import org.skipdown.internal.check.UsableColumns;
import org.skipdown.internal.inference.Intervals;
import org.skipdown.internal.option.Combinations;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.people.Pool;
import org.skipdown.internal.sample.Diagnostics;
import org.skipdown.internal.simulation.StudyOutcome.Answer;
import org.skipdown.internal.simulation.StudyOutcome.Truth;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Settings;

/** Data to draw, and procedures to try on them: what one cell of a study repeats. */
public record Experiment(
    Recipe recipe, Settings settings, List<ProcedureKind> procedures, Terms terms)
    implements Serializable {
  /** Raise this with any change in this package that alters an outcome. Stored ones then lapse. */
  public static final int REVISION = 5;

  /** Refuses what can be seen to be impossible without running a procedure. */
  public void validate() {
    procedures.forEach(procedure -> Combinations.check(procedure.settings(settings), terms));
    if (!recipe.missing().equals(Omissions.NONE)) {
      procedures.forEach(
          procedure -> Combinations.checkImputing(procedure.settings(settings), terms));
    }
    require(!invariants().isEmpty(), "There is nothing to measure. Name invariants or properties.");
    int needed =
        UsableColumns.MIN_ROWS * (procedures.contains(ProcedureKind.DATA_SPLITTING) ? 2 : 1);
    require(
        recipe.rows() >= needed,
        Words.format("These procedures need n of %d or more, not %d.", needed, recipe.rows()));
    require(
        isLatentNormal() || settings.levels().equals(List.of(0.0)),
        "The true strength of an edge is not known for "
            + recipe.distribution().label()
            + " rows. Leave out levels.");
    if (recipe.cohort() != null) {
      require(
          !procedures.contains(ProcedureKind.DATA_SPLITTING),
          "A cohort has no data-splitting procedure. Leave it out.");
      procedures.forEach(
          procedure ->
              Pool.conflict(procedure.settings(settings), terms)
                  .ifPresent(reason -> require(false, reason)));
    }
    Precision precision = recipe.precision(0);
    ContrastDesign contrast = recipe.contrast();
    if (contrast != null) {
      require(
          Set.of(ProcedureKind.CALIBRATED, ProcedureKind.COUNTED).containsAll(procedures),
          "A contrast has only the procedures calibrated and counted.");
      require(
          (contrast.change() == ContrastDesign.Change.NONE
                  && contrast.kind() != ContrastDesign.Kind.UNLIKE_ROWS)
              || recipe.distribution().keepsCorrelations(),
          "The true differences are not known for "
              + recipe.distribution().label()
              + " rows. Use design = rows and change = none.");
      var unused = contrast.contrast().withPermutations(settings.bootstrap());
      List.of(0, 1).forEach(behind -> contrast.correlations(precision, 1, behind));
      return;
    }
    TrueNetwork truth = truth(precision);
    settings.levels().forEach(level -> truths(truth, truth.at().apply(level)));
    if (!(recipe.autocorrelation() instanceof Autocorrelation.None
        && recipe.artefacts().equals(Artefacts.NONE))) {
      // A filter refuses what it cannot make.
      var unused = recipe.sample(precision, 0);
    }
  }

  /** Returns what each repetition answers, in the order of its outcomes. */
  public List<Question> questions() {
    List<Question> questions = new ArrayList<>();
    for (double level : settings.levels()) {
      for (ProcedureKind procedure : procedures) {
        invariants().forEach(i -> questions.add(new Question(level, procedure, i, range(i))));
      }
    }
    return questions;
  }

  /** Runs one repetition. What fails becomes an outcome that says why. */
  public List<StudyOutcome> repeat(int repetition) {
    try {
      Precision precision = recipe.precision(repetition);
      Settings most =
          (procedures.contains(ProcedureKind.COUNTED)
                  ? ProcedureKind.COUNTED
                  : ProcedureKind.CALIBRATED)
              .settings(settings)
              .withSeed(recipe.bootstrapSeed(repetition));
      ContrastDesign contrast = recipe.contrast();
      if (contrast != null) {
        DrawnContrast.Analysed found =
            contrast.kind().isOfRows()
                ? DrawnGroups.analyse(recipe, contrast, precision, repetition, most, terms)
                : recipe.sample(contrast, precision, repetition).analyse(most, terms);
        return outcomes(
            Analyses.of(found.analysis()),
            TrueNetwork.ofEffects(precision.size(), found.effects(), found.overall()));
      }
      CohortDesign cohort = recipe.cohort();
      Analyses analyses =
          cohort == null
              ? Analyses.of(recipe.sample(precision, repetition), most, terms)
              : Analyses.ofCohort(
                  recipe.sample(cohort, precision, repetition), precision.size(), most, terms);
      return outcomes(analyses, truth(precision));
    } catch (RuntimeException e) {
      return questions().stream().map(question -> failure(null, e)).toList();
    }
  }

  private TrueNetwork truth(Precision precision) {
    return TrueNetwork.of(
        precision, settings.levelScale(), precision.repaired() && isLatentNormal());
  }

  private List<StudyOutcome> outcomes(Analyses analyses, TrueNetwork truth) {
    List<StudyOutcome> outcomes = new ArrayList<>();
    for (double level : settings.levels()) {
      Graph graph = truth.at().apply(level);
      List<Truth> truths = truths(truth, graph);
      procedures.forEach(p -> outcomes.addAll(outcomes(analyses, p, level, truth, graph, truths)));
    }
    return outcomes;
  }

  private List<StudyOutcome> outcomes(
      Analyses analyses,
      ProcedureKind procedure,
      double level,
      TrueNetwork network,
      Graph graph,
      List<Truth> truths) {
    try {
      Reading reading = analyses.read(procedure, level);
      int falseEdges = absent(reading.edges(), graph);
      Graph possible = reading.possible();
      int falseAbsences = possible == null ? 0 : absent(graph.edges(), possible);
      List<Edge> listed = analyses.discoveries(procedure);
      Double falseDiscoveries =
          listed == null
              ? null
              : absent(listed, network.at().apply(0)) / Math.max(1.0, listed.size());
      Boolean wrongInterval = network.isMissedBy(() -> analyses.pairs(procedure));
      Boolean wrongDegree =
          (wrongInterval == null && possible == null)
              ? null
              : (Boolean) misses(reading.degrees().get(), graph);
      boolean strengthsAreKnown = settings.pairs() && isLatentNormal();
      Boolean wrongStrength =
          strengthsAreKnown ? network.isMissedBy(analyses.pairs(procedure).strengths()) : null;
      List<StudyOutcome> outcomes = new ArrayList<>();
      for (Invariant invariant : invariants()) {
        Range range = range(invariant);
        Reading.Claim claim = reading.bound().apply(invariant, range);
        Answer answer =
            new Answer(
                claim.interval(),
                claim.exact(),
                reading.edges().size() - falseEdges,
                falseEdges,
                absent(claim.witness().edges(), graph),
                warnings(analyses, procedure),
                possible != null,
                falseAbsences,
                falseDiscoveries,
                wrongDegree,
                wrongInterval,
                network.overall(),
                wrongStrength);
        outcomes.add(new StudyOutcome(truths.get(outcomes.size()), answer, null));
      }
      return outcomes;
    } catch (RuntimeException e) {
      return truths.stream().map(truth -> failure(truth, e)).toList();
    }
  }

  /** Scans that only stand for people are wider than they are long by design. */
  private List<String> warnings(Analyses analyses, ProcedureKind procedure) {
    boolean standIns = recipe.cohort() != null && recipe.cohort().countsPeople();
    return analyses.warnings(procedure).stream()
        .filter(code -> !(standIns && code.equals(Diagnostics.TRANSPOSED)))
        .toList();
  }

  private static StudyOutcome failure(@Nullable Truth truth, RuntimeException cause) {
    return new StudyOutcome(
        truth, null, cause instanceof BadInputException ? cause.getMessage() : cause.toString());
  }

  private List<Truth> truths(TrueNetwork network, Graph graph) {
    Graph strong = network.strongPart().apply(graph);
    List<Truth> truths = new ArrayList<>();
    for (Invariant invariant : invariants()) {
      int value = exactly(invariant, graph);
      require(
          range(invariant).contains(value),
          Words.format(
              "The true value of %s is %d, outside the range given for it. Widen the range.",
              invariant.name(), value));
      truths.add(
          new Truth(value, exactly(invariant, strong), graph.edges().size(), network.repaired()));
    }
    return truths;
  }

  private static int exactly(Invariant invariant, Graph graph) {
    Evaluation evaluation = invariant.evaluate(graph);
    require(
        evaluation.exact(),
        "The search for the true value of "
            + invariant.name()
            + " ran out of steps, so coverage cannot be judged. Use a smaller or sparser network.");
    return evaluation.value();
  }

  private static int absent(List<Edge> edges, Graph graph) {
    return (int) edges.stream().filter(edge -> !graph.contains(edge.from(), edge.to())).count();
  }

  private static boolean misses(List<Range> degrees, Graph graph) {
    return IntStream.range(0, degrees.size())
        .anyMatch(node -> !degrees.get(node).contains(graph.degree(node)));
  }

  private boolean isLatentNormal() {
    return recipe.distribution().sampler().isLatentNormal();
  }

  private List<Invariant> invariants() {
    return Stream.concat(settings.invariants().stream(), settings.properties().stream()).toList();
  }

  private Range range(Invariant invariant) {
    return Intervals.range(invariant, settings, recipe.scenario().nodes());
  }
}
