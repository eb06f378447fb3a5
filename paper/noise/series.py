"""A sweep as one series for each Γ, and the slopes and sentences that its claims share."""

from collections.abc import Iterable

import numpy as np
import pandas as pd
from scipy import special

from gause.core import estimates
from gause.core.estimates import CONFIDENCE, Estimate
from gause.study.claims import Check
from paper.style import signed
from paper.wording import span

RANGE = "the range of σ²"
WITHOUT_NOISE = "without noise"


def finite_runs(sweep: pd.DataFrame, horizon: float) -> pd.DataFrame:
    """Those that had not diverged by `horizon`, with the gap in φ between the models."""
    runs = sweep[(sweep.horizon == horizon) & ~sweep.diverged]
    return runs.assign(gap=(runs.survival_ode - runs.survival_noise).abs())


def without_noise(runs: pd.DataFrame) -> pd.DataFrame:
    """The control: in the place of each noisy run, the ODE counted in whole individuals."""
    rounded = runs.filter(like="_rounded")
    return runs.assign(**{name.replace("rounded", "noise"): runs[name] for name in rounded})


def by_correlation(table: pd.DataFrame) -> dict[str, pd.DataFrame]:
    return {f"Γ = {signed(value)}": rows for value, rows in table.groupby("correlation")}


def mixed(runs: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """The series with Γ > −1."""
    return by_correlation(runs[runs.correlation > -1])


def antagonistic(runs: pd.DataFrame, most: float) -> pd.DataFrame:
    """The series with Γ = −1, up to σ² = `most`."""
    return runs[(runs.correlation == -1) & (runs.variance <= most)]


def log_slope(runs: pd.DataFrame, column: str) -> Estimate:
    alive = runs[runs[column] > 0]
    return estimates.slope(alive.variance, np.log(alive[column]))


def log_rise(runs: pd.DataFrame, column: str) -> Estimate:
    """The fitted rise of the logarithm over the whole series."""
    return log_slope(runs, column) * runs.variance.max()


def rise(runs: pd.DataFrame, column: str, start: float, end: float) -> Estimate:
    """The fitted change with σ² between two shares of the series' range."""
    part = runs[(runs.variance / runs.variance.max()).between(start - 1e-9, end + 1e-9)]
    return estimates.slope(part.variance, part[column]) * np.ptp(part.variance)


def largest(points: list[Estimate]) -> Estimate:
    """The largest of several values.

    It is below a limit only if all are. Any one could seem above it by chance, so the lower end
    allows for their number by Bonferroni's rule.
    """
    tail = (1 - CONFIDENCE) / 2
    widening = special.ndtri(tail / len(points)) / special.ndtri(tail)
    low = max(each.value - widening * (each.value - each.low) for each in points)
    return Estimate(max(each.value for each in points), low, max(each.high for each in points))


def value_span(checks: Iterable[Check]) -> str:
    """The least and the greatest of their values, as in "0.1 to 0.3"."""
    return span(check.estimate.value for check in checks)
