package org.skipdown.measure;

import static org.skipdown.internal.text.Words.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The 96 cells of the paper's Tables 1 to 3, with our measures beside its own. */
record Paper(List<Row> cells) {
  static final List<String> INVARIANTS = List.of("components", "max-degree", "isolated");

  /** Its columns that start with "paper" are the paper's. The procedures' are written again. */
  private static final String FILE = "docs/paper-cells.csv";

  private static final List<String> KEYS = List.of("invariant", "n", "strong_truth", "strength");
  private static final List<String> PROCEDURES =
      List.of("calibrated", "counted", "step-down", "data-splitting", "published", "plug-in");
  private static final List<String> MEASURES =
      List.of("repetitions", "coverage", "length", "randomised_length", "false_edge_rate");

  static Paper of(Store store, List<Source.Study> studies) throws IOException {
    List<Row> ours = Table.rows(store, studies);
    List<Row> cells = new ArrayList<>();
    for (Row printed : Row.read(store.home().resolve(FILE))) {
      Map<String, String> cell = new LinkedHashMap<>(printed.cells());
      cell.keySet()
          .removeIf(
              column -> PROCEDURES.stream().anyMatch(own -> column.startsWith(column(own, ""))));
      for (String procedure : PROCEDURES) {
        Row row =
            ours.stream()
                .filter(own -> own.text("procedure").equals(procedure))
                .filter(
                    own -> KEYS.stream().allMatch(key -> own.text(key).equals(printed.text(key))))
                .findFirst()
                .orElseThrow();
        MEASURES.forEach(measure -> cell.put(column(procedure, measure), row.text(measure)));
      }
      cells.add(new Row(cell));
    }
    return new Paper(cells);
  }

  private static String column(String procedure, String measure) {
    return procedure.replace('-', '_') + "_" + measure;
  }

  void write(Path home) throws IOException {
    Files.write(
        home.resolve(FILE),
        Stream.concat(
                Stream.of(cells.get(0).cells().keySet()),
                cells.stream().map(row -> row.cells().values()))
            .map(line -> String.join(",", line))
            .toList());
  }

  /** Returns whether all edges are strong, so that one false edge can make the bound wrong. */
  static boolean isHard(Row row) {
    return row.number("strength") >= 0.4 && row.number("truth") == row.number("strong_truth");
  }

  private DoubleSummaryStatistics over(Predicate<Row> chosen, String column) {
    return cells.stream()
        .filter(chosen.and(row -> row.cells().containsKey(column)))
        .mapToDouble(row -> row.number(column))
        .summaryStatistics();
  }

  private String mean(String form, Predicate<Row> chosen, String column) {
    DoubleSummaryStatistics all = over(chosen, column);
    return all.getCount() == 0 ? "" : format(form, all.getAverage());
  }

  private static String title(String procedure) {
    return switch (procedure) {
      case "paper" -> "The paper, as printed";
      case "oracle" -> "The oracle";
      default -> "`" + procedure + "`";
    };
  }

  String coverage() {
    return Markdown.table(
        List.of(
            "Procedure", "Runs a cell", "Coverage, hard cells", "The others", "Some false edge"),
        Stream.concat(PROCEDURES.stream(), Stream.of("paper"))
            .map(
                own ->
                    List.of(
                        title(own),
                        mean("%.0f", row -> true, column(own, "repetitions")),
                        mean("%.3f", Paper::isHard, column(own, "coverage")),
                        mean("%.3f", row -> !isHard(row), column(own, "coverage")),
                        mean("%.3f", row -> true, column(own, "false_edge_rate"))))
            .toList());
  }

  /** Returns the mean lengths where the edges are weakest. */
  String lengths() {
    Map<String, Predicate<Row>> columns = new LinkedHashMap<>();
    for (String invariant : INVARIANTS) {
      for (String n : List.of("400", "600")) {
        columns.put(
            "`" + invariant + "`, n = " + n,
            row ->
                row.text("invariant").equals(invariant)
                    && row.text("n").equals(n)
                    && row.number("strength") == 0.2);
      }
    }
    return Markdown.table(
        Table.line("Procedure", columns.keySet().stream()),
        Stream.of("oracle", "paper", "calibrated", "counted", "data-splitting", "published")
            .map(
                own ->
                    Table.line(
                        title(own),
                        columns.values().stream()
                            .map(chosen -> mean("%.1f", chosen, column(own, "length")))))
            .toList());
  }
}
