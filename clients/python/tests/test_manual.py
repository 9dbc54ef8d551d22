import os
import re
import subprocess
import sys

import pytest


@pytest.mark.parametrize("page", ["README.md", "docs/python-and-r.md"])
def test_the_manuals_scripts_run(checkout, page, tmp_path):
    scripts = re.findall("```python\n(.*?)```", (checkout / page).read_text(), re.DOTALL)
    assert scripts
    (tmp_path / "examples").symlink_to(checkout / "examples")
    environment = {**os.environ, "SPARK_LOCAL_IP": "127.0.0.1", "TMPDIR": str(tmp_path)}
    for script in scripts:
        printed = subprocess.check_output(
            [sys.executable, "-c", script], cwd=tmp_path, env=environment, text=True
        )
        assert re.search(r"max-degree[ |]+0\.0[ |]+[1-9]", printed)
