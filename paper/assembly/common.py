"""What several figures of this study draw alike."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from paper.assembly.measures import integrated
from paper.inputs import parameter
from paper.palette import BLACK, BLUE, GREY, RED, SKY
from paper.style import WIDTH, legend_below, panels

RESOURCE = "resource, $R$"


def invasion_panels(paths: pd.DataFrame, case: str) -> Figure:
    """Every level's density after the invasion, by both methods, without removals."""
    rows = paths[(paths.case == case) & (paths.phase == 0)]
    drawn, axes = panels(2, 3, height=1.45, sharex=True)
    for panel, (level, path) in zip(axes, rows.groupby("level"), strict=False):
        for method, colour, dashes in [("numerical", BLUE, "-"), ("approximate", RED, "--")]:
            chosen = path[path.method == method]
            panel.plot(chosen.time, chosen.density, dashes, color=colour, label=method)
        if level:
            threshold_line(panel, paths)
        panel.set_ylabel(f"$n^{level}$")
        panel.set_title(
            "resource" if level == 0 else "invader" if path.invader.any() else f"level {level}"
        )
    for panel in axes[3:]:
        panel.set_xlabel("time, $t$")
    legend_below(drawn, axes[-1])
    return drawn


def threshold_line(panel: Axes, paths: pd.DataFrame) -> None:
    threshold = parameter(paths, "assembly.rates")["threshold"]
    panel.axhline(threshold, color=BLACK, linestyle=":", linewidth=0.8, label="threshold $n_c$")


def level_spans(panel: Axes, end_states: pd.DataFrame) -> None:
    """Mark where the numerical end state gains a level, and name the levels above the panel."""
    spans = integrated(end_states).groupby("levels").resource.agg(["min", "max"])
    for start in spans["min"].iloc[1:]:
        panel.axvline(start, color=GREY, linewidth=0.5, zorder=0)
    wide = spans[spans["max"] - spans["min"] > 0.04 * end_states.resource.max()]
    names = panel.secondary_xaxis("top")
    names.set_xticks(wide.mean(axis=1), [f"$L$ = {levels}" for levels in wide.index], fontsize=7.5)
    names.tick_params(length=0, pad=1)
    names.spines["top"].set_visible(False)


def stacked() -> tuple[Figure, list[Axes]]:
    """A main panel over a lower one for the difference between the methods."""
    drawn, axes = panels(2, 1, height=1.5, sharex=True, height_ratios=[2.2, 1])
    drawn.set_figwidth(0.68 * WIDTH)
    axes[1].set_xlabel(RESOURCE)
    return drawn, axes


def end_state_sizes(panel: Axes, end_states: pd.DataFrame, thresholds: pd.DataFrame) -> None:
    """The size of each end state, over the windows that eqs. 24 and 37 predict."""
    for start, end in zip(thresholds.recurrent, thresholds.minimum[1:], strict=False):
        if end > end_states.resource.min():
            panel.axvspan(start, end, color=SKY, alpha=0.2, linewidth=0)
    panel.plot(end_states.resource, end_states["size"], ".-", linewidth=0.6, markersize=2.5)
    panel.set(xlabel=RESOURCE, ylabel="communities", yscale="log")
