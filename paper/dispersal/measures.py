"""Summaries of this study's tables that figures, claims and the dashboard share."""

import numpy as np
import pandas as pd
from scipy.optimize import brentq
from scipy.special import expit
from scipy.stats import quantile_test

from gause.core import estimates
from gause.core.estimates import Estimate
from paper.grids import nearest

FLAT = 0.005  # a slope of ln X below this in size counts as zero
LOST = 0.01  # a mean biomass below this share of capacity counts as none
SURVIVORS = {1: 0.3, 2: 0.7}  # the printed share of runs that keep each species, in Fig 6
_ROUNDING = 1e-9


def entry(table: pd.DataFrame, patch: int, species: int) -> pd.DataFrame:
    """The rows of X_ij."""
    return table[(table.patch == patch) & (table.species == species)]


def at_dispersal(table: pd.DataFrame, dispersal: float) -> pd.DataFrame:
    return nearest(table, "dispersal", dispersal)


def races(priority: pd.DataFrame) -> pd.DataFrame:
    """Each run's lead in dispersal, b₁ − b₂, and whether species 1 ends with more biomass."""
    return _with_lead(priority.assign(wins=1.0 * (priority.biomass_1 > priority.biomass_2)))


def races_by_start(priority: pd.DataFrame, starts: pd.DataFrame) -> dict[str, pd.DataFrame]:
    return {"alone": races(priority)} | dict(list(_with_lead(starts).groupby("start")))


def _with_lead(runs: pd.DataFrame) -> pd.DataFrame:
    return runs.assign(lead=(runs["first"] - runs["second"]).round(10))


def logistic_slope(runs: pd.DataFrame) -> Estimate:
    """The likeliest k of P(wins) = 1 / (1 + exp(−k × lead)). By symmetry it has no intercept."""

    def score(slope: float) -> float:
        return float(runs.lead @ (runs.wins - expit(slope * runs.lead)))

    if score(-100) * score(100) >= 0:
        return Estimate(100 * np.sign(score(0)), -np.inf, np.inf)
    slope = brentq(score, -100, 100)
    chance = expit(slope * runs.lead)
    return Estimate.around(slope, (runs.lead**2 @ (chance * (1 - chance))) ** -0.5)


def peak_height(runs: pd.DataFrame) -> Estimate:
    """The mean biomass at the dispersal where it is greatest."""
    best = runs.groupby("dispersal").biomass.mean().idxmax()
    return estimates.mean(at_dispersal(runs, best).biomass)


def median(values: pd.Series) -> Estimate:
    """With the interval from order statistics, which holds for any distribution."""
    low, high = quantile_test(values).confidence_interval(estimates.CONFIDENCE)
    return Estimate(values.median(), np.fmax(low, -np.inf), np.fmin(high, np.inf))


def share_of(hits: pd.Series | np.ndarray) -> Estimate:
    return estimates.share(int(hits.sum()), len(hits))


def lifetimes(extinctions: pd.DataFrame, dispersal: float, species: int) -> pd.Series:
    """Of species 1 in the focal patch, or species 2 in its refuge; infinite if it lasts."""
    return entry(at_dispersal(extinctions, dispersal), species, species).time


def most_like_printed(sensitivity: pd.DataFrame) -> pd.DataFrame:
    """The runs, from every start, at the rate where the refuge survives most nearly as printed."""
    gaps = (sensitivity.groupby("dispersal").alive_2.mean() - SURVIVORS[2]).abs()
    return at_dispersal(sensitivity, gaps.idxmin())


def outcomes(lumps: pd.DataFrame) -> pd.DataFrame:
    """For each model, flow and size: whether both species can invade, with jumps and without."""
    signs = lumps.assign(jumps=lumps.exponent > 0, steady=lumps.mean_field > _ROUNDING)
    return signs.groupby(["model", "flow", "size"])[["jumps", "steady"]].all().reset_index()
