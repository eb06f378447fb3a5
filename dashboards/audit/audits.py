"""Audits of the checkout's own outputs, which all visitors share until any file changes."""

import os
from collections.abc import Callable
from functools import lru_cache
from threading import Lock
from typing import TypeVar

from dashboards.studies import results
from dashboards.studies.published import modified
from gause.provenance.audit import Auditor
from gause.provenance.checkout import Checkout

Found = TypeVar("Found")

_FILES = ("params.yaml", "dvc.yaml", "dvc.lock", "requirements.txt")
_FOLDERS = ("src", "pipelines", "paper", "data/claims", "data/results")
_turn = Lock()  # an auditor shows its unfinished links to a second thread


def audited(ask: Callable[[Auditor], Found]) -> Found:
    """What `ask` finds out from the shared auditor. It can take seconds: call it in a thread."""
    with _turn:
        return ask(_auditor(_versions()))


@lru_cache(maxsize=1)
def _auditor(_versions: tuple[tuple[str, int | None], ...]) -> Auditor:
    return Auditor(Checkout(results.ROOT))


def _versions() -> tuple[tuple[str, int | None], ...]:
    paths = list(_FILES)
    for top in _FOLDERS:
        for folder, _, names in os.walk(results.ROOT / top):
            if not folder.endswith("__pycache__"):
                paths += [f"{folder}/{name}" for name in names]
    return tuple((path, modified(path)) for path in paths)
