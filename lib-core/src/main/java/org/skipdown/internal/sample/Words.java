package org.skipdown.internal.sample;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Phrases that warnings and refusals share. */
public final class Words {
  private static final int MAX_NAMES = 20;

  private Words() {}

  /** Formats alike in every locale. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static String format(String pattern, Object... arguments) {
    return String.format(Locale.ROOT, pattern, arguments);
  }

  /** Returns "column 'a'" or "3 columns ('a', 'b', 'c')", cutting a long list short. */
  public static String columns(List<String> names, int... indices) {
    String listed =
        Arrays.stream(indices)
            .limit(MAX_NAMES)
            .mapToObj(j -> "'" + names.get(j) + "'")
            .collect(Collectors.joining(", "));
    if (indices.length == 1) {
      return "column " + listed;
    }
    String more =
        indices.length > MAX_NAMES ? " and " + (indices.length - MAX_NAMES) + " more" : "";
    return indices.length + " columns (" + listed + more + ")";
  }
}
