"""The estimator and its model as PySpark stages.

>>> spark = configure(SparkSession.builder).getOrCreate()
>>> model = SkipdownEstimator(inputCols=["a", "b", "c"], levels=[0, 0.2]).fit(frame)
>>> model.bounds().show()
"""

import difflib
import os
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar, cast

from py4j.java_gateway import JavaClass
from py4j.protocol import Py4JJavaError
from pyspark import SparkContext
from pyspark.ml.linalg import Matrix
from pyspark.ml.param import Param, Params, TypeConverters
from pyspark.ml.util import JavaMLReadable, JavaMLReader, JavaMLWritable
from pyspark.ml.wrapper import JavaEstimator, JavaModel
from pyspark.sql import DataFrame, SparkSession

import _skipdown_launcher as launcher
from skipdown._errors import BadInputError, SkipdownError, SkipdownWarning
from skipdown._options import OPTIONS, Shape

__all__ = ["JAR", "SkipdownEstimator", "SkipdownModel", "configure"]

JAR = str(launcher.JAR)
"""The jar's path, for a session that another program starts."""

_PACKAGE = "org.skipdown.ml"
_Stage = TypeVar("_Stage", bound="_SkipdownParams")


def configure(builder: SparkSession.Builder) -> SparkSession.Builder:
    """Adds the jar to a session that has yet to start, and gives each task one BLAS thread."""
    jars = [str(vars(builder).get("_options", {}).get("spark.jars") or ""), JAR]
    for name in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
        builder = builder.config(f"spark.executorEnv.{name}", os.environ.setdefault(name, "1"))
    return builder.config("spark.jars", ",".join(dict.fromkeys(filter(None, jars))))


def _java_class(name: str) -> Any:
    context = SparkContext._active_spark_context
    found = context and getattr(context._jvm, f"{_PACKAGE}.{name}")
    if not isinstance(found, JavaClass):
        raise SkipdownError(
            "No Spark session with skipdown's jar is running. In a new Python process, start one"
            " with skipdown.ml.configure(SparkSession.builder).getOrCreate(). Spark Connect cannot"
            " run these stages."
        )
    return found


def _reword(message: str) -> str:
    """Choices are text here, and constants in Java."""
    return re.sub(
        r"\(\w+\.([A-Z_]+)\)", lambda own: f'("{own[1].lower().replace("_", "-")}")', message
    )


@contextmanager
def _refusals() -> Iterator[None]:
    try:
        yield
    except Py4JJavaError as error:
        if error.java_exception.getClass().getSimpleName() != "BadInputException":
            raise
        raise BadInputError(_reword(error.java_exception.getMessage())) from None


def _words(value: Any) -> list[str]:
    if isinstance(value, dict):
        return [
            f"{key}={own if isinstance(own, str) else ':'.join(map(str, own))}"
            for key, own in value.items()
        ]
    return [value] if isinstance(value, str) else TypeConverters.toListString(value)


def _ends(value: Any) -> list[int]:
    return TypeConverters.toListInt(
        [end for own in value for end in (own if isinstance(own, (tuple, list)) else [own])]
    )


_CONVERTERS: dict[Shape, Callable[[Any], Any]] = {
    "flag": TypeConverters.toBoolean,
    "int": TypeConverters.toInt,
    "int-or-auto": lambda value: 0 if value == "auto" else TypeConverters.toInt(value),
    "long": TypeConverters.toInt,
    "double": TypeConverters.toFloat,
    "text": lambda value: (
        str(value) if type(value) in (int, float) else TypeConverters.toString(value)
    ),
    "numbers": TypeConverters.toListFloat,
    "words": _words,
    "texts": _words,
    "edges": _ends,
}


class _SkipdownParams(Params):
    """Gets each param and its getter from the declarations."""

    @classmethod
    def read(cls: type[_Stage]) -> "_Reader":
        return _Reader(cast(Any, cls))


class _Reader(JavaMLReader[Any]):
    @classmethod
    def _java_loader_class(cls, clazz: type[Any]) -> str:
        _java_class(clazz.__name__)
        return f"{_PACKAGE}.{clazz.__name__}"

    def load(self, path: str) -> Any:
        with _refusals():
            return super().load(path)


