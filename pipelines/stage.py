"""Declaring a stage that computes."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd

from gause.io.results import read_table, table_bytes
from gause.provenance.recipe import Recipe, StampFor, table_path

Section: TypeAlias = dict[str, Any]  # a group of keys in params.yaml
Tables: TypeAlias = dict[str, pd.DataFrame]


def stage(
    *keys: str, outputs: Sequence[str], inputs: Sequence[str] = ()
) -> Callable[[Callable[..., Tables]], Recipe]:
    """Make the function in `pipelines/<study>/<name>.py` the DVC stage `<study>-<name>`.

    Args:
        keys: Keys of `params.yaml` under the study. The function gets their values, in order.
        outputs: Names of the tables that it returns, which go to `data/results/<study>`.
        inputs: Names of tables of the same study. The function gets them after the parameters.
    """

    def declare(function: Callable[..., Tables]) -> Recipe:
        _, study, name = function.__module__.split(".")
        paths = {table: table_path(f"{study}/{table}") for table in (*outputs, *inputs)}

        def make(root: Path, values: Mapping[str, Any], stamp: StampFor) -> dict[str, bytes]:
            tables = function(*values.values(), *(read_table(root / paths[t]) for t in inputs))
            return {paths[t]: table_bytes(table, stamp(paths[t])) for t, table in tables.items()}

        return Recipe(
            module=function.__module__,
            stage=f"{study}-{name.replace('_', '-')}",
            make=make,
            outputs=tuple(paths[table] for table in outputs),
            parameters=tuple(f"{study}.{key}" for key in keys),
            inputs=tuple(paths[table] for table in inputs),
        )

    return declare
