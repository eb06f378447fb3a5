"""Putting a question to a scenario file, and printing the answer."""

import json
import warnings
from collections.abc import Callable
from functools import partial
from io import StringIO
from pathlib import Path
from typing import Any, get_type_hints

import pandas as pd
from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from gause.cli.delivery import attempt_all
from gause.cli.terminal import printable, remark, say
from gause.core.errors import InputError
from gause.io.atomic import check_destination
from gause.questions.shared.sweep import parse_sweep
from gause.questions.shared.sweep import sweep as sweep_along
from gause.results.result import REPORT_SUFFIXES, Result, show
from gause.runtime.ensemble import on_cluster, worker_count
from gause.runtime.precompile import forking_allowed
from gause.scenarios.scenario import Scenario, parse_assignments

_NUMBER_WIDTH = 13  # a wider column holds words
_LIST_WIDTH = 60  # a longer list of species takes several lines


def answer(
    verb: Callable[..., Result],
    *,
    scenario: Path,
    assignments: list[str] | None,
    sweep: str | None,
    out: Path | None,
    report: Path | None,
    as_json: bool,
    scheduler: str | None = None,
    **options: Any,
) -> None:
    settings = parse_assignments(assignments or ())
    swept = parse_sweep(sweep) if sweep else None
    if swept and swept[0] != "until":
        settings.pop(swept[0], None)  # so that it comes after a --set of all the events
        settings[swept[0]] = int(swept[1][0]) if swept[1][0].is_integer() else swept[1][0]
    question = vars(verb)["question"]
    loaded = (
        question.scenario(scenario, settings)
        if question.reads
        else Scenario.load(scenario, **settings)
    )
    if out:
        (Result if swept else get_type_hints(verb)["return"]).check_destination(out)
    if report:
        check_destination(report, REPORT_SUFFIXES)
    for path in filter(None, (out, report)):
        if path.resolve() in {each.resolve() for each in loaded.files()}:
            raise InputError(f"{path}: the scenario reads this file, so it cannot be an output")

    spare_core = not scheduler and worker_count(options.get("workers")) > 1
    with warnings.catch_warnings(), on_cluster(scheduler), forking_allowed(spare_core):
        warnings.showwarning = lambda message, *_, **__: _warn(str(message))
        result = sweep_along(verb, loaded, *swept, **options) if swept else verb(loaded, **options)
    deliveries = [partial(_print_result, result, as_json)]
    if out:
        deliveries.append(partial(result.save, out))
    if report:
        deliveries.append(partial(result.report, report))
    attempt_all(deliveries)


def _warn(text: str) -> None:
    remark(f"warning: {text}")


def _print_result(result: Result, as_json: bool) -> None:
    for warning in result.warnings:
        _warn(warning)
    if as_json:
        for note in result.notes:
            remark(note)
        say(json.dumps(result.to_dict(), allow_nan=False))
    else:
        opening = [f"{result.headline}\n"] if result.headline else []
        tables = map(_table_text, result.shown())
        say("\n".join([*opening, *tables, result.summary(), *result.notes]))


def _table_text(frame: pd.DataFrame) -> str:
    rows, table = frame.reset_index(), Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for name in rows:
        if name in frame.index.names or rows[name].str.len().max() > _NUMBER_WIDTH:
            table.add_column(name, justify="left", max_width=_LIST_WIDTH, overflow="fold")
        else:
            table.add_column(name.replace(" ", "\n"), justify="right")
    for row in rows.itertuples(index=False):
        table.add_row(*(Text(printable(show(value))) for value in row))
    text = StringIO()
    # At its natural width: fitted to a terminal, it would break numbers in two.
    Console(file=text, width=100_000, color_system=None).print(table)
    return text.getvalue()
