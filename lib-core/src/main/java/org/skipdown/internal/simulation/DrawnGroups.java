package org.skipdown.internal.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.skipdown.graph.Edge;
import org.skipdown.internal.batch.Batching;
import org.skipdown.internal.contrast.ContrastAnalysis;
import org.skipdown.internal.contrast.Design;
import org.skipdown.internal.contrast.Groups;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Columns;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Lapack;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.sample.Observations;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Settings;

/** One repetition of two groups of rows, analysed as {@code compare} would. */
final class DrawnGroups {
  private static final List<String> LABELS = List.of("first", "second");

  private DrawnGroups() {}

  static DrawnContrast.Analysed analyse(
      Recipe recipe,
      ContrastDesign design,
      Precision base,
      int repetition,
      Settings settings,
      Terms terms) {
    List<Columns> truths = Indices.map(2, group -> design.correlations(base, group, 0));
    Design columns =
        Groups.design(
            design.contrast().withPermutations(settings.bootstrap()), LABELS, settings, terms);
    Groups groups =
        Groups.of(
            columns,
            (label, caller) -> {
              int group = LABELS.indexOf(label);
              Observations rows =
                  recipe.ofGroup(design, group).sample(precision(truths.get(group)), repetition);
              return Batching.of(rows, settings, Engine.LOOP, caller);
            });
    if (groups.regions().size() < base.size()) {
      throw Words.refusal(
          "A column of the sample was constant or repeated another, so its node was left out.");
    }
    ContrastAnalysis found =
        ContrastAnalysis.of(groups.comparisons(), settings, Engine.LOOP, terms);
    return DrawnContrast.Analysed.of(
        found,
        design.measure(),
        settings.alpha(),
        values -> {
          double[] effects = values.apply(truths.get(1));
          Vectors.addMultiple(-1, values.apply(truths.get(0)), effects);
          return List.of(effects);
        });
  }

  private static Precision precision(Columns correlations) {
    Columns inverse = Lapack.inverse(correlations).orElseThrow();
    Map<Edge, Double> entries = new HashMap<>();
    EdgeIndex.forEach(
        inverse.count(),
        (from, to, pair) -> entries.put(new Edge(from, to), inverse.get(from, to)));
    return Precision.exactly(Vectors.of(inverse.count(), j -> inverse.get(j, j)), entries);
  }
}
