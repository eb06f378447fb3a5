"""Declaring a table of a paper."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from gause.io.exports import csv_bytes
from gause.io.results import table_bytes
from gause.provenance.recipe import Recipe, StampFor, table_path
from paper.inputs import input_paths, read_inputs


def table(*tables: str) -> Callable[[Callable[..., pd.DataFrame]], Recipe]:
    """Like `paper.figure.figure`, for a CSV file. A Parquet twin carries its stamp."""

    def declare(compile_table: Callable[..., pd.DataFrame]) -> Recipe:
        _, study, name = compile_table.__module__.split(".")
        inputs = input_paths(study, tables)
        text, twin = f"paper/figures/{study}/{name}.csv", table_path(f"{study}/{name}")

        def make(root: Path, _values: Mapping[str, Any], stamp: StampFor) -> dict[str, bytes]:
            rows = compile_table(*read_inputs(root, inputs))
            return {text: csv_bytes(rows), twin: table_bytes(rows, stamp(twin))}

        return Recipe(
            compile_table.__module__, f"{study}-figures", make, (twin, text), inputs=inputs
        )

    return declare
