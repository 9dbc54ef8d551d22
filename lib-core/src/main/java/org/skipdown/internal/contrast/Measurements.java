package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.option.Measure;

/**
 * Every pair's effect in one comparison, and every unit's own value for it.
 *
 * @param effects by {@link EdgeIndex}
 * @param values on Fisher's scale unless they are weights, indexed {@code [unit][pair]}
 */
record Measurements(List<Effect> effects, List<float[]> values) {

  /** What the tasks share. There are no networks where plain correlations are compared. */
  private record Plan(Comparison comparison, @Nullable FittedNetworks networks, int[] partOfRow)
      implements Serializable {}

  /** A block's values, and its share of the jackknife's variances, indexed {@code [part][pair]}. */
  private record Block(List<float[]> values, double[][] variances) implements Serializable {}

  static Measurements of(Comparison comparison, Engine engine) {
    FamilyRows rows = comparison.rows();
    FittedNetworks networks =
        comparison.contrast().measure() == Measure.PARTIAL
            ? FittedNetworks.of(comparison, engine)
            : null;
    int[] partOfRow = new int[rows.rows().size()];
    for (int part = 0; part < rows.parts().size(); part++) {
      for (int row : rows.parts().get(part).rows()) {
        partOfRow[row] = part;
      }
    }
    Plan plan = new Plan(comparison, networks, partOfRow);
    Block all = empty(plan);
    engine.runInOrder(
        "Measuring subjects",
        plan,
        comparison.members().blocks(),
        Measurements::block,
        block -> {
          all.values.addAll(block.values);
          IntStream.range(0, block.variances.length)
              .forEach(part -> Vectors.addMultiple(1, block.variances[part], all.variances[part]));
        });
    IntFunction<Effect> effect =
        pair ->
            networks == null
                ? rows.fit(rows.reduce(unit -> all.values.get(unit)[pair]))
                : rows.effect(networks.effect(pair), part -> all.variances[part][pair]);
    return new Measurements(
        IntStream.range(0, all.values.get(0).length).mapToObj(effect).toList(), all.values);
  }

  private static Block empty(Plan plan) {
    int parts = plan.networks == null ? 0 : plan.comparison.rows().parts().size();
    return new Block(
        new ArrayList<>(),
        new double[parts][EdgeIndex.count(plan.comparison.members().regions().size())]);
  }

  private static Block block(Plan plan, int number) {
    Block block = empty(plan);
    FittedNetworks networks = plan.networks;
    for (int family : plan.comparison.members().block(number)) {
      List<double[]> correlations = plan.comparison.members().correlations(family);
      for (double[] own : correlations) {
        double[] plain = networks == null ? own : networks.ownPartials(own);
        block.values.add(
            Vectors.toFloats(
                plan.comparison.contrast().measure() == Measure.WEIGHT
                    ? plain
                    : DoubleStream.of(plain).map(Tails::fisher).toArray()));
      }
      if (networks != null) {
        // The factor makes the jackknife HC2, where an effect is linear.
        double factor = Math.max(0, 1 - Span.leverage(plan.comparison.rows().basis(), family));
        double[] squares =
            DoubleStream.of(networks.deviations(family, correlations)).map(x -> x * x).toArray();
        Vectors.addMultiple(factor, squares, block.variances[plan.partOfRow[family]]);
      }
    }
    return block;
  }
}
