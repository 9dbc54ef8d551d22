package org.skipdown.internal.contrast;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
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
 * @param values each unit's own, by {@link EdgeIndex}
 */
public record ContrastEvidence(
    Description description,
    Effects allPairs,
    Outlook outlook,
    UnitValues values,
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
    Description description =
        Description.ofPeople(
            Basis.Source.CONTRAST,
            scale -> comparison.effectName(),
            comparison.comparisons(),
            comparison.regions(),
            comparison.peopleCount());
    return of(
        description,
        Measurements.of(comparison, engine),
        Rearrangements.of(comparison),
        comparison.contrast(),
        fits -> warnings(comparison, fits, terms),
        settings.seed(),
        engine);
  }

  /** Fits the pairs, and draws the replicates. */
  static ContrastEvidence of(
      Description description,
      Measurements measured,
      Rearrangements ways,
      Contrast contrast,
      Function<PairFits, List<Warning>> warnings,
      long seed,
      Engine engine) {
    int nodes = description.nodes().size();
    try (SplitValues values = new SplitValues(measured.values(), "Measuring", engine)) {
      PairFits fits = PairFits.of(ways.design(), values, EdgeIndex.count(nodes));
      List<Effect> effects = Objects.requireNonNullElse(measured.effects(), fits.effects());
      double error = Vectors.median(effects.stream().mapToDouble(Effect::error).toArray());
      double freedom = Vectors.median(effects.stream().mapToDouble(Effect::freedom).toArray());
      return new ContrastEvidence(
          description,
          new Effects(
              nodes,
              effects,
              Replicates.of(ways, nodes, fits, seed)
                  .draw(values, contrast.permutations(), contrast.measure() == Measure.WEIGHT)),
          new Outlook(
              nodes,
              description.size(),
              growth -> new Effect(0, error / Math.sqrt(growth), growth * freedom)),
          measured.values(),
          ways,
          warnings.apply(fits));
    }
  }

  private static List<Warning> warnings(Comparison comparison, PairFits fits, Terms terms) {
    List<Warning> warnings = new ArrayList<>(comparison.warnings());
    comparison.outlier().ifPresent(why -> warnings.add(new Warning("dominant-subject", why)));
    // Two people who share one very large weight would pass for relatives.
    if (comparison.contrast().measure() != Measure.WEIGHT) {
      Likeness.warn(comparison.members(), fits.sketches(), new Caller(terms, warnings::add));
    }
    return List.copyOf(warnings);
  }
}
