"""Putting a question to a scenario file, and printing the answer."""

import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from gause.cli.terminal import printable
from gause.io.atomic import check_destination
from gause.io.exports import SUFFIXES
from gause.scenarios.scenario import Scenario, parse_assignments
from gause.verbs.result import Result, show


def answer(
    verb: Callable[..., Result],
    path: Path,
    assignments: list[str] | None,
    *,
    as_json: bool,
    out: Path | None,
    **options: Any,
) -> Result:
    if out:
        check_destination(out, SUFFIXES)
    result = verb(Scenario.load(path, **parse_assignments(assignments or ())), **options)
    # Printed first, so that a full disk does not cost the user the answer.
    print_result(result, as_json=as_json)
    if out:
        result.save(out)
    return result


def print_result(result: Result, *, as_json: bool) -> None:
    for warning in result.warnings:
        print(f"warning: {printable(warning)}", file=sys.stderr)
    if as_json:
        print(json.dumps(result.to_dict(), allow_nan=False))
        return
    rows = result.table.reset_index()
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for name in rows:
        label = name in result.table.index.names
        table.add_column(
            name.replace("_", " "), justify="left" if label else "right", overflow="fold"
        )
    for row in rows.itertuples(index=False):
        table.add_row(*(Text(printable(show(value))) for value in row))
    # A pipe has no width to fit.
    Console(width=None if sys.stdout.isatty() else 10_000).print(table)
    print("", *map(printable, [result.summary(), *result.notes]), sep="\n")
