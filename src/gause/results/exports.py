"""Saving a user's result as CSV or Parquet."""

from pathlib import Path

import pandas as pd

from gause.io.atomic import check_destination, write_whole
from gause.provenance.stamp import Stamp

SUFFIXES = (".csv", ".parquet")
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def save_table(table: pd.DataFrame, stamp: Stamp, path: Path) -> None:
    from gause.provenance.tables import table_bytes  # slow to import

    check_destination(path, SUFFIXES)
    parquet = path.suffix.lower() == ".parquet"
    write_whole(path, table_bytes(table, stamp) if parquet else csv_bytes(table))


def csv_bytes(table: pd.DataFrame) -> bytes:
    """UTF-8 CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    texts = table.select_dtypes(exclude=["number", "bool"])
    guarded = table.assign(**{name: texts[name].map(_as_text) for name in texts})
    return guarded.to_csv(index=False, lineterminator="\n").encode()


def _as_text(value: object) -> object:
    risky = isinstance(value, str) and value.lstrip(" ").startswith(_FORMULA_STARTS)
    return f"'{value}" if risky else value
