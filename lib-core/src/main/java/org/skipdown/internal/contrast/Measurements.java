package org.skipdown.internal.contrast;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.people.Members;
import org.skipdown.option.Measure;

/**
 * Every unit's own value for each pair.
 *
 * @param values on Fisher's scale unless they are weights
 * @param effects by {@link EdgeIndex}; null where they are the model's fits to those values
 */
record Measurements(UnitValues values, @Nullable List<Effect> effects) {
  /** What the jackknife's tasks share. */
  private record Plan(FittedNetworks networks, int[] partOfRow) implements Serializable {}

  static Measurements of(Comparison comparison, Engine engine) {
    Members members = comparison.members();
    FittedNetworks networks =
        comparison.contrast().measure() == Measure.PARTIAL
            ? FittedNetworks.of(comparison, engine)
            : null;
    UnitValues values =
        new UnitValues(
            members.families().size(),
            EdgeIndex.count(members.regions().size()),
            family ->
                members.correlations(family).stream()
                    .map(own -> networks == null ? own : networks.ownPartials(own))
                    .map(own -> Vectors.toFloats(comparison.onScale(own)))
                    .toList());
    return new Measurements(values, networks == null ? null : jackknife(networks, engine));
  }

  private static List<Effect> jackknife(FittedNetworks networks, Engine engine) {
    FamilyRows rows = networks.comparison().rows();
    int[] partOfRow = new int[rows.rows().size()];
    for (int part = 0; part < rows.parts().size(); part++) {
      for (int row : rows.parts().get(part).rows()) {
        partOfRow[row] = part;
      }
    }
    int pairs = networks.coefficients().count();
    double[][] variances = new double[rows.parts().size()][pairs];
    engine.runInOrder(
        "Leaving out each subject",
        new Plan(networks, partOfRow),
        networks.comparison().members().tasks(),
        Measurements::variances,
        own ->
            IntStream.range(0, own.length)
                .forEach(part -> Vectors.addMultiple(1, own[part], variances[part])));
    return Indices.map(
        pairs, pair -> rows.effect(networks.effect(pair), part -> variances[part][pair]));
  }

  /** Returns a task's share of the jackknife's variances, indexed {@code [part][pair]}. */
  private static double[][] variances(Plan plan, int task) {
    Comparison comparison = plan.networks.comparison();
    double[][] variances =
        new double[comparison.rows().parts().size()][plan.networks.coefficients().count()];
    for (int family : comparison.members().familiesOf(task)) {
      // The factor makes the jackknife HC2, where an effect is linear.
      double factor = Math.max(0, 1 - Span.leverage(comparison.rows().basis(), family));
      double[] deviations =
          plan.networks.deviations(family, comparison.members().correlations(family));
      double[] own = variances[plan.partOfRow[family]];
      for (int pair = 0; pair < own.length; pair++) {
        own[pair] += factor * deviations[pair] * deviations[pair];
      }
    }
    return variances;
  }
}
