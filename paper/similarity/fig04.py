"""The limit to similarity among many species.

(a) Richness stays at the size of the pool up to a small overlap and then falls, long before the
deterministic limit (shaded). Arrows show where each pool keeps {similarity/shared-richness}
species. The other panels have S = {similarity.robustness.species}. (b) Random overlaps, against
their realised mean; truncation keeps a wide spread from having a small mean. (c, d) The individuals
of one community, scattered at random and coloured by species. (e) Immigration of
{similarity.robustness.log_series.scale} times a log-series abundance, with
α = {similarity.robustness.log_series.alpha} in the exponent. (f) The thresholds, where one species
is absent, for narrow spreads and both forms of the log-series. Rates are those of Fig 2. Bars are
one standard error over {similarity.richness.runs} runs in (a), {similarity.robustness.runs} in
(b, e) and {similarity/onset-runs} in (f).
"""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from paper.cascade.common import OVERLAP, mark
from paper.cascade.measures import at_overlap
from paper.figure import figure
from paper.palette import BLACK, COLOURS, GREY
from paper.similarity.measures import shared_richness
from paper.style import WIDTH, letter, mean_with_error, plain_log_ticks

_COEXISTENCE = "coexistence, $1 - P(0)$"
_MEAN_OVERLAP = r"mean overlap, $\langle ρ \rangle$"
_FORMS = {"exponential": "α in the exponent", "power": "α as the base"}


@figure("richness", "marker", "robustness", "snapshots", "onsets")
def draw(
    richness: pd.DataFrame,
    marker: pd.DataFrame,
    robustness: pd.DataFrame,
    snapshots: pd.DataFrame,
    onsets: pd.DataFrame,
) -> Figure:
    drawn = Figure(figsize=(WIDTH, 5), layout="constrained")
    top, bottom = drawn.subfigures(2, squeeze=False).ravel()
    axes = top.subplot_mosaic("ab") | bottom.subplot_mosaic("cef;def", width_ratios=[0.45, 1, 1.15])
    letter([axes[name] for name in "abcdef"])
    threshold = marker.iloc[0]
    spreads = sorted({*robustness.spread, *onsets.spread} - {0})
    _richness(axes["a"], richness, threshold)
    _spreads(axes["b"], robustness, "coexistence", spreads)

    uneven = robustness[(robustness.unequal == "immigration") & (robustness.overlap > 0)]
    mean_with_error(axes["e"], uneven, "overlap", "coexistence", len(spreads), label="log-series")
    for name, label in [("b", _MEAN_OVERLAP), ("e", OVERLAP)]:
        identical = uneven.groupby("overlap").control.mean()
        axes[name].plot(identical, "--", color=BLACK, label="identical species")
        axes[name].set(xlabel=label, ylabel=_COEXISTENCE, xscale="log", ylim=(0, 1.03))
        plain_log_ticks(axes[name].xaxis)
        axes[name].legend(loc="upper right")

    for name, overlap in [("c", 0.02), ("d", 0.2)]:
        _snapshot(
            axes[name], at_overlap(snapshots[snapshots.species == threshold.species], overlap)
        )
    _onsets(axes["f"], onsets, threshold, spreads)
    return drawn


def _richness(panel: Axes, richness: pd.DataFrame, threshold: pd.Series) -> None:
    level, overlaps = shared_richness(richness)
    for series, (species, runs) in enumerate(richness.groupby("species")):
        mean_with_error(panel, runs, "overlap", "richness", series, label=f"S = {species}")
        place = overlaps[species].value
        arrow = {"arrowstyle": "->", "color": COLOURS[series], "shrinkA": 0, "shrinkB": 0}
        panel.annotate("", (place, 1), (place, level), arrowprops=arrow)
    panel.axhline(level, color=BLACK, linestyle="--", linewidth=0.7)
    panel.axvspan(1, 1.4, color=GREY, alpha=0.4, linewidth=0)
    mark(panel, threshold.overlap, f"$ρ_s$, S = {threshold.species:g}")
    panel.set(xlabel=OVERLAP, ylabel="richness", xscale="log", yscale="log")
    panel.set(xlim=(None, 1.4), ylim=(1, None))
    plain_log_ticks(panel.yaxis)
    panel.xaxis.set_major_formatter("{x:g}")
    panel.legend(loc="lower left")


def _spreads(panel: Axes, table: pd.DataFrame, y: str, spreads: list[float]) -> None:
    """`y` against the realised mean overlap. A spread's place in `spreads` gives its colour."""
    for spread, runs in table[table.unequal == "overlaps"].groupby("spread"):
        runs = runs.assign(realised=runs.groupby("overlap").mean_overlap.transform("mean"))
        label = f"$σ_ρ$ = {spread:g}"
        mean_with_error(panel, runs, "realised", y, spreads.index(spread), label=label)


def _snapshot(panel: Axes, dots: pd.DataFrame) -> None:
    panel.scatter(dots.x, dots.y, 3, dots.member_of, cmap="turbo", linewidths=0)
    label = f"$ρ$ = {dots.overlap.iloc[0]:g}, {dots.member_of.nunique()} species"
    panel.set(xticks=[], yticks=[])
    panel.set_xlabel(label, fontsize=7)
    panel.spines[:].set_visible(True)


def _onsets(panel: Axes, onsets: pd.DataFrame, threshold: pd.Series, spreads: list[float]) -> None:
    onsets = onsets.assign(absent=threshold.species * (1 - onsets.coexistence))
    _spreads(panel, onsets, "absent", spreads)
    for series, (form, label) in enumerate(_FORMS.items(), len(spreads)):
        runs = onsets[onsets.unequal == form]
        mean_with_error(panel, runs, "overlap", "absent", series, label=label)
    panel.axhline(1, color=BLACK, linestyle=":", linewidth=0.7)
    mark(panel, threshold.overlap, "$ρ_s$, identical")
    panel.set(xlabel=_MEAN_OVERLAP, ylabel="species absent")
    panel.locator_params(axis="x", nbins=4)
    panel.legend(loc="upper left")
