package org.skipdown.internal.population;

import java.util.Arrays;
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
record JackknifePairs(
    int nodes,
    double[] fisher,
    double[] errors,
    double[] entries,
    double[] entryErrors,
    Student law,
    Resampling resampling)
    implements AllPairs {
  /** One pair. {@code fisher} and its error are on Fisher's scale. */
  private record Pair(double fisher, double error, double entry, double entryError, Student law)
      implements PairEstimate {
    @Override
    public double estimate() {
      return Math.tanh(fisher);
    }

    @Override
    public double margin(double level, LevelScale scale) {
      return level > 0 && scale == LevelScale.PRECISION
          ? law.z((Math.abs(entry) - level) / entryError)
          : law.z((Math.abs(fisher) - Tails.fisher(level)) / error);
    }

    @Override
    public Ends within(double critical) {
      double reach = law.t(critical) * error;
      return new Ends(Math.tanh(fisher - reach), Math.tanh(fisher + reach));
    }
  }

  static JackknifePairs of(Jackknife.Estimates whole, Jackknife.Totals totals, Members members) {
    int people = members.families().size();
    int nodes = whole.precision().count();
    double[] errors = totals.fisher().errors(people);
    double[] entries = whole.entries().clone();
    double[] entryErrors = totals.entries().errors(people);
    double freedom = totals.fisher().freedom(people);
    if (entryErrors.length > 0) {
      Arrays.setAll(entries, pair -> entries[pair] + totals.entries().correction(pair, people));
      freedom = Math.min(freedom, totals.entries().freedom(people));
    }
    return new JackknifePairs(
        nodes,
        whole.fisher(),
        errors,
        entries,
        entryErrors.length > 0 ? entryErrors : errors,
        new Student(freedom * ((members.evenFamilies() - 1) / (people - 1))),
        new BlockScores(nodes, totals.scores(), NullLaw.SIDAK));
  }

  @Override
  public PairEstimate get(int from, int to) {
    int pair = EdgeIndex.of(from, to);
    return new Pair(fisher[pair], errors[pair], entries[pair], entryErrors[pair], law);
  }

  Outlook outlook(int people) {
    double error = Vectors.median(errors);
    double entryError = Vectors.median(entryErrors);
    return new Outlook(
        nodes,
        people,
        growth ->
            new Pair(
                0,
                error / Math.sqrt(growth),
                0,
                entryError / Math.sqrt(growth),
                new Student(growth * law.freedom())));
  }
}
