package org.skipdown.internal.population;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.evidence.AllPairs;
import org.skipdown.internal.evidence.DenseEvidence;
import org.skipdown.internal.evidence.Description;
import org.skipdown.internal.evidence.Outlook;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.internal.inference.Intervals;
import org.skipdown.internal.inference.Procedures;
import org.skipdown.internal.model.PartialCorrelation;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Combinations;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.people.Likeness;
import org.skipdown.internal.people.Members;
import org.skipdown.internal.people.Pool;
import org.skipdown.internal.people.PoolSize;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.Lambda;
import org.skipdown.option.ModelKind;
import org.skipdown.option.Rows;
import org.skipdown.option.Settings;
import org.skipdown.result.Basis;
import org.skipdown.result.Matrices;

/**
 * The partial correlations of some people's mean matrix. It assumes that the families are
 * independent, and nothing about their scans. Only sums come back from the engine's tasks.
 *
 * @param freedom the degrees of freedom of its statistics
 */
public record PopulationEvidence(
    Description description,
    AllPairs allPairs,
    Outlook outlook,
    Columns precision,
    List<Influence> influences,
    double freedom,
    List<Warning> warnings)
    implements DenseEvidence {

  /** Returns the settings without what bears only on single scans. */
  public static Settings relevant(Settings settings) {
    return settings
        .withEstimator(EstimatorKind.FULL)
        .withLambda(new Lambda.Own())
        .withRows(Rows.AUTO);
  }

  /**
   * Returns what a bootstrap keeps of each pair: a float for each block of people, and its copy.
   */
  public static int bytesPerPair(Settings settings, int people) {
    return keepsScores(settings) ? 2 * Float.BYTES * Math.min(Members.MOST_BLOCKS, people) : 0;
  }

  private static boolean keepsScores(Settings settings) {
    return Procedures.counts(settings) || Procedures.countsNearLevels(settings);
  }

  /** Analyses all of a pool. */
  public static Analysis analyse(Pool pool, Settings asked, Engine engine, Terms terms) {
    return Analysis.of(of(pool, asked, engine, terms), relevant(asked), engine, terms);
  }

  /** Refuses a pool that is too small. */
  public static PopulationEvidence of(Pool pool, Settings settings, Engine engine, Terms terms) {
    Optional<String> shortfall = PoolSize.shortfall(pool);
    if (shortfall.isPresent()) {
      throw new BadInputException(shortfall.get());
    }
    Combinations.check(relevant(settings), terms);
    Intervals.checkRanges(settings, pool.regions().size());
    Members members = pool.members();
    int people = members.people().size();
    Jackknife jackknife =
        new Jackknife(members, members.sum(engine), settings.levelScale(), keepsScores(settings));
    Jackknife.Estimates whole = jackknife.whole();
    Jackknife.Totals totals = jackknife.run(engine);
    List<Influence> influences = Influence.scaled(totals.influences());
    List<Warning> warnings = new ArrayList<>(pool.warnings());
    Caller caller = new Caller(terms, warnings::add);
    Influence.warn(influences, pool.regions().size(), caller);
    Likeness.warn(members, totals.sketches(), caller);
    JackknifePairs pairs = JackknifePairs.of(whole, totals, members);
    return new PopulationEvidence(
        Description.ofPeople(
            Basis.Source.POPULATION, ModelKind.GAUSSIAN::strength, 1, pool.regions(), people),
        pairs,
        pairs.outlook(people),
        whole.precision(),
        influences,
        pairs.law().freedom(),
        List.copyOf(warnings));
  }

  /** The inverse of the mean matrix needs no debiasing. */
  @Override
  public Optional<Matrices> matrices() {
    Supplier<double[][]> dense =
        () ->
            IntStream.range(0, precision.count())
                .mapToObj(precision::column)
                .toArray(double[][]::new);
    return Optional.of(new Matrices(dense.get(), dense.get(), PartialCorrelation.all(dense.get())));
  }
}
