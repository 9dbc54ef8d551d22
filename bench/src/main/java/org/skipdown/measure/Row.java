package org.skipdown.measure;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.skipdown.jobs.simulate.Metric;

/** A row of a study's summary.csv, and the error rates that it shows. */
record Row(Map<String, String> cells) {
  static List<Row> read(Path file) throws IOException {
    CsvParserSettings settings = new CsvParserSettings();
    settings.setLineSeparatorDetectionEnabled(true);
    List<String[]> lines =
        new CsvParser(settings).parseAll(new StringReader(Files.readString(file)));
    return lines.stream().skip(1).map(line -> of(lines.get(0), line)).toList();
  }

  private static Row of(String[] header, String[] line) {
    Map<String, String> cells = new LinkedHashMap<>();
    for (int j = 0; j < header.length; j++) {
      cells.put(header[j], Objects.requireNonNullElse(line[j], ""));
    }
    return new Row(cells);
  }

  String text(String column) {
    return Objects.requireNonNull(cells.get(column), column);
  }

  double number(String column) {
    return Double.parseDouble(text(column));
  }

  /** Returns those of some measures that apply. */
  DoubleStream of(Metric... metrics) {
    return Stream.of(metrics)
        .map(metric -> text(metric.column()))
        .filter(text -> !text.isEmpty())
        .mapToDouble(Double::parseDouble);
  }

  int runs() {
    return (int) number("repetitions");
  }

  /** Returns whether its procedure claims to hold its level. The others are for comparison. */
  boolean isPromised() {
    return List.of("calibrated", "counted", "step-down").contains(text("procedure"));
  }

  /** Returns how often an interval missed. The summary counts a refused table as a miss too. */
  private DoubleStream missed(Metric coverage) {
    return of(coverage).map(share -> Math.max(0, 1 - share - number("failed") / runs()));
  }

  /** Returns the rates of the statements about single pairs, and about the network of those. */
  DoubleStream wrongPairs() {
    return Stream.of(
            missed(Metric.COVERAGE),
            text("simultaneous").equals("true")
                ? missed(Metric.JOINT_COVERAGE)
                : DoubleStream.empty(),
            of(
                Metric.FALSE_EDGE_RATE,
                Metric.WRONG_PAIR_RATE,
                Metric.WRONG_DEGREE_RATE,
                Metric.WRONG_INTERVAL_RATE,
                Metric.WRONG_STRENGTH_RATE,
                Metric.FALSE_DISCOVERY_RATE))
        .flatMapToDouble(rates -> rates);
  }

  /** Returns how often networks that are alike were said to differ. */
  DoubleStream wrongWhole() {
    return text("contrast").contains("change none")
        ? of(Metric.OVERALL_RATE)
        : DoubleStream.empty();
  }

  DoubleStream wrongBlocks() {
    return of(Metric.WRONG_BLOCK_RATE, Metric.WRONG_BLOCK_MEAN_RATE);
  }

  /** Returns the rate of the kind of statement that was wrong most often. */
  double wrong() {
    return Stream.of(wrongPairs(), wrongWhole(), wrongBlocks(), of(Metric.WRONG_REGION_RATE))
        .flatMapToDouble(rates -> rates)
        .max()
        .orElse(0);
  }

  /**
   * Returns at most how often it was wrong with no warning. The summary has that for false edges.
   * Any other error is taken to fall on the runs that had none.
   */
  double unwarned() {
    Map<String, String> others = new LinkedHashMap<>(cells);
    others.put(Metric.FALSE_EDGE_RATE.column(), text(Metric.UNWARNED_FALSE_EDGE_RATE.column()));
    if (text(Metric.WRONG_PAIR_RATE.column()).equals(text(Metric.FALSE_EDGE_RATE.column()))) {
      others.put(Metric.WRONG_PAIR_RATE.column(), ""); // Those were the false edges.
    }
    return Math.min(new Row(others).wrong(), 1 - of(Metric.WARNING_RATE).sum());
  }
}
