"""What the jobs return."""

import html
import math
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar

import pandas as pd

from skipdown._errors import BadInputError
from skipdown._folder import Folder
from skipdown._wording import reword

if TYPE_CHECKING:
    import networkx as nx
    from matplotlib.figure import Figure

_Value = TypeVar("_Value")


class _Lazy(Mapping[str, _Value], Generic[_Value]):
    """Reads each value when it is first asked for."""

    def __init__(self, files: Mapping[str, str], load: Callable[[str], _Value]) -> None:
        self._files = files
        self._load = load
        self._loaded: dict[str, _Value] = {}

    def __getitem__(self, key: str) -> _Value:
        if key not in self._files:
            raise KeyError(f"{key!r} is not among {self!r}")
        if key not in self._loaded:
            self._loaded[key] = self._load(self._files[key])
        return self._loaded[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._files)

    def __len__(self) -> int:
        return len(self._files)

    def __repr__(self) -> str:
        return repr(list(self._files))


def _table(name: str) -> property:
    def get(self: "Stored") -> pd.DataFrame:
        if name not in self.tables:
            raise AttributeError(f"This result has no {name}. Its tables are {self.tables!r}.")
        return self.tables[name]

    return property(get, doc=f"The DataFrame of {name}.csv.")


class Stored:
    """What any job's results offer. Printing them gives the job's own summary."""

    INDEX: ClassVar[str]

    def __init__(self, folder: Folder, text: str = "") -> None:
        self._folder = folder
        self._text = text

    @cached_property
    def json(self) -> dict[str, Any]:
        """All that the folder's JSON file holds."""
        return self._folder.json(self.INDEX)

    @cached_property
    def tables(self) -> Mapping[str, pd.DataFrame]:
        """Each CSV file as a DataFrame, by its name without the ending."""
        names = {node["name"] for node in self.json.get("nodes", [])}
        files = {name[:-4]: name for name in sorted(self._folder.files) if name.endswith(".csv")}
        return _Lazy(files, lambda name: self._folder.table(name, names))

    @property
    def warnings(self) -> pd.DataFrame:
        """Each warning's code and message."""
        stored = self.json.get("warnings", self.json.get("notes", []))
        rows = [{**own, "message": reword(own["message"])} for own in stored]
        return pd.DataFrame(rows or None, columns=None if rows else ["code", "message"])

    def report(self) -> str:
        """Returns the report as HTML that stands alone."""
        return self._folder.report()

    def save(self, folder: str | os.PathLike[str]) -> Path:
        """Writes the results into a new or empty folder, which read opens."""
        target = Path(folder).expanduser()
        if target.exists() and (target.is_file() or any(target.iterdir())):
            raise BadInputError(f"{target} is in use. Choose a new or empty folder.")
        for results in self._members():
            list(results.values())
        self._folder.save(target)
        if "report.html" in self._folder.files:
            (target / "report.html").write_text(self.report(), encoding="utf-8")
        return target

    def _members(self) -> Iterable[Mapping[str, "Result"]]:
        return ()

    def _results(self, folders: Mapping[str, str]) -> Mapping[str, "Result"]:
        return _Lazy(folders, lambda name: Result(self._folder.inner(name)))

    def _by_folder(self, folders: Iterable[str | None]) -> dict[str, "Result"]:
        return dict(self._results({name.split("/")[-1]: name for name in folders if name}))

    def _describe(self) -> str:
        raise NotImplementedError

    def __repr__(self) -> str:
        return self._text or self._describe()

    def _repr_html_(self) -> str | None:
        if "report.html" not in self._folder.files:
            return None
        return (
            '<iframe title="skipdown report" sandbox="allow-scripts allow-downloads"'
            ' style="width: 100%; height: 800px; border: 0"'
            f' srcdoc="{html.escape(self.report())}"></iframe>'
        )


class Result(Stored):
    """One network: of a table, a subject, a population, or differences."""

    INDEX = "result.json"

    edges = _table("edges")
    nodes = _table("nodes")
    degrees = _table("degrees")
    pairs = _table("pairs")
    strengths = _table("strengths")
    blocks = _table("blocks")
    regions = _table("regions")
    invariants = _table("invariants")
    partial_correlations = _table("partial_correlations")

    @cached_property
    def bounds(self) -> pd.DataFrame:
        """An interval for each invariant and level. An unbounded end is inf."""
        rows = [
            {**own, **{end: math.inf for end in ("lower", "upper") if own[end] is None}}
            for own in self.json["bounds"]
        ]
        columns = None if rows else ["invariant", "level", "lower", "upper", "claim"]
        return pd.DataFrame(rows, columns=columns)

    @cached_property
    def tests(self) -> pd.DataFrame:
        """A test for each property and level."""
        rows = self.json["tests"]
        columns = None if rows else ["property", "level", "rejected", "pValue"]
        return pd.DataFrame(rows, columns=columns)

    @property
    def p_value(self) -> float | None:
        """For differences, the p-value of the test that the networks differ at all."""
        overall = self.json.get("differences", {}).get("overall")
        return None if overall is None else float(overall["pValue"])

    def graph(self) -> "nx.Graph[str]":
        """Returns the certified edges as a networkx graph, with the columns of edges and nodes."""
        import networkx as nx

        graph: nx.Graph[str] = nx.Graph()
        for node in self.nodes.to_dict("records"):
            name = node.pop("name")
            graph.add_node(name, **{key: own for key, own in node.items() if pd.notna(own)})
        for edge in self.edges.to_dict("records"):
            graph.add_edge(edge.pop("from"), edge.pop("to"), **edge)
        return graph

    def plot(self) -> "Figure":
        """Returns a matplotlib figure of each invariant's bounds over the levels."""
        return _plot({"": self})

    def _confidence(self) -> str:
        scope = "all statements together" if self.json["simultaneous"] else "each on its own"
        return f"{100 * (1 - self.json['alpha']):.10g}% confidence ({scope})"

    def _describe(self) -> str:
        lines = [f"{self.json['d']} nodes and {len(self.edges)} certified edges."]
        if self.p_value is not None:
            lines.append(f"That the networks differ at all: p = {self.p_value}.")
        if len(self.bounds):
            lines.append(f"With {self._confidence()}:")
            lines.append(
                self.bounds[["invariant", "level", "lower", "upper"]].to_string(index=False)
            )
        lines += [f"Warning: {message}" for message in self.warnings["message"]]
        return "\n".join(lines)


