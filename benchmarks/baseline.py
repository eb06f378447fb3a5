"""The versions of Gause to measure side by side."""

import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeAlias

ROOT = Path(__file__).parent.parent
Timer: TypeAlias = Callable[[str], list[float]]


def checkouts() -> dict[str, Path]:
    """This one, after the checkout that `GAUSE_BASELINE` names, if any."""
    found = {}
    if folder := os.environ.get("GAUSE_BASELINE"):
        commit = ["git", "rev-parse", "--short=7", "HEAD"]
        found[subprocess.check_output(commit, cwd=folder, text=True).strip()] = Path(folder)
    return found | {"now": ROOT}


def variables(checkout: Path) -> dict[str, str]:
    """What makes Python import that checkout's Gause, whichever is installed.

    It may keep its bytecode, as it does by default.
    """
    return {"PYTHONPATH": str(checkout.resolve() / "src"), "PYTHONDONTWRITEBYTECODE": ""}


@contextmanager
def timing(checkout: Path, *script: str | Path) -> Iterator[Timer]:
    """Run a script on that checkout's Gause. It answers each line with a line of numbers."""
    settings, pipe = os.environ | variables(checkout), subprocess.PIPE
    settings["OPENBLAS_NUM_THREADS"] = "1"
    command = [sys.executable, "-P", *script]
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True, env=settings) as process:

        def ask(line: str) -> list[float]:
            assert process.stdin and process.stdout
            print(line, file=process.stdin, flush=True)
            return [float(word) for word in process.stdout.readline().split()]

        yield ask
