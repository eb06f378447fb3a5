"""Running each stage in a forked process, which spares it a second of imports."""

import multiprocessing
import os
import runpy
import sys
import time
from importlib import import_module
from multiprocessing import connection
from pathlib import Path
from tempfile import TemporaryDirectory

from gause.compiler import garbage
from pipelines import receipt

_SHARED = ("numba", "pandas", "pyarrow.parquet", "pydantic", "scipy.optimize", "scipy.special")
if sys.platform == "linux":
    _Process = multiprocessing.get_context("fork").Process
else:  # where system libraries do not survive a fork, each stage starts afresh
    _Process = multiprocessing.get_context("spawn").Process


def import_libraries() -> None:
    with garbage.starting_up():
        for library in _SHARED:
            import_module(library)


class Running:
    """A stage's `python -m pipelines …`. Its output is held back, so that two do not mix."""

    def __init__(self, root: Path, name: str, command: str) -> None:
        self.name, self._start, self._folder = name, time.monotonic(), TemporaryDirectory()
        self._log = Path(self._folder.name, "log")
        self._log.touch()
        self._receipts = Path(self._folder.name, "receipts")
        _python, _m, module, *arguments = command.split()
        arguments += ["--receipts", str(self._receipts)]
        self.process = _Process(target=_run, args=(root, self._log, module, arguments))
        self.process.start()

    def finish(self) -> list[receipt.Receipt] | None:
        """Wait for it, and tell how it went. Returns its receipts, unless it failed."""
        self.process.join()
        succeeded = self.process.exitcode == 0 and self._receipts.exists()
        with self._folder:
            print(self._log.read_text(errors="replace"), end="", file=sys.stderr)
            receipts = receipt.load(self._receipts) if succeeded else None
        outcome = "took" if succeeded else "failed after"
        print(f"{self.name} {outcome} {time.monotonic() - self._start:.0f} s", flush=True)
        return receipts


def first_to_end(running: list[Running]) -> Running:
    ended = connection.wait([each.process.sentinel for each in running])
    return next(each for each in running if each.process.sentinel in ended)


def _run(root: Path, log: Path, module: str, arguments: list[str]) -> None:
    with log.open("ab") as file:
        for stream in (1, 2):
            os.dup2(file.fileno(), stream)
    os.chdir(root)
    sys.argv[1:] = arguments
    runpy.run_module(module, run_name="__main__")
