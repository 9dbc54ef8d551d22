"""In a checkout, builds the jar and copies it into the package, with the launcher.

SKIPDOWN_JAR may name a jar that is already built. A source distribution carries the copies.
"""

import os
import shutil
import subprocess
from pathlib import Path

from setuptools import setup

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent.parent
HOME = HERE / "src" / "_skipdown_launcher" / "home"
FILES = [
    "scripts/skipdown",
    "scripts/common.bash",
    "conf/jvm.options",
    "conf/log4j2.properties",
    "examples/fmri_timeseries.csv",
    "examples/NOTICE",
]


def build_jar() -> str:
    script = 'home=$1; source "$home/scripts/common.bash"; find_java; find_jars; printf %s "$jar"'
    return subprocess.check_output(["bash", "-euc", script, "bash", CHECKOUT], text=True)


if (CHECKOUT / "scripts" / "common.bash").exists():
    sources = {name: CHECKOUT / name for name in FILES}
    sources["lib/skipdown.jar"] = Path(os.environ.get("SKIPDOWN_JAR") or build_jar())
    for name, source in sources.items():
        (HOME / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, HOME / name)

setup()
