package org.skipdown.ml;

import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleArrayParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntArrayParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;
import org.skipdown.internal.option.Options;

/**
 * The params of the estimator and its model. Choices are spelt as on the command line. Spark
 * compares params by owner and name, so each call may return a new one. A param with no method here
 * is found by {@code getParam}.
 */
public sealed interface SkipdownParams extends Params permits SkipdownEstimator, SkipdownModel {
  default Param<String> featuresCol() {
    return new Param<>(this, "featuresCol", "the vector column that holds the variables");
  }

  default StringArrayParam inputCols() {
    return new StringArrayParam(this, "inputCols", "numeric columns, instead of featuresCol");
  }

  default StringArrayParam confoundCols() {
    return new StringArrayParam(this, "confoundCols", "numeric columns to regress out");
  }

  default Param<String> orderCol() {
    return new Param<>(this, "orderCol", "the column that puts the rows in order, such as a time");
  }

  default StringArrayParam invariants() {
    return (StringArrayParam) ParamSettings.param(this, Options.INVARIANTS);
  }

  default StringArrayParam properties() {
    return (StringArrayParam) ParamSettings.param(this, Options.PROPERTIES);
  }

  default IntArrayParam pattern() {
    return (IntArrayParam) ParamSettings.param(this, Options.PATTERN);
  }

  default StringArrayParam ranges() {
    return (StringArrayParam) ParamSettings.param(this, Options.RANGE);
  }

  default DoubleParam alpha() {
    return (DoubleParam) ParamSettings.param(this, Options.ALPHA);
  }

  default IntParam bootstrap() {
    return (IntParam) ParamSettings.param(this, Options.BOOTSTRAP);
  }

  default LongParam seed() {
    return (LongParam) ParamSettings.param(this, Options.SEED);
  }

  default DoubleArrayParam levels() {
    return (DoubleArrayParam) ParamSettings.param(this, Options.LEVELS);
  }

  default Param<String> levelScale() {
    return ParamSettings.textParam(this, Options.LEVEL_SCALE);
  }

  default BooleanParam simultaneous() {
    return (BooleanParam) ParamSettings.param(this, Options.SIMULTANEOUS);
  }

  default Param<String> method() {
    return ParamSettings.textParam(this, Options.METHOD);
  }

  default Param<String> bound() {
    return ParamSettings.textParam(this, Options.BOUND);
  }

  default Param<String> estimator() {
    return ParamSettings.textParam(this, Options.ESTIMATOR);
  }

  default Param<String> lambda() {
    return ParamSettings.textParam(this, Options.LAMBDA);
  }

  default DoubleArrayParam lambdaGrid() {
    return (DoubleArrayParam) ParamSettings.param(this, Options.LAMBDA_GRID);
  }

  default Param<String> model() {
    return ParamSettings.textParam(this, Options.MODEL);
  }

  default StringArrayParam columnTypes() {
    return (StringArrayParam) ParamSettings.param(this, Options.TYPES);
  }

  default Param<String> rows() {
    return ParamSettings.textParam(this, Options.ROWS);
  }

  default BooleanParam matrices() {
    return (BooleanParam) ParamSettings.param(this, Options.MATRICES);
  }

  default BooleanParam noShrinking() {
    return (BooleanParam) ParamSettings.param(this, Options.NO_SHRINKING);
  }

  default BooleanParam oneSided() {
    return (BooleanParam) ParamSettings.param(this, Options.ONE_SIDED);
  }

  default BooleanParam pairs() {
    return (BooleanParam) ParamSettings.param(this, Options.PAIRS);
  }
}
