package org.skipdown.ml;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.function.BiFunction;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.SparkSession;
import org.skipdown.data.BadInputException;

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
      throw new BadInputException(
          path + " holds a " + saved + ", not a " + type.getName() + ". Load it with that class.");
    }
    int format = metadata.path(StageWriter.FORMAT_KEY).asInt();
    if (format != StageWriter.FORMAT) {
      throw new BadInputException(
          path
              + " is in format "
              + format
              + ", and this version of skipdown reads format "
              + StageWriter.FORMAT
              + ". Load it with the version that saved it.");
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
