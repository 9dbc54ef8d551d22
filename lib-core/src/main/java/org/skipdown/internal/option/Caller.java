package org.skipdown.internal.option;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.internal.text.Words;

/** Whoever asked for an analysis: the terms that they know, and where their warnings go. */
public record Caller(Terms terms, Consumer<Warning> warnings) {
  /** Gives a warning whose message is a format, as in {@link Words#format}. */
  @SuppressWarnings("AnnotateFormatMethod")
  public void warn(String code, String format, Object... arguments) {
    warnings.accept(Words.warning(code, format, arguments));
  }

  /** Returns a caller who takes no warnings as they come. */
  public static Caller deaf(Terms terms) {
    return new Caller(terms, unused -> {});
  }

  /** Returns this caller, with each warning also added to a list. */
  public Caller keeping(List<Warning> kept) {
    return new Caller(terms, warnings.andThen(kept::add));
  }

  /** Does some work on one of several inputs, which any warning or refusal then names. */
  public <T> T within(String input, Function<Caller, T> work) {
    String where = "In " + input + ": ";
    try {
      return work.apply(
          new Caller(terms, each -> warn(each.code(), "%s%s", where, each.message())));
    } catch (BadInputException e) {
      throw new BadInputException(where + e.getMessage(), e);
    }
  }

  /** Returns this caller, deaf to warnings. */
  public Caller silenced() {
    return deaf(terms);
  }
}
