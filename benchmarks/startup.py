"""What a new user waits for: a question to the example, with an empty cache and a filled one."""

import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from benchmarks.baseline import checkouts, variables
from benchmarks.timing import print_table

FIRST_RUNS, LATER_RUNS = 2, 3  # the later ones follow each of the first


class Wait(NamedTuple):
    """In seconds."""

    elapsed: float
    processor: float


def command(checkout: Path, folder: Path, *arguments: str) -> Wait:
    """Run that checkout's `gause` in `folder`, which also holds its cache."""
    settings = os.environ | variables(checkout) | {"NUMBA_CACHE_DIR": str(folder / "cache")}
    words = [sys.executable, "-m", "gause", *arguments]
    start, before = time.perf_counter(), _children_seconds()
    subprocess.run(words, cwd=folder, env=settings, check=True, capture_output=True)
    return Wait(time.perf_counter() - start, _children_seconds() - before)


def _children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main() -> None:
    versions = checkouts()
    waits: dict[tuple[str, str], list[Wait]] = {}
    for _ in range(FIRST_RUNS):
        with tempfile.TemporaryDirectory() as scratch:
            for name, checkout in versions.items():
                Path(scratch, name).mkdir()
                command(checkout, Path(scratch, name), "example", "glv")
            for run in ["First", *["Later"] * LATER_RUNS]:
                # They take turns, so that a busy spell hits all of them.
                for name, checkout in versions.items():
                    wait = command(checkout, Path(scratch, name), "risk", "glv.toml", "--seed", "1")
                    waits.setdefault((run, name), []).append(wait)
    rows = [
        (run, clock, *(min(getattr(wait, clock) for wait in waits[run, name]) for name in versions))
        for run in ("First", "Later")
        for clock in Wait._fields
    ]
    print_table("`gause risk glv.toml`, in seconds at best", ["Run", "Time", *versions], rows)
