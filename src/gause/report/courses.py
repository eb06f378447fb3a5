"""Plots against time: sample trajectories and survival curves, with the events marked."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from gause.report.style import MOST_LINES, WIDTH, label_text, line_style
from gause.report.subject import Courses, Mark

_NAMED_MARKS = 8
_LINEAR_RANGE = 300
_BOLD: dict[str, Any] = {"linewidth": 1.4}
_FAINT: dict[str, Any] = {"linewidth": 0.7, "alpha": 0.35}


def trajectories(courses: Courses, marks: Sequence[Mark], shown: Sequence[str]) -> Figure:
    """The first run in bold, and the others behind it."""
    figure, panel = _time_panel()
    for run, (times, states) in enumerate(courses.paths):
        weight = _BOLD if run == 0 else _FAINT
        for number, name in enumerate(shown):
            panel.plot(
                times, states[:, courses.species.index(name)], **line_style(number), **weight
            )
    if floor := log_floor(courses):
        panel.set_yscale("symlog", linthresh=floor)
        panel.set_ylim(top=2 * max(states.max(initial=0) for _, states in courses.paths))
        panel.yaxis.set_major_formatter(lambda value, _: f"{value:.3g}")
    runs = len(courses.paths)
    panel.set(ylabel=courses.quantity, ylim=(0, None))
    panel.set_xlabel("time" if runs == 1 else f"time ({runs} runs, the first in bold)")
    _finish(panel, marks, shown, len(courses.species))
    return figure


def survival_curves(survival: pd.DataFrame, marks: Sequence[Mark], shown: Sequence[str]) -> Figure:
    figure, panel = _time_panel()
    for number, name in enumerate(shown):
        panel.plot(survival.index, survival[name], **line_style(number))
    panel.set(xlabel="time", ylabel="probability of no extinction so far", ylim=(-0.02, 1.02))
    _finish(panel, marks, shown, survival.shape[1])
    return figure


def log_floor(courses: Courses) -> float | None:
    """Where a logarithmic axis should give way to zero; None if a linear one shows everything."""
    values = np.concatenate([states.ravel() for _, states in courses.paths])
    values = values[values > 0]
    if not len(values) or values.max() < _LINEAR_RANGE * values.min():
        return None
    lowest = 1 if courses.quantity == "individuals" and values.max() > 1 else 1e-12 * values.max()
    return float(10 ** np.floor(np.log10(max(values.min(), lowest))))


def chosen_species(species: Sequence[str], survival: pd.DataFrame | None) -> list[str]:
    """As many as a plot can tell apart: those most at risk, in their own order."""
    if survival is None:
        return list(species[:MOST_LINES])
    worst = np.argsort(survival.iloc[-1].to_numpy(), kind="stable")[:MOST_LINES]
    return [species[place] for place in sorted(worst)]


def _time_panel() -> tuple[Figure, Axes]:
    figure = Figure(figsize=(WIDTH, 3.6), layout="constrained")
    panel = figure.subplots()
    panel.margins(x=0)
    return figure, panel


def _finish(panel: Axes, marks: Sequence[Mark], shown: Sequence[str], species: int) -> None:
    """Shade the doses, rule the other events, and name the lines."""
    first, last = panel.get_xlim()
    for number, mark in enumerate(marks):
        if mark.end > mark.start:
            panel.axvspan(mark.start, min(mark.end, last), color="#d9dee4", linewidth=0, zorder=0)
        else:
            panel.axvline(mark.start, color="#44525f", linestyle=":", linewidth=1)
        if len(marks) <= _NAMED_MARKS:
            panel.annotate(
                label_text(mark.label),
                (mark.start, 1),
                xycoords=panel.get_xaxis_transform(),
                xytext=(0, 3 + 10 * (number % 2)),  # neighbours take turns on two lines
                textcoords="offset points",
                ha="left" if mark.start < 0.7 * last else "right",
                fontsize=8,
            )
    panel.set_xlim(first, last)
    panel.figure.legend(
        [Line2D([], [], **line_style(number)) for number in range(len(shown))],
        [f" {label_text(name)}" for name in shown],
        loc="outside right upper",
        title="species" if len(shown) == species else f"{len(shown)} of {species} species",
    )
