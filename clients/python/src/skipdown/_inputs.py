"""Turns the caller's data into the files that the jar reads."""

import csv
import os
import re
from collections.abc import Hashable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from skipdown._errors import BadInputError
from skipdown._options import Option

_SIDE_FILES = ("confounds", "censor")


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


def _holds_tables(value: Any) -> bool:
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


def _absolute(path: Any) -> str:
    text = os.fsdecode(path)
    return text if "://" in text else str(Path(text).absolute())


class Inputs:
    """Writes into a folder that lasts for one job."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._count = 0

    def file(self, value: Any, name: str) -> str:
        """Returns the path of a table, which it writes unless it is one already."""
        if is_path(value):
            return _absolute(value)
        if not is_table(value):
            raise TypeError(f"{name} must be a table or a path, not {type(value).__name__}.")
        if isinstance(value, np.ndarray) and value.dtype.kind in "biuf":
            path = self._path(name, ".npy")
            masked = isinstance(value, np.ma.MaskedArray)
            np.save(path, np.ma.filled(value.astype(float), np.nan) if masked else value)
            return str(path)
        return self._csv(pd.DataFrame(value), name)

    def labelled(self, value: Any, label: Hashable) -> str:
        """Returns a file that is named by a group's label."""
        if not re.fullmatch(r"[^/\0]{1,200}", str(label)):
            raise BadInputError(f"The label {label!r} cannot name a folder. Choose another.")
        if not is_path(value):
            return self.file(value, str(label))
        source = Path(value).absolute()
        if not source.exists():
            raise BadInputError(f"{value} does not exist. Check the path.")
        link = self._path(str(label), ".data" if source.is_dir() else source.suffix or ".data")
        link.symlink_to(source)
        return str(link)

    def option(self, option: Option, value: Any) -> Any:
        """Returns an option's value, with a path in place of each table."""
        if not option.takes_file or is_path(value):
            return value
        if option.shape == "edges":
            edges = pd.DataFrame(value if is_table(value) else list(value)).iloc[:, :2]
            return self._csv(
                edges.rename(columns=dict(zip(edges, ["from", "to"], strict=False))), option.name
            )
        if option.name == "participants" and isinstance(value, pd.DataFrame):
            return self._csv(_with_index(value), option.name)
        if _holds_tables(value):
            return [self.option(option, own) for own in value]
        if not isinstance(value, (Mapping, pd.DataFrame)) and np.ndim(value) < 2:
            cells = pd.Series(value)
            if cells.dtype.kind not in ("biuf" if option.name == "censor" else "bf"):
                return value  # Paths, or the names or positions of columns.
            value = cells.to_frame(cells.name or option.name)
        return self.file(value, option.name)

    def cohort(self, data: Any, options: dict[str, Any]) -> list[str]:
        """Returns the sources of a cohort, and takes from the options what a manifest holds."""
        if isinstance(data, pd.DataFrame) and "path" in data:
            files = [name for name in ("path", *_SIDE_FILES) if name in data]
            paths = {name: data[name].map(_absolute, na_action="ignore") for name in files}
            return [self._csv(_with_index(data.assign(**paths)), "manifest")]
        scans = members(data)
        if not isinstance(data, Mapping) and (is_table(data) or all(map(is_path, scans))):
            return [self.file(scan, "data") for scan in scans]
        people = _people(data, len(scans), options)
        columns = {"path": scans}
        for name in _SIDE_FILES:
            each = _for_each(name, options.get(name), data, len(scans))
            if each is not None:
                columns[name] = each
                del options[name]
        rows = []
        for place, cells in enumerate(people.to_dict("records")):
            person = {str(name): cell for name, cell in cells.items()}
            runs = {name: members(_column(own[place])) for name, own in columns.items()}
            count = len(runs["path"])
            if any(len(own) != count for own in runs.values()):
                raise BadInputError(
                    f"{person['subject']!r} has {count} runs. Give as many confounds and masks."
                )
            stem = re.sub(r"[^\w-]", "_", str(person["subject"]))[:100]
            for run in range(count):
                row = person | {name: self.file(own[run], stem) for name, own in runs.items()}
                rows.append(row | {"run": run + 1} if count > 1 else row)
        return [self._csv(pd.DataFrame(rows, dtype=object), "manifest", missing="")]

    def _path(self, name: str, suffix: str) -> Path:
        self._count += 1
        folder = self.folder / f"{self._count:07}"
        folder.mkdir()
        return folder / (name + suffix)

    def _csv(self, frame: pd.DataFrame, name: str, missing: str | float = np.nan) -> str:
        """Text is quoted, so that none is a number or a comment. An index of text names rows."""
        path = self._path(name, ".csv")
        named = pd.api.types.infer_dtype(frame.index) == "string"
        names = ["_".join(map(str, own)) if isinstance(own, tuple) else own for own in frame]
        # As text, single precision would lose digits.
        columns = [
            column.astype(float) if column.dtype.kind == "f" else column
            for _, column in frame.items()
        ]
        cells = [own.astype(object).where(own.notna(), missing).tolist() for own in columns]
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, quoting=csv.QUOTE_ALL).writerow([""] * named + names)
            csv.writer(file, quoting=csv.QUOTE_NONNUMERIC).writerows(
                zip(*[frame.index] * named, *cells, strict=True)
            )
        return str(path)


