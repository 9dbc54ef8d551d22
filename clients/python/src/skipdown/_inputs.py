"""Turns the caller's data into the files that the jar reads."""

import csv
import re
from collections.abc import Hashable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from skipdown._data import absolute, holds_tables, is_path, is_table, with_index
from skipdown._errors import BadInputError
from skipdown._options import Option


class Inputs:
    """Writes into a folder that lasts for one job, as the job's options need."""

    def __init__(self, folder: Path, options: Mapping[str, Any]) -> None:
        self.folder = folder
        self._options = options
        self._count = 0
        # For the data's sets of row labels, the orders in which they came. Both are hashed.
        self._orders: dict[int, set[int]] = {}

    def samples(self, value: Any, name: str) -> str:
        """Returns the path of a table of the data."""
        if not isinstance(value, pd.DataFrame):
            return self._file(value, name)
        labels, order = _rows(value)
        self._orders.setdefault(labels, set()).add(order)
        roles = [self._options.get(role) for role in ("group", "runs", "confounds")]
        named = {own for role in roles for own in _names(role)}
        frame = value.reset_index([own for own in value.index.names if own in named - set(value)])
        if self._options.get("model") == "ordinal":
            frame = frame.apply(lambda own: own if own.name in named else _rating(own))
        if self._options.get("transpose") and not isinstance(frame.index, pd.RangeIndex):
            frame = frame.set_axis([_name(own) for own in frame.index])
        return self.csv(frame, name)

    def beside(self, value: Any, name: str) -> str:
        """Returns the path of confounds or a mask, whose rows go with the data's by position."""
        if isinstance(value, pd.Series):
            value = value.to_frame(value.name or name)
        if isinstance(value, pd.DataFrame):
            labels, order = _rows(value)
            if order not in self._orders.get(labels, {order}):
                raise BadInputError(
                    f"The index of {name} has the data's labels in another order. Align it with"
                    " .loc[data.index], or give .to_numpy() to match rows by position."
                )
        return self._file(value, name)

    def labelled(self, value: Any, label: Hashable) -> str:
        """Returns a file that is named by a group's label."""
        if not re.fullmatch(r"[^/\0]{1,200}", str(label)):
            raise BadInputError(f"The label {label!r} cannot name a folder. Choose another.")
        if not is_path(value):
            return self.samples(value, str(label))
        source = Path(absolute(value))
        if not source.exists():
            raise BadInputError(f"{value} does not exist. Check the path.")
        link = self._path(str(label), source.suffix or ".data")
        link.symlink_to(source)
        return str(link)

    def option(self, option: Option, value: Any) -> Any:
        """Returns an option's value, with a path in place of each table."""
        if not option.takes_file or is_path(value):
            return value
        if option.shape == "edges":
            edges = pd.DataFrame(value if is_table(value) else list(value)).iloc[:, :2]
            return self.csv(edges.set_axis(["from", "to"][: edges.shape[1]], axis=1), option.name)
        if option.name == "labels" and np.ndim(value) == 1:
            value = pd.DataFrame({"name": list(value)})
        if option.name in ("participants", "labels") and isinstance(value, pd.DataFrame):
            return self.csv(with_index(value), option.name)
        if holds_tables(value):
            return [self.option(option, own) for own in value]
        if not isinstance(value, (Mapping, pd.DataFrame)) and np.ndim(value) < 2:
            value, given = pd.Series(value), value
            is_column = isinstance(given, pd.Series) or value.dtype.kind in "bf"
            if not is_column and not (option.name == "censor" and value.dtype.kind in "iu"):
                return given  # Paths, or the names or positions of columns.
            if not isinstance(given, pd.Series):
                return self.csv(value.to_frame(option.name), option.name)
        return self.beside(value, option.name)

    def csv(self, frame: pd.DataFrame, name: str, missing: str | float = np.nan) -> str:
        """Text is quoted, so that none is a number or a comment. An index of text names rows."""
        path = self._path(name, ".csv")
        index = [frame.index] if frame.index.inferred_type == "string" else []
        # As text, single precision would lose digits.
        columns = [own.astype(float) if own.dtype.kind == "f" else own for _, own in frame.items()]
        cells = [own.astype(object).where(own.notna(), missing).tolist() for own in columns]
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC)
            writer.writerow([""] * len(index) + [_name(own) for own in frame])
            writer.writerows(zip(*index, *cells, strict=True))
        return str(path)

    def _file(self, value: Any, name: str) -> str:
        if is_path(value):
            return absolute(value)
        if not is_table(value):
            raise TypeError(f"{name} must be a table or a path, not {type(value).__name__}.")
        if isinstance(value, np.ndarray) and value.dtype.kind in "biuf":
            path = self._path(name, ".npy")
            masked = isinstance(value, np.ma.MaskedArray)
            np.save(path, np.ma.filled(value.astype(float), np.nan) if masked else value)
            return str(path)
        return self.csv(pd.DataFrame(value), name)

    def _path(self, name: str, suffix: str) -> Path:
        self._count += 1
        folder = self.folder / f"{self._count:07}"
        folder.mkdir()
        return folder / (name + suffix)


def _rows(frame: pd.DataFrame) -> tuple[int, int]:
    labels = tuple(frame.index)
    return hash(frozenset(labels)), hash(labels)


def _name(label: Any) -> str:
    return "_".join(map(str, label)) if isinstance(label, tuple) else str(label)


def _names(value: Any) -> list[str]:
    items = value if isinstance(value, (list, tuple)) else [value]
    return [name for own in items if isinstance(own, str) for name in own.split(",")]


def _rating(column: "pd.Series[Any]") -> "pd.Series[Any]":
    is_rating = isinstance(column.dtype, pd.CategoricalDtype) and column.cat.ordered
    return (column.cat.codes + 1).where(column.notna()) if is_rating else column
