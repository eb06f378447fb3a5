"""Declaring a study's claims."""

import json
import tomllib
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import wraps
from pathlib import Path

import pandas as pd

from gause.study.claims import Check, Choices, Claim, Verdict
from gause.study.recipe import Given, Output, Recipe, table_path
from paper.inputs import input_paths

REVISED = "data/claims/revised.toml"


def claims(*tables: str) -> Callable[[Callable[..., Iterable[Claim]]], Recipe]:
    """Make the function in `paper/<study>/claims.py` the DVC stage `<study>-claims`.

    It gets the study's `readings` as `Choices`, then the named tables, and yields claims. They go
    to a JSON file, which git and `dvc metrics` follow, and to a stamped table of their checks.
    """

    def declare(judge: Callable[..., Iterable[Claim]]) -> Recipe:
        study = judge.__module__.split(".")[1]
        inputs = input_paths(study, tables)
        metrics, table = f"data/claims/{study}.json", table_path(f"{study}/claims")

        @wraps(judge)
        def make(given: Given) -> dict[str, Output]:
            found = judge(Choices(*given.parameters.values()), *given.tables.values())
            judged = {f"{study}-{claim.id}": claim for claim in found}
            revised = tomllib.loads((Path(__file__).parents[1] / REVISED).read_text("utf-8"))
            records = {
                name: claim.record() | {"revised": revised.get(name, "")}
                for name, claim in judged.items()
            }
            text = json.dumps(records, indent=2, ensure_ascii=False, allow_nan=False) + "\n"
            return {metrics: text, table: _checks(judged)}

        return Recipe(
            judge.__module__,
            f"{study}-claims",
            make,
            (table, metrics),
            parameters=(f"{study}.readings",),
            inputs=inputs,
            files=(REVISED,),
            in_git=(metrics,),
        )

    return declare


def _checks(judged: Mapping[str, Claim]) -> pd.DataFrame:
    return pd.DataFrame(
        {"claim": name, "check": check.label, **vars(check.estimate)}
        | {"allowed_low": check.low, "allowed_high": check.high, "verdict": verdict.value}
        for name, claim in judged.items()
        for check, verdict in (*claim.judged_checks(), *_of_controls(claim))
    )


def _of_controls(claim: Claim) -> Iterator[tuple[Check, Verdict]]:
    for control in claim.controls:
        checks = replace(control, name=f"control, {control.name}").labelled().checks
        yield from zip(checks, control.verdicts, strict=True)
