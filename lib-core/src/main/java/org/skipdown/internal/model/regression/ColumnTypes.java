package org.skipdown.internal.model.regression;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.skipdown.data.Table;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.text.Words;
import org.skipdown.option.ColumnType;
import org.skipdown.option.ModelKind;

/** Tells binary, count and continuous columns apart. */
final class ColumnTypes {
  /** Whole numbers from 1 to at most this are answers on a rating scale, not counts. */
  private static final int TOP_RATING = 10;

  private ColumnTypes() {}

  /** Returns each column's type: the one given for its name, or else the one that it shows. */
  static List<ColumnType> of(Table table, Map<String, ColumnType> given, Terms terms) {
    return Indices.map(
        table.columnCount(), j -> typeOf(table.names().get(j), table.column(j), given, terms));
  }

  /** Refuses a type that is given for no column of the table. */
  static void checkNames(Table table, Map<String, ColumnType> given, Terms terms) {
    for (String name : given.keySet()) {
      if (!table.names().contains(name)) {
        throw Words.refusal(
            "%s names '%s', which is not among the table's %s.",
            terms.name(Options.TYPES),
            name,
            Words.columns(table.names(), IntStream.range(0, table.columnCount()).toArray()));
      }
    }
  }

  /** Returns the types of a table that must be binary throughout. */
  static List<ColumnType> allBinary(Table table, Terms terms) {
    List<ColumnType> types = of(table, Map.of(), terms);
    int[] others = Indices.where(types.size(), j -> types.get(j) != ColumnType.BINARY);
    if (others.length > 0) {
      throw Words.refusal(
          "%s needs two values in every column, but there are more in %s. Recode them, leave them out%s, or use %s.",
          terms.setting(Options.MODEL, ModelKind.ISING),
          Words.columns(table.names(), others),
          terms.byExcluding(),
          terms.setting(Options.MODEL, ModelKind.MIXED));
    }
    return types;
  }

  private static ColumnType typeOf(
      String name, double[] column, Map<String, ColumnType> given, Terms terms) {
    DoubleSummaryStatistics range = Arrays.stream(column).summaryStatistics();
    double low = range.getMin();
    double high = range.getMax();
    boolean binary = Arrays.stream(column).allMatch(value -> value == low || value == high);
    ColumnType type = given.get(name);
    if (type == null) {
      boolean whole = low >= 0 && Arrays.stream(column).allMatch(x -> x == Math.rint(x));
      boolean count = whole && (low == 0 || high > TOP_RATING);
      return binary ? ColumnType.BINARY : count ? ColumnType.COUNT : ColumnType.CONTINUOUS;
    }
    if ((type == ColumnType.BINARY && !binary) || (type == ColumnType.COUNT && low < 0)) {
      throw Words.refusal(
          "%s makes column '%s' %s, but it has %s. Recode it, or make it continuous.",
          terms.name(Options.TYPES),
          name,
          type == ColumnType.BINARY ? "binary" : "a count",
          type == ColumnType.BINARY ? "more than two values" : "negative values");
    }
    return type;
  }
}
