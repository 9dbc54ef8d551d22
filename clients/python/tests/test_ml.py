import json
import sys

import numpy as np
import pytest
from pyspark.ml import Pipeline, PipelineModel
from pyspark.ml.feature import VectorAssembler
from pyspark.ml.linalg import Matrices
from pyspark.sql import SparkSession

import skipdown
from skipdown.ml import SkipdownEstimator, SkipdownModel, configure


@pytest.fixture(scope="module")
def spark():
    builder = SparkSession.builder.master("local[2]").config("spark.ui.enabled", "false")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        patch.setenv("PYSPARK_PYTHON", sys.executable)
        with configure(builder).getOrCreate() as session:
            yield session


def test_a_stage_needs_a_session_with_the_jar():
    with pytest.raises(skipdown.SkipdownError, match="configure"):
        SkipdownEstimator()


def test_a_pipeline_fits_saves_and_loads(spark, chain, tmp_path):
    table = chain(1)
    stage = SkipdownEstimator(levels=[0, 0.2], lambda_=0.1, ranges={"max-degree": (0, 3)})
    assembler = VectorAssembler(inputCols=list(table), outputCol="features")
    Pipeline(stages=[assembler, stage.setSeed(7)]).save(str(tmp_path / "pipeline"))
    frame = spark.createDataFrame(table)
    Pipeline.load(str(tmp_path / "pipeline")).fit(frame).save(str(tmp_path / "model"))
    loaded = PipelineModel.load(str(tmp_path / "model"))
    model = loaded.stages[1]
    assert (model.getLevels(), model.getSeed(), model.getAlpha()) == ([0, 0.2], 7, 0.05)
    assert loaded.transform(frame).count() == len(table)
    result = skipdown.infer(
        table, levels=[0, 0.2], lambda_=0.1, range={"max-degree": (0, 3)}, seed=7, quiet=True
    )
    ends = ["invariant", "level", "lower", "upper"]
    assert (
        list(map(list, model.bounds()[ends].collect())) == result.bounds[ends].to_numpy().tolist()
    )
    assert [row.z for row in model.edges().collect()] == pytest.approx(list(result.edges["z"]))
    assert np.count_nonzero(model.adjacencyMatrix().toArray()) == 2 * len(result.edges)


@pytest.mark.parametrize("release", ["12ad451", "cfd2e03"])
def test_a_releases_stages_load(spark, checkout, release):
    folder = checkout / "jobs/src/test/released" / release
    model = SkipdownModel.load(str(folder / "model"))
    assert (
        model.bounds().count() == spark.read.parquet(str(folder / "model/data/bounds")).count() > 0
    )
    saved = json.loads(next(folder.glob("estimator/metadata/part-*")).read_text())["paramMap"]
    estimator = SkipdownEstimator.load(str(folder / "estimator"))
    assert {name: estimator.getOrDefault(name) for name in saved} == saved


def test_every_param_of_the_jar_is_there(spark):
    stage = SkipdownEstimator()
    assert [own.name for own in stage.params] == [own.name() for own in stage._java_obj.params()]


def test_columns_matrices_warnings_and_refusals(spark, chain):
    table = chain(2).assign(F=1.0)
    frame = spark.createDataFrame(table)
    stage = SkipdownEstimator(inputCols=list(table))
    with pytest.warns(skipdown.SkipdownWarning, match="constant-column"):
        assert stage.fit(frame, {stage.alpha: 0.01}).nodes() == list("ABCDE")
    matrix = Matrices.dense(5, 5, table.iloc[:, :5].corr().to_numpy().ravel())
    with pytest.warns(skipdown.SkipdownWarning, match="A matrix has no rows"):
        assert SkipdownEstimator().fitMatrix(matrix, 200).edges().count() == 3
    with pytest.raises(skipdown.BadInputError, match=r'setRows\("time-series"\)'):
        stage.setParams(model="ising", rows="time-series").fit(frame)
    with pytest.raises(TypeError, match="Did you mean inputCols"):
        SkipdownEstimator(input_cols=["A"])
