package org.skipdown.internal.contrast;

import java.util.ArrayList;
import java.util.List;
import org.skipdown.data.Warning;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Range;
import org.skipdown.internal.bootstrap.Maxima;
import org.skipdown.internal.bootstrap.Resampling;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.evidence.AllPairs;
import org.skipdown.internal.evidence.DenseEvidence;
import org.skipdown.internal.evidence.Description;
import org.skipdown.internal.evidence.Outlook;
import org.skipdown.internal.inference.Analysis;
import org.skipdown.internal.inference.Intervals;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Terms;
import org.skipdown.option.Settings;
import org.skipdown.result.Basis;

/**
 * Every pair's effect in one comparison, with its law under permutations.
 *
 * @param values indexed {@code [unit][pair]}
 */
public record ContrastEvidence(
    Description description,
    Effects allPairs,
    Outlook outlook,
    float[][] values,
    List<Warning> warnings)
    implements DenseEvidence {

  /** The effects, by {@link EdgeIndex}. */
  public record Effects(int nodes, List<Effect> effects, Resampling resampling)
      implements AllPairs {
    @Override
    public Effect get(int from, int to) {
      return effects.get(EdgeIndex.of(from, to));
    }
  }

  /** Fits and permutes every pair. */
  public static ContrastEvidence of(Comparison comparison, Settings settings, Engine engine) {
    Intervals.checkRanges(settings, comparison.members().regions().size());
    return of(
        comparison,
        PairValues.of(comparison.members(), comparison.contrast().measure(), engine),
        settings,
        engine);
  }

  /** Does so with the values at hand. */
  public static ContrastEvidence of(
      Comparison comparison, float[][] values, Settings settings, Engine engine) {
    LinearDesign design = comparison.model();
    List<String> regions = comparison.members().regions();
    int nodes = regions.size();
    int n = design.rows().size();
    float[] adjusted = new float[Math.multiplyExact(n, EdgeIndex.count(nodes))];
    List<Effect> effects = new ArrayList<>();
    EdgeIndex.forEach(
        nodes,
        (from, to, pair) -> {
          double[] rows = design.adjusted(unit -> values[unit][pair]);
          for (int i = 0; i < n; i++) {
            adjusted[pair * n + i] = (float) rows[i];
          }
          effects.add(design.fit(rows));
        });
    Maxima maxima =
        new Permutations(
                design, nodes, adjusted, comparison.contrast().permutations(), settings.seed())
            .run(engine);
    double error = Vectors.median(effects.stream().mapToDouble(Effect::error).toArray());
    double freedom = Vectors.median(effects.stream().mapToDouble(Effect::freedom).toArray());
    return new ContrastEvidence(
        Description.ofPeople(
            Basis.Source.CONTRAST,
            scale -> comparison.effectName(),
            comparison.comparisons(),
            regions,
            n),
        new Effects(nodes, effects, maxima),
        new Outlook(nodes, n, growth -> new Effect(0, error / Math.sqrt(growth), growth * freedom)),
        values,
        comparison.warnings());
  }

  /** Every pair is listed, and nothing is left for an engine to do. */
  public Analysis analyse(Settings settings, Terms terms) {
    return Analysis.of(this, settings.withPairs(true), Engine.LOOP, terms);
  }

  @Override
  public String claim(
      Invariant invariant, double level, Range interval, boolean bothEnds, String usual) {
    return Claims.of(invariant, level, interval, bothEnds).orElse(Claims.among(level) + usual);
  }
}
