package org.skipdown.jobs.input;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The entities in a BIDS name, such as {@code ses} and {@code run}. A label may hold {@code +}. */
public final class BidsName {
  private static final Pattern ENTITY = Pattern.compile("(?<![A-Za-z0-9])([a-z]+)-([A-Za-z0-9+]+)");

  private static final Pattern HASH = Pattern.compile("(?<=.)(_hash-[0-9a-f+]{8,})+$");

  private BidsName() {}

  /** Returns a column's name without the hash of its settings that XCP-D may add to it. */
  public static String withoutHash(String column) {
    return column.contains("_hash-") ? HASH.matcher(column).replaceFirst("") : column;
  }

  /** Returns the labels by entity. In a path, the one nearest the end counts. */
  public static Map<String, String> entities(String name) {
    Map<String, String> labels = new LinkedHashMap<>();
    // One entity may follow another's dash, as in study-sub-01.
    Matcher entity = ENTITY.matcher(name);
    for (int from = 0; entity.find(from); from = entity.start(2)) {
      labels.put(entity.group(1), entity.group(2));
    }
    return labels;
  }

  /** Returns {@code sub-LABEL}; empty if the name has none. */
  public static String subject(String name) {
    return Optional.ofNullable(entities(name).get("sub")).map(label -> "sub-" + label).orElse("");
  }
}
