package org.skipdown.jobs.cohort.column;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skipdown.data.Warning;
import org.skipdown.internal.check.MissingCodes;
import org.skipdown.internal.text.Decimals;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.input.grid.Layout;
import org.skipdown.jobs.input.grid.Numbers;

/** Decides whether a column holds numbers or labels, mends what is plain, and refuses the rest. */
public record ColumnReader(
    List<String> missingValues, Layout.Decimal decimal, Consumer<Warning> warnings) {
  public DesignColumn read(WrittenColumn written) {
    CellNumbers numbers = CellNumbers.of(written, decimal);
    WrittenColumn column = written.without(cell -> isDeclaredMissing(cell, numbers));
    boolean truths = column.cells().stream().allMatch(cell -> cell.matches("(?i)true|false"));
    if (!column.isDeclaredLabels() && !truths) {
      Optional<Map<String, Double>> days = Dates.read(column, warnings);
      if (days.isPresent()) {
        return ofNumbers(days.get());
      }
      Optional<Map<String, Double>> amounts = Amounts.read(column, numbers, warnings);
      if (amounts.isPresent()) {
        Map<String, Double> values = new TreeMap<>(amounts.get());
        values.values().removeIf(this::isDeclaredMissing);
        WrittenColumn kept = column.without(cell -> !values.containsKey(cell));
        checkCodes(kept, cell -> values.getOrDefault(cell, Double.NaN), false);
        DesignColumn read = ofNumbers(values);
        warnOfNumberedLabels(kept.respelled(read.values()));
        return read;
      }
    }
    checkCodes(column, numbers::parse, true);
    return new Labels(column, numbers, warnings).read();
  }

  private static DesignColumn ofNumbers(Map<String, Double> numbers) {
    Map<String, String> values = new TreeMap<>();
    numbers.forEach((cell, value) -> values.put(cell, Decimals.text(value)));
    return new DesignColumn(values, List.of(), List.of());
  }

  private boolean isDeclaredMissing(String cell, CellNumbers numbers) {
    return missingValues.stream()
            .anyMatch(code -> Words.canonical(code).strip().equalsIgnoreCase(cell))
        || isDeclaredMissing(numbers.parse(cell));
  }

  private boolean isDeclaredMissing(double value) {
    return missingValues.stream().anyMatch(code -> Numbers.parse(code, false) == value);
  }

  private void checkCodes(WrittenColumn column, ToDoubleFunction<String> value, boolean labels) {
    MissingCodes.Found found =
        MissingCodes.inDesign(
            column.cells().stream()
                .flatMap(cell -> column.holdersOf(cell).stream().map(person -> cell))
                .mapToDouble(value)
                .toArray());
    if (found.codes().isEmpty()) {
      return;
    }
    String codes =
        Stream.concat(missingValues.stream(), found.codes().stream().map(Decimals::text))
            .collect(Collectors.joining(","));
    String message =
        Words.format(
            "The column %s has %s, like a code for a missing value. If it is one, give --missing-values=%s.",
            column.title(),
            column.cite(
                column.cells().stream()
                    .filter(cell -> found.codes().contains(value.applyAsDouble(cell)))
                    .toList()),
            codes.matches("[\\w,.-]+") ? codes : Words.shell(codes));
    boolean couldBeLabel =
        labels && found.codes().stream().allMatch(code -> code > 0 && code < 100);
    if (!found.sure() || (couldBeLabel && column.is(Role.FACTOR))) {
      warnings.accept(new Warning("missing-code", message));
      return;
    }
    throw Words.refusal(
        "%s If it is real, %s.",
        message,
        couldBeLabel
            ? "add " + column.asFactor()
            : labels ? "rename it" : "add 0.5 to the whole column, which changes no effect");
  }

  /** Two numbers are two labels already. */
  private void warnOfNumberedLabels(WrittenColumn column) {
    if (column.cells().size() > 2
        && column.looksLikeLevels()
        && column.cells().stream().allMatch(cell -> Double.parseDouble(cell) % 1 == 0)) {
      warnings.accept(
          Words.warning(
              "numbered-labels",
              "The column %s is taken as a number, with one slope, but holds only the whole numbers %s. If they stand for labels, add %s.",
              column.title(),
              Words.list(
                  column.cells().stream()
                      .sorted(Comparator.comparingDouble(Double::parseDouble))
                      .toList()),
              column.asFactor()));
    }
  }
}
