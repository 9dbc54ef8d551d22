"""The four jobs as functions."""

import inspect
import os
import tempfile
import textwrap
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

import numpy as np
import numpy.typing as npt
import pandas as pd

from skipdown import _options, _process
from skipdown._data import absolute, follow_keys, is_path, is_table, members
from skipdown._errors import BadInputError
from skipdown._folder import Folder
from skipdown._inputs import Inputs
from skipdown._manifest import cohort_sources, note_categories
from skipdown._results import Cohort, Comparison, Result, Stored, Study
from skipdown._wording import reword

FilePath: TypeAlias = str | os.PathLike[str]
Table: TypeAlias = pd.DataFrame | npt.NDArray[np.generic] | FilePath
Data: TypeAlias = Table | Sequence[Any] | Mapping[Any, Any]

_Job = TypeVar("_Job", bound=Callable[..., Stored])
_Kind = TypeVar("_Kind", bound=Stored)

_OUT = """\
out : path
    A local folder to keep the results in. Without it they are only held in memory.
"""


def _declared(job: _Job) -> _Job:
    """Puts the command's options into the function's signature and help."""
    signature = inspect.signature(job)
    parameters = [own for own in signature.parameters.values() if own.kind != own.VAR_KEYWORD]
    text = f"{inspect.getdoc(job)}\n\nParameters\n----------\n{_OUT}"
    for name, option in _options.of_command(job.__name__).items():
        parameters.append(
            inspect.Parameter(
                name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=option.type
            )
        )
        text += f"{name} : {option.type}\n"
        text += textwrap.indent(textwrap.fill(reword(option.help), 84), "    ") + "\n"
    vars(job)["__signature__"] = signature.replace(parameters=parameters)
    job.__doc__ = text
    return job


def _run(
    command: str,
    kind: type[_Kind],
    sources: Callable[[Inputs, dict[str, Any]], list[str]],
    out: FilePath | None,
    given: dict[str, Any],
) -> _Kind:
    declared = {name: _options.find(command, name) for name in given}
    options = {name: value for name, value in given.items() if value is not None}
    for name, value in options.items():
        declared[name].check(value)
    if out is not None and "://" in os.fspath(out):
        raise BadInputError("out must be a local folder. The skipdown command can write to a URI.")
    if not options.keys() & {"master", "partitions", "no_spark", "config"}:
        options["no_spark"] = True
    with tempfile.TemporaryDirectory(prefix="skipdown-") as name:
        scratch = Path(name).absolute()
        inputs = Inputs(scratch, options)
        folder = scratch / "results" if out is None else Path(out).expanduser().absolute()
        files = sources(inputs, options)
        words = [command, f"--out={folder}"]
        for keyword, value in options.items():
            option = _options.find(command, keyword)
            words += option.flags(inputs.option(option, value))
        text = _process.run(words + files, scratch, quiet=bool(options.get("quiet")))
        return kind(Folder.held(folder) if out is None else Folder(folder), text)


@_declared
def infer(data: Data, *, out: FilePath | None = None, **options: Any) -> Result:
    """Bounds the shape of the network behind one table of samples by variables.

    The data are a DataFrame, an array or a path. A list or dict of them holds one subject's runs.
    """

    def sources(inputs: Inputs, options: dict[str, Any]) -> list[str]:
        follow_keys(data, options)
        runs = members(data)
        names = ["data"] if len(runs) == 1 else [f"run-{i + 1}" for i in range(len(runs))]
        return [inputs.samples(run, name) for run, name in zip(runs, names, strict=True)]

    return _run("infer", Result, sources, out, options)


@_declared
def compare(data: Data, *others: Table, out: FilePath | None = None, **options: Any) -> Comparison:
    """Finds how the networks of groups differ, and each group's own.

    The data are one table with a column of groups, a table for each group, or a dict of tables by
    their labels. The first table is subtracted from the others. In a column, that is the first
    label in sorted order, or in the order of a Categorical.
    """

    def sources(inputs: Inputs, options: dict[str, Any]) -> list[str]:
        follow_keys(data, options)
        if isinstance(data, Mapping) and not is_table(data) and not others:
            return [inputs.labelled(table, label) for label, table in data.items()]
        tables = members(data) + list(others)
        if len(tables) == 1:
            note_categories(tables[0], options)
            return [inputs.samples(tables[0], "data")]
        return [inputs.samples(table, f"table-{i + 1}") for i, table in enumerate(tables)]

    return _run("compare", Comparison, sources, out, options)


@_declared
def cohort(data: Data, *, out: FilePath | None = None, **options: Any) -> Cohort:
    """Finds each group's population, how networks differ, and each subject's network.

    The data are a dict of scans by subject; a list or 3-D array of them, in the order of the rows
    of participants; or a list of paths, a manifest, a folder or a glob, which are matched by name.
    A scan is a table, a path or a list of runs. confounds and censor may be dicts or lists of the
    same form. With out, a rerun computes only what is new.
    """

    def sources(inputs: Inputs, options: dict[str, Any]) -> list[str]:
        follow_keys(data, options)
        factors = note_categories(options.get("participants", data), options)
        if factors:
            options["factors"] = [options.get("factors", []), list(factors)]
        return cohort_sources(data, inputs, options)

    return _run("cohort", Cohort, sources, out, options)


@_declared
def simulate(
    study: FilePath | None = None, *, out: FilePath | None = None, **options: Any
) -> Study:
    """Measures how often the bounds hold, on simulated data with a known network.

    Give a study's file, or like and sizes to plan from a pilot. like is a Result or its folder.
    """

    def sources(inputs: Inputs, options: dict[str, Any]) -> list[str]:
        if options.get("write_cohort") and out is None:
            raise BadInputError("write_cohort=True needs out, the folder for the scans.")
        if isinstance(options.get("like"), Stored):
            options["like"] = options["like"].save(inputs.folder / "pilot")
        if study is not None and not is_path(study):
            raise TypeError(f"The study must be a path, not {type(study).__name__}.")
        return [] if study is None else [absolute(study)]

    return _run("simulate", Study, sources, out, options)
