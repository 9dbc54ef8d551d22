package org.skipdown.jobs.input.parquet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.util.Base64;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.arrow.vector.ipc.ReadChannel;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.pojo.ArrowType;

/**
 * What pandas, Arrow and Spark say of columns that Parquet stores as plain numbers.
 *
 * @param index the levels of a data frame's index
 */
record WriterNotes(Set<String> index, Set<String> durations) {
  static final WriterNotes NONE = new WriterNotes(Set.of(), Set.of());

  static WriterNotes of(Map<String, String> metadata) throws IOException {
    Set<String> index = new HashSet<>();
    Set<String> durations = new HashSet<>();
    ObjectMapper json = new ObjectMapper();
    JsonNode pandas = json.readTree(metadata.getOrDefault("pandas", "{}"));
    for (JsonNode level : pandas.path("index_columns")) {
      if (level.isTextual()) {
        index.add(level.asText());
      }
    }
    for (JsonNode column : pandas.path("columns")) {
      if (column.path("numpy_type").asText().matches("(timedelta|period).*")) {
        durations.add(column.path("field_name").asText());
      }
    }
    String spark = metadata.getOrDefault("org.apache.spark.sql.parquet.row.metadata", "{}");
    for (JsonNode field : json.readTree(spark).path("fields")) {
      if (field.path("type").asText().startsWith("interval")) {
        durations.add(field.path("name").asText());
      }
    }
    String arrow = metadata.get("ARROW:schema");
    // A later Arrow may write types that Spark's does not know, and pandas has said enough.
    if (arrow != null && pandas.isEmpty()) {
      ReadChannel schema =
          new ReadChannel(
              Channels.newChannel(new ByteArrayInputStream(Base64.getDecoder().decode(arrow))));
      MessageSerializer.deserializeSchema(schema).getFields().stream()
          .filter(field -> field.getType() instanceof ArrowType.Duration)
          .forEach(field -> durations.add(field.getName()));
    }
    return new WriterNotes(index, durations);
  }
}