def _plot(results: Mapping[str, Result]) -> "Figure":
    from skipdown._figures import bands

    if not results:
        raise BadInputError("No group has a network. Plot one result, such as a subject's.")
    first = next(iter(results.values()))
    title = f"Bounds with {first._confidence()}"
    if tested := first.json.get("differences", {}).get("tested"):
        title += f"\non the network of differences, {tested}"
    bounds = {name: own.bounds for name, own in results.items()}
    return bands(bounds, first.json["levelMeasure"], title)


class Comparison(Stored):
    """The results of compare: groups and differences, each a dict of Results by folder."""

    INDEX = "compare.json"

    def __init__(self, folder: Folder, text: str = "") -> None:
        super().__init__(folder, text)
        folders = self.json["results"]
        self.groups = self._by_folder(own for own in folders if own.startswith("groups/"))
        self.differences = self._by_folder(own for own in folders if own.startswith("differences/"))

    @property
    def warnings(self) -> pd.DataFrame:
        """Each warning's result, code and message."""
        each = {f"groups/{name}": own.warnings for name, own in self.groups.items()}
        each |= {f"differences/{name}": own.warnings for name, own in self.differences.items()}
        return pd.concat(each, names=["result"]).reset_index(0).reset_index(drop=True)

    def plot(self) -> "Figure":
        """Returns a matplotlib figure of the groups' bounds."""
        return _plot(self.groups)

    def report(self) -> str:
        """Returns the report of the first differences as HTML that stands alone."""
        return next(iter(self.differences.values())).report()

    def _repr_html_(self) -> str | None:
        return next(iter(self.differences.values()))._repr_html_()

    def _describe(self) -> str:
        return f"A comparison of {list(self.groups)}, with differences {list(self.differences)}."


class Cohort(Stored):
    """The results of cohort, as Results by name.

    populations and groups (the networks of the mean series) go by their labels, differences and
    subjects by their folders. tables["subjects"] says who failed, and why.
    """

    INDEX = "cohort.json"

    summary = _table("summary")

    def __init__(self, folder: Folder, text: str = "") -> None:
        super().__init__(folder, text)
        self.populations = self._of_groups("population")
        self.groups = self._of_groups("network")
        self.differences = self._by_folder(
            own["folder"] for own in self.json.get("differences", [])
        )
        folders = [own["folder"] for own in self.json["subjects"] if own["folder"]]
        self.subjects = self._results({name.split("/")[-1]: name for name in folders})

    def plot(self) -> "Figure":
        """Returns a matplotlib figure of the populations' bounds."""
        return _plot(self.populations or self.groups)

    def _of_groups(self, part: str) -> dict[str, Result]:
        folders = {own["name"]: (own.get(part) or {}).get("folder") for own in self.json["groups"]}
        return dict(self._results({label: name for label, name in folders.items() if name}))

    def _members(self) -> Iterable[Mapping[str, Result]]:
        return (self.subjects,)

    def _describe(self) -> str:
        return (
            f"A cohort of {len(self.json['subjects'])} subjects, with populations"
            f" {list(self.populations)} and differences {list(self.differences)}."
        )


class Study(Stored):
    """The results of simulate."""

    INDEX = "study.json"

    summary = _table("summary")
    outcomes = _table("outcomes")

    def _describe(self) -> str:
        shown = ["scenario", "invariant", "procedure", "n", "d", "coverage", "length"]
        return str(self.summary[shown].to_string(index=False))


def read(folder: str | os.PathLike[str]) -> Result | Comparison | Cohort | Study:
    """Opens the folder of any job or release. It needs no Java."""
    path = Path(folder).expanduser().absolute()
    kinds = [kind for kind in (Result, Comparison, Cohort, Study) if (path / kind.INDEX).is_file()]
    if not kinds:
        raise BadInputError(
            f"{folder} holds no result.json, compare.json, cohort.json or study.json."
            " Give the folder of a finished job."
        )
    # Where several jobs have written to one folder, it is the last one's.
    kind = max(kinds, key=lambda own: (path / own.INDEX).stat().st_mtime)
    files = Folder(path)
    files.json(kind.INDEX)
    return kind(files)
