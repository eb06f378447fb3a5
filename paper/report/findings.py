"""The numbers that the report's text quotes, other than those of the claims."""

import numpy as np
import pandas as pd

from paper.cascade.measures import curves, switch

TABLES = (
    "noise/sweep",
    "similarity/thresholds",
    "cascade/quartet",
    "cascade/trio",
    "cascade/turning",
    "assembly/five_levels",
    "assembly/whole_graphs",
    "dispersal/persistence",
    "dispersal/invasion",
)


def findings(
    sweep: pd.DataFrame,
    thresholds: pd.DataFrame,
    quartet: pd.DataFrame,
    trio: pd.DataFrame,
    turning: pd.DataFrame,
    five_levels: pd.DataFrame,
    whole_graphs: pd.DataFrame,
    persistence: pd.DataFrame,
    invasion: pd.DataFrame,
) -> dict[str, str]:
    first = sweep[sweep.horizon == sweep.horizon.min()]
    settled = (thresholds.start_effect_low <= 0) & (thresholds.start_effect_high >= 0)
    four, three = curves(quartet, "zeros"), turning[turning.species == 3]
    largest, window = (
        whole_graphs.loc[whole_graphs.explored.idxmax()],
        five_levels[five_levels["size"] > 1],
    )
    quiet = persistence[persistence.noise == 0]
    return {
        "diverged": f"{first.diverged.sum()} of {len(first):,}",
        "burnt-in": f"{settled.sum()} of {len(settled)}",
        "quartet-switches": ", ".join(f"{switch(four, k):.2f}" for k in (1, 2, 3)),
        "quartet-cut": f"{quartet.cut_mass.max():.1g}",
        "truncation-cut": f"{trio.beyond_2k.max():.2%}",
        "truncation-shift": f"{(trio.partition_2k - trio.partition).abs().max():.5f}",
        "truncation-variance": f"{(1 - trio.variance_2k / trio.variance).max():.1%}",
        "turning-error": f"{(three.spline_overlap / three.turning_overlap - 1).abs().max():.1%}",
        "largest-graph": f"{largest.explored:,.0f} communities at R = {largest.resource:g}",
        "window": f"{window.resource.min():g} to {window.resource.max():g}",
        "largest-end-state": f"{five_levels['size'].max():,}",
        "persistence-simulated": _root(quiet, "exponent"),
        "persistence-exact": _root(quiet, "exact"),
        "persistence-mean-field": _root(quiet, "mean_field"),
        "invasion-threshold": _root(invasion, "exponent"),
        "invasion-mean-field": f"{invasion.mean_field.max():.2f}".replace("-", "−"),
    }


def _root(runs: pd.DataFrame, column: str) -> str:
    """The dispersal at which the mean of `column`, which is monotonic in it, passes zero."""
    means = runs.groupby("dispersal")[column].mean().sort_values()
    return f"{np.interp(0, means, means.index):.2f}"
