package org.skipdown.internal.population;

import org.skipdown.internal.bootstrap.BlockScores;
import org.skipdown.internal.bootstrap.Resampling;
import org.skipdown.internal.evidence.AllPairs;
import org.skipdown.internal.evidence.Outlook;
import org.skipdown.internal.evidence.PairEstimate;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Student;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.people.Members;
import org.skipdown.option.LevelScale;
import org.skipdown.result.NullLaw;

/**
 * A population's pairs with the jackknife's standard errors, tested by Student's t. Partial
 * correlations are left uncorrected: their bias is slight, and the correction adds noise that the
 * errors do not show. Precision entries are biased upwards, and are corrected.
 */
record JackknifePairs(int nodes, Scale fisher, Scale entries, Student law, Resampling resampling)
    implements AllPairs {
  /** The allowance for skew is that of this t at most: beyond it the expansion overstates. */
  private static final double FARTHEST_T = 3;

  /** With more skew than this, the allowance would grow faster than t. */
  private static final double MOST_SKEW = 1.5 / FARTHEST_T;

  /** All pairs' estimates on one scale. */
  record Scale(double[] estimates, double[] errors, double[] skews) {
    static Scale of(double[] estimates, PairMoments moments, int people) {
      return new Scale(estimates, moments.errors(people), moments.skews(people));
    }

    Value get(int pair) {
      return new Value(estimates[pair], errors[pair], skews[pair]);
    }
  }

  private record Value(double estimate, double error, double skew) {
    /**
     * Returns the t of the estimate's size against a level. A cohort that lacks the few people with
     * a very strong edge has both too low an estimate and too small an error. At level 0 a pair can
     * err either way, and that cancels. Above it, t is lessened by Cornish and Fisher's first term
     * wherever the long tail points at the level.
     */
    double t(double level) {
      double t = (Math.abs(estimate) - level) / error;
      double towards = level > 0 ? -Math.signum(t) * Math.signum(estimate) * skew : 0;
      double allowance =
          Math.min(MOST_SKEW, Math.max(0, towards)) * Math.min(t * t, FARTHEST_T * FARTHEST_T) / 3;
      return t - Math.copySign(allowance, t);
    }
  }

  /** One pair, on Fisher's scale and as an entry of the precision matrix. */
  private record Pair(Value fisher, Value entry, Student law) implements PairEstimate {
    @Override
    public double estimate() {
      return Math.tanh(fisher.estimate);
    }

    @Override
    public double margin(double level, LevelScale scale) {
      return law.z(
          level > 0 && scale == LevelScale.PRECISION
              ? entry.t(level)
              : fisher.t(Tails.fisher(level)));
    }

    @Override
    public Ends within(double critical) {
      double reach = law.t(critical) * fisher.error;
      return new Ends(Math.tanh(fisher.estimate - reach), Math.tanh(fisher.estimate + reach));
    }
  }

  static JackknifePairs of(Jackknife.Estimates whole, Jackknife.Totals totals, Members members) {
    int people = members.families().size();
    int nodes = whole.precision().count();
    Scale fisher = Scale.of(whole.fisher(), totals.fisher(), people);
    Scale entries = fisher;
    double freedom = totals.fisher().freedom(people);
    if (totals.entries().sums()[0].length > 0) {
      double[] corrected =
          Vectors.of(
              whole.entries().length,
              pair -> whole.entries()[pair] + totals.entries().correction(pair, people));
      entries = Scale.of(corrected, totals.entries(), people);
      freedom = Math.min(freedom, totals.entries().freedom(people));
    }
    return new JackknifePairs(
        nodes,
        fisher,
        entries,
        new Student(freedom * ((members.evenFamilies() - 1) / (people - 1))),
        new BlockScores(nodes, totals.scores(), NullLaw.SIDAK));
  }

  @Override
  public PairEstimate get(int from, int to) {
    int pair = EdgeIndex.of(from, to);
    return new Pair(fisher.get(pair), entries.get(pair), law);
  }

  Outlook outlook(int people) {
    double error = Vectors.median(fisher.errors);
    double entryError = Vectors.median(entries.errors);
    return new Outlook(
        nodes,
        people,
        growth ->
            new Pair(
                new Value(0, error / Math.sqrt(growth), 0),
                new Value(0, entryError / Math.sqrt(growth), 0),
                new Student(growth * law.freedom())));
  }
}
