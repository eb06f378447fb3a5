"""Summaries of this study's tables that figures, claims and the dashboard share."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from gause.core import estimates
from gause.core.checks import Floats
from gause.core.estimates import Estimate
from paper.cascade.measures import joint_matrix
from paper.inputs import parameter

PRINTED_EXPONENT = 0.6  # γ of Section 3.4


def interval(row: pd.Series, column: str) -> Estimate:
    """One of the estimates in a row of `thresholds` or `marker`."""
    return Estimate(row[column], row[f"{column}_low"], row[f"{column}_high"])


def axis_peaks(joint: pd.DataFrame) -> pd.Series:
    """By overlap, the height of the peak of a lone species over the highest; 0 if there is none."""
    heights = {}
    for overlap in np.unique(joint.overlap):
        matrix = joint_matrix(joint, overlap)
        alone = matrix[1:-1, 0]
        peaks = alone > np.maximum.reduce([matrix[:-2, 0], matrix[2:, 0], matrix[1:-1, 1]])
        heights[overlap] = alone[peaks].max(initial=0) / matrix.max()
    return pd.Series(heights)


def overlap_at_loss(runs: pd.DataFrame, absent: pd.Series, loss: float) -> Estimate:
    """The realised mean overlap at which the mean number `absent` first reaches `loss`.

    That number curves upwards at first, so its square root is interpolated. A crossing outside
    the overlaps that were run is put at their end, with an interval that is open beyond.
    """
    wide = runs.assign(absent=absent).pivot(index="replicate", columns="overlap")
    rows = np.stack([wide["mean_overlap"], wide["absent"]], axis=1)

    def crossing(sample: Floats) -> float:
        places, losses = sample.mean(axis=0)
        roots = np.sqrt(np.maximum.accumulate(losses))
        return float(np.interp(np.sqrt(loss), roots, places))

    places, losses = rows.mean(axis=0)
    if losses[0] > loss:
        return Estimate(places[0], 0, places[0])
    if losses.max() < loss:
        return Estimate(places[-1], places[-1], np.inf)
    return estimates.jackknife(crossing, rows)


def shared_richness(richness: pd.DataFrame) -> tuple[float, dict[int, Estimate]]:
    """A richness that every pool passes, and the overlap at which each does."""
    level = 0.8 * richness.species.min()
    pools = richness.assign(mean_overlap=richness.overlap).groupby("species")
    return level, {
        size: overlap_at_loss(runs, size - runs.richness, size - level) for size, runs in pools
    }


def onset(runs: pd.DataFrame) -> Estimate:
    """ρ_s of one kind of community in `onsets`, as a realised mean overlap."""
    size = parameter(runs, "similarity.robustness.species")
    return overlap_at_loss(runs, size * (1 - runs.coexistence), 1)


def fitted_sizes(thresholds: pd.DataFrame) -> pd.DataFrame:
    """The pools in the paper's range of fit. A table of the stage `births` has no others."""
    least = thresholds.attrs.get("similarity.thresholds", {}).get("fit_from", 0)
    return thresholds[thresholds.species >= least]


def exponent(thresholds: pd.DataFrame, column: str) -> Estimate:
    """The least-squares slope of a power law in S, and so in K, which is proportional to it.

    The interval carries over those of the points. It says nothing of how well a power law fits.
    """
    rows = fitted_sizes(thresholds)
    weights = _slope_weights(rows)
    value = weights @ np.log(rows[column])
    half = np.linalg.norm(weights * np.log(rows[f"{column}_high"] / rows[f"{column}_low"]) / 2)
    return Estimate(float(value), float(value - half), float(value + half))


def approximate_exponent(rows: pd.DataFrame, column: str) -> float:
    """The same slope through the mean field's values."""
    return float(_slope_weights(rows) @ np.log(rows[column]))


def exponent_with_rates(
    simulated: Mapping[str, pd.DataFrame], crossover: pd.DataFrame, case: str, column: str
) -> Estimate:
    """`exponent` for a `case` of `crossover`, of which only some were `simulated`.

    The others are approximated. Their interval reaches as far as the approximation of any
    simulated case lies from the further end of its interval.
    """
    known = {name: exponent(rows, column) for name, rows in simulated.items()}
    if case in known:
        return known[case]
    pools = fitted_sizes(simulated["main"]).species

    def approximated(name: str) -> float:
        rows = crossover[crossover.species.between(pools.min(), pools.max())]
        return approximate_exponent(rows[rows.case == name], column)

    value = approximated(case)
    error = max(
        abs(end - approximated(name))
        for name, each in known.items()
        for end in (each.low, each.high)
    )
    return Estimate(value, value - error, value + error)


def local_exponents(table: pd.DataFrame, column: str) -> pd.Series:
    """The slope between successive pools on logarithmic axes, by their geometric mean."""
    sizes, values = np.log(table[["species", column]].dropna().to_numpy(float).T)
    return pd.Series(np.diff(values) / np.diff(sizes), np.exp((sizes[1:] + sizes[:-1]) / 2))


def _slope_weights(rows: pd.DataFrame) -> pd.Series:
    x = np.log(rows.species) - np.log(rows.species).mean()
    return x / (x @ x)


def ramp_spans(ramp: pd.DataFrame) -> tuple[list[float], list[float]]:
    """The first and last time of the overlap's rise, and of its fall."""
    knots = parameter(ramp, "similarity.ramp")["times"]
    return knots[2:4], knots[4:6]


def settling_times(ramp: pd.DataFrame) -> tuple[float, float]:
    """How long after the rise and after the fall mean coexistence comes within one species.

    The levels to reach are that just before the fall, and that before the rise.
    """
    rise, fall = ramp_spans(ramp)
    curve = ramp.groupby("time").coexistence.mean()
    one = 1 / parameter(ramp, "similarity.ramp")["species"]
    lost = curve <= curve.loc[: fall[0]].iloc[-1] + one
    regained = curve >= curve.loc[: rise[0]].mean() - one

    def wait(reached: pd.Series, start: float) -> float:
        return min(reached.index[reached & (reached.index >= start)], default=np.inf) - start

    return wait(lost, rise[1]), wait(regained, fall[1])


def loop_widths(loops: pd.DataFrame) -> pd.Series:
    """For each run, coexistence on the way out minus that on the way back, averaged over values."""
    keys = ["varied", "wait", "replicate"]
    ways = loops.pivot(index=[*keys, "value"], columns="returning", values="coexistence")
    return (ways[False] - ways[True]).groupby(keys).mean()
