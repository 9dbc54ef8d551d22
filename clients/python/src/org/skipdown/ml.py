"""PySpark looks for a saved stage's class under its name in Java."""

from skipdown.ml import SkipdownEstimator, SkipdownModel

__all__ = ["SkipdownEstimator", "SkipdownModel"]
