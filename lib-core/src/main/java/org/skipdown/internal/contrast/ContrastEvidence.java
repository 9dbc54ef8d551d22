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

  /** Fits every pair, and draws the replicates. */
  public static ContrastEvidence of(
      Comparison comparison, Settings settings, Engine engine, Terms terms) {
    List<String> regions = comparison.members().regions();
    Intervals.checkRanges(settings, regions.size());
    Measurements measured = Measurements.of(comparison, engine);
    Replicates replicates =
        Replicates.of(comparison, regions.size(), measured.values(), settings.seed());
    List<Effect> effects = measured.effects();
    double error = Vectors.median(effects.stream().mapToDouble(Effect::error).toArray());
    double freedom = Vectors.median(effects.stream().mapToDouble(Effect::freedom).toArray());
    List<Warning> warnings = new ArrayList<>(comparison.warnings());
    comparison.outlier().ifPresent(why -> warnings.add(new Warning("dominant-subject", why)));
    warnOfAlike(comparison, replicates.residuals(), new Caller(terms, warnings::add));
    int people = comparison.peopleCount();
    return new ContrastEvidence(
        Description.ofPeople(
            Basis.Source.CONTRAST,
            scale -> comparison.effectName(),
            comparison.comparisons(),
            regions,
            people),
        new Effects(
            regions.size(), effects, replicates.draw(comparison.contrast().permutations(), engine)),
        new Outlook(
            regions.size(),
            people,
            growth -> new Effect(0, error / Math.sqrt(growth), growth * freedom)),
        measured.values(),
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
