"""The cached results, and whether they can be trusted."""

import json
from functools import lru_cache
from pathlib import Path
from typing import Any

import pandas as pd

from gause.core.errors import InputError
from gause.provenance.audit import Auditor, State
from gause.provenance.checkout import Checkout
from gause.provenance.tables import read_table, with_parameters
from gause.study.recipe import table_path

ROOT = Path(__file__).parents[2]


class MissingResultsError(Exception):
    def __init__(self, study: str) -> None:
        super().__init__(f"The results of the {study} study are missing or unreadable.")
        self.command = rebuild_command(study)


def rebuild_command(study: str) -> str:
    return f"dvc repro {study}-figures {study}-claims"


def table(name: str) -> pd.DataFrame:
    """The table "study/name". All visitors share it, so it must not be changed."""
    path = table_path(name)
    try:
        return _read(path, (ROOT / path).stat().st_mtime_ns)
    except (OSError, InputError):
        raise MissingResultsError(name.partition("/")[0]) from None


def claims(study: str) -> dict[str, dict[str, Any]]:
    try:
        return json.loads((ROOT / f"data/claims/{study}.json").read_bytes())
    except (OSError, ValueError):
        return {}


def auditor() -> Auditor:
    return Auditor(Checkout(ROOT))


def trouble(study: str, auditor: Auditor) -> str | None:
    """What is wrong with the study's tables, if anything."""
    paths = [path for path in auditor.checkout.outputs if path.startswith(f"data/results/{study}/")]
    for link in map(auditor.output, paths):
        for state, reason in link.problems:
            if state is State.MISSING and link.hash is None:
                return f"The results of the {study} study are missing."
            return f"The results of the {study} study are {state}. For {link.path}, {reason}."
    return None


@lru_cache(maxsize=64)
def _read(path: str, _modified: int) -> pd.DataFrame:
    return with_parameters(read_table(ROOT / path))
