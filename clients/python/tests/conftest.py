"""The tests run on an installed package, and take the command line for their reference."""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest


@pytest.fixture(scope="session")
def checkout():
    return Path(__file__).resolve().parents[3]


@pytest.fixture(scope="session")
def command():
    def run(*words, cwd):
        program = Path(sys.executable).with_name("skipdown")
        subprocess.run([program, *words, "--no-spark", "--quiet"], cwd=cwd, check=True)

    return run


@pytest.fixture(scope="session")
def chain():
    """Draws rows in which each of the first so many columns leans on the one before."""

    def draw(seed, rows=200, length=4, names="ABCDE"):
        values = np.random.default_rng(seed).normal(size=(rows, len(names)))
        for column in range(1, length):
            values[:, column] += 0.7 * values[:, column - 1]
        return pd.DataFrame(values, columns=list(names))

    return draw


@pytest.fixture(autouse=True)
def nothing_is_left(request, tmp_path_factory, monkeypatch):
    if "spark" in request.fixturenames:
        yield
        return
    folder = tmp_path_factory.mktemp("tem porary")
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    monkeypatch.setenv("TMPDIR", str(folder))
    yield
    assert list(folder.iterdir()) == []
