"""Line charts: one line a species, against time or against the key of a sweep."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from gause.charts.layers import COLOURS, INK, Axes, Chart, Layer, columns, label_text, upright
from gause.core.checks import Floats

MOST_LINES = 2 * len(COLOURS)  # each colour solid, and then dashed
CHANCES = (-0.03, 1.03)
_NAMED_MARKS = 8
_LINEAR_RANGE = 300


class Mark(NamedTuple):
    """An event. One without a duration ends when it starts."""

    start: float
    end: float
    label: str


class Courses(NamedTuple):
    """A few runs through time. Each path has its times, and its states as times × species."""

    species: list[str]
    quantity: str
    paths: list[tuple[Floats, Floats]]


def survival_curves(survival: pd.DataFrame, marks: Sequence[Mark]) -> Chart:
    """From times × species."""
    layers = list(_marks(marks, survival.index[-1]))
    for number, name in enumerate(survival):
        layers.append(_curve(number, name, survival.index, survival[name]))
    axes = Axes("time", "probability of no extinction so far", y_range=CHANCES)
    return Chart("Survival", layers, axes)


def trajectories(courses: Courses, marks: Sequence[Mark], shown: Sequence[str]) -> Chart:
    """The first run in bold, and the others behind it."""
    floor, (first, *others) = _log_floor(courses), courses.paths
    layers = list(_marks(marks, max(times.max(initial=0) for times, _ in courses.paths)))
    for number, name in enumerate(shown):
        place = courses.species.index(name)
        if others:  # as one curve, with a gap after each run
            x = np.concatenate([np.append(times, np.nan) for times, _ in others])
            y = np.concatenate([np.append(states[:, place], np.nan) for _, states in others])
            faint = {"color": COLOURS[number % len(COLOURS)], "alpha": 0.3, "line_width": 1}
            layers.append(Layer("Curve", columns(x=x, y=np.maximum(y, floor / 2)), faint))
        layers.append(_curve(number, name, first[0], first[1][:, place], floor / 2))
    caption = [f"{len(courses.paths)} runs, the first in bold."] if others else []
    if len(shown) < len(courses.species):
        caption.append(f"{len(shown)} of {len(courses.species)} species.")
    if floor:
        caption.append("Zero lies at the foot of the axis.")
    top = max(float(states.max(initial=0)) for _, states in courses.paths) or 1.0
    y_range = (floor / 2.5, 2 * top) if floor else (-0.02 * top, 1.05 * top)
    axes = Axes("time", courses.quantity, None, y_range, {"logy": floor > 0})
    return Chart("Sample trajectories", layers, axes, " ".join(caption))


def along_a_sweep(title: str, table: pd.DataFrame, column: str, axis: str, chance: bool) -> Chart:
    """A column of a table whose first index is the swept key, with its interval if it has one."""
    key, *others = table.index.names
    wide = table.filter(like=column).astype(float).unstack(others, sort=False).sort_index()
    changes = wide[column].std().fillna(0).rank(ascending=False, method="first")
    points, layers, caption = wide.index.to_numpy(float), [], []
    for number, name in enumerate(changes.index[changes <= MOST_LINES]):
        colour, values = COLOURS[number % len(COLOURS)], wide[column][name]
        if f"{column}_low" in table:
            low, high = wide[f"{column}_low"][name], wide[f"{column}_high"][name]
            outline = columns(x=np.r_[points, points[::-1]], y=np.r_[low, high[::-1]])
            layers.append(Layer("Area", outline, {"color": colour, "alpha": 0.15, "line_alpha": 0}))
            caption = ["Bands are 95% intervals."]
        layers.append(_curve(number, name, points, values))
        layers.append(Layer("Points", columns(x=points, y=values), {"color": colour, "size": 6}))
    if len(changes) > MOST_LINES:
        caption.append(f"The {MOST_LINES} of {len(changes)} that change most.")
    options = {}
    if _is_geometric(points):
        ticks = points[:: -(-len(points) // 8)]
        options = {"logx": True, "xticks": [(tick, f"{tick:.3g}") for tick in ticks]}
    axes = Axes(str(key).split(".", 2)[-1], axis, None, CHANCES if chance else None, options)
    return Chart(title, layers, axes, " ".join(caption))


def _curve(number: int, name: object, x: ArrayLike, y: ArrayLike, foot: float = -np.inf) -> Layer:
    cycle, colour = divmod(number, len(COLOURS))
    style = {"color": COLOURS[colour], "line_width": 2, "line_dash": ("solid", "dashed")[cycle]}
    label = label_text(name)
    data = columns(x=x, y=np.maximum(y, foot), value=y, name=np.full(np.shape(x), label))
    return Layer("Curve", data, style, label, {"name": "", "x": None, "value": "value"})


def _marks(marks: Sequence[Mark], last: float) -> Iterator[Layer]:
    """Doses are shaded, and other events ruled."""
    for mark in marks:
        label = label_text(mark.label) if len(marks) <= _NAMED_MARKS else ""
        if mark.end > mark.start:
            span = columns(x0=[mark.start], x1=[min(mark.end, last)])
            yield Layer("VSpans", span, {"color": INK, "alpha": 0.13, "line_alpha": 0}, label)
        else:
            yield upright(mark.start, INK, label=label)


def _log_floor(courses: Courses) -> float:
    """Where a logarithmic axis should give way to zero; 0 if a linear one shows everything."""
    values = np.concatenate([states.ravel() for _, states in courses.paths])
    values = values[values > 0]
    if not len(values) or values.max() < _LINEAR_RANGE * values.min():
        return 0.0
    lowest = 1 if courses.quantity == "individuals" and values.max() > 1 else 1e-12 * values.max()
    return float(10 ** np.floor(np.log10(max(values.min(), lowest))))


def _is_geometric(points: Floats) -> bool:
    """Whether a sweep has even ratios, and so wants a logarithmic axis."""
    if len(points) < 3 or points.min() <= 0:
        return False
    steps = np.diff(np.log(points))
    return bool(np.allclose(steps, steps[0], rtol=1e-3) and points.max() > 4 * points.min())
