package org.skipdown.ml;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.time.Instant;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;
import scala.Option;

/**
 * Saves a stage with the metadata that a Pipeline expects of its stages. Spark's own code for this
 * is private, and differs between its versions.
 */
final class StageWriter extends MLWriter {
  static final int FORMAT = 1;
  static final String FORMAT_KEY = "skipdownFormat";
  static final String SET_KEY = "paramMap";
  static final String DEFAULT_KEY = "defaultParamMap";

  private final SkipdownParams stage;
  private final BiConsumer<SparkSession, String> saveData;

  StageWriter(SkipdownParams stage, BiConsumer<SparkSession, String> saveData) {
    this.stage = stage;
    this.saveData = saveData;
  }

  static String metadataIn(String folder) {
    return new Path(folder, "metadata").toString();
  }

  /** Writes the metadata last, so that a save that failed halfway cannot be loaded. */
  @Override
  public void saveImpl(String path) {
    ObjectNode metadata =
        JsonNodeFactory.instance
            .objectNode()
            .put("class", stage.getClass().getName())
            .put("timestamp", Instant.now().toEpochMilli())
            .put("sparkVersion", sparkSession().version())
            .put("uid", stage.uid())
            .put(FORMAT_KEY, FORMAT);
    ObjectNode set = metadata.putObject(SET_KEY);
    ObjectNode defaults = metadata.putObject(DEFAULT_KEY);
    for (Param<?> param : stage.params()) {
      put(param, set, defaults);
    }
    saveData.accept(sparkSession(), path);
    sparkSession()
        .createDataset(List.of(metadata.toString()), Encoders.STRING())
        .coalesce(1)
        .write()
        .text(metadataIn(path));
  }

  private <T> void put(Param<T> param, ObjectNode set, ObjectNode defaults) {
    put(param, stage.get(param), set);
    put(param, stage.getDefault(param), defaults);
  }

  private static <T> void put(Param<T> param, Option<T> value, ObjectNode into) {
    if (value.isDefined()) {
      into.putRawValue(param.name(), new RawValue(param.jsonEncode(value.get())));
    }
  }
}
