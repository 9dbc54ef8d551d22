package org.skipdown;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Recording;
import org.skipdown.data.Table;
import org.skipdown.data.WeightMatrix;
import org.skipdown.internal.contrast.Variable;
import org.skipdown.internal.numeric.Vectors;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.people.Families;
import org.skipdown.internal.people.Pool;
import org.skipdown.internal.people.PooledScan;
import org.skipdown.internal.people.ScanName;
import org.skipdown.internal.sample.Observations;
import org.skipdown.internal.sample.Timeline;
import org.skipdown.internal.text.Words;
import org.skipdown.option.Contrast;
import org.skipdown.option.Measure;
import org.skipdown.option.Settings;

/** A program's recordings, as the core takes scans and the columns of a design. */
final class Recordings {
  private final Map<ScanName, Recording> named = new LinkedHashMap<>();

  /** Puts them in the order of their people's names, as a cohort's scans are. */
  Recordings(List<Recording> recordings) {
    IntStream.range(0, recordings.size())
        .boxed()
        .sorted(Comparator.comparing(i -> recordings.get(i).person()))
        .forEach(i -> named.put(name(recordings.get(i).person(), i + 1), recordings.get(i)));
  }

  private static ScanName name(String person, int number) {
    String table = "table " + number;
    return person.isEmpty()
        ? new ScanName(table, "", table)
        : new ScanName(person, "", table + " (" + person + ")");
  }

  static Observations observations(Recording recording) {
    int[] runs = recording.runs();
    Map<Integer, Integer> order = new HashMap<>();
    Arrays.setAll(runs, row -> order.merge(runs[row], order.size(), (first, later) -> first));
    BitSet leftOut = new BitSet();
    boolean[] censored = recording.censored();
    IntStream.range(0, runs.length).forEach(row -> leftOut.set(row, censored[row]));
    Timeline timeline = Timeline.of(runs, leftOut);
    UnaryOperator<Table> kept =
        table ->
            Table.ofIncompleteColumns(
                table.names(),
                IntStream.range(0, table.columnCount())
                    .mapToObj(
                        j -> Vectors.gather(table.column(j), timeline.sources(), timeline.rows()))
                    .toArray(double[][]::new));
    return new Observations(
        kept.apply(recording.table()), recording.confounds().map(kept).orElse(null), timeline);
  }

  List<ScanName> names() {
    return List.copyOf(named.keySet());
  }

  Pool pool(Settings settings) {
    named.forEach(
        (name, each) -> {
          if (each.matrix().isEmpty() && !observations(each).table().isComplete()) {
            throw Words.refusal(
                "There are missing cells in %s, and only Skipdown.infer and compare impute them. Leave out those rows with Recording.withCensored.",
                name.label());
          }
        });
    return Pool.of(
        names(),
        (name, caller) -> {
          Recording own = Objects.requireNonNull(named.get(name));
          return own.matrix()
              .map(matrix -> PooledScan.of(name, matrix, caller))
              .orElseGet(() -> PooledScan.of(name, observations(own), settings, caller));
        },
        families(),
        settings,
        Terms.library());
  }

  /** Returns whether they hold weights, refusing a mixture of those and correlations. */
  boolean areWeights() {
    long count =
        named.values().stream()
            .filter(each -> each.matrix().orElse(null) instanceof WeightMatrix)
            .count();
    if (count > 0 && count < named.size()) {
      throw new BadInputException(
          "Some recordings hold weights, and others correlations or rows. Give one kind.");
    }
    return count > 0;
  }

  /** Returns a contrast of what the recordings hold. */
  Contrast measured(Contrast asked) {
    if (areWeights()) {
      return asked.withMeasure(Measure.WEIGHT);
    }
    if (asked.measure() == Measure.WEIGHT) {
      throw new BadInputException("Measure.WEIGHT is for recordings of a WeightMatrix.");
    }
    return asked;
  }

  Families families() {
    return Families.of(cells(each -> each.family().isEmpty() ? null : each.family()));
  }

  Variable variable(String column) {
    Map<ScanName, List<String>> labels = cells(each -> each.labels().get(column));
    Map<ScanName, List<Double>> numbers = cells(each -> each.numbers().get(column));
    if (labels.isEmpty() == numbers.isEmpty()) {
      throw new BadInputException(
          Words.format(
              labels.isEmpty()
                  ? "No recording has a value for %s. Give it with Recording.with."
                  : "The column %s has both labels and numbers. Give one kind.",
              Words.quote(column)));
    }
    return labels.isEmpty()
        ? Variable.ofNumbers(column, numbers)
        : Variable.ofLabels(column, labels);
  }

  private <V> Map<ScanName, List<V>> cells(Function<Recording, @Nullable V> value) {
    Map<ScanName, List<V>> cells = new HashMap<>();
    named.forEach(
        (name, each) ->
            Optional.ofNullable(value.apply(each))
                .ifPresent(cell -> cells.put(name, List.of(cell))));
    return cells;
  }
}
