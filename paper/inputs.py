"""Result tables as figures and claims receive them."""

from collections.abc import Iterable
from typing import Any

import pandas as pd

from gause.study.recipe import table_path


def input_paths(study: str, names: Iterable[str]) -> tuple[str, ...]:
    """A name is a table of `study`, or "other/name" for one of another study."""
    return tuple(table_path(name if "/" in name else f"{study}/{name}") for name in names)


def parameter(table: pd.DataFrame, key: str) -> Any:
    """The value of `params.yaml`'s `key`, such as "noise.volume", that `table` was made with."""
    return table.attrs[key]
