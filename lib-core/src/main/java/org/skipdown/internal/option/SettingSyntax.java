package org.skipdown.internal.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.graph.Edge;
import org.skipdown.graph.Graph;
import org.skipdown.graph.Invariant;
import org.skipdown.graph.Range;
import org.skipdown.internal.option.Syntax.Shape;
import org.skipdown.internal.text.EdgeList;
import org.skipdown.internal.text.Words;
import org.skipdown.option.ColumnType;
import org.skipdown.option.EstimatorKind;
import org.skipdown.option.Lambda;

/** The spellings that only one or two of the {@link Options} have. */
final class SettingSyntax {
  private static final Pattern RANGE = Pattern.compile("([^=]+)=(\\d{1,10})?:(?:(\\d{1,10})|inf)?");

  /** {@code NAME=LOW:HIGH}, where either end may be left out. */
  static final Syntax<Map<String, Range>> RANGES =
      new Syntax<>(
          Shape.WORDS, SettingSyntax::ranges, ranges -> printEach(ranges, SettingSyntax::print));

  /** {@code COLUMN=TYPE}. The column's name may hold any character. */
  static final Syntax<Map<String, ColumnType>> COLUMN_TYPES =
      new Syntax<>(
          Shape.WORDS, SettingSyntax::columnTypes, types -> printEach(types, ColumnType::label));

  /** Two labels for each edge, or one text of walks such as {@code a-b-c-a}. */
  static final Syntax<List<Graph>> PATTERN =
      new Syntax<>(
          Shape.EDGES,
          SettingSyntax::pattern,
          graphs ->
              graphs.stream()
                  .flatMap(graph -> graph.edges().stream())
                  .map(edge -> List.of(edge.from(), edge.to()))
                  .toList());

  static final Syntax<Lambda> LAMBDA =
      new Syntax<Lambda>(
              Shape.TEXT,
              SettingSyntax::lambda,
              lambda ->
                  lambda instanceof Lambda.Fixed fixed
                      ? (Object) fixed.value()
                      : lambda instanceof Lambda.Own ? "auto" : "cv")
          .taking("auto", "cv");

  /** With {@code auto}, the model decides. */
  static final Syntax<EstimatorKind> ESTIMATOR =
      new Syntax<EstimatorKind>(
              Shape.TEXT,
              given ->
                  given.text().equalsIgnoreCase("auto")
                      ? null
                      : given.choice(EstimatorKind.values(), Map.of()),
              EstimatorKind::label)
          .taking("auto")
          .taking(EstimatorKind.values());

  /** Empty for {@code auto}. */
  static final Syntax<OptionalInt> COUNT_OR_AUTO =
      new Syntax<OptionalInt>(
              Shape.INT_OR_AUTO,
              given ->
                  given.text().equalsIgnoreCase("auto")
                      ? OptionalInt.empty()
                      : OptionalInt.of(given.number(Integer::valueOf, "auto or a whole number")),
              count -> count.isPresent() ? (Object) count.getAsInt() : "auto")
          .taking("auto");

  private SettingSyntax() {}

  /** Returns the syntax of a list of names, {@code all} or {@code none}. */
  static <T extends Invariant> Syntax<List<T>> names(List<T> all, Function<String, T> named) {
    Syntax.Parser<List<T>> parser =
        given -> {
          if (given.words().isEmpty() && !given.items().isEmpty()) {
            throw given.isNot("names, all or none");
          }
          return given.words().stream()
              .filter(word -> !word.equals("none"))
              .flatMap(word -> word.equals("all") ? all.stream() : Stream.of(named.apply(word)))
              .toList();
        };
    return new Syntax<List<T>>(
            Shape.WORDS, parser, chosen -> chosen.stream().map(Invariant::name).toList())
        .taking(all.stream().map(Invariant::name).toArray(String[]::new))
        .taking("all", "none");
  }

  private static <T> Map<String, String> printEach(
      Map<String, T> values, Function<T, String> print) {
    Map<String, String> printed = new TreeMap<>();
    values.forEach((name, value) -> printed.put(name, print.apply(value)));
    return printed;
  }

  private static Map<String, Range> ranges(Spelling given) {
    Map<String, Range> ranges = new TreeMap<>();
    for (String word : given.words()) {
      Matcher parts = RANGE.matcher(word);
      if (!parts.matches()) {
        throw given.part(word).isNot("NAME=LOW:HIGH with whole numbers, as in max-degree=0:20");
      }
      int low = end(parts.group(2), 0);
      int high = end(parts.group(3), Range.UNBOUNDED);
      if (low > high) {
        throw given.part(word).isNot("NAME=LOW:HIGH with LOW at most HIGH");
      }
      ranges.put(parts.group(1), new Range(low, high));
    }
    return ranges;
  }

  private static int end(@Nullable String digits, int otherwise) {
    return digits == null ? otherwise : (int) Math.min(Range.UNBOUNDED, Long.parseLong(digits));
  }

  private static Map<String, ColumnType> columnTypes(Spelling given) {
    Map<String, ColumnType> types = new TreeMap<>();
    for (String item : given.items()) {
      int sign = item.lastIndexOf('=');
      if (sign < 1) {
        throw given.part(item).isNot("COLUMN=TYPE");
      }
      String column = item.substring(0, sign);
      Spelling type =
          new Spelling("The type of " + Words.quote(column), List.of(item.substring(sign + 1)));
      types.put(column, type.choice(ColumnType.values(), Map.of()));
    }
    return types;
  }

  private static List<Graph> pattern(Spelling given) {
    List<String> ends = given.items();
    if (ends.size() == 1) {
      return List.of(EdgeList.parse(ends.get(0)).graph());
    }
    List<String> nodes = ends.stream().distinct().toList();
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < ends.size(); i += 2) {
      if (i + 1 == ends.size() || ends.get(i).equals(ends.get(i + 1))) {
        throw given.isNot("two different nodes for each edge");
      }
      edges.add(Edge.between(nodes.indexOf(ends.get(i)), nodes.indexOf(ends.get(i + 1))));
    }
    return edges.isEmpty() ? List.of() : List.of(Graph.of(nodes.size(), edges));
  }

  private static Lambda lambda(Spelling given) {
    return switch (given.text().toLowerCase(Locale.ROOT)) {
      case "auto", "own" -> new Lambda.Own();
      case "cv" -> new Lambda.CrossValidated(List.of());
      default -> new Lambda.Fixed(given.number(Double::valueOf, "auto, cv or a number"));
    };
  }

  private static String print(Range range) {
    return range.low() + ":" + (range.high() == Range.UNBOUNDED ? "inf" : range.high());
  }
}
