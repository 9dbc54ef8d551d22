package org.skipdown.jobs.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.output.Json;
import org.skipdown.option.Choice;

/**
 * A value in a stored JSON file. Asking for what it lacks refuses the file as damaged. Like {@link
 * Json}, it avoids the start-up cost of an ObjectMapper.
 *
 * @param field the name of the nearest field that holds this value
 */
record Document(String file, String field, @Nullable Object value) {
  /** The one format of result.json, cohort.json and study.json that reports can draw. */
  private static final int FORMAT = 1;

  /** Reads a file's text, refusing a format that this version does not know. */
  static Document read(String file, Reader text) throws IOException {
    Document document;
    try (JsonParser parser = new JsonFactory().createParser(text)) {
      document = new Document(file, "format", parse(parser, parser.nextToken()));
    } catch (JsonProcessingException e) {
      throw damaged(file, "it is not complete JSON");
    }
    if (!(document.value instanceof Map<?, ?> fields
        && fields.get("format") instanceof Integer format)) {
      throw Words.refusal(
          "%s has no format number, so skipdown did not write it. Give a folder of results.", file);
    }
    if (format != FORMAT) {
      throw Words.refusal(
          "%s has format %s, and this version reads format %d%s",
          file, format, FORMAT, format > FORMAT ? ". Upgrade skipdown." : ". Run the job again.");
    }
    return document;
  }

  static BadInputException damaged(String file, String cause) {
    return Words.refusal("%s is damaged: %s. Run the job again.", file, cause);
  }

  private static @Nullable Object parse(JsonParser parser, @Nullable JsonToken token)
      throws IOException {
    if (token == JsonToken.START_OBJECT) {
      Map<String, @Nullable Object> fields = new LinkedHashMap<>();
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        fields.put(name, parse(parser, parser.nextToken()));
      }
      return fields;
    }
    if (token == JsonToken.START_ARRAY) {
      List<@Nullable Object> items = new ArrayList<>();
      for (JsonToken t = parser.nextToken(); t != JsonToken.END_ARRAY; t = parser.nextToken()) {
        items.add(parse(parser, t));
      }
      return items;
    }
    if (token == null || (token.isNumeric() && !Double.isFinite(parser.getDoubleValue()))) {
      throw new JsonParseException(parser, "No usable value");
    }
    if (token.isNumeric()) {
      return parser.getNumberValue();
    }
    if (token.isBoolean()) {
      return parser.getBooleanValue();
    }
    return token == JsonToken.VALUE_NULL ? null : parser.getText();
  }

  boolean has(String name) {
    return value instanceof Map<?, ?> fields && fields.containsKey(name);
  }

  Document get(String name) {
    if (value instanceof Map<?, ?> fields && fields.containsKey(name)) {
      return new Document(file, name, fields.get(name));
    }
    throw damaged(file, "'" + name + "' is missing");
  }

  /** Returns a new object with these fields of this one. */
  Json.Fields pick(String... names) {
    Json.Fields picked = Json.object();
    for (String name : names) {
      picked.put(name, get(name).value);
    }
    return picked;
  }

  /**
   * Returns a new object with those of the fields that this one has. An earlier release wrote
   * fewer.
   */
  Json.Fields pickAny(String... names) {
    return pick(Stream.of(names).filter(this::has).toArray(String[]::new));
  }

  List<String> names() {
    Map<?, ?> fields = as(Map.class);
    return fields.keySet().stream().map(String::valueOf).toList();
  }

  List<Document> items() {
    List<Document> items = new ArrayList<>();
    for (Object item : as(List.class)) {
      items.add(new Document(file, field, item));
    }
    return items;
  }

  String text() {
    return as(String.class);
  }

  double number() {
    return as(Number.class).doubleValue();
  }

  /** Returns a field's number, or 0 where it is null or an earlier release did not write it. */
  long count(String name) {
    return has(name) && get(name).value != null ? Math.round(get(name).number()) : 0;
  }

  /** Returns a field's text, or null where it is null or an earlier release did not write it. */
  @Nullable String textOrNull(String name) {
    return has(name) && get(name).value != null ? get(name).text() : null;
  }

  /** Returns a field's items, or none where an earlier release did not write it. */
  List<Document> itemsOf(String name) {
    return has(name) ? get(name).items() : List.of();
  }

  boolean flag(String name) {
    return has(name) && Boolean.TRUE.equals(get(name).value);
  }

  <C extends Choice> C choice(C[] choices) {
    for (C choice : choices) {
      if (choice.label().equals(text())) {
        return choice;
      }
    }
    throw Words.refusal(
        "%s has the %s '%s', which this version does not know. Upgrade skipdown.",
        file, field, text());
  }

  BadInputException unexpected() {
    return damaged(file, "'" + field + "' has an unexpected value");
  }

  private <T> T as(Class<T> type) {
    if (!type.isInstance(value)) {
      throw unexpected();
    }
    return type.cast(value);
  }
}
