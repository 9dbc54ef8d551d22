import html
import inspect
import json
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

import skipdown
from skipdown._wording import reword


def test_a_frame_gives_the_command_lines_result_to_the_last_bit(chain, command, tmp_path, capsys):
    frame = chain(1, names=["A", "B", "C", "D", "E", "WM"])
    frame.iloc[7] = np.nan
    frame.to_csv(tmp_path / "data.csv", index=False, na_rep="NA")
    flags = "--confounds WM --levels 0,0.1,0.2,0.3 --missing drop-rows --range max-degree=0:3"
    command("infer", "data.csv", "--out", "out", *flags.split(), cwd=tmp_path)
    with pytest.warns(skipdown.SkipdownWarning, match="dropped-rows") as said:
        result = skipdown.infer(
            frame,
            confounds=["WM"],
            levels=np.arange(4) * 0.1,
            missing="drop-rows",
            range={"max-degree": (0, 3)},
        )
    assert said[0].filename == __file__
    assert "Bootstrapping" in capsys.readouterr().err
    stored = json.loads((tmp_path / "out/result.json").read_text())
    assert {**result.json, "provenance": 0} == {**stored, "provenance": 0}
    assert_frame_equal(result.bounds, pd.DataFrame(stored["bounds"]))
    edges = pd.read_csv(tmp_path / "out/edges.csv", float_precision="round_trip")
    assert_frame_equal(result.edges, edges)
    assert list(result.warnings["code"]) == ["dropped-rows"]
    assert {frozenset(edge) for edge in result.graph().edges} == set(
        map(frozenset, ["AB", "BC", "CD"])
    )
    assert "199 rows" in repr(result)
    assert html.escape(result.report()) in result._repr_html_()
    assert_frame_equal(skipdown.read(result.save(tmp_path / "saved")).pairs, result.pairs)
    with pytest.raises(skipdown.BadInputError, match="in use"):
        result.save(tmp_path / "out")


def test_names_stay_text_and_never_meet_a_shell(chain, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = ["#1", "007", "NA", '=a,"b"', "'-c", "Müller 脑", "$(touch x)"]
    frame = chain(2, length=7, names=names)
    result = skipdown.infer(frame, exclude=[names[-1]], out="-$(touch y)", quiet=True)
    assert list(result.nodes["name"]) == names[:-1]
    assert set(result.edges["from"]) == set(names[:-2])
    assert list(result.partial_correlations.index) == names[:-1]
    assert [path.name for path in tmp_path.iterdir()] == ["-$(touch y)"]
    turned = skipdown.infer(frame.iloc[:, :-1].T, transpose=True, quiet=True)
    assert_frame_equal(turned.pairs, result.pairs)


def test_runs_and_side_tables_come_from_memory(chain):
    runs = [chain(seed).to_numpy(np.float32) for seed in (3, 4)]
    result = skipdown.infer(
        runs,
        confounds=[chain(seed, names="xy", length=0) for seed in (5, 6)],
        censor=[np.arange(200) < 5, pd.Series(np.arange(200) > 197)],
        pattern=[("a", "b"), ("b", "c")],
        properties=[],
        quiet=True,
    )
    rows = result.json["rows"]
    # Each run has its own slopes, and the second its own baseline.
    assert (rows["runs"], rows["leftOut"], rows["confounds"]) == (2, 7, 5)
    assert list(result.tests["rejected"]) == [True]


def test_bad_input_names_the_remedy_as_a_keyword(chain):
    frame = chain(1)
    frame.iloc[3, 2] = np.nan
    with pytest.raises(ValueError, match='missing="drop-rows"') as refusal:
        skipdown.infer(frame)
    assert not re.search("--|/", str(refusal.value))
    with pytest.raises(TypeError, match="Did you mean levels"):
        skipdown.infer(frame, level=0.1)
    with pytest.raises(TypeError, match="True or False"):
        skipdown.infer(frame, transpose="no")
    with pytest.raises(TypeError, match="DataFrame"):
        skipdown.infer(3)


def test_remedies_are_reworded(checkout):
    for flags, python, _ in json.loads((checkout / "clients/wording.json").read_text()):
        assert reword(flags) == python


@pytest.mark.parametrize("job", ["infer", "compare", "cohort", "simulate"])
def test_every_flag_is_a_keyword_with_help(job):
    program = Path(sys.executable).with_name("skipdown")
    usage = subprocess.check_output([program, job, "--help"], text=True)
    flags = set(re.findall(r"^ {6}--([a-z-]+)", usage, re.MULTILINE))
    function = getattr(skipdown, job)
    parameters = inspect.signature(function).parameters.values()
    keywords = [own.name for own in parameters if own.kind == own.KEYWORD_ONLY]
    assert {name.rstrip("_").replace("_", "-") for name in keywords} == flags
    assert all(f"\n{name} : " in function.__doc__ for name in keywords)
    assert "--" not in function.__doc__.replace("-" * 10, "")


def test_a_missing_or_old_java_and_spark_are_named(chain, tmp_path, monkeypatch):
    monkeypatch.setenv("SPARK_HOME", str(tmp_path))
    with pytest.raises(skipdown.SkipdownError, match="no Spark in SPARK_HOME"):
        skipdown.infer(chain(1))
    (tmp_path / "jars").mkdir()
    (tmp_path / "jars/spark-core_2.12-3.4.1.jar").touch()
    with pytest.raises(skipdown.SkipdownError, match=r"Spark 3\.4\.1, which is too old"):
        skipdown.infer(chain(1))
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(skipdown.SkipdownError, match="no Java"):
        skipdown.infer(chain(1))
    java = tmp_path / "bin/java"
    java.parent.mkdir()
    java.write_text("#!/bin/sh\necho 'java full version \"11.0.2\"'")
    java.chmod(0o755)
    with pytest.raises(skipdown.SkipdownError, match="Java 11, which is too old"):
        skipdown.infer(chain(1))


def test_an_interrupt_ends_the_jvm(checkout, monkeypatch):
    started = []

    class Watched(subprocess.Popen):
        def __init__(self, *words, **options):
            super().__init__(*words, **options)
            started.append(self)

    class Impatient:
        def write(self, line):
            os.kill(os.getpid(), signal.SIGINT)

    # A shell's background job inherits an ignored SIGINT.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    monkeypatch.setattr(subprocess, "Popen", Watched)
    monkeypatch.setattr(sys, "stderr", Impatient())
    with pytest.raises(KeyboardInterrupt):
        skipdown.simulate(checkout / "conf/studies/quick.conf", repetitions=9999, master="local[1]")
    assert [process.poll() for process in started] == [128 + signal.SIGTERM]
