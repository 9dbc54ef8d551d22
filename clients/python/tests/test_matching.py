"""What is given beside the data reaches the right rows, tables and people."""

import numpy as np
import pandas as pd
import pytest

import skipdown

QUICK = {"permutations": 200, "quiet": True}


def test_rows_in_another_order_are_refused(chain):
    frame, drift = chain(1), chain(2, names="x", length=0)
    with pytest.raises(skipdown.BadInputError, match="another order"):
        skipdown.infer(frame[::-1], confounds=drift)
    with pytest.raises(skipdown.BadInputError, match="another order"):
        skipdown.cohort({"a": frame}, censor={"a": drift["x"][::-1] > 2})
    with pytest.raises(TypeError, match="not its values"):
        skipdown.compare(frame, group=drift["x"] > 0)


@pytest.mark.filterwarnings("ignore::skipdown.SkipdownWarning")
def test_samples_follow_their_labels(chain):
    matrices = {"a": chain(1).corr(), "b": chain(2).corr()}
    samples = pd.Series({"b": 900, "a": 100})
    found = skipdown.compare(matrices, input="correlation", samples=samples, **QUICK)
    assert {name: own.json["n"] for name, own in found.groups.items()} == samples.to_dict()
    assert [text.get_text() for text in found.plot().axes[0].get_legend().texts] == ["a", "b"]


@pytest.mark.filterwarnings("ignore::skipdown.SkipdownWarning")
def test_rows_of_pairs_belong_to_the_people_that_a_column_names(chain):
    pairs = np.array([chain(i).corr().to_numpy()[np.tril_indices(5, -1)] for i in range(16)])
    people = pd.DataFrame({"Subject_ID": list("stuvwxyz") * 2, "group": ["a"] * 8 + ["b"] * 8})
    study = skipdown.cohort(
        pairs,
        participants=people,
        input="correlation",
        pair_order="lower",
        labels=list("ABCDE"),
        **QUICK,
    )
    assert study.differences["group"].json["differences"]["paired"] == 8
    assert list(study.differences["group"].nodes["name"]) == list("ABCDE")


def test_ordered_categories_are_ratings(chain):
    labels = ["never", "rarely", "often", "always"]
    frame = chain(1, 400).apply(pd.qcut, q=4, labels=labels)
    result = skipdown.infer(frame, model="ordinal", quiet=True)
    assert sorted(result.edges["from"] + result.edges["to"]) == ["AB", "BC", "CD"]
    assert all(result.edges["partial_correlation"] > 0)
