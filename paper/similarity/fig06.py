"""Diversity is lost quickly and regained slowly.

(a) The overlap (dashed) rises and falls during the dark spans. The light span is the further time
until richness is back within one species of its start. (b) The overlap, or (c) the capacity at
ρ = {similarity.loops.overlap}, moves in steps, each held for Δt. The way back (dashed, open
markers) lies below the way out, unless immigration has time to catch up. (d) The mean gap between
the two ways, for every Δt that we ran; 1/r⁺ is a generation. S = {similarity.ramp.species}, with
the rates of Fig 2. Bands and bars are one standard error, over {similarity.ramp.runs} runs in (a)
and {similarity.loops.runs} elsewhere.
"""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from paper.cascade.common import OVERLAP, mark
from paper.figure import figure
from paper.inputs import parameter
from paper.palette import BLACK, GREY
from paper.similarity.measures import loop_widths, ramp_spans, settling_times
from paper.style import WIDTH, legend_below, letter, mean_with_band, mean_with_error

_COEXISTENCE = "coexistence, $1 - P(0)$"


@figure("ramp", "loops", "fast_loops")
def draw(ramp: pd.DataFrame, loops: pd.DataFrame, fast_loops: pd.DataFrame) -> Figure:
    drawn = Figure(figsize=(WIDTH, 4.2), layout="constrained")
    axes = drawn.subplot_mosaic("aaa;bcd", height_ratios=[0.62, 1])
    letter(list(axes.values()))
    _ramp(axes["a"], ramp)

    cycles = pd.concat([fast_loops, loops])
    shown = cycles[cycles.wait.isin([fast_loops.wait.max(), *loops.wait.agg(["min", "max"])])]
    for name, varied, label in [("b", "overlap", OVERLAP), ("c", "capacity", "capacity, $K$")]:
        _loops(axes[name], shown[shown.varied == varied])
        axes[name].set(xlabel=label, ylabel=_COEXISTENCE, ylim=(0, 1))
    legend_below(drawn, axes["b"])

    widths = loop_widths(cycles).reset_index(name="width")
    for series, (varied, runs) in enumerate(widths.groupby("varied"), shown.wait.nunique()):
        mean_with_error(axes["d"], runs, "wait", "width", series, label=varied)
    mark(axes["d"], 1 / parameter(loops, "similarity.rates")["birth"], "$1/r^+$")
    axes["d"].set(xlabel="length of a step, Δt", ylabel="width of the loop", xscale="log")
    axes["d"].xaxis.set_major_formatter("{x:g}")
    axes["d"].legend(loc="upper right", handlelength=1.2)
    return drawn


def _ramp(panel: Axes, ramp: pd.DataFrame) -> None:
    mean_with_band(panel, ramp, "time", "coexistence", label=_COEXISTENCE)
    panel.plot(ramp.groupby("time").overlap.first(), "--", color=BLACK, label=OVERLAP)
    rise, fall = ramp_spans(ramp)
    recovered = min(fall[1] + settling_times(ramp)[1], ramp.time.max())
    for (start, end), shade in [(rise, 0.6), (fall, 0.6), ([fall[1], recovered], 0.25)]:
        panel.axvspan(start, end, color=GREY, alpha=shade, linewidth=0)
    panel.set(xlabel="time", ylabel="share", ylim=(0, 1.03), xmargin=0)
    panel.legend(loc="center right")


def _loops(panel: Axes, cycles: pd.DataFrame) -> None:
    for series, (wait, runs) in enumerate(cycles.groupby("wait")):
        turn = runs.time[~runs.returning].max()
        out, back = runs[runs.time <= turn], runs[runs.time >= turn]
        mean_with_error(panel, out, "value", "coexistence", series, label=f"Δt = {wait:g}")
        mean_with_error(panel, back, "value", "coexistence", series, linestyle="--", mfc="white")
    panel.locator_params(axis="x", nbins=5)
