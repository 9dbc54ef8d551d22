package org.skipdown.internal.option;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.option.Choice;

/**
 * How one kind of value is read and printed.
 *
 * @param printer gives strings, numbers and booleans, or lists and maps of them
 * @param words those that it takes, beside any numbers or names
 */
public record Syntax<T>(
    Shape shape, Parser<T> parser, Function<T, Object> printer, List<String> words) {
  public Syntax(Shape shape, Parser<T> parser, Function<T, Object> printer) {
    this(shape, parser, printer, List.of());
  }

  /** Returns this syntax, with more words that it takes. */
  public Syntax<T> taking(String... more) {
    return new Syntax<>(
        shape, parser, printer, Stream.concat(words.stream(), Stream.of(more)).toList());
  }

  /** Does the same for some choices' labels. */
  public Syntax<T> taking(Choice[] choices) {
    return taking(Stream.of(choices).map(Choice::label).toArray(String[]::new));
  }

  /** What a front end must know to carry a value: the type of a param, or the arity of a flag. */
  public enum Shape {
    FLAG,
    INT,
    /** A whole number above 0, or {@code auto}. */
    INT_OR_AUTO,
    LONG,
    DOUBLE,
    TEXT,
    /** Numbers in one list. */
    NUMBERS,
    /** Items that commas separate, in any number of lists. */
    WORDS,
    /** Items that may hold commas themselves. */
    TEXTS,
    /** Two nodes for each edge. */
    EDGES;

    /** Returns whether a value is one item. */
    public boolean isScalar() {
      return switch (this) {
        case FLAG, INT, INT_OR_AUTO, LONG, DOUBLE, TEXT -> true;
        case NUMBERS, WORDS, TEXTS, EDGES -> false;
      };
    }
  }

  /** Reads a value, or refuses it. Null leaves the settings as they are. */
  @FunctionalInterface
  public interface Parser<T> {
    @Nullable T parse(Spelling spelling);
  }

  public static final Syntax<Boolean> FLAG = plain(Shape.FLAG, Syntax::flag);
  public static final Syntax<Integer> INT =
      plain(Shape.INT, given -> given.number(Integer::valueOf, "a whole number"));
  public static final Syntax<String> TEXT = plain(Shape.TEXT, Spelling::text);
  public static final Syntax<List<String>> WORDS = plain(Shape.WORDS, Spelling::items);
  public static final Syntax<List<String>> TEXTS = plain(Shape.TEXTS, Spelling::items);
  static final Syntax<Long> LONG =
      plain(Shape.LONG, given -> given.number(Long::valueOf, "a whole number"));
  static final Syntax<Double> DOUBLE =
      plain(Shape.DOUBLE, given -> given.number(Double::valueOf, "a number"));
  static final Syntax<List<Double>> NUMBERS = plain(Shape.NUMBERS, NumberLists::parse);

  /** Returns the syntax of values that are their own printed form. */
  static <T> Syntax<T> plain(Shape shape, Parser<T> parser) {
    return new Syntax<>(shape, parser, value -> value);
  }

  /** Returns the syntax of the whole numbers within limits. */
  public static Syntax<Integer> between(int low, int high) {
    return plain(
        Shape.INT,
        given -> {
          int value = given.number(Integer::valueOf, "a whole number");
          if (value < low || value > high) {
            throw given.isNot(
                high == Integer.MAX_VALUE ? low + " or more" : "from " + low + " to " + high);
          }
          return value;
        });
  }

  /** Returns the syntax of a list of whole numbers. */
  public static Syntax<List<Integer>> eachAtLeast(int low) {
    Parser<Integer> one = between(low, Integer.MAX_VALUE).parser();
    return plain(
        Shape.WORDS,
        given ->
            given.words().stream()
                .map(word -> Objects.requireNonNull(one.parse(given.part(word))))
                .toList());
  }

  public static <E extends Choice> Syntax<E> choice(E[] choices) {
    return choice(choices, Map.of());
  }

  /** Returns the syntax of some choices, given their labels by their other spellings. */
  public static <E extends Choice> Syntax<E> choice(E[] choices, Map<String, String> aliases) {
    return new Syntax<E>(Shape.TEXT, given -> given.choice(choices, aliases), Choice::label)
        .taking(choices);
  }

  private static boolean flag(Spelling given) {
    return switch (given.text().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw given.isNot("true or false");
    };
  }

  /**
   * Returns as text the items of a printed form, or of a value in a file. Lists are flattened, and
   * a map gives {@code KEY=VALUE}, with a colon between the parts of a value.
   */
  public static List<String> items(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list.stream().flatMap(item -> items(item).stream()).toList();
    }
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(field -> field.getKey() + "=" + String.join(":", items(field.getValue())))
          .sorted()
          .toList();
    }
    return List.of(
        value instanceof Double number && Double.isFinite(number)
            ? BigDecimal.valueOf(number).toPlainString()
            : String.valueOf(value));
  }
}
