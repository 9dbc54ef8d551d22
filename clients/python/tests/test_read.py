import json
import shutil

import matplotlib.pyplot as plt
import numpy as np
import pytest

import skipdown


@pytest.fixture
def released(checkout):
    return checkout / "jobs/src/test/released"


def test_every_released_folder_opens_whole(released):
    names = ("result.json", "cohort.json", "study.json")
    folders = [path.parent for name in names for path in released.rglob(name)]
    assert len(folders) > 15
    for folder in folders:
        results = skipdown.read(folder)
        assert repr(results)
        assert list(results.warnings.columns)[-2:] == ["code", "message"]
        for path in folder.glob("*.csv"):
            assert len(results.tables[path.stem]) == len(path.read_text().splitlines()) - 1
        if isinstance(results, skipdown.Cohort):
            assert len(results.subjects) == len(list(folder.glob("subjects/*")))
            assert len(results.populations) == len(list(folder.glob("populations/*")))
        if isinstance(results, skipdown.Result):
            assert results.graph().number_of_edges() == len(results.edges)


def edited(source, target, change):
    shutil.copytree(source, target, dirs_exist_ok=True)
    fields = json.loads((target / "result.json").read_text())
    change(fields)
    (target / "result.json").write_text(json.dumps(fields))
    return target


def test_the_figure_marks_only_ends_that_exist(released, tmp_path):
    def unbounded(fields):
        fields["bounds"][0]["upper"] = None

    result = skipdown.read(edited(released / "cfd2e03/result", tmp_path, unbounded))
    assert result.bounds["upper"][0] == np.inf
    figure = result.plot()
    own = result.bounds.query("invariant == 'components'")
    ends, arrows = figure.axes[0].lines
    assert list(ends.get_ydata()) == [*own["lower"], *own["upper"][1:]]
    assert list(arrows.get_xdata()) == [0]
    plt.close(figure)


def test_what_cannot_be_read_is_refused(released, tmp_path):
    with pytest.raises(skipdown.BadInputError, match="finished job"):
        skipdown.read(tmp_path)
    edited(released / "12ad451/result", tmp_path, lambda fields: fields.update(format=2))
    with pytest.raises(skipdown.BadInputError, match="format 2"):
        skipdown.read(tmp_path)
    (tmp_path / "result.json").write_text('{"format"')
    with pytest.raises(skipdown.BadInputError, match="damaged"):
        skipdown.read(tmp_path)
