package org.skipdown.internal.contrast;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.skipdown.data.Warning;
import org.skipdown.internal.bootstrap.Resampling;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.evidence.AllPairs;
import org.skipdown.internal.evidence.Description;
import org.skipdown.internal.evidence.Outlook;
import org.skipdown.internal.inference.Intervals;
import org.skipdown.internal.numeric.EdgeIndex;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.people.Likeness;
import org.skipdown.option.Contrast;
import org.skipdown.option.Measure;
import org.skipdown.option.Settings;
import org.skipdown.result.Basis;

/**
 * Every pair's effect in one comparison, with its null law.
 *
 * @param values each unit's own, indexed {@code [unit][pair]}
 */
public record ContrastEvidence(
    Description description,
    Effects allPairs,
    Outlook outlook,
    List<float[]> values,
    Rearrangements ways,
    List<Warning> warnings)
    implements DifferenceEvidence {

  /** The effects, by {@link EdgeIndex}. */
  public record Effects(int nodes, List<Effect> effects, Resampling.Drawn resampling)
      implements AllPairs {
    @Override
    public Effect get(int from, int to) {
      return effects.get(EdgeIndex.of(from, to));
    }
  }

  static ContrastEvidence of(Comparison comparison, Settings settings, Engine engine, Terms terms) {
    Intervals.checkRanges(settings, comparison.regions().size());
    Measurements measured = Measurements.of(comparison, engine);
    Replicates replicates =
        Replicates.of(
            Rearrangements.of(comparison),
            comparison.regions().size(),
            measured.values(),
            settings.seed());
    List<Warning> warnings = new ArrayList<>(comparison.warnings());
    comparison.outlier().ifPresent(why -> warnings.add(new Warning("dominant-subject", why)));
    if (comparison.contrast().measure() != Measure.WEIGHT) {
      // Two people who share one very large weight would pass for relatives.
      warnOfAlike(comparison, replicates.residuals(), new Caller(terms, warnings::add));
    }
    Description description =
        Description.ofPeople(
            Basis.Source.CONTRAST,
            scale -> comparison.effectName(),
            comparison.comparisons(),
            comparison.regions(),
            comparison.peopleCount());
    return of(description, measured, replicates, comparison.contrast(), warnings, engine);
  }

  /** Draws the replicates. */
  static ContrastEvidence of(
      Description description,
      Measurements measured,
      Replicates replicates,
      Contrast contrast,
      List<Warning> warnings,
      Engine engine) {
    int nodes = description.nodes().size();
    List<Effect> effects = measured.effects();
    double error = Vectors.median(effects.stream().mapToDouble(Effect::error).toArray());
    double freedom = Vectors.median(effects.stream().mapToDouble(Effect::freedom).toArray());
    return new ContrastEvidence(
        description,
        new Effects(
            nodes,
            effects,
            replicates.draw(contrast.permutations(), contrast.measure() == Measure.WEIGHT, engine)),
        new Outlook(
            nodes,
            description.size(),
            growth -> new Effect(0, error / Math.sqrt(growth), growth * freedom)),
        measured.values(),
        replicates.ways(),
        List.copyOf(warnings));
  }

  private static void warnOfAlike(Comparison comparison, float[] residuals, Caller caller) {
    int n = comparison.rows().rows().size();
    Likeness.warn(
        comparison.members().families().stream().map(own -> own.get(0).name()).toList(),
        IntStream.range(0, n)
            .mapToObj(
                row -> Likeness.sketch(residuals.length / n, pair -> residuals[pair * n + row]))
            .toList(),
        caller);
  }
}
