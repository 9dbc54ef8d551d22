package org.skipdown.internal.model.regression;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.skipdown.data.Table;
import org.skipdown.internal.model.gaussian.Assumptions;
import org.skipdown.internal.numeric.Indices;
import org.skipdown.internal.option.Caller;
import org.skipdown.internal.option.Options;
import org.skipdown.internal.option.Terms;
import org.skipdown.internal.text.Words;
import org.skipdown.option.ColumnType;
import org.skipdown.option.ModelKind;

/** Tells binary, count and continuous columns apart. */
public final class ColumnTypes {
  /** Whole numbers that span no more than this may be a rating's codes, which start anywhere. */
  private static final int LONGEST_SCALE = 10;

  /** So short a span is a rating's more often than a count's, whatever its shape. */
  private static final int SHORT_SCALE = 4;

  /** Counts thin out: their largest value is in at most so many rows, and this share of all. */
  private static final int FEW_ROWS = 3;

  private static final double RARE_SHARE = 0.02;

  private ColumnTypes() {}

  /** Returns each column's type: the one given for its name, or else the one that it shows. */
  static List<ColumnType> of(Table table, Map<String, ColumnType> given, Terms terms) {
    return Indices.map(
        table.columnCount(), j -> typeOf(table.names().get(j), table.column(j), given, terms));
  }

  /** Refuses a type that is given for no column of the table. */
  public static void checkNames(Table table, Map<String, ColumnType> given, Terms terms) {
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
          Assumptions.forDiscrete(model -> true, terms).orElseThrow());
    }
    return types;
  }

  /** Warns of the columns that look like ratings, unless their types were given. */
  static void warnOfRatings(
      Table table, List<ColumnType> types, Map<String, ColumnType> given, Caller caller) {
    int[] ratings =
        Indices.where(
            types.size(),
            j ->
                !given.containsKey(table.names().get(j))
                    && types.get(j) != ColumnType.BINARY
                    && isScale(table.column(j))
                    && (types.get(j) == ColumnType.CONTINUOUS
                        || span(table.column(j)) <= SHORT_SCALE));
    if (ratings.length > 0) {
      caller.warn(
          "ratings",
          "There seem to be ratings in %s. This model takes them for plain numbers, and so may give false edges. Use %s; or, if they are no ratings, give their types to %s.",
          Words.columns(table.names(), ratings),
          caller.terms().setting(Options.MODEL, ModelKind.ORDINAL),
          caller.terms().name(Options.TYPES));
    }
  }

  /**
   * Returns the counts that a column stands for. Those on a short scale start from its lowest code.
   */
  static double[] counts(double[] column) {
    double origin = isScale(column) ? Arrays.stream(column).min().orElseThrow() : 0;
    return Arrays.stream(column).map(value -> value - origin).toArray();
  }

  private static boolean isScale(double[] column) {
    return isWhole(column) && span(column) <= LONGEST_SCALE;
  }

  private static boolean isWhole(double[] column) {
    return Arrays.stream(column).allMatch(value -> value == Math.rint(value));
  }

  private static double span(double[] column) {
    DoubleSummaryStatistics range = Arrays.stream(column).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  private static ColumnType typeOf(
      String name, double[] column, Map<String, ColumnType> given, Terms terms) {
    DoubleSummaryStatistics range = Arrays.stream(column).summaryStatistics();
    double low = range.getMin();
    double high = range.getMax();
    boolean binary = Arrays.stream(column).allMatch(value -> value == low || value == high);
    ColumnType type = given.get(name);
    if (type == null) {
      long top = Arrays.stream(column).filter(value -> value == high).count();
      boolean count =
          isScale(column)
              ? top <= FEW_ROWS + RARE_SHARE * column.length
              : low >= 0 && isWhole(column);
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
