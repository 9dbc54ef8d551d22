package org.skipdown.jobs.simulate;

import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.skipdown.data.Table;
import org.skipdown.internal.check.MissingCells;
import org.skipdown.internal.check.UsableColumns;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.people.PoolSize;
import org.skipdown.internal.simulation.Omissions;
import org.skipdown.internal.text.Decimals;
import org.skipdown.internal.text.Words;
import org.skipdown.invariant.Invariants;
import org.skipdown.jobs.infer.ResultFiles;
import org.skipdown.jobs.output.Csv;
import org.skipdown.jobs.output.Publication;
import org.skipdown.jobs.report.StoredNetwork;
import org.skipdown.jobs.storage.Location;
import org.skipdown.option.Rows;

/**
 * Writes the study of a pilot's network at other sizes, as a file that users can read and change.
 */
public final class PlannedStudy {
  public static final String FILE = "like.conf";
  private static final String NETWORK = "like-precision.csv";
  private static final int REPETITIONS = 100;
  private static final List<Double> LEVELS = List.of(0.1, 0.2, 0.3);

  /** A series that is worth this share of its rows has not been filtered much. */
  private static final double UNFILTERED = 0.85;

  /** What the rows of ratings with 2, 3, … even answers are worth to a pair. */
  private static final double[] WORTH_OF_ANSWERS = {0.4, 0.62, 0.74, 0.8, 0.85, 0.88};

  /** The keys that draw rows like the pilot's, and the same in words. */
  private record Kind(String keys, String words) {}

  private PlannedStudy() {}

  /** Writes the study into a folder, and says what it takes for the truth. */
  public static List<String> write(Location results, List<Integer> sizes, Location out) {
    if (out.resolve(ResultFiles.RESULT).equals(results.resolve(ResultFiles.RESULT))) {
      throw Words.refusal("The plan's report would replace the pilot's. Choose another --out.");
    }
    StoredNetwork stored = StoredNetwork.read(results);
    boolean people = stored.source().isOfPeople();
    String units = people ? "people" : "rows";
    int least = people ? PoolSize.LEAST_PEOPLE : UsableColumns.MIN_ROWS;
    if (Collections.min(sizes) < least) {
      throw Words.refusal("--sizes counts %s, and each must be at least %d.", units, least);
    }
    Kind kind = kind(stored);
    Columns precision = stored.pilot().precision();
    List<String> notes =
        List.of(
            Words.format(
                "Planned from %d %s and %d nodes. %s",
                stored.size(),
                units,
                precision.count(),
                stored.pilot().errors().length > 0
                    ? "The truth is the pilot's network, less the spread that its noise adds."
                    : "The pilot has no full estimate of every pair, so the truth is its certified edges alone. Weaker ones would make the intervals longer."),
            "n counts " + units + ". " + kind.words);
    List<Double> levels =
        stored.levels().stream().anyMatch(level -> level > 0) ? stored.levels() : LEVELS;
    String keys =
        Words.format(
            "scenario = matrix\nmatrix = %s\nn = %s\n%salpha = %s\nlevels = %s\ninvariants = %s\nrepetitions = %d\n",
            NETWORK,
            new TreeSet<>(sizes),
            kind.keys,
            Decimals.text(stored.alpha()),
            levels.stream().map(Decimals::text).toList(),
            Stream.concat(stored.invariants().stream(), Stream.of(Invariants.EDGES.name()))
                .distinct()
                .toList(),
            REPETITIONS);
    new Publication()
        .add(
            NETWORK,
            Csv.of(
                Table.defaultNames(precision.count()),
                Indices.map(
                    precision.count(), j -> DoubleStream.of(precision.column(j)).boxed().toList())))
        .add(FILE, text -> text.write("# " + String.join("\n# ", notes) + "\n" + keys))
        .publishTo(out);
    return notes;
  }

  private static Kind kind(StoredNetwork stored) {
    double worth = stored.worth();
    if (stored.source().isOfPeople()) {
      int rows = stored.pilot().rowsOfEach(stored.size());
      double strong = Math.min(CohortKeys.MOST_SHARE, stored.pilot().strongSpread(stored.size()));
      return new Kind(
          Words.format("cohort { rows = %d, strong = %.3f }\n", rows, strong),
          Words.format(
              "Each is drawn as %d independent rows, and their strongest pairs differ by %.2f, to give the pilot's errors.",
              rows, strong));
    }
    return switch (stored.model()) {
      case ISING, MIXED ->
          throw Words.refusal(
              "The pilot's model is %s, whose rows cannot be drawn from its strengths. Write a study file with that distribution.",
              stored.model().label());
      case TRANSELLIPTICAL ->
          new Kind(
              "model = transelliptical\ndistribution = log-normal\n",
              "They are independent and skewed.");
      case ORDINAL -> {
        int answers =
            2
                + Indices.ascending(
                        WORTH_OF_ANSWERS.length,
                        i -> true,
                        i -> Math.abs(WORTH_OF_ANSWERS[i] - worth))
                    .findFirst()
                    .orElseThrow();
        yield new Kind(
            "model = ordinal\nratings { answers = " + answers + " }\n",
            "They are ratings with "
                + answers
                + " even answers, which tell about as much as the pilot's.");
      }
      case GAUSSIAN -> gaussian(stored);
    };
  }

  private static Kind gaussian(StoredNetwork stored) {
    double worth = stored.worth();
    if (stored.rows() == Rows.TIME_SERIES) {
      return worth > UNFILTERED
          ? new Kind("autocorrelation { ar = [0.5] }\n", "They are a time series.")
          : new Kind(
              Words.format("autocorrelation { band-pass = [0, %.4f] }\n", worth / 2),
              Words.format(
                  "They are a filtered time series, worth %.0f%% of as many independent rows.",
                  100 * worth));
    }
    if (stored.warnings().contains(MissingCells.IMPUTED)) {
      double share = Math.max(0.001, Math.min(Omissions.MOST, 1 - Math.sqrt(worth)));
      return new Kind(
          Words.format("missing { share = %.3f, by = chance }\n", share),
          Words.format(
              "They are independent, with %.1f%% of the cells missing, which loses about as much as the pilot did.",
              100 * share));
    }
    return Collections.disjoint(stored.warnings(), List.of("heavy-tails", "heavy-tailed-rows"))
        ? new Kind("", "They are independent and normal.")
        : new Kind("distribution = t5\n", "They are independent, with heavy tails.");
  }
}
