import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

import skipdown

QUICK = {"permutations": 500, "quiet": True}


def certified(result):
    return [(edge[0], edge[1], np.sign(edge[2])) for edge in result.edges.to_numpy()]


def test_groups_of_rows_are_compared_as_on_the_command_line(chain, command, tmp_path):
    tables = {"young": chain(1, 400), "old": chain(2, 600, length=5)}
    frame = pd.concat(tables, names=["age"]).reset_index(0)
    frame.to_csv(tmp_path / "data.csv", index=False)
    flags = "--group age --reference age=young --permutations 500 --out out"
    command("compare", "data.csv", *flags.split(), cwd=tmp_path)
    stored = skipdown.read(tmp_path / "out").differences["age"]
    frame["age"] = pd.Categorical(frame["age"], ["young", "old"])
    found = skipdown.compare(frame, group="age", **QUICK)
    assert_frame_equal(found.differences["age"].pairs, stored.pairs)
    assert ("D", "E", 1) in certified(found.differences["age"])
    assert found.differences["age"].p_value < 0.05
    assert list(found.warnings.columns) == ["result", "code", "message"]
    apart = skipdown.compare(tables, **QUICK)
    assert set(apart.groups) == {"old", "young"}
    assert ("D", "E", 1) in certified(apart.differences["files"])


@pytest.fixture(scope="module")
def people(chain):
    table = pd.DataFrame(
        {
            "participant_id": [f"sub-{i:02}" for i in range(30)],
            "group": ["control"] * 18 + ["patient"] * 12,
            "age": np.random.default_rng(0).uniform(20, 70, 30),
            "site": pd.Categorical(np.arange(30) % 3 + 1),
        }
    )
    scans = {row[0]: chain(i, length=4 + (i >= 18)) for i, row in enumerate(table.to_numpy())}
    return table, scans


def test_a_cohort_is_the_same_by_name_by_order_and_from_files(people, command, tmp_path):
    table, scans = people
    table.to_csv(tmp_path / "people.csv", index=False)
    for name, scan in scans.items():
        scan.to_csv(tmp_path / f"{name}.csv", index=False)
    flags = "--participants people.csv --covariates age,site --factors site --permutations 500"
    command("cohort", "sub-*.csv", *flags.split(), "--no-subjects", "--out=out", cwd=tmp_path)
    stored = skipdown.read(tmp_path / "out")
    design = {"contrast": "group", "covariates": ["age", "site"], **QUICK}
    study = skipdown.cohort(scans, participants=table[::-1], **design)
    listed = skipdown.cohort(list(scans.values()), participants=table, no_subjects=True, **design)
    for found in study, listed:
        assert_frame_equal(found.differences["group"].pairs, stored.differences["group"].pairs)
        assert_frame_equal(
            found.populations["patient"].bounds, stored.populations["patient"].bounds
        )
    assert ("D", "E", 1) in certified(study.differences["group"])
    assert list(study.subjects) == list(scans)
    assert "<script src" not in study.subjects["sub-03"].report()
    saved = skipdown.read(study.save(tmp_path / "saved"))
    assert_frame_equal(saved.subjects["sub-03"].edges, study.subjects["sub-03"].edges)
    plan = skipdown.simulate(
        like=study.populations["patient"], sizes=[10], repetitions=2, quiet=True
    )
    assert set(plan.summary["n"]) == {10}


def test_a_failed_subject_is_a_warning_and_a_rerun_reuses_the_rest(chain, tmp_path):
    scans = {"a": [chain(1), chain(2)], "b": chain(3), "c": chain(4, rows=3)}
    drift = chain(5, names="x", length=0)
    confounds = {"a": [drift, drift], "b": drift, "c": drift[:3]}
    for reused in 0, 2:
        with pytest.warns(skipdown.SkipdownWarning) as said:
            study = skipdown.cohort(scans, confounds=confounds, out=tmp_path, quiet=True)
        assert study.json["provenance"]["reused"] == reused
    assert sum(str(own.message).endswith("[failed]") for own in said) == 1
    assert list(study.tables["subjects"]["status"]) == ["ok", "ok", "failed"]
    rows = study.subjects["a"].json["rows"]
    # Each run has its own slope, and the second its own baseline.
    assert (rows["runs"], rows["confounds"]) == (2, 3)


def test_a_list_needs_a_row_for_each_scan(people):
    table, scans = people
    with pytest.raises(skipdown.BadInputError, match="a row for each"):
        skipdown.cohort(list(scans.values()), participants=table[1:])
