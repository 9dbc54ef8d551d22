package org.skipdown.ml;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.function.BiFunction;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.SparkSession;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;

/** Loads what {@link StageWriter} saved. */
final class StageReader<T extends SkipdownParams> extends MLReader<T> {
  record Folder(SparkSession spark, String path) {}

  private final Class<T> type;
  private final BiFunction<String, Folder, T> create;

  /** Takes a function that makes the stage, without its params, from its uid and its folder. */
  StageReader(Class<T> type, BiFunction<String, Folder, T> create) {
    this.type = type;
    this.create = create;
  }

  @Override
  public T load(String path) {
    JsonNode metadata = metadata(path);
    String saved = metadata.path("class").asText();
    if (!saved.equals(type.getName())) {
      throw Words.refusal(
          "%s holds a %s, not a %s. Load it with that class.", path, saved, type.getName());
    }
    int format = metadata.path(StageWriter.FORMAT_KEY).asInt();
    if (format != StageWriter.FORMAT) {
      throw Words.refusal(
          "%s is in format %d, and this version of skipdown reads format %d. Load it with the"
              + " version that saved it.",
          path, format, StageWriter.FORMAT);
    }
    T stage = create.apply(metadata.path("uid").asText(), new Folder(sparkSession(), path));
    for (Param<?> param : stage.params()) {
      restore(stage, param, metadata);
    }
    return stage;
  }

  private JsonNode metadata(String path) {
    String text = sparkSession().read().textFile(StageWriter.metadataIn(path)).first();
    try {
      return new ObjectMapper().readTree(text);
    } catch (JsonProcessingException e) {
      throw new BadInputException("The metadata of " + path + " are damaged. Save it again.", e);
    }
  }

  /** The saved defaults win, so that a stage means the same after a release changes one. */
  private <V> void restore(T stage, Param<V> param, JsonNode metadata) {
    JsonNode saved = metadata.path(StageWriter.DEFAULT_KEY).get(param.name());
    if (saved != null) {
      stage.setDefault(param, param.jsonDecode(saved.toString()));
    }
    saved = metadata.path(StageWriter.SET_KEY).get(param.name());
    if (saved != null) {
      stage.set(param, param.jsonDecode(saved.toString()));
    }
  }
}
