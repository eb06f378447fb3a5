"""The cached results."""

import json
from functools import lru_cache
from pathlib import Path
from typing import Any

import pandas as pd

from gause.core.errors import InputError
from gause.provenance.tables import read_table, with_parameters
from gause.results.exports import csv_bytes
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


def csv_name(name: str) -> str:
    return f"{name.replace('/', '-')}.csv"


def csv_content(name: str) -> bytes:
    return csv_bytes(table(name))


def claims(study: str) -> dict[str, dict[str, Any]]:
    try:
        return json.loads((ROOT / f"data/claims/{study}.json").read_bytes())
    except (OSError, ValueError):
        return {}


@lru_cache(maxsize=64)
def _read(path: str, _modified: int) -> pd.DataFrame:
    return with_parameters(read_table(ROOT / path))
