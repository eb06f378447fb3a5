"""Declaring a table of a paper."""

from collections.abc import Callable

import pandas as pd

from gause.study.recipe import Given, Output, Recipe, table_path
from paper.inputs import input_paths


def table(*tables: str) -> Callable[[Callable[..., pd.DataFrame]], Recipe]:
    """Like `paper.figure.figure`, for a CSV file. A Parquet twin carries its stamp."""

    def declare(compile_table: Callable[..., pd.DataFrame]) -> Recipe:
        _, study, name = compile_table.__module__.split(".")
        inputs = input_paths(study, tables)
        text, twin = f"paper/figures/{study}/{name}.csv", table_path(f"{study}/{name}")

        def make(given: Given) -> dict[str, Output]:
            rows = compile_table(*given.tables.values())
            return {text: rows.to_csv(index=False, lineterminator="\n"), twin: rows}

        return Recipe(
            compile_table.__module__, f"{study}-figures", make, (twin, text), inputs=inputs
        )

    return declare
