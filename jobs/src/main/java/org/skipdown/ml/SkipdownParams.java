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

/**
 * The params of the estimator and its model. Choices are spelt as on the command line. Spark
 * compares params by owner and name, so each call may return a new one.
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
    return new StringArrayParam(this, "invariants", "the names of the invariants to bound");
  }

  default StringArrayParam properties() {
    return new StringArrayParam(this, "properties", "the names of the properties to test");
  }

  default IntArrayParam pattern() {
    return new IntArrayParam(this, "pattern", "a subgraph to test for: two nodes for each edge");
  }

  default StringArrayParam ranges() {
    return new StringArrayParam(this, "ranges", "what is known beforehand, as NAME=LOW:HIGH");
  }

  default DoubleParam alpha() {
    return new DoubleParam(this, "alpha", "the chance that a statement is wrong");
  }

  default IntParam bootstrap() {
    return new IntParam(this, "bootstrap", "the number of bootstrap replicates");
  }

  default LongParam seed() {
    return new LongParam(this, "seed", "the seed of the bootstrap");
  }

  default DoubleArrayParam levels() {
    return new DoubleArrayParam(this, "levels", "ask about the edges stronger than each of these");
  }

  default Param<String> levelScale() {
    return new Param<>(this, "levelScale", "the measure of strength that levels refer to");
  }

  default BooleanParam simultaneous() {
    return new BooleanParam(this, "simultaneous", "whether all statements hold together");
  }

  default Param<String> method() {
    return new Param<>(this, "method", "how an estimate becomes edge statistics");
  }

  default Param<String> bound() {
    return new Param<>(this, "bound", "how edge statistics become a bound");
  }

  default Param<String> estimator() {
    return new Param<>(this, "estimator", "the sparse estimator that proposes neighbours");
  }

  default Param<String> lambda() {
    return new Param<>(this, "lambda", "the penalty: auto, cv or a number");
  }

  default DoubleArrayParam lambdaGrid() {
    return new DoubleArrayParam(this, "lambdaGrid", "the penalties that cv chooses from");
  }

  default Param<String> model() {
    return new Param<>(this, "model", "the distribution that the rows are taken to follow");
  }

  default StringArrayParam columnTypes() {
    return new StringArrayParam(this, "columnTypes", "for the mixed model, as COLUMN=TYPE");
  }

  default Param<String> rows() {
    return new Param<>(this, "rows", "how the rows depend on each other");
  }

  default BooleanParam matrices() {
    return new BooleanParam(this, "matrices", "whether the model keeps the dense matrices");
  }
}
