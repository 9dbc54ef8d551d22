package org.skipdown.measure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A table of the manual, and the runs that it is made from. */
record Table(String name, List<? extends Source> sources, Text text) {
  @FunctionalInterface
  interface Text {
    String from(Store store) throws IOException;
  }

  /** What tells a table's rows apart. */
  record Key(String title, Function<Row, String> label) {
    /** Takes the cells of some columns, as the study file spells them. */
    static Key of(String title, String... columns) {
      return new Key(
          title,
          row ->
              Stream.of(columns)
                  .map(row::text)
                  .filter(text -> !text.isEmpty())
                  .collect(Collectors.joining(" ", "`", "`")));
    }
  }

  static List<Row> rows(Store store, List<? extends Source> studies) throws IOException {
    List<Row> rows = new ArrayList<>();
    for (Source study : studies) {
      rows.addAll(store.summary(study));
    }
    return rows;
  }

  /** Sums up the rows of studies that share a key. */
  static Table of(
      String name, List<Source.Study> studies, Predicate<Row> chosen, Key key, Figure... figures) {
    return new Table(
        name,
        studies,
        store ->
            summed(
                key.title(),
                rows(store, studies).stream()
                    .filter(chosen)
                    .collect(
                        Collectors.groupingBy(
                            key.label(), LinkedHashMap::new, Collectors.toList())),
                figures));
  }

  static String summed(String title, Map<String, List<Row>> groups, Figure... figures) {
    return Markdown.table(
        line(title, Stream.of(figures).map(figure -> figure.title)),
        groups.entrySet().stream()
            .map(
                group ->
                    line(
                        group.getKey(),
                        Stream.of(figures).map(figure -> figure.of(group.getValue()))))
            .toList());
  }

  static List<String> line(String first, Stream<String> rest) {
    return Stream.concat(Stream.of(first), rest).toList();
  }

  /** Lists what a test printed. */
  static Table of(Source.Test test) {
    return new Table(
        test.name(),
        List.of(test),
        store ->
            Markdown.table(
                List.of("Case", "Found"),
                store.printed(test).stream().sorted(Table::inOrder).toList()));
  }

  /** Lists what some benchmarks printed. */
  static Table of(String name, List<Source.Timing> timings) {
    return new Table(
        name,
        timings,
        store -> {
          List<List<String>> rows = new ArrayList<>();
          for (Source timing : timings) {
            rows.addAll(store.printed(timing));
          }
          return Markdown.table(List.of("What, at (n, d)", "Time", "Comparison"), rows);
        });
  }

  /** Returns whether it needs a quiet machine, and so is made only when it is named. */
  boolean isTimed() {
    return sources.stream().anyMatch(Source.Timing.class::isInstance);
  }

  /** Tests print in no set order. Cases that differ in a number go by its size. */
  private static int inOrder(List<String> first, List<String> second) {
    return padded(first.get(0)).compareTo(padded(second.get(0)));
  }

  private static String padded(String text) {
    return Pattern.compile("\\d+")
        .matcher(text)
        .replaceAll(
            number -> "0".repeat(Math.max(0, 9 - number.group().length())) + number.group());
  }
}
