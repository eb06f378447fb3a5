"""Declaring a stage that computes."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from gause.core.tasks import serial_blas
from gause.study.recipe import Given, Recipe, table_path

Section: TypeAlias = dict[str, Any]  # a group of keys in params.yaml
Tables: TypeAlias = dict[str, pd.DataFrame]

_KEPT_BITS = 21  # a relative error below 5 × 10⁻⁷, and the last four of eight bytes empty


def stage(
    *keys: str,
    outputs: Sequence[str],
    inputs: Sequence[str] = (),
    rounded: Mapping[str, Sequence[str]] | None = None,
) -> Callable[[Callable[..., Tables]], Recipe]:
    """Make the function in `pipelines/<study>/<name>.py` the DVC stage `<study>-<name>`.

    Args:
        keys: Keys of `params.yaml` under the study. The function gets their values, in order.
        outputs: Names of the tables that it returns, which go to `data/results/<study>`.
        inputs: Names of tables of the same study. The function gets them after the parameters.
        rounded: By table, long columns that need only six digits. That halves their size.
    """

    def declare(function: Callable[..., Tables]) -> Recipe:
        _, study, name = function.__module__.split(".")
        paths = {table: table_path(f"{study}/{table}") for table in (*outputs, *inputs)}

        def make(given: Given) -> Tables:
            with serial_blas():
                tables = function(*given.parameters.values(), *given.tables.values())
            for table, columns in (rounded or {}).items():
                tables[table] = _rounded(tables[table], columns)
            return {paths[table]: rows for table, rows in tables.items()}

        return Recipe(
            module=function.__module__,
            stage=f"{study}-{name.replace('_', '-')}",
            make=make,
            outputs=tuple(paths[table] for table in outputs),
            parameters=tuple(f"{study}.{key}" for key in keys),
            inputs=tuple(paths[table] for table in inputs),
        )

    return declare


def _rounded(table: pd.DataFrame, columns: Sequence[str]) -> pd.DataFrame:
    """Unlike single precision, this keeps the range of a probability of 10⁻²⁰⁰."""
    short = {}
    for name in columns:
        mantissa, exponent = np.frexp(table[name].to_numpy())
        short[name] = np.ldexp(np.rint(np.ldexp(mantissa, _KEPT_BITS)), exponent - _KEPT_BITS)
    return table.assign(**short)
