package org.skipdown;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.data.Table;
import org.skipdown.graph.Direction;
import org.skipdown.graph.Invariant;
import org.skipdown.invariant.Invariants;
import org.skipdown.option.BoundKind;
import org.skipdown.option.Settings;
import org.skipdown.result.Bound;
import org.skipdown.result.LevelFinding;
import org.skipdown.result.Result;

/** A result's statements at different levels never contradict the levels' order. */
class MonotoneCurvesTest {
  private static final List<Double> LEVELS =
      IntStream.rangeClosed(0, 25).mapToObj(step -> step / 50.0).toList();

  /** The levels pass from one end to both, where the statistics and the critical value change. */
  @ParameterizedTest
  @CsvSource({"SKIP_DOWN, 1", "SKIP_DOWN, 2", "SKIP_DOWN, 3", "COUNTED, 4", "COUNTED, 5"})
  void noStatementIsStrongerThanItsNeighbourAllows(BoundKind kind, long seed) {
    Table table =
        Synthetic.table(Synthetic.chains(Synthetic.noise(300, 30, new Random(seed)), 6, 0.5));
    List<Invariant> invariants =
        List.of(Invariants.COMPONENTS, Invariants.MAX_DEGREE, Invariants.EDGES);
    Result result =
        Skipdown.infer(
            table,
            Settings.defaults().withLevels(LEVELS).withInvariants(invariants).withBound(kind));
    assertThat(result.levels()).extracting(LevelFinding::bothEnds).contains(true, false);
    for (int step = 1; step < LEVELS.size(); step++) {
      double low = LEVELS.get(step - 1);
      double high = LEVELS.get(step);
      for (Invariant invariant : invariants) {
        int sign = invariant.direction() == Direction.INCREASING ? 1 : -1;
        Bound below = result.bound(invariant, low);
        Bound above = result.bound(invariant, high);
        assertThat(sign * below.lower()).isGreaterThanOrEqualTo(sign * above.lower());
        assertThat(sign * below.upper()).isGreaterThanOrEqualTo(sign * above.upper());
      }
      LevelFinding below = result.level(low);
      LevelFinding above = result.level(high);
      assertThat(below.present().edges()).containsAll(above.present().edges());
      for (int node = 0; node < 30; node++) {
        assertThat(below.degree(node).low()).isGreaterThanOrEqualTo(above.degree(node).low());
        assertThat(below.degree(node).high()).isGreaterThanOrEqualTo(above.degree(node).high());
        for (int other = 0; other < node; other++) {
          assertThat(!below.isAbsent(other, node) || above.isAbsent(other, node)).isTrue();
        }
      }
    }
    for (double level : LEVELS) {
      Bound edges = result.bound(Invariants.EDGES, level);
      assertThat(edges.hypotheses().stream().filter(each -> each.pValue() <= 0.05).count())
          .as("the p-values agree with the bound")
          .isEqualTo(edges.lower());
    }
  }
}
