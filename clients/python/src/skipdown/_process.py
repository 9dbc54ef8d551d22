"""Runs the launcher, and turns what it says into progress, warnings and errors."""

import os
import re
import subprocess
import sys
import warnings
from pathlib import Path

import _skipdown_launcher as launcher
from skipdown._errors import BadInputError, SkipdownError, SkipdownWarning
from skipdown._wording import reword

_BAD_INPUT = 2
_SOME_FAILED = 3
_SECONDS_TO_STOP = 10
# Python names the line that called the job.
_CALLER = 4


def run(words: list[str], scratch: Path, quiet: bool) -> str:
    """Returns the job's standard output. The JVM's temporary files go in the scratch folder."""

    def tidy(text: str) -> str:
        return reword(re.sub(re.escape(str(scratch)) + r"/(\d+/)?", "", text))

    said: dict[str, list[str]] = {"Warning": [], "Failed": [], "Error": [], "": []}
    with (scratch / "stdout").open("w+", errors="replace") as stdout:
        process = subprocess.Popen(
            launcher.command() + words,
            env={**launcher.environment(), "TMPDIR": os.fspath(scratch)},
            stdin=subprocess.DEVNULL,
            stdout=stdout,
            stderr=subprocess.PIPE,
            errors="replace",
        )
        with process:
            try:
                for line in process.stderr or ():
                    kind, _, message = line.rstrip().partition(": ")
                    if kind and kind in said:
                        said[kind].append(tidy(message))
                    else:
                        said[""].append(line.rstrip())
                        if not quiet:
                            print(line, end="", file=sys.stderr, flush=True)
                status = process.wait()
            finally:
                _stop(process)
        stdout.seek(0)
        text = stdout.read()
    for message in said["Warning"] + [f"{why} [failed]" for why in said["Failed"]]:
        warnings.warn(message, SkipdownWarning, stacklevel=_CALLER)
    if status not in (0, _SOME_FAILED):
        reason = " ".join(said["Error"] or [f"Java ended with status {status}.", *said[""][-5:]])
        raise (BadInputError if status == _BAD_INPUT else SkipdownError)(reason)
    return tidy(re.sub(r"\n*Results are in .*\n$", "", text))


def _stop(process: subprocess.Popen[str]) -> None:
    process.terminate()
    try:
        process.wait(_SECONDS_TO_STOP)
    except (subprocess.TimeoutExpired, KeyboardInterrupt):
        process.kill()
        process.wait()
