package org.skipdown.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skipdown.Skipdown;
import org.skipdown.Synthetic;
import org.skipdown.data.Table;
import org.skipdown.graph.Edge;
import org.skipdown.graph.EdgeFilter;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.Observations;
import org.skipdown.internal.table.TableEvidence;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.BoundKind;
import org.skipdown.option.Lambda;
import org.skipdown.option.Method;
import org.skipdown.option.Settings;
import org.skipdown.result.Bound;
import org.skipdown.result.EdgeFinding;
import org.skipdown.result.Hypothesis;
import org.skipdown.result.Result;

/**
 * Holds bounds, witnesses and p-values against Algorithm 1, written out plainly with the plain
 * quantile. The control variate is held against closed forms, and against itself at other alphas.
 */
class SkipDownTest {
  private static final int REPLICATES = 99;
  private static final int NODES = 14;

  private static Analysis analyse(int seed, Settings settings) {
    double[][] columns = Synthetic.chains(Synthetic.noise(90, NODES, new Random(seed)), 5, 0.33);
    return TableEvidence.analyse(
        Observations.of(Synthetic.table(columns), null),
        settings
            .withBootstrap(REPLICATES)
            .withMethod(Method.PUBLISHED)
            .withLambda(new Lambda.Fixed(0.1)),
        Engine.LOOP,
        Caller.deaf(Terms.library()));
  }

