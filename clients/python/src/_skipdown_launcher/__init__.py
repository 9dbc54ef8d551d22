"""The skipdown command. It stands apart from the package, so that it starts without pandas."""

import importlib.util
import os
import shutil
import sys
from pathlib import Path

HOME = Path(__file__).parent / "home"
JAR = HOME / "lib" / "skipdown.jar"


def command() -> list[str]:
    """Returns the words that start the launcher."""
    bash = shutil.which("bash") or shutil.which("bash", path=os.defpath)
    if os.name != "posix" or bash is None:
        raise OSError("skipdown needs Linux or macOS, with bash. On Windows, run it in WSL.")
    return [bash, str(HOME / "scripts" / "skipdown")]


def environment() -> dict[str, str]:
    """Returns this process's environment, with pyspark as SPARK_HOME if none is set."""
    pyspark = importlib.util.find_spec("pyspark")
    if os.environ.get("SPARK_HOME") or pyspark is None or pyspark.origin is None:
        return dict(os.environ)
    return {**os.environ, "SPARK_HOME": str(Path(pyspark.origin).parent)}


def main() -> None:
    try:
        words = command() + sys.argv[1:]
    except OSError as error:
        sys.exit(f"Error: {error}")
    os.execve(words[0], words, environment())