class SkipdownModel(JavaModel, _SkipdownParams, JavaMLWritable, JavaMLReadable["SkipdownModel"]):
    """What the estimator found. It concerns the whole table, so transform passes rows through."""

    def bounds(self) -> DataFrame:
        """Returns an interval for each invariant and level. An unbounded end is null."""
        return self._frame("bounds")

    def tests(self) -> DataFrame:
        """Returns a test for each property and level."""
        return self._frame("tests")

    def edges(self) -> DataFrame:
        """Returns the certified edges, strongest evidence first."""
        return self._frame("edges")

    def degrees(self) -> DataFrame:
        """Returns an interval for each node's degree at each level."""
        return self._frame("degrees")

    def pairEstimates(self) -> DataFrame:
        """Returns every pair's estimate, interval, p-value and q-value, if pairs was set."""
        return self._frame("pairEstimates")

    def summary(self) -> DataFrame:
        """Returns one row: the size of the table, its nodes, and how rows were treated."""
        return self._frame("summary")

    def warnings(self) -> DataFrame:
        return self._frame("warnings")

    def matrixColumns(self) -> DataFrame:
        """Returns each node's columns of the dense matrices, if matrices was set."""
        return self._frame("matrixColumns")

    def nodes(self) -> list[str]:
        """Returns the nodes' names, in the order of the matrices."""
        return list(self.summary().collect()[0]["nodes"])

    def adjacencyMatrix(self) -> Matrix:
        """Returns the certified edges' partial correlations, with 0 elsewhere."""
        return self._matrix("adjacencyMatrix")

    def estimateMatrix(self) -> Matrix:
        return self._matrix("estimateMatrix")

    def debiasedMatrix(self) -> Matrix:
        return self._matrix("debiasedMatrix")

    def partialCorrelationMatrix(self) -> Matrix:
        return self._matrix("partialCorrelationMatrix")

    def _frame(self, name: str) -> DataFrame:
        return cast(DataFrame, self._call_java(name))

    def _matrix(self, name: str) -> Matrix:
        with _refusals():
            return cast(Matrix, self._call_java(name))


class SkipdownEstimator(
    JavaEstimator[SkipdownModel],
    _SkipdownParams,
    JavaMLWritable,
    JavaMLReadable["SkipdownEstimator"],
):
    """Bounds the shape of the dependence network behind a DataFrame.

    It takes each param as a keyword, with lambda_ for lambda. explainParams() lists them.
    For a time series, set orderCol: shuffled rows look independent when they are not.
    """

    def __init__(self, **params: Any) -> None:
        super().__init__()
        self._java_obj = _java_class("SkipdownEstimator")(self.uid)
        self._transfer_params_from_java()
        self.setParams(**params)

    def setParams(self, **params: Any) -> "SkipdownEstimator":
        names = [param.name for param in self.params]
        for name in params:
            if name.removesuffix("_") not in names:
                near = difflib.get_close_matches(name, names, n=1)
                hint = f"Did you mean {near[0]}?" if near else "See explainParams()."
                raise TypeError(f"SkipdownEstimator has no param {name!r}. {hint}")
        return self._set(**{name.removesuffix("_"): value for name, value in params.items()})

    def fitMatrix(self, matrix: Matrix | DataFrame, samples: int) -> SkipdownModel:
        """Analyses the correlations or covariances of so many independent rows."""
        self._transfer_params_to_java()
        with _refusals():
            model = self._create_model(self._call_java("fitMatrix", matrix, samples))
        return self._copyValues(model)

    def _fit(self, dataset: DataFrame) -> SkipdownModel:
        with _refusals():
            return super()._fit(dataset)

    def _create_model(self, java_model: Any) -> SkipdownModel:
        model = SkipdownModel(java_model)
        for row in model.warnings().collect():
            warnings.warn(f"{_reword(row.message)} [{row.code}]", SkipdownWarning, stacklevel=5)
        return model


def _declare(name: str, shape: Shape, description: str) -> None:
    title = name[0].upper() + name[1:]
    setattr(_SkipdownParams, name, Param(Params._dummy(), name, description, _CONVERTERS[shape]))
    setattr(_SkipdownParams, f"get{title}", lambda self: self.getOrDefault(name))
    setattr(SkipdownEstimator, f"set{title}", lambda self, value: self._set(**{name: value}))


for _option in OPTIONS:
    if _option.param:
        _declare(_option.param, _option.shape, _option.help)
