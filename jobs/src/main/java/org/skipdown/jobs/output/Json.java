package org.skipdown.jobs.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.Warning;
import org.skipdown.graph.Range;

/**
 * JSON from maps, lists, strings, numbers, booleans and nulls. It uses Jackson's streaming layer
 * alone, which loads in a fraction of the time that an ObjectMapper takes.
 */
public final class Json {
  /** An object whose fields keep their order. */
  public static final class Fields {
    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

    public Fields put(String name, @Nullable Object value) {
      values.put(name, value);
      return this;
    }

    public Fields putAll(Map<String, ?> fields) {
      values.putAll(fields);
      return this;
    }

    public Fields putAll(Fields fields) {
      return putAll(fields.values);
    }
  }

  private Json() {}

  public static Fields object() {
    return new Fields();
  }

  public static Fields warning(Warning warning) {
    return object().put("code", warning.code()).put("message", warning.message());
  }

  /** Returns an end of an interval, or null where it has none. */
  public static @Nullable Integer end(int value) {
    return value == Range.UNBOUNDED ? null : value;
  }

  /** Returns a value as an indented document. */
  public static Content of(Object value) {
    return out -> {
      JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter();
      write(value, json);
      json.writeRaw('\n');
      json.flush();
    };
  }

  private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof Fields fields) {
      write(fields.values, json);
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : map.entrySet()) {
        json.writeFieldName(field.getKey().toString());
        write(field.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof Iterable<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      throw new IllegalStateException("A result is " + number);
    } else {
      json.writeObject(value);
    }
  }
}
