"""The options as keywords. options.json is made from their declarations in the jar."""

import difflib
import json
import keyword
import numbers
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from importlib import resources
from typing import Any, Literal

import numpy as np

Shape = Literal[
    "flag", "int", "int-or-auto", "long", "double", "text", "numbers", "words", "texts", "edges"
]

_TYPES: dict[Shape, str] = {
    "flag": "bool",
    "int": "int",
    "int-or-auto": "int | str",
    "long": "int",
    "double": "float",
    "text": "str",
    "numbers": "list[float] | str",
    "words": "list[str] | dict | str",
    "texts": "list[str] | str",
    "edges": "list[tuple]",
}


@dataclass(frozen=True)
class Option:
    name: str
    commands: list[str]
    shape: Shape
    label: str
    choices: list[str]
    help: str
    param: str | None

    @property
    def keyword(self) -> str:
        return self.name + "_" if keyword.iskeyword(self.name) else self.name.replace("-", "_")

    @property
    def takes_file(self) -> bool:
        return "FILE" in self.label

    @property
    def type(self) -> str:
        return _TYPES[self.shape] + (" | Path | DataFrame" if self.takes_file else "")

    def check(self, value: Any) -> None:
        if self.shape == "flag" and not isinstance(value, (bool, np.bool_)):
            raise TypeError(f"{self.keyword} must be True or False, not {value!r}.")
        if self.label == "COLUMN" and not np.isscalar(value):
            raise TypeError(f"{self.keyword} takes a column's name, not its values.")

    def flags(self, value: Any) -> list[str]:
        """Returns the words of the command line that give this option a value."""
        items = self._items(value)
        if not items:
            items = ["none"] if "none" in self.choices else []
        elif self.shape not in ("words", "texts"):
            items = [",".join(items)]
        return [f"--{self.name}={item}" for item in items]

    def _items(self, value: Any) -> list[str]:
        if isinstance(value, (bool, np.bool_)):
            return [str(value).lower()]
        if isinstance(value, (str, os.PathLike)):
            return [os.fsdecode(value)]
        if isinstance(value, numbers.Integral):
            return [str(value)]
        if isinstance(value, numbers.Real):
            # So that 3 * 0.1 is the level 0.3.
            return [f"{float(value):.15g}"]
        if isinstance(value, Mapping):
            return [f"{key}={':'.join(self._items(own))}" for key, own in value.items()]
        if isinstance(value, Iterable):
            return [item for own in value for item in self._items(own)]
        raise TypeError(f"{self.keyword} takes {self.type}, not {value!r}.")


_DECLARED = json.loads(resources.files("skipdown").joinpath("options.json").read_text("utf-8"))
OPTIONS = [Option(**fields) for fields in _DECLARED["options"]]
TEXT_COLUMNS = frozenset(_DECLARED["textColumns"])


def of_command(command: str) -> dict[str, Option]:
    return {option.keyword: option for option in OPTIONS if command in option.commands}


def find(command: str, name: str) -> Option:
    options = of_command(command)
    if name not in options:
        near = difflib.get_close_matches(name, options, n=1)
        hint = f"Did you mean {near[0]}?" if near else f"See help(skipdown.{command})."
        raise TypeError(f"{command}() has no option {name!r}. {hint}")
    return options[name]
