package org.skipdown.jobs.simulate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.skipdown.data.Warning;
import org.skipdown.graph.Property;
import org.skipdown.internal.simulation.ProcedureKind;
import org.skipdown.internal.text.Words;

/** A study's summary for the terminal. */
public final class SummaryText {
  /** The columns of summary.csv that are shown only where they differ between cells. */
  private static final List<String> SETTINGS =
      Stream.of(
              Stream.of(
                  "design",
                  "scenario",
                  "n",
                  "d",
                  "parameters",
                  "strength",
                  "distribution",
                  "autocorrelation",
                  "artefacts",
                  "ratings",
                  "missing",
                  "cohort",
                  "compare",
                  "contrast"),
              StudySettings.AXES.stream().map(StudyFiles::column),
              Stream.of("bootstrap_auto", "level"))
          .flatMap(Function.identity())
          .toList();

  private SummaryText() {}

  /** Returns a table of the main measures, then each procedure's pooled coverage. */
  public static List<String> lines(Simulation simulation) {
    List<Tally> summary = simulation.summary();
    List<Map<String, String>> rows = summary.stream().map(StudyFiles::row).toList();
    List<List<String>> columns = new ArrayList<>();
    // A setting gets a column only if it tells apart rows that the columns before it do not.
    List<String> shown = new ArrayList<>();
    for (String name : SETTINGS) {
      long before = distinct(rows, shown);
      shown.add(name);
      if (distinct(rows, shown) == before) {
        shown.remove(name);
      }
    }
    shown.addAll(List.of("invariant", "procedure"));
    shown.forEach(name -> columns.add(column(name, rows, row -> row.getOrDefault(name, ""))));
    columns.add(column("truth", summary, SummaryText::truth));
    columns.add(column("coverage (s.e.)", summary, SummaryText::coverage));
    if (summary.stream().anyMatch(tally -> tally.cell().experiment().settings().simultaneous())) {
      columns.add(metric("joint", Metric.JOINT_COVERAGE, 3, summary));
    }
    columns.add(metric("length", Metric.LENGTH, 2, summary));
    columns.add(metric("oracle", Metric.ORACLE_LENGTH, 2, summary));
    columns.add(metric("false-edge", Metric.FALSE_EDGE_RATE, 3, summary));
    if (summary.stream().anyMatch(tally -> tally.mean(Metric.BOTH_ENDS).value().orElse(0) > 0)) {
      columns.add(metric("both ends", Metric.BOTH_ENDS, 2, summary));
      columns.add(metric("wrong pair", Metric.WRONG_PAIR_RATE, 3, summary));
    }
    if (summary.stream().anyMatch(t -> t.mean(Metric.FALSE_DISCOVERY_RATE).value().isPresent())) {
      columns.add(metric("FDR", Metric.FALSE_DISCOVERY_RATE, 3, summary));
    }
    if (summary.stream().anyMatch(tally -> tally.mean(Metric.WARNING_RATE).value().orElse(0) > 0)) {
      columns.add(metric("warned", Metric.WARNING_RATE, 3, summary));
      columns.add(metric("false unwarned", Metric.UNWARNED_FALSE_EDGE_RATE, 3, summary));
    }
    if (summary.stream().anyMatch(tally -> tally.cell().experiment().recipe().contrast() != null)) {
      columns.add(metric("wrong degree", Metric.WRONG_DEGREE_RATE, 3, summary));
      columns.add(metric("wrong interval", Metric.WRONG_INTERVAL_RATE, 3, summary));
      columns.add(metric("overall", Metric.OVERALL_RATE, 3, summary));
      columns.add(metric("wrong block", Metric.WRONG_BLOCK_RATE, 3, summary));
      columns.add(metric("wrong region", Metric.WRONG_REGION_RATE, 3, summary));
    }
    columns.add(metric("found", Metric.EDGES_FOUND, 3, summary));
    if (summary.stream().anyMatch(tally -> tally.question().invariant() instanceof Property)) {
      columns.add(metric("size", Metric.SIZE, 3, summary));
      columns.add(metric("power", Metric.POWER, 3, summary));
    }
    if (summary.stream().anyMatch(tally -> tally.failed() > 0)) {
      columns.add(column("failed", summary, tally -> String.valueOf(tally.failed())));
    }
    List<String> lines = Words.aligned(columns);
    if (summary.stream().anyMatch(Tally::repaired)) {
      lines.add("* The precision matrix's diagonal was raised to make it positive definite.");
    }
    lines.add("");
    summary.stream()
        .map(tally -> tally.question().procedure())
        .distinct()
        .forEach(procedure -> lines.add(pooled(procedure, summary)));
    return lines;
  }

  /** Returns a warning for each cell in which a repetition failed. */
  public static List<Warning> warnings(Simulation simulation) {
    Map<Integer, Tally> worst = new LinkedHashMap<>();
    for (Tally tally : simulation.summary()) {
      if (tally.failed() > 0) {
        worst.merge(tally.cell().number(), tally, (a, b) -> b.failed() > a.failed() ? b : a);
      }
    }
    return worst.values().stream()
        .map(
            tally ->
                new Warning(
                    "failed-repetitions",
                    Words.format(
                        "In cell %d (%s), %s failed in %d of %d repetitions, which count as not"
                            + " covering. The first said: %s",
                        tally.cell().number(),
                        tally.cell().design(),
                        tally.question().procedure().label(),
                        tally.failed(),
                        tally.cell().repetitions(),
                        tally.firstFailure().orElse(""))))
        .toList();
  }

  private static String pooled(ProcedureKind procedure, List<Tally> summary) {
    List<Tally> tallies =
        summary.stream().filter(tally -> tally.question().procedure() == procedure).toList();
    Function<Tally, Double> coverage = tally -> tally.mean(Metric.COVERAGE).value().orElseThrow();
    double covered =
        tallies.stream().mapToDouble(t -> coverage.apply(t) * t.cell().repetitions()).sum();
    long bounds = tallies.stream().mapToLong(tally -> tally.cell().repetitions()).sum();
    return Words.format(
        "%s covered in %.3f of %,d intervals; its lowest row has %.3f.",
        procedure.label(),
        covered / bounds,
        bounds,
        tallies.stream().map(coverage).min(Comparator.naturalOrder()).orElseThrow());
  }

  private static long distinct(List<Map<String, String>> rows, List<String> names) {
    return rows.stream()
        .map(row -> names.stream().map(name -> Objects.toString(row.get(name))).toList())
        .distinct()
        .count();
  }

  private static String truth(Tally tally) {
    return number(tally.mean(Metric.TRUTH).value(), 2).replaceFirst("\\.00$", "")
        + (tally.repaired() ? "*" : "");
  }

  private static String coverage(Tally tally) {
    Mean coverage = tally.mean(Metric.COVERAGE);
    return number(coverage.value(), 3) + " (" + number(coverage.standardError(), 3) + ")";
  }

  private static List<String> metric(String title, Metric metric, int digits, List<Tally> all) {
    return column(title, all, tally -> number(tally.mean(metric).value(), digits));
  }

  private static String number(OptionalDouble value, int digits) {
    if (value.isEmpty()) {
      return "-";
    }
    double number = value.getAsDouble();
    return Double.isInfinite(number) ? "Inf" : Words.format("%." + digits + "f", number);
  }

  private static <T> List<String> column(String title, List<T> rows, Function<T, String> cell) {
    List<String> column = new ArrayList<>(List.of(title));
    rows.forEach(row -> column.add(cell.apply(row)));
    return column;
  }
}
