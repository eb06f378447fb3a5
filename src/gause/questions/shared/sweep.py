"""One question at each value of a key."""

import re
import warnings
from collections.abc import Callable, Iterator
from dataclasses import replace
from inspect import signature
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from gause.charts.layers import Chart
from gause.core import checks
from gause.core.errors import GauseWarning, InputError
from gause.core.estimates import Estimate
from gause.core.progress import tracked_map
from gause.core.seeds import resolve_seed
from gause.results.entries import Chance
from gause.results.result import Result, show
from gause.runtime.progress import working
from gause.scenarios.scenario import Subject, as_scenario
from gause.simulation.workload import announce

MAX_POINTS = 10_000
_NUMBER = r"\d[\d.,]*(e[+-]?\d+)?"


class Sweep(Result):
    """The tables of its `parts`, one below the other."""

    def charts(self) -> Iterator[Chart]:
        return self.parts[0].charts_of_sweep(self)

    def _arrays(self) -> dict[str, Any]:
        return {"results": [part.to_dict() for part in self.parts]}


def sweep(
    verb: Callable[..., Result],
    subject: Subject,
    key: str,
    values: ArrayLike,
    /,
    *,
    keep: float = 0.95,
    **arguments: Any,
) -> Result:
    """Call `verb` with `key` at each of `values`, and the same seed throughout.

    Args:
        verb: Such as `gause.risk`.
        subject: Its first argument.
        key: A scenario key that takes a number, such as `volume` or `events.1.dose`; or `until`.
        values: Its values.
        keep: For `risk` over `volume`: the chance with which a species should be present.
        arguments: The verb's other arguments.

    Returns:
        The tables one below the other, with each point's own result in `parts`. For `risk` over
        `volume`, `habitat` also says how large a volume each species needs.

    Example:
        >>> rates = gause.sweep(gause.equilibrium, [[-1]], "growth", [1, 2])
        >>> rates["density"].round(6).tolist()
        [1.0, 2.0]
    """
    points = _points(values)
    keep, own = checks.number("keep", keep, above=0, below=1), signature(verb).parameters
    options = {name: value for name, value in arguments.items() if name in own}
    keys = {name: value for name, value in arguments.items() if name not in own}
    if "seed" in own:
        options["seed"] = resolve_seed(options.get("seed", own["seed"].default))
    if question := getattr(verb, "question", None):
        question.check(arguments)
        subject = question.scenario(subject, {}) if question.reads else subject
    if options.get("graphml"):
        raise InputError("a sweep has many graphs: save each in a run of its own")

    # Every point is checked, and the work of all foreseen, before the first is run.
    if key == "until" and key in own:
        calls = [(as_scenario(subject, keys), options | {key: point}) for point in points]
    else:
        calls = [(as_scenario(subject, keys | {key: point}), options) for point in points]
    plans = [question.foresee(*call) for call in calls if question]
    choices = [plan.choice for plan in plans if plan]
    advice = "--method leap is approximate, but quicker" if any(c.advice for c in choices) else ""
    announce(sum(choice.seconds for choice in choices), options.get("workers"), advice)
    with warnings.catch_warnings(action="ignore", category=GauseWarning), working("Sweeping"):
        parts = list(tracked_map(lambda call: verb(call[0], **call[1]), calls))
    return parts[0].finish_sweep(_joined(parts, key, points), keep)


def parse_sweep(text: str) -> tuple[str, list[float]]:
    """Read `key=start:stop:count`. A final `:log` asks for even ratios instead of even steps."""
    key, _, limits = text.partition("=")
    try:
        start, stop, count = limits.removesuffix(":log").split(":")
        ends, size = [float(start), float(stop)], int(count)
    except ValueError:
        raise InputError(f"--sweep needs key=start:stop:count, not {text!r}") from None
    logarithmic = limits.endswith(":log")
    first, last = (
        checks.number("an end of the sweep", end, above=0 if logarithmic else -np.inf)
        for end in ends
    )
    size = checks.whole("the count of the sweep", size, least=1, most=MAX_POINTS)
    values = (np.geomspace if logarithmic else np.linspace)(first, last, size)
    return key.strip(), [float(f"{value:.12g}") for value in values]


