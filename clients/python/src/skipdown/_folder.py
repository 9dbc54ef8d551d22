"""A folder of results, on disk or in memory."""

import csv
import io
import json
import re
from collections.abc import Container
from pathlib import Path, PurePosixPath
from typing import Any

import pandas as pd

from skipdown._errors import BadInputError
from skipdown._options import TEXT_COLUMNS

_FORMAT = 1
# The CSV files put an apostrophe before text that a spreadsheet would run.
_GUARDED = re.compile(r"'([\t\r].*|\s*[=+\-@].*)", re.DOTALL)
_SCRIPT = re.compile(
    r'(?:<script src="[./]+titles\.js"></script>\s*)?<script src="\.\./\.\./(report-\w+\.js)">'
)


class Folder:
    """Takes its own files at once, so that a later run does not change what was read."""

    def __init__(self, path: Path, parent: "Folder | None" = None) -> None:
        self.path = path
        self._inner: dict[str, Folder] = {}
        self._parent = parent
        self.files = {own.name: own.read_bytes() for own in path.glob("[!.]*") if own.is_file()}

    @classmethod
    def held(cls, path: Path) -> "Folder":
        """Reads the folders within too, since it is about to be deleted."""
        folder = cls(path)
        for result in path.glob("[!.]*/*/result.json"):
            folder.inner(result.parent.relative_to(path).as_posix())
        return folder

    def inner(self, name: str) -> "Folder":
        parts = PurePosixPath(name).parts
        if len(parts) != 2 or {"..", "/"} & set(parts):
            raise self._damaged(f"{name!r} is no folder of its own")
        if name not in self._inner:
            self._inner[name] = Folder(self.path / name, self)
        return self._inner[name]

    def json(self, name: str) -> dict[str, Any]:
        try:
            fields: dict[str, Any] = json.loads(self.files[name])
            version = fields["format"]
        except (KeyError, TypeError, ValueError):
            raise self._damaged(f"{name} is missing or incomplete") from None
        if version != _FORMAT:
            raise BadInputError(
                f"{self.path / name} is in format {version}, and this version of skipdown reads"
                f" format {_FORMAT}. Upgrade it."
            )
        return fields

    def table(self, name: str, names: Container[str] = ()) -> pd.DataFrame:
        """Reads a CSV file. Its cells that are among some names stay as they are."""

        def text(cell: str) -> str:
            guarded = _GUARDED.fullmatch(cell)
            return guarded[1] if guarded and cell not in names else cell

        rows = list(csv.reader(io.StringIO(self.files[name].decode(), newline="")))
        if not rows or any(len(row) != len(rows[0]) for row in rows):
            raise self._damaged(f"{name} is incomplete")
        header = [text(cell) for cell in rows[0]]
        is_matrix = header[1:] == [text(row[0]) for row in rows[1:]] and header[0] == "name"
        columns = []
        for place, title in enumerate(header):
            cells = [row[place] for row in rows[1:]]
            values = None if title in TEXT_COLUMNS and not (is_matrix and place) else _typed(cells)
            if values is None:
                values = pd.Series([text(cell) or None for cell in cells], dtype=object)
            columns.append(values.infer_objects().rename(title))
        if is_matrix:
            return pd.concat(columns[1:], axis=1).set_axis(header[1:])
        return pd.concat(columns, axis=1)

    def report(self) -> str:
        """Returns report.html, with the script that a cohort's reports share put inside."""
        if "report.html" not in self.files:
            raise BadInputError(f"{self.path} has no report. Draw it with: skipdown report FOLDER")

        def script(tag: re.Match[str]) -> str:
            shared = self._parent or Folder(self.path.parent.parent)
            return f"<script>{shared.files[tag[1]].decode()}" if tag[1] in shared.files else tag[0]

        return _SCRIPT.sub(script, self.files["report.html"].decode(), count=1)

    def save(self, target: Path) -> None:
        target.mkdir(parents=True, exist_ok=True)
        for name, content in self.files.items():
            (target / name).write_bytes(content)
        for name, folder in self._inner.items():
            folder.save(target / name)

    def _damaged(self, why: str) -> BadInputError:
        return BadInputError(f"The results in {self.path} are damaged: {why}. Run the job again.")


def _typed(cells: list[str]) -> "pd.Series[Any] | None":
    """Returns flags or numbers, or None for text."""
    if any(cells) and set(cells) <= {"true", "false", ""}:
        flags = [cell == "true" if cell else None for cell in cells]
        return pd.Series(flags, dtype=bool if all(cells) else "boolean")
    for number in (int, float):
        try:
            return pd.Series([number(cell or "nan") for cell in cells], dtype=number)
        except (ValueError, OverflowError):
            continue
    return None
