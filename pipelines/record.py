"""Recording finished stages in `dvc.lock`, and in DVC's caches.

`dvc commit` hashes whatever is on disk when it gets there. So it runs in a private copy, which
nobody edits, and only on the stages whose receipts that copy bears out.
"""

import shutil
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple, TypeAlias

import yaml

from gause.core.errors import InputError
from gause.io.atomic import write_whole
from gause.provenance.checkout import Checkout
from pipelines.receipt import Receipt, changed_since

Entry: TypeAlias = dict[str, Any]  # a stage of dvc.yaml


class Finished(NamedTuple):
    entry: Entry
    receipts: list[Receipt]

    def undeclared(self) -> list[str]:
        """Where the entry and the code disagree on what the stage reads and writes."""
        deps = set(self.entry["deps"])
        read = {path for each in self.receipts for path in each.read}
        keys = {key for each in self.receipts for key in each.parameters}
        wrote = {path for each in self.receipts for path in each.wrote}
        return sorted(
            {path for path in read if deps.isdisjoint({path, path.rpartition("/")[0]})}
            | (keys - set(self.entry.get("params", [])))
            | (wrote ^ set(_outputs(self.entry)))
        )


def record(root: Path, finished: dict[str, Finished]) -> dict[str, list[str]]:
    """Returns the stages that could not be recorded, each with what has changed since it ran."""
    with _uninterrupted(), TemporaryDirectory() as folder:
        copy = Path(folder)
        used = {
            path
            for stage in finished.values()
            for path in (*stage.entry["deps"], *_outputs(stage.entry))
        }
        for path in (*used, "params.yaml", "dvc.lock", ".dvcignore"):
            _copy(root / path, copy / path)
        snapshot = Checkout(copy)
        changes = {name: changed_since(each.receipts, snapshot) for name, each in finished.items()}
        if sound := {name: each.entry for name, each in finished.items() if not changes[name]}:
            _commit(copy, sound, cache=dvc(root, "cache", "dir").strip())
            write_whole(root / "dvc.lock", (copy / "dvc.lock").read_bytes())
    return {name: changed for name, changed in changes.items() if changed}


def dvc(root: Path, *arguments: str, check: bool = True) -> str:
    command = [sys.executable, "-m", "dvc", *arguments]
    done = subprocess.run(command, cwd=root, capture_output=True, text=True)
    if check and done.returncode:
        raise InputError(f"dvc {arguments[0]} failed: {done.stderr.strip()}")
    return done.stdout


def _commit(copy: Path, stages: dict[str, Entry], cache: str) -> None:
    """One commit of every stage, for DVC rewrites its lock for each stage that is named."""
    (copy / "dvc.yaml").write_text(yaml.safe_dump({"stages": stages}, sort_keys=False), "utf-8")
    (copy / ".dvc").mkdir()
    (copy / ".dvc/config").write_text(
        "[core]\nno_scm = true\nanalytics = false\ncheck_update = false\n"
        f'site_cache_dir = "{copy / ".dvc/site"}"\n[cache]\ndir = "{cache}"\n',
        "utf-8",
    )
    dvc(copy, "commit", "--force")


def _outputs(entry: Entry) -> list[str]:
    declared = (*entry.get("outs", []), *entry.get("metrics", []))
    return [each if isinstance(each, str) else next(iter(each)) for each in declared]


def _copy(source: Path, target: Path) -> None:
    """What has gone is left out, and then fails the receipts that name it."""
    target.parent.mkdir(parents=True, exist_ok=True)
    with suppress(FileNotFoundError):
        if source.is_dir():
            ignored = shutil.ignore_patterns("__pycache__", "*.partial")
            shutil.copytree(source, target, ignore=ignored, dirs_exist_ok=True)
        else:
            shutil.copy(source, target)


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Ctrl-C in these seconds would cost all that was built. DVC inherits the setting."""
    previous = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)
