"""Which plots a result gets."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeAlias

import numpy as np
import pandas as pd

from dashboards.workbench.charts import Chart, Series, bars, lines, network
from gause.answers.result import Result
from gause.report.courses import chosen_species, log_floor
from gause.report.style import MOST_LINES
from gause.report.subject import Courses

Plan: TypeAlias = Callable[[], Chart]

_CHANCE = (-0.03, 1.03)
_CHANCES = {
    "extinct": "Absent at the horizon",
    "from_chance": "Lost to chance, in draws whose equations keep it",
    "persists": "Persisting, over the draws",
    "present": "Present in the end",
    "lost_first": "The first to be lost",
    "absent": "Absent",
}
_AMOUNTS = {
    "equilibrium": ("density", "Where each species ends", "density"),
    "stationary": ("mean", "Mean abundance", "individuals"),
}


def plans(result: Result) -> Iterator[Plan]:
    """Calls that each draw one chart. Any long work is done here, and not in them."""
    if result.parts:
        yield _swept(result)
        return
    table = result.table
    if result.diagram and (diagram := result.diagram()):
        yield partial(network, "The invasion graph", diagram, list(table.index))
    if result.courses:
        courses = result.courses()
        result.courses = lambda: courses  # the report draws the same runs
        yield from _through_time(result, courses)
    for outcomes in result.tables.values():
        if "probability" in outcomes and len(outcomes):
            yield partial(bars, "End states", outcomes, "probability", "probability")
    if result.verb in _AMOUNTS:
        column, title, label = _AMOUNTS[result.verb]
        yield partial(bars, title, table, column, label, chance=False)
    if result.verb == "stationary":
        law = pd.DataFrame({"probability": result.facts["richness"]})
        law.index = [f"{size} species" for size in law.index]
        yield partial(bars, "How many species are present", law, "probability", "probability")
    if result.verb == "simulate":
        return
    for column, title in _CHANCES.items():
        if column in table and table[column].notna().any():
            yield partial(bars, title, table, column, "probability")


def _through_time(result: Result, courses: Courses) -> Iterator[Plan]:
    shown, caption = chosen_species(courses.species, result.survival), ""
    if len(shown) < len(courses.species):
        caption = f"{len(shown)} of {len(courses.species)} species."
    if (survival := result.survival) is not None:
        times = survival.index.to_numpy(float)
        curves = [Series(name, times, survival[name].to_numpy(float)) for name in shown]
        yield partial(
            lines,
            "Survival",
            curves,
            ("time", "chance of no extinction so far"),
            marks=result.marks,
            caption=caption,
            ylim=_CHANCE,
        )
    series = []
    for name in shown:
        place = courses.species.index(name)
        first, *others = [
            (times, states[:, place].astype(float)) for times, states in courses.paths
        ]
        series.append(Series(name, *first, others=others))
    if len(courses.paths) > 1:
        caption += f" {len(courses.paths)} runs, the first in bold."
    if floor := log_floor(courses):
        caption += " Zero lies at the foot of the axis."
    labels = ("time", courses.quantity)
    yield partial(
        lines,
        "Sample trajectories",
        series,
        labels,
        marks=result.marks,
        floor=floor,
        caption=caption,
    )


def _swept(result: Result) -> Plan:
    risk, low, high = (
        result.table[column].astype(float).unstack("species", sort=False).sort_index()
        for column in ("extinct", "extinct_low", "extinct_high")
    )
    telling = risk.std().fillna(0).rank(ascending=False, method="first") <= MOST_LINES
    points = risk.index.to_numpy(float)
    series = [
        Series(name, points, np.array(risk[name]), (np.array(low[name]), np.array(high[name])))
        for name in risk.columns[telling]
    ]
    caption = "Bands are 95% intervals."
    if not telling.all():
        caption += f" The {len(series)} species that change most."
    swept = "volume" if result.facts["sweep"] == "volume" else "dose"
    return partial(
        lines,
        f"Risk against {swept}",
        series,
        (swept, "chance of being absent at the horizon"),
        dotted=True,
        caption=caption,
        ylim=_CHANCE,
        logx=swept == "volume",
        padding=0.03,
    )
