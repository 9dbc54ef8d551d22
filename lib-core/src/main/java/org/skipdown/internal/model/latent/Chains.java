package org.skipdown.internal.model.latent;

import java.io.Serializable;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.text.Words;

/**
 * Chains that have settled. They run in rounds, a task for each chain. Only the last round counts,
 * so the earlier ones are its burn-in, and tell how long it must be.
 *
 * @param length the sweeps in each of that round's stretches
 */
record Chains(LatentTable table, List<LatentChain.State> states, Draws draws, int length) {
  static final int COUNT = 4;
  private static final int STRETCHES = 4;
  private static final int BURN_IN = 24;
  private static final int SHORTEST = Draws.MEASURED;
  private static final int LONGEST = 1024;

  /**
   * The share of a pair's variance that may be the sampler's own noise: on average, and at the
   * worst. Chains that hardly move, or have not met, show about 1/15.
   */
  private static final double USUAL_NOISE = 1.0 / 100;

  private static final double MOST_NOISE = 1.0 / 30;

  /** A round is planned so much longer than seems needed, since to fall short wastes it. */
  private static final double SPARE = 1.3;

  private record Round(
      LatentTable table, List<LatentChain.State> states, long seed, int length, int burnIn)
      implements Serializable {}

  private record Leg(LatentChain.State end, Draws draws) implements Serializable {}

  /** Runs the chains until they have settled, and refuses the table if they do not. */
  static Chains settle(LatentTable table, long seed, Engine engine, Terms terms) {
    Chains chains = run(new Round(table, List.of(), seed, SHORTEST, BURN_IN), engine);
    for (double excess = chains.excess(); !(excess <= 1); excess = chains.excess()) {
      if (chains.length >= LONGEST) {
        throw chains.unsettled(terms);
      }
      int length = (int) Math.ceil(SPARE * excess * chains.length / SHORTEST) * SHORTEST;
      length = Math.min(LONGEST, Math.max(2 * chains.length, length));
      chains = run(new Round(table, chains.states, seed, length, 0), engine);
    }
    return chains;
  }

  private static Chains run(Round round, Engine engine) {
    List<Leg> legs = engine.map("Drawing the unseen values", round, COUNT, Chains::leg);
    return new Chains(
        round.table,
        legs.stream().map(Leg::end).toList(),
        legs.stream().map(Leg::draws).reduce(Draws::plus).orElseThrow(),
        round.length);
  }

  private static Leg leg(Round round, int number) {
    LatentChain chain =
        new LatentChain(
            round.table,
            round.states.isEmpty() ? null : round.states.get(number),
            Streams.of(round.seed, "chain", number, round.length));
    chain.sweep(round.burnIn);
    Draws draws = Draws.of(chain, round.table, round.length);
    for (int stretch = 1; stretch < STRETCHES; stretch++) {
      draws = draws.plus(Draws.of(chain, round.table, round.length));
    }
    return new Leg(chain.end(), draws);
  }

  /** Returns a pair's variance by Rubin's rule: within the completed tables, and between them. */
  double variance(int pair) {
    return table.completeVariance() + draws.between(pair);
  }

  /** Returns after how many sweeps a completed table is nearly independent of an earlier one. */
  int memory() {
    double sweeps = (double) COUNT * STRETCHES * length;
    double slowest = DoubleStream.of(noiseShares()).max().orElseThrow();
    return (int) Math.ceil(2 + sweeps * slowest);
  }

  private double[] noiseShares() {
    return Vectors.of(EdgeIndex.count(table.nodes()), pair -> draws.noise(pair) / variance(pair));
  }

  /** Returns how many times too large the noise is. */
  private double excess() {
    DoubleSummaryStatistics shares = DoubleStream.of(noiseShares()).summaryStatistics();
    return Math.max(shares.getAverage() / USUAL_NOISE, shares.getMax() / MOST_NOISE);
  }

  private BadInputException unsettled(Terms terms) {
    double[] shares = noiseShares();
    double high = DoubleStream.of(shares).max().orElseThrow() / 2;
    int[] unsteady = new int[table.nodes()];
    EdgeIndex.forEach(
        table.nodes(),
        (j, k, pair) -> {
          unsteady[j] += shares[pair] < high ? 0 : 1;
          unsteady[k] += shares[pair] < high ? 0 : 1;
        });
    int[] worst =
        Indices.ascending(unsteady.length, j -> unsteady[j] > 0, j -> -unsteady[j])
            .limit(3)
            .toArray();
    return Words.refusal(
        "The sampler has not settled after %d sweeps of each chain, so there is no result. It is least steady at %s. The rows tell too little of a column that is mostly missing, nearly always the same, or nearly decided by others. Leave out such columns%s.",
        STRETCHES * length, Words.columns(table.names(), worst), terms.byExcluding());
  }
}
