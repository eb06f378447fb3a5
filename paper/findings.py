"""Declaring the numbers that a study's text and captions quote, other than those of its claims."""

from collections.abc import Callable, Mapping

import pandas as pd

from gause.study.recipe import Given, Output, Recipe, table_path
from paper.inputs import input_paths


def findings(*tables: str) -> Callable[[Callable[..., Mapping[str, str]]], Recipe]:
    """Make the function in `paper/<study>/findings.py` part of the stage `<study>-claims`.

    It gets the named tables, and returns each finding's text by its name.
    """

    def declare(measure: Callable[..., Mapping[str, str]]) -> Recipe:
        study = measure.__module__.split(".")[1]
        path = table_path(f"{study}/findings")

        def make(given: Given) -> dict[str, Output]:
            found = measure(*given.tables.values())
            return {path: pd.DataFrame(found.items(), columns=["finding", "text"])}

        inputs = input_paths(study, tables)
        return Recipe(measure.__module__, f"{study}-claims", make, (path,), inputs=inputs)

    return declare