def _points(values: ArrayLike) -> list[float]:
    """Distinct values, the whole ones as integers, for keys such as `species`."""
    given = checks.floats("the sweep", values).ravel()
    checks.whole("the number of points", len(given), least=1, most=MAX_POINTS)
    distinct = dict.fromkeys(checks.array("the sweep", given, given.shape).tolist())
    return [
        int(value) if value.is_integer() and abs(value) < 2**53 else value for value in distinct
    ]


def _joined(parts: list[Result], key: str, points: list[float]) -> Result:
    first, pairs = parts[0], list(zip(points, parts, strict=True))
    label = f"{key}_count" if key in first.table.index.names else key
    common = {
        name: value
        for name, value in first.facts.items()
        if name != key and all(show(part.facts.get(name)) == show(value) for part in parts)
    }
    varying = pd.DataFrame(
        [{n: v for n, v in part.facts.items() if n not in {*common, key}} for part in parts],
        pd.Index(points, name=label),
    )
    details = [
        part.detail.assign(**{label: point}) for point, part in pairs if part.detail is not None
    ]
    shared = [text for text in first.warnings if all(text in part.warnings for part in parts)]
    remarks = [
        f"at {key} = {point:g}: {text}"
        for point, part in pairs
        for text in part.warnings
        if text not in shared
    ]
    notes = [*first.notes, *_later_notes(parts, key, points)]
    table = _stacked({point: part.table for point, part in pairs}, label)
    return Sweep(
        first.verb,
        first.scenario,
        replace(first.context, notes=notes, warnings=shared + remarks),
        table,
        common | {"sweep": key, "values": points},
        pd.concat(details, ignore_index=True) if details else None,
        parts=parts,
        tables={"by point": varying} if len(varying.columns) else {},
        headline=_headline(first, table, key, points),
    )


def _later_notes(parts: list[Result], key: str, points: list[float]) -> list[str]:
    """What the first point had no cause to say. Notes that differ only in numbers count as one."""
    found: dict[str, str | None] = {re.sub(_NUMBER, "", text): None for text in parts[0].notes}
    for point, part in zip(points, parts, strict=True):
        for text in part.notes:
            found.setdefault(re.sub(_NUMBER, "", text), f"First at {key} = {point:g}: {text}")
    return [text for text in found.values() if text]


def _headline(part: Result, table: pd.DataFrame, key: str, points: list[float]) -> str:
    """The greatest change from the first point to the last."""
    telling = next((each for each, _ in part.columns() if each.noun), None)
    if telling is None or len(points) < 2:
        return ""
    column, noun = telling.name, telling.noun
    first, last = (table[column].loc[point].astype(float) for point in (points[0], points[-1]))
    change, span = (last - first).abs().dropna(), f"From {key} = {points[0]:g} to {points[-1]:g}"
    if not change.max() > 0:
        return f"{span}, no {noun} is known to differ."
    if isinstance(telling, Chance) and f"{column}_low" in table:
        change = change[[_differs(table, column, points, row) for row in change.index]]
        if change.empty:
            return f"{span}, no {noun} changes by more than its sampling error."
    row = change.idxmax()
    name = " in ".join(reversed(row)) if isinstance(row, tuple) else row
    return f"{span}, the {noun} changes most for {name}: from {first[row]:.3g} to {last[row]:.3g}."


def _differs(table: pd.DataFrame, column: str, points: list[float], row: object) -> bool:
    """Whether the 95% interval of the change in a chance excludes zero."""
    ends = table[[column, f"{column}_low", f"{column}_high"]]
    first, last = (Estimate(*ends.loc[point].loc[row]) for point in (points[0], points[-1]))
    change = last - first
    return change.low > 0 or change.high < 0


def _stacked(tables: dict[float, pd.DataFrame], label: str) -> pd.DataFrame:
    """Only the points at which runs were cut short have the columns that say so."""
    table = pd.concat(tables, names=[label])
    whole = {"unknown": 0, "mean_if_known": table.get("mean"), "sd_if_known": table.get("sd")}
    return table.fillna({name: value for name, value in whole.items() if name in table})
