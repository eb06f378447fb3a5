"""The plots of a result, as SVG."""

import warnings
from collections.abc import Iterator
from io import StringIO
from threading import Lock
from typing import Any

import matplotlib.style
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator

from gause.report.courses import chosen_species, survival_curves, trajectories
from gause.report.maps import risk_map
from gause.report.network import network
from gause.report.style import COLOURS, MOST_LINES, WIDTH, is_geometric, label_text, line_style
from gause.report.subject import Reportable

_MOST_ROWS = 60
_SETTINGS: dict[Any, Any] = {
    "svg.fonttype": "none",
    "svg.hashsalt": "gause",
    "text.parse_math": False,  # a name with dollar signs is only a name
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "font.size": 9,
}
LABELS = {
    "density": "deterministic density",
    "extinct": "probability of being absent at the horizon",
    "regional_extinct": "probability of being absent from the region",
    "lost_first": "probability of being the first to be lost",
    "mean": "mean at the end",
    "absent": "probability of being absent",
    "persists": "probability of persisting",
    "present": "probability of being present at the end",
    "probability": "probability of the outcome",
    "mean_species": "mean number of species",
}
_drawing = Lock()  # matplotlib's settings are shared by all threads


def plots(result: Reportable) -> list[str]:
    with _drawing, matplotlib.style.context(_SETTINGS, after_reset=True), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # the browser supplies the fonts
        return [_svg(figure) for figure in _figures(result)]


def _figures(result: Reportable) -> Iterator[Figure]:
    if result.diagram and (diagram := result.diagram()):
        yield network(diagram)
    for outcomes in result.tables.values():
        if "probability" in outcomes and len(outcomes):
            figure = Figure(layout="constrained")
            _dots(figure.subplots(), outcomes, "probability")
            yield figure
    if "region" in result.tables:
        yield _column(result.tables["region"], "regional_extinct", swept=bool(result.parts))
    if result.landscape:
        yield risk_map(result.table.extinct, result.landscape)
    if result.verb == "lifetime" and result.parts:
        yield _lifetimes(result)
    table = result.table.astype(float)
    for column in sorted(set(LABELS) & set(table), key=lambda name: name != "extinct"):
        yield _column(table, column, swept=bool(result.parts))
    yield from _through_time(result)
    if "from_chance" in table and not result.parts:
        yield _split_risk(table)
    if "sd_linear_noise" in table and not result.parts and table.sd_linear_noise.notna().any():
        figure = Figure(layout="constrained")
        panel, survivors = figure.subplots(), table.dropna(subset="sd_linear_noise")[:_MOST_ROWS]
        for column, label, shape, colour in [
            ("sd_linear_noise", "linear noise", "D", 2),
            ("sd_simulated", "simulated", "o", 0),
        ]:
            panel.plot(
                survivors[column], range(len(survivors)), shape, color=COLOURS[colour], label=label
            )
        _name_rows(panel, survivors, "standard deviation of a survivor's count")
        figure.legend(loc="outside upper center", ncols=2)
        yield figure


def _column(table: pd.DataFrame, column: str, *, swept: bool) -> Figure:
    figure = Figure(layout="constrained")
    (_lines if swept else _dots)(figure.subplots(), table, column)
    return figure


def _lifetimes(result: Reportable) -> Figure:
    """In logarithms, since the times can be beyond any float."""
    points = result.table.index.unique(0)
    facts = pd.DataFrame([part.facts for part in result.parts], points).sort_index()
    facts = facts.reindex(columns=["log10_mean_time", "mean_time_low", "mean_time_high"])
    with np.errstate(divide="ignore"):
        mean, low, high = (facts[name].astype(float) for name in facts)
        low, high = np.log10(low), np.log10(high)
    figure = Figure(figsize=(WIDTH, 3.2), layout="constrained")
    panel = figure.subplots()
    panel.plot(mean, marker="o", color=COLOURS[0])
    panel.vlines(facts.index, low, high, color=COLOURS[0])
    if len(bounds := low[mean.isna()].dropna()):
        panel.plot(bounds, "^", color=COLOURS[1], label="at least")
        panel.legend()
    panel.set(xlabel=points.name, ylabel="log₁₀ of the mean time to the first loss")
    return figure


