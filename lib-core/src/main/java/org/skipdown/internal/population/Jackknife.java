package org.skipdown.internal.population;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.people.Likeness;
import org.skipdown.internal.people.Members;
import org.skipdown.internal.people.Person;
import org.skipdown.internal.text.Words;
import org.skipdown.option.LevelScale;

/**
 * Leaves out each family in turn, and sees how far every pair's estimate moves. A person without
 * relatives is a family alone.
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
   * @param scores the sum over each block of families
   * @param sketches of the first families' deviations, for {@link Likeness}
   */
  record Totals(
      PairMoments fisher,
      PairMoments entries,
      List<float[]> scores,
      List<Influence> influences,
      List<double[]> sketches)
      implements Serializable {
    void add(Totals other) {
      fisher.add(other.fisher);
      entries.add(other.entries);
      scores.addAll(other.scores);
      influences.addAll(other.influences);
      sketches.addAll(other.sketches);
    }
  }

  Estimates whole() {
    return estimates(sum, members.people().size(), "");
  }

  Totals run(Engine engine) {
    Totals totals = empty();
    engine.runInOrder(
        "Leaving out each subject", this, members.tasks(), Jackknife::task, totals::add);
    return totals;
  }

  private Totals empty() {
    return new Totals(
        PairMoments.of(sum.length),
        PairMoments.of(scale == LevelScale.PRECISION ? sum.length : 0),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>());
  }

  private Totals task(int task) {
    Totals totals = empty();
    Estimates whole = whole();
    int people = members.people().size();
    for (int[] block : members.blocksOf(task)) {
      double[] score = new double[sum.length];
      for (int family : block) {
        Vectors.addMultiple(1, leaveOut(family, whole, people, totals), score);
      }
      if (keepsScores) {
        totals.scores().add(Vectors.toFloats(score));
      }
    }
    return totals;
  }

  /** Adds a family to the totals, and returns its deviations. */
  private double[] leaveOut(int family, Estimates whole, int people, Totals totals) {
    int families = members.families().size();
    List<Person> own = members.families().get(family);
    List<double[]> matrices = members.correlations(family);
    double[] others = matrices.stream().reduce(sum, (left, one) -> minus(left, one, 1));
    Estimates without =
        estimates(others, people - own.size(), " without " + Words.quote(own.get(0).name()));
    // A large family leaves fewer people, which overstates its deviations. With equal ones this
    // is 1.
    double factor =
        Math.sqrt((double) (people - own.size()) * families / ((double) people * (families - 1)));
    double[] deviations = minus(whole.fisher(), without.fisher(), factor);
    totals.fisher().add(deviations);
    if (scale == LevelScale.PRECISION) {
      totals.entries().add(minus(whole.entries(), without.entries(), factor));
    }
    if (family < Likeness.MOST_PEOPLE) {
      int[] pairs = Likeness.pairs(sum.length);
      totals.sketches().add(Vectors.gather(deviations, pairs, pairs.length));
    }
    for (int i = 0; i < own.size(); i++) {
      double resemblance =
          Vectors.dot(Vectors.standardised(matrices.get(i)), Vectors.standardised(others))
              / sum.length;
      totals
          .influences()
          .add(
              new Influence(
                  own.get(i).name(),
                  Vectors.dot(deviations, deviations) / own.size(),
                  resemblance));
    }
    return deviations;
  }

  private Estimates estimates(double[] total, int people, String who) {
    Columns precision = members.precision(total, people, who);
    return new Estimates(precision, Members.fisher(precision), EdgeIndex.pack(precision));
  }

  private static double[] minus(double[] first, double[] second, double factor) {
    double[] difference = new double[first.length];
    for (int i = 0; i < first.length; i++) {
      difference[i] = factor * (first[i] - second[i]);
    }
    return difference;
  }
}
