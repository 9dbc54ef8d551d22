package org.skipdown.internal.contrast;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.skipdown.internal.batch.Batches;
import org.skipdown.internal.batch.PseudoValues;
import org.skipdown.internal.batch.Scale;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.evidence.Description;
import org.skipdown.internal.inference.Intervals;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Terms;
import org.skipdown.option.Contrast;
import org.skipdown.option.Measure;
import org.skipdown.option.Settings;
import org.skipdown.result.Basis;

/**
 * Two independent groups of rows. Their batches are the units, and each has the jackknife's
 * pseudo-values.
 */
public final class GroupComparison implements Measurable {
  /**
   * A sum over many pairs shows any bias of their variances, so there the floor leaves room for
   * chance.
   */
  private static final double FLOOR_IN_SUMS = 0.7;

  private final Groups groups;
  private final Contrast contrast;
  private final Side side;

  /**
   * The units' pseudo-values of the correlations themselves. Those of Fisher's z lie too far out to
   * be turned back.
   */
  private final List<float[]> correlations;

  private GroupComparison(Groups groups, Contrast contrast, Side side, List<float[]> correlations) {
    this.groups = groups;
    this.contrast = contrast;
    this.side = side;
    this.correlations = correlations;
  }

  static GroupComparison of(Groups groups, Side side, Engine engine) {
    return new GroupComparison(
        groups,
        groups.design().contrast(),
        side,
        PseudoValues.floored(
            side.labels().stream()
                .map(label -> groups.measure(label, Scale.CORRELATION, engine))
                .toList(),
            FLOOR_IN_SUMS));
  }

  @Override
  public Contrast contrast() {
    return contrast;
  }

  @Override
  public List<Side> sides() {
    return List.of(side);
  }

  @Override
  public List<String> regions() {
    return groups.regions();
  }

  @Override
  public int comparisons() {
    return groups.design().comparisons().size();
  }

  @Override
  public Map<String, Integer> sizes() {
    return side.labels().stream()
        .collect(Collectors.toMap(label -> label, label -> groups.get(label).size().rows()));
  }

  @Override
  public GroupComparison plain(int permutations) {
    return new GroupComparison(
        groups,
        contrast.withMeasure(Measure.CORRELATION).withPermutations(permutations),
        side,
        correlations);
  }

  private Batches group(int code) {
    return groups.get(side.labels().get(code));
  }

  private int codeOf(int unit) {
    return unit < group(0).count() ? 0 : 1;
  }

  @Override
  public Summands summands() {
    List<float[]> held = correlations;
    return unit -> List.of(Vectors.of(held.get(unit).length, pair -> held.get(unit)[pair]));
  }

  @Override
  public boolean mayBeSkewed() {
    return true;
  }

  /** Weighted by its rows, the mean says next to nothing of the difference. */
  @Override
  public Total total(Engine engine) {
    double[] sum = new double[correlations.get(0).length];
    for (int unit = 0; unit < correlations.size(); unit++) {
      Batches own = group(codeOf(unit));
      Vectors.addMultiple(own.size().effective() / own.count(), summands().of(unit).get(0), sum);
    }
    return new Total(sum, group(0).size().effective() + group(1).size().effective());
  }

  @Override
  public ContrastEvidence evidence(Settings settings, Engine engine, Terms terms) {
    Intervals.checkRanges(settings, regions().size());
    List<float[]> values =
        PseudoValues.floored(
            side.labels().stream()
                .map(label -> groups.measure(label, Scale.of(contrast.measure()), engine))
                .toList(),
            1);
    List<Unit> units =
        Indices.map(
            values.size(),
            unit -> new Unit("batch " + unit, "batch " + unit, new double[] {codeOf(unit)}, false));
    LinearModel model = ModelTerms.choose(units, sides(), contrast.columns(), Optional.empty());
    FamilyRows rows = FamilyRows.of(model, sides(), units.stream().mapToInt(unit -> 1).toArray());
    int[] keys =
        IntStream.range(0, 2).flatMap(code -> groups.keys(side.labels().get(code))).toArray();

    Description description =
        Description.ofPeople(
            Basis.Source.GROUPS,
            scale -> "difference in " + Comparison.measured(contrast.measure()),
            comparisons(),
            regions(),
            OverallEvidence.sizeOf(List.of(this)));
    return ContrastEvidence.of(
        description,
        new Measurements(UnitValues.of(values), null),
        new Rearrangements(rows, keys),
        contrast,
        fits -> groups.warnings(),
        settings.seed(),
        engine);
  }
}
