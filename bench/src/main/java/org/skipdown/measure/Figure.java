package org.skipdown.measure;

import static org.skipdown.internal.text.Words.format;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.skipdown.jobs.simulate.Metric;

/** A column of a table: what it takes from each row of a summary, and how it sums those up. */
enum Figure {
  RUNS("Runs", Form.COUNT, row -> DoubleStream.of(row.runs())),
  WRONG("Wrong", Form.WORST, row -> DoubleStream.of(row.wrong())),
  UNWARNED("Unwarned", Form.WORST, row -> DoubleStream.of(row.unwarned())),
  TYPICAL("Unwarned, on average", Form.MEAN, row -> DoubleStream.of(row.unwarned())),
  FOUND("Edges found", Form.PERCENT, row -> row.of(Metric.EDGES_FOUND)),
  POWER("Power", Form.PERCENT, row -> row.of(Metric.POWER)),
  PAIRS("Pairs", Form.WORST, Row::wrongPairs),
  BLOCKS("Blocks", Form.WORST, Row::wrongBlocks),
  REGIONS("Regions", Form.WORST, row -> row.of(Metric.WRONG_REGION_RATE)),
  WHOLE("The whole", Form.WORST, Row::wrongWhole),
  SHOWN("Shown to differ", Form.PERCENT, row -> row.of(Metric.OVERALL_RATE)),
  LARGEST_PAIR("By the largest pair alone", Form.PERCENT, row -> row.of(Metric.LARGEST_PAIR_RATE)),
  DISCOVERIES("False discovery rate", Form.WORST, row -> row.of(Metric.FALSE_DISCOVERY_RATE)),
  STRENGTHS("Some strength missed", Form.WORST, row -> row.of(Metric.WRONG_STRENGTH_RATE));

  private enum Form {
    COUNT,
    WORST,
    MEAN,
    PERCENT
  }

  final String title;
  private final Form form;

  @SuppressWarnings("ImmutableEnumChecker") // They hold nothing.
  private final Function<Row, DoubleStream> values;

  Figure(String title, Form form, Function<Row, DoubleStream> values) {
    this.title = title;
    this.form = form;
    this.values = values;
  }

  /** Returns the cell for some rows, which is empty if it applies to none. */
  String of(List<Row> rows) {
    DoubleSummaryStatistics all = rows.stream().flatMapToDouble(values).summaryStatistics();
    if (all.getCount() == 0) {
      return "";
    }
    return switch (form) {
      case COUNT -> format("%,.0f", all.getMin());
      case WORST -> format("%.3f", all.getMax());
      case MEAN -> format("%.3f", all.getAverage());
      case PERCENT -> format("%.0f%%", 100 * all.getAverage());
    };
  }
}