  /** Runs Algorithm 1 at alpha = rank / 100; over all edges if there is no invariant. */
  private static Graph algorithmOne(Analysis analysis, Invariant invariant, int rank) {
    RankedEdges ranked = analysis.edgesAt(0);
    Graph graph = Graph.of(NODES, List.of());
    while (true) {
      Graph before = graph;
      EdgeFilter critical = invariant == null ? EdgeFilter.ALL : invariant.criticalEdges(graph);
      EdgeFilter screened = (j, k) -> critical.contains(j, k) && !before.contains(j, k);
      double criticalValue = analysis.maxima().cursor().narrowTo(screened)[REPLICATES - rank];
      List<Edge> rejected =
          IntStream.range(0, ranked.z().length)
              .filter(i -> ranked.z()[i] > criticalValue)
              .mapToObj(ranked.edges()::get)
              .filter(edge -> screened.contains(edge.from(), edge.to()))
              .toList();
      if (rejected.isEmpty()) {
        return graph;
      }
      graph = graph.with(rejected);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void aPValueIsTheSmallestAlphaThatRejects(int seed) {
    Analysis analysis = analyse(seed, Settings.defaults());
    Result result = analysis.result();
    for (Invariant invariant : result.settings().invariants()) {
      Bound bound = result.bound(invariant);
      assertThat(bound.witness()).isEqualTo(algorithmOne(analysis, invariant, 5).edges());
      assertThat(bound.hypotheses()).hasSize(bound.range().high() - bound.range().low());
      for (int rank = 1; rank <= REPLICATES; rank++) {
        double alpha = rank / 100.0;
        int value = invariant.evaluate(algorithmOne(analysis, invariant, rank)).value();
        for (Hypothesis hypothesis : bound.hypotheses()) {
          String[] words = hypothesis.statement().split(" ", -1);
          int k = Integer.parseInt(words[2]);
          boolean contradicted = words[1].equals(">=") ? value < k : value > k;
          assertThat(hypothesis.pValue() <= alpha)
              .as("%s at %s", hypothesis, alpha)
              .isEqualTo(contradicted);
        }
      }
    }
    int firstCycle =
        IntStream.rangeClosed(1, REPLICATES)
            .filter(
                rank ->
                    Invariants.CYCLE
                            .evaluate(algorithmOne(analysis, Invariants.CYCLE, rank))
                            .value()
                        == 1)
            .findFirst()
            .orElse(100);
    assertThat(result.test(Invariants.CYCLE).pValue()).isEqualTo(firstCycle / 100.0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void certifiedEdgesComeFromStepDownAndCarrySimultaneousBounds(int seed) {
    Analysis analysis = analyse(seed, Settings.defaults().withSimultaneous(true));
    Result result = analysis.result();
    Graph stepDown = algorithmOne(analysis, null, 5);

    assertThat(result.certifiedEdges().stream().map(EdgeFinding::edge))
        .containsExactlyInAnyOrderElementsOf(stepDown.edges());
    assertThat(result.edges()).allMatch(edge -> edge.certified() == (edge.pAdjusted() <= 0.05));
    assertThat(result.bound(Invariants.ISOLATED).witness()).isEqualTo(stepDown.edges());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void simultaneousLevelsShareTheSingleStepCriticalValue(int seed) {
    Analysis analysis =
        analyse(seed, Settings.defaults().withSimultaneous(true).withLevels(List.of(0.0, 0.05)));
    double criticalValue = analysis.maxima().cursor().narrowTo(EdgeFilter.ALL)[REPLICATES - 5];
    for (Bound bound : analysis.result().bounds()) {
      RankedEdges ranked = analysis.edgesAt(bound.level());
      List<Edge> above = new ArrayList<>();
      for (int i = 0; i < ranked.z().length && ranked.z()[i] > criticalValue; i++) {
        above.add(ranked.edges().get(i));
      }
      assertThat(bound.witness()).containsExactlyInAnyOrderElementsOf(above);
    }
  }

  private static Result byDefault(int seed, Settings settings) {
    return Skipdown.infer(
        Synthetic.table(Synthetic.chains(Synthetic.noise(90, NODES, new Random(seed)), 5, 0.4)),
        settings);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void withTheControlVariateTooAPValueIsTheSmallestAlphaThatRejects(int seed) {
    Settings settings =
        Settings.defaults().withLevels(List.of(0.0, 0.05)).withSimultaneous(seed > 4);
    Result reference = byDefault(seed, settings.withAlpha(0.5));
    double[] edgesOfDecisions =
        reference.bounds().stream()
            .flatMap(bound -> bound.hypotheses().stream())
            .mapToDouble(Hypothesis::pValue)
            .filter(p -> p > 0 && p < 0.49)
            .distinct()
            .flatMap(p -> DoubleStream.of(p, 0.999 * p))
            .toArray();
    assertThat(edgesOfDecisions).hasSizeGreaterThan(6);
    for (double alpha : edgesOfDecisions) {
      Result result = byDefault(seed, settings.withAlpha(alpha));
      for (int i = 0; i < result.bounds().size(); i++) {
        Bound bound = result.bounds().get(i);
        assertThat(bound.hypotheses())
            .isEqualTo(reference.bounds().get(i).hypotheses())
            .isSortedAccordingTo(Comparator.comparingDouble(Hypothesis::pValue))
            .filteredOn(hypothesis -> hypothesis.pValue() <= alpha)
            .hasSize(bound.range().high() - bound.upper() + bound.lower() - bound.range().low());
      }
      assertThat(result.certifiedEdges())
          .containsExactlyElementsOf(
              reference.edges().stream()
                  .filter(edge -> edge.pAdjusted() <= alpha * (1 + 1e-12))
                  .toList());
    }
  }

  @Test
  void farInTheTailAPValueIsBonferronis() {
    Result result =
        Skipdown.infer(
            Synthetic.table(Synthetic.chains(Synthetic.noise(200, NODES, new Random(1)), 2, 0.7)),
            Settings.defaults());
    EdgeFinding strongest = result.edges().get(0);
    assertThat(strongest.z()).isGreaterThan(11);
    // Mills' ratio, which is within 1% so far out.
    double tail =
        2 * Math.exp(-strongest.z() * strongest.z() / 2) / Math.sqrt(2 * Math.PI) / strongest.z();
    assertThat(strongest.pAdjusted() / (NODES * (NODES - 1) / 2.0 * tail)).isBetween(0.99, 1.0);
  }

  @Test
  void aNumberOfReplicatesIsExactAndAutoDrawsMoreOnlyWhereNeeded() {
    assertThat(byDefault(1, Settings.defaults().withBootstrap(7)).replicates()).isEqualTo(7);
    assertThat(byDefault(1, Settings.defaults().withMethod(Method.PUBLISHED)).replicates())
        .isEqualTo(1000);
    Result counted = byDefault(1, Settings.defaults().withBound(BoundKind.COUNTED));
    assertThat(counted.replicates()).isEqualTo(1000);
    assertThat(counted.warnings()).isEmpty();
    assertThat(byDefault(1, Settings.defaults()).replicates()).isEqualTo(100);
    Table nearDuplicates =
        Synthetic.table(Synthetic.chains(Synthetic.noise(200, NODES, new Random(1)), 2, 0.95));
    assertThat(Skipdown.infer(nearDuplicates, Settings.defaults()).replicates()).isEqualTo(1000);
  }
}
