"""A cohort's scans and its design."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from skipdown._data import absolute, holds_tables, is_path, is_table, members, with_index
from skipdown._errors import BadInputError
from skipdown._inputs import Inputs

_SIDE_FILES = ("confounds", "censor")
_NAMES_PEOPLE = re.compile(r"(?i)(sub|subj|subject|participant|person)([_. ]?id)?|id")


def cohort_sources(data: Any, inputs: Inputs, options: dict[str, Any]) -> list[str]:
    """Returns the sources of a cohort, and takes from the options what a manifest holds."""
    if isinstance(data, pd.DataFrame) and "path" in data:
        files = [name for name in ("path", *_SIDE_FILES) if name in data]
        paths = {name: data[name].map(absolute, na_action="ignore") for name in files}
        return [inputs.csv(with_index(data.assign(**paths)), "manifest", missing="")]
    if isinstance(data, np.ndarray) and data.ndim == 2 and "participants" in options:
        # Each row is a person's pairs.
        people = _people(len(data), options).assign(path=inputs.samples(data, "data"))
        return [inputs.csv(people.assign(slice=range(1, len(data) + 1)), "manifest", missing="")]
    scans = members(data)
    if isinstance(data, Mapping):
        people = pd.DataFrame({"subject": list(data)}, dtype=object)
    elif is_table(data) or all(map(is_path, scans)):
        return [inputs.samples(scan, "data") for scan in scans]
    else:
        people = _people(len(scans), options)
    each = {name: options.pop(name) for name in _SIDE_FILES if holds_tables(options.get(name))}
    for name, tables in each.items():
        if len(tables) != len(scans):
            raise BadInputError(f"{name} has {len(tables)} tables for {len(scans)} subjects.")
    rows = []
    for place, person in enumerate(people.to_dict("records")):
        beside = {name: tables[place] for name, tables in each.items() if tables[place] is not None}
        rows += [
            person | run for run in _runs(str(person["subject"]), scans[place], beside, inputs)
        ]
    return [inputs.csv(pd.DataFrame(rows, dtype=object), "manifest", missing="")]


def _runs(subject: str, scan: Any, beside: dict[str, Any], inputs: Inputs) -> list[dict[Any, Any]]:
    stem = re.sub(r"[^\w-]", "_", subject)[:100]
    columns = {"path": [inputs.samples(run, stem) for run in members(scan)]}
    count = len(columns["path"])
    for name, value in beside.items():
        tables = [value] if isinstance(value, pd.Series) else members(value)
        if len(tables) != count:
            raise BadInputError(f"{subject!r} has {count} runs. Give as many tables in {name}.")
        columns[name] = [inputs.beside(own, name) for own in tables]
    if count > 1:
        columns["run"] = [str(run + 1) for run in range(count)]
    return [{name: own[run] for name, own in columns.items()} for run in range(count)]


def _people(count: int, options: dict[str, Any]) -> pd.DataFrame:
    """Returns a manifest without paths, from participants that stand in the order of the scans."""
    people = options.pop("participants", pd.DataFrame(index=range(count)))
    if not isinstance(people, pd.DataFrame) or len(people) != count:
        raise BadInputError(
            f"With a list of {count} scans, participants must be a DataFrame with a row for each,"
            " in their order. To match them by name, give a dict of scans."
        )
    people = with_index(people)
    usual = [own for own in people if _NAMES_PEOPLE.fullmatch(str(own))]
    named = [options.pop("id")] if "id" in options else usual
    if len(named) > 1 or any(own not in people for own in named):
        raise BadInputError(f"Give id the column that names the people: one of {list(people)}.")
    numbered = [f"scan-{place:0{len(str(count))}}" for place in range(1, count + 1)]
    return people.assign(subject=people[named[0]] if named else numbered)


def note_categories(frame: Any, options: dict[str, Any]) -> dict[str, Any]:
    """Makes the first category of a compared column its reference. Returns the design's factors."""
    if not isinstance(frame, pd.DataFrame):
        return {}
    frame = with_index(frame)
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
