package org.skipdown.internal.model.latent;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.skipdown.data.Table;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Streams;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.sample.Confounds;
import org.skipdown.option.Settings;

/** Completed tables of normal values, for analyses that have no sampler of their own. */
public final class Completions {
  private record Plan<R>(
      LatentTable table,
      Confounds confounds,
      List<LatentChain.State> states,
      long seed,
      int gap,
      int count,
      Engine.Task<Table, R> function)
      implements Serializable {}

  private record Drawn<R>(List<R> results) implements Serializable {}

  private Completions() {}

  /**
   * Applies a function on the executors to each of some nearly independent draws from the settled
   * chains, and returns the results in the draws' order. {@code (table, draw) -> table} gives the
   * tables themselves.
   *
   * <p>A draw has the table's rows and its usable columns, under their names, free of the confounds
   * and standardised. A constant or repeated column is left out, with a warning.
   *
   * @param settings gives the model, which is the ordinal or the Gaussian one, and the seed
   * @throws BadInputException if the rows are too few, or the chains do not settle
   */
  public static <R extends Serializable> List<R> map(
      Table table,
      Confounds confounds,
      Settings settings,
      int count,
      Engine engine,
      Caller caller,
      Engine.Task<Table, R> function) {
    Table usable = new LatentModel().usable(table, confounds, settings, caller);
    LatentTable latent = LatentModel.checked(usable, confounds, settings, caller);
    Chains chains = Chains.settle(latent, settings.seed(), engine, caller.terms());
    Plan<R> plan =
        new Plan<>(
            latent, confounds, chains.states(), settings.seed(), chains.memory(), count, function);
    List<Drawn<R>> byChain =
        engine.map("Completing the table", plan, Chains.COUNT, Completions::draw);
    return Indices.map(
        count, draw -> byChain.get(draw % Chains.COUNT).results.get(draw / Chains.COUNT));
  }

  private static <R> Drawn<R> draw(Plan<R> plan, int number) {
    LatentChain chain =
        new LatentChain(
            plan.table, plan.states.get(number), Streams.of(plan.seed, "completions", number));
    List<R> results = new ArrayList<>();
    for (int draw = number; draw < plan.count; draw += Chains.COUNT) {
      chain.sweep(plan.gap);
      double[][] columns = new double[plan.table.nodes()][];
      Arrays.setAll(columns, j -> plan.confounds.removeFrom(chain.values().column(j)));
      results.add(plan.function.run(Table.ofColumns(plan.table.names(), columns), draw));
    }
    return new Drawn<>(results);
  }
}
