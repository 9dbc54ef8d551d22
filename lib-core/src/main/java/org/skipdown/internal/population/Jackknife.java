package org.skipdown.internal.population;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.people.Members;
import org.skipdown.internal.people.Person;
import org.skipdown.internal.text.Words;
import org.skipdown.option.LevelScale;

/**
 * Leaves out each person in turn, and sees how far every pair's estimate moves.
 *
 * @param sum everyone's correlations, added up
 * @param scale what the levels measure. The precision matrix's entries get errors only if they are
 *     needed
 * @param keepsScores whether a bootstrap will follow
 */
record Jackknife(Members members, double[] sum, LevelScale scale, boolean keepsScores)
    implements Serializable {
  /** A mean matrix's pairs, as partial correlations on Fisher's scale and as precision entries. */
  record Estimates(Columns precision, double[] fisher, double[] entries) {}

  /**
   * What some people's deviations add up to.
   *
   * @param scores the sum over each block of people
   */
  record Totals(
      PairMoments fisher, PairMoments entries, List<float[]> scores, List<Influence> influences)
      implements Serializable {
    void add(Totals other) {
      fisher.add(other.fisher);
      entries.add(other.entries);
      scores.addAll(other.scores);
      influences.addAll(other.influences);
    }
  }

  Estimates whole() {
    return estimates(sum, members.people().size(), "");
  }

  Totals run(Engine engine) {
    Totals totals = empty();
    engine.runInOrder(
        "Leaving out each subject", this, members.blocks(), Jackknife::block, totals::add);
    return totals;
  }

  private Totals empty() {
    return new Totals(
        PairMoments.of(sum.length),
        PairMoments.of(scale == LevelScale.PRECISION ? sum.length : 0),
        new ArrayList<>(),
        new ArrayList<>());
  }

  private Totals block(int block) {
    Totals totals = empty();
    Estimates whole = whole();
    for (Person person : members.block(block)) {
      double[] own = person.correlations(members.regions());
      double[] others = minus(sum, own);
      Estimates without =
          estimates(others, members.people().size() - 1, " without " + Words.quote(person.name()));
      double[] deviations = minus(whole.fisher(), without.fisher());
      totals.fisher().add(deviations);
      if (scale == LevelScale.PRECISION) {
        totals.entries().add(minus(whole.entries(), without.entries()));
      }
      double resemblance =
          Vectors.dot(Vectors.standardised(own), Vectors.standardised(others)) / own.length;
      totals
          .influences()
          .add(new Influence(person.name(), Vectors.dot(deviations, deviations), resemblance));
    }
    if (keepsScores) {
      totals.scores().add(new Columns(totals.fisher().sums()[0], sum.length, 1).toFloats()[0]);
    }
    return totals;
  }

  private Estimates estimates(double[] total, int people, String who) {
    int d = members.regions().size();
    Columns precision = members.precision(total, people, who);
    double[] entries = EdgeIndex.pack(precision);
    double[] fisher = new double[entries.length];
    EdgeIndex.forEach(
        d,
        (from, to, pair) ->
            fisher[pair] =
                Tails.fisher(
                    -entries[pair] / Math.sqrt(precision.get(from, from) * precision.get(to, to))));
    return new Estimates(precision, fisher, entries);
  }

  private static double[] minus(double[] first, double[] second) {
    double[] difference = first.clone();
    Vectors.addMultiple(-1, second, difference);
    return difference;
  }
}