def _through_time(result: Reportable) -> Iterator[Figure]:
    if result.courses is None:
        return
    courses = result.courses()
    shown = chosen_species(courses.species, result.survival)
    if result.survival is not None:
        yield survival_curves(result.survival, result.marks, shown)
    yield trajectories(courses, result.marks, shown)


def _split_risk(table: pd.DataFrame) -> Figure:
    figure = Figure(layout="constrained")
    panel, shown = figure.subplots(), table[:_MOST_ROWS]
    rows, first = range(len(shown)), shown.from_draws
    panel.barh(rows, first, color=COLOURS[0], label="in draws whose ODE loses it")
    panel.barh(rows, shown.from_chance, left=first, color=COLOURS[1], label="added by chance")
    _name_rows(panel, shown, LABELS["extinct"])
    figure.legend(loc="outside upper center", ncols=2)
    return figure


def _dots(panel: Axes, table: pd.DataFrame, column: str) -> None:
    shown = table if len(table) <= _MOST_ROWS else table.nlargest(_MOST_ROWS, column)
    marked = shown.get("lost_to_noise", pd.Series(0, shown.index)).to_numpy() > 0
    for rows, colour, label in [
        (~marked, COLOURS[0], None),
        (marked, COLOURS[1], "lost to noise alone"),
    ]:
        values, errors = shown[column][rows], None
        if f"{column}_low" in shown:
            low, high = (shown[f"{column}_{end}"][rows] for end in ("low", "high"))
            errors = np.abs([values - low, high - values])
        panel.errorbar(
            values, np.flatnonzero(rows), xerr=errors, fmt="o", color=colour, label=label
        )
    if column in ("probability", "persists", "present", "regional_extinct", "lost_first"):
        panel.set_xlim(-0.02, 1.02)
    if marked.any():
        panel.figure.legend(loc="outside upper center")
    _name_rows(
        panel,
        shown,
        LABELS[column] + (f" (the top {len(shown)})" if len(shown) < len(table) else ""),
    )


def _lines(panel: Axes, table: pd.DataFrame, column: str) -> None:
    key, *others = table.index.names
    curves = table[column].unstack(others, sort=False).sort_index()
    shown = curves.loc[
        :, curves.std().fillna(0).rank(ascending=False, method="first") <= MOST_LINES
    ]
    lines = [
        panel.plot(shown[name], marker="os"[k // len(COLOURS)], markersize=4, **line_style(k))[0]
        for k, name in enumerate(shown)
    ]
    if f"{column}_low" in table:
        low, high = (
            table[f"{column}_{end}"].unstack(others, sort=False).sort_index()
            for end in ("low", "high")
        )
        for line, name in zip(lines, shown, strict=True):
            band: dict[str, Any] = {"color": line.get_color(), "alpha": 0.15, "linewidth": 0}
            panel.fill_between(shown.index, low[name], high[name], **band)
    title = (
        f"the {len(lines)} that change most" if len(lines) < curves.shape[1] else ", ".join(others)
    )
    panel.figure.legend(
        lines, [f" {label_text(name)}" for name in shown], loc="outside right upper", title=title
    )
    panel.set(xlabel=key, ylabel=LABELS[column])
    if is_geometric(shown.index.to_numpy(float)):
        panel.set_xscale("log")
        panel.xaxis.set_minor_locator(NullLocator())
        ticks = shown.index[:: -(-len(shown) // 8)]
        panel.set_xticks(ticks, [f"{tick:.3g}" for tick in ticks])
    _resize(panel, 3.8)


def _name_rows(panel: Axes, rows: pd.DataFrame, label: str) -> None:
    panel.set_yticks(range(len(rows)), [label_text(name) for name in rows.index])
    panel.set(xlabel=label, ylim=(max(len(rows), 1) - 0.5, -0.5))
    panel.grid(axis="y", color="#e3e8ed")
    _resize(panel, 1.2 + 0.24 * len(rows))


def _resize(panel: Any, height: float) -> None:
    panel.figure.set_size_inches(WIDTH, height)


def _svg(figure: Figure) -> str:
    text = StringIO()
    figure.savefig(
        text, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type"))
    )
    return text.getvalue()[text.getvalue().index("<svg") :]
