package org.skipdown.internal.contrast;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.skipdown.data.Table;
import org.skipdown.internal.engine.Engine;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.people.Families;
import org.skipdown.internal.people.Pool;
import org.skipdown.internal.people.PooledScan;
import org.skipdown.internal.people.ScanMatrix;
import org.skipdown.internal.people.ScanName;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Contrast;
import org.skipdown.option.Settings;

/** People whose matrices and columns a test gives outright. */
final class MadeUp {
  private final List<PooledScan> scans = new ArrayList<>();
  private final Map<String, Variable> columns = new HashMap<>();
  private Families families = Families.NONE;

  /** Takes each scan's person and correlations. */
  MadeUp(int count, IntUnaryOperator person, IntFunction<double[]> correlations) {
    for (int i = 0; i < count; i++) {
      double[] own = correlations.apply(i);
      List<String> nodes = Table.defaultNames((int) Math.ceil(Math.sqrt(2 * own.length)));
      ScanName name = new ScanName(Words.format("p%03d", person.applyAsInt(i)), "", "scan " + i);
      scans.add(PooledScan.of(name, new ScanMatrix(nodes, own, 100, 100), 0));
    }
  }

  private <V> Map<ScanName, List<V>> cells(IntFunction<V> value) {
    return IntStream.range(0, scans.size())
        .boxed()
        .collect(Collectors.toMap(i -> scans.get(i).name(), i -> List.of(value.apply(i))));
  }

  MadeUp with(String column, IntToDoubleFunction value) {
    columns.put(column, Variable.ofNumbers(column, cells(value::applyAsDouble)));
    return this;
  }

  MadeUp withLabels(String column, IntFunction<String> label) {
    columns.put(column, Variable.ofLabels(column, cells(label)));
    return this;
  }

  MadeUp inFamilies(IntUnaryOperator family) {
    families = Families.of(cells(i -> "f" + family.applyAsInt(i)));
    return this;
  }

  Pool pool() {
    return new Pool(scans, scans.get(0).nodes(), families, List.of());
  }

  List<Comparison> comparisons(Contrast contrast) {
    Design design = Design.of(contrast, columns::get, families, Terms.library());
    return design.comparisons().stream()
        .map(sides -> design.comparison(sides, pool(), Settings.defaults()))
        .toList();
  }

  Comparison comparison(Contrast contrast) {
    return comparisons(contrast).get(0);
  }

  List<Effect> effects(Contrast contrast) {
    return comparison(contrast.withPermutations(99))
        .evidence(Contrast.settings(), Engine.LOOP, Terms.library())
        .allPairs()
        .effects();
  }
}