def _column(value: Any) -> Any:
    return value.to_frame() if isinstance(value, pd.Series) else value


def _with_index(frame: pd.DataFrame) -> pd.DataFrame:
    """Makes a column of an index that may name people."""
    names = frame.index.names
    wanted = any(names) or pd.api.types.infer_dtype(frame.index) == "string"
    return frame.reset_index(drop=not wanted or any(name in frame for name in names))


def _people(data: Any, count: int, options: dict[str, Any]) -> pd.DataFrame:
    """Returns a manifest without paths. The participants of a list stand in its order."""
    if isinstance(data, Mapping):
        return pd.DataFrame({"subject": list(data)}, dtype=object)
    numbered = [f"sub-{place:0{len(str(count))}}" for place in range(1, count + 1)]
    people = options.pop("participants", pd.DataFrame(index=range(count)))
    if not isinstance(people, pd.DataFrame) or len(people) != count:
        raise BadInputError(
            f"With a list of {count} scans, participants must be a DataFrame with a row for each,"
            " in their order. To match them by name, give a dict of scans."
        )
    people = _with_index(people)
    column = options.pop("id", None)
    if column is None:
        column = next((own for own in ("subject", "participant_id") if own in people), None)
    elif column not in people:
        raise BadInputError(f"id={column!r} is no column of the participants.")
    return people.assign(subject=numbered if column is None else people[column])


def _for_each(name: str, value: Any, data: Any, count: int) -> list[Any] | None:
    """Returns each subject's confounds or mask, if the option gives one for each."""
    if isinstance(value, Mapping) and isinstance(data, Mapping):
        if value.keys() != data.keys():
            raise BadInputError(f"{name} must have the same keys as the data.")
        return [value[subject] for subject in data]
    if _holds_tables(value):
        if len(value) != count:
            raise BadInputError(f"{name} has {len(value)} tables for {count} subjects.")
        return list(value)
    return None


def note_categories(frame: Any, options: dict[str, Any]) -> dict[str, Any]:
    """Makes the first category of a compared column its reference. Returns the design's factors."""
    if not isinstance(frame, pd.DataFrame):
        return {}
    frame = _with_index(frame)
    first = {
        str(name): column.cat.remove_unused_categories().cat.categories[0]
        for name, column in frame.items()
        if isinstance(column.dtype, pd.CategoricalDtype) and column.notna().any()
    }
    compared = _names(options.get("contrast") or options.get("group") or "group", "[:*]")
    reference = {name: first[name] for name in compared if name in first}
    if reference and not options.get("no_differences"):
        options.setdefault("reference", reference)
    design = compared + _names(options.get("covariates", []), ",")
    return {name: first[name] for name in design if name in first}


def _names(value: Any, separator: str) -> list[str]:
    return re.split(separator, value) if isinstance(value, str) else list(map(str, value))
