package org.skipdown.internal.contrast;

import java.util.ArrayList;
import org.skipdown.result.Basis;
import org.skipdown.internal.batch.Batches;
import java.util.stream.Collectors;
import org.skipdown.option.Contrast;
import org.skipdown.internal.evidence.Description;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.numeric.Indices;
import java.util.stream.IntStream;
import org.skipdown.internal.inference.Intervals;
import java.util.List;
import java.util.Map;
import org.skipdown.option.Measure;
import java.util.Optional;
import org.skipdown.option.Settings;
import org.skipdown.internal.numeric.Tails;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.text.Words;
/** Two independent groups of rows. Their batches are the units, and each has the jackknife's pseudo-values. */
public final class GroupComparison implements Measurable {
  private final Groups groups;
  private final Contrast contrast;
  private final Side side;

  /** The groups' plain correlations. */
  private final List<double[]> plainEstimates;

  private GroupComparison(Groups groups, Contrast contrast, Side side, List<double[]> plainEstimates) {
    this.groups = groups;
    this.contrast = contrast;
    this.side = side;
    this.plainEstimates = plainEstimates;
  }

  static GroupComparison of(Groups groups, Side side) {
    return new GroupComparison(groups, groups.design().contrast(), side,
        side.labels().stream().map(label -> groups.get(label).correlations(groups.regions())).toList());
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
    return side.labels().stream().collect(Collectors.toMap(label -> label, label -> groups.get(label).size().rows()));
  }

  @Override
  public GroupComparison plain(int permutations) {
    return new GroupComparison(groups, contrast.withMeasure(Measure.CORRELATION).withPermutations(permutations), side, plainEstimates);
  }

  private Batches group(int code) {
    return groups.get(side.labels().get(code));
  }

  private int codeOf(int unit) {
    return unit < group(0).count() ? 0 : 1;
  }

  /** A pseudo-value lies far from its estimate, so it goes along the tangent there. */
  @Override
  public double correlation(int unit, int pair, double value) {
    double r = plainEstimates.get(codeOf(unit))[pair];
    return r + (1 - r * r) * (value - Tails.fisher(r));
  }

  /** Weighted by its rows, the mean says next to nothing of the difference. */
  @Override
  public double worth(int unit) {
    Batches own = group(codeOf(unit));
    return own.size().effective() / own.count();
  }

  @Override
  public ContrastEvidence evidence(Settings settings, Engine engine, Terms terms) {
    Intervals.checkRanges(settings, regions().size());
    List<float[]> values = new ArrayList<>();
    for (String label : side.labels()) {
      values.addAll(groups.get(label).among(regions(), contrast.measure(), engine).orElseThrow(() ->
          Words.refusal("In %s some columns are combinations of the others, or vary in a few rows only, so partial correlations cannot be compared. Leave those out, or %s.",
              Words.quote(label), Groups.plainInstead(terms))));
    }
    List<Unit> units = Indices.map(values.size(), unit -> new Unit("batch " + unit, "batch " + unit, new double[] {codeOf(unit)}, false));
    LinearModel model = ModelTerms.choose(units, sides(), contrast.columns(), Optional.empty());
    FamilyRows rows = FamilyRows.of(model, sides(), units.stream().mapToInt(unit -> 1).toArray());
    int[] keys = IntStream.range(0, 2).flatMap(code -> groups.keys(side.labels().get(code))).toArray();
    List<Effect> effects = Indices.map(values.get(0).length, pair -> rows.fit(rows.reduce(unit -> values.get(unit)[pair])));
    Description description = Description.ofPeople(
        Basis.Source.GROUPS, scale -> "difference in " + Comparison.measured(contrast.measure()), comparisons(), regions(), OverallEvidence.sizeOf(List.of(this)));
    return ContrastEvidence.of(
        description,
        new Measurements(effects, values),
        Replicates.of(new Rearrangements(rows, keys), regions().size(), values, settings.seed()),
        contrast.permutations(),
        groups.warnings(),
        engine);
  }
}
