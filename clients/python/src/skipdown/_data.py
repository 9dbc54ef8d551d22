"""Tells apart the forms in which data are given."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from skipdown._errors import BadInputError


def is_path(value: Any) -> bool:
    return isinstance(value, (str, os.PathLike))


def is_table(value: Any) -> bool:
    """Tells a table from a path, and from a collection of tables or paths."""
    if isinstance(value, Mapping):
        value = list(value.values())
    if isinstance(value, (list, tuple)):
        return bool(value) and all(_is_row(row) for row in value)
    return isinstance(value, pd.DataFrame) or (isinstance(value, np.ndarray) and value.ndim < 3)


def _is_row(value: Any) -> bool:
    if isinstance(value, (list, tuple)):
        return not any(isinstance(cell, (list, tuple, np.ndarray, pd.DataFrame)) for cell in value)
    return isinstance(value, (np.ndarray, pd.Series)) and value.ndim == 1


def holds_tables(value: Any) -> bool:
    return isinstance(value, (list, tuple)) and any(
        np.iterable(own) and not is_path(own) for own in value
    )


def members(data: Any) -> list[Any]:
    """Returns the tables or paths in a collection, or else the one that is given."""
    if is_path(data) or is_table(data):
        return [data]
    if not isinstance(data, (Mapping, list, tuple, np.ndarray)):
        raise TypeError(
            "The data must be a pandas DataFrame, an array, a path, or a list or dict of them,"
            f" not {type(data).__name__}."
        )
    if len(data) == 0:
        raise BadInputError("No data were given.")
    return list(data.values() if isinstance(data, Mapping) else data)


def absolute(path: Any) -> str:
    text = os.fsdecode(path)
    return text if "://" in text else str(Path(text).expanduser().absolute())


def with_index(frame: pd.DataFrame) -> pd.DataFrame:
    """Makes a column of an index that may name people."""
    names = frame.index.names
    wanted = any(names) or pd.api.types.infer_dtype(frame.index) == "string"
    return frame.reset_index(drop=not wanted or any(name in frame for name in names))


def follow_keys(data: Any, options: dict[str, Any]) -> None:
    """Puts what is given for each of a dict's tables into the order of that dict."""
    for name in ("confounds", "censor", "samples"):
        value = options.get(name)
        if name == "samples" and isinstance(value, pd.Series):
            value = value.to_dict() if value.index.inferred_type == "string" else list(value)
        if isinstance(value, Mapping) and (name == "samples" or isinstance(data, Mapping)):
            if not isinstance(data, Mapping) or value.keys() != data.keys():
                raise BadInputError(f"{name} must have the same keys as a dict of the data.")
            options[name] = [value[key] for key in data]
