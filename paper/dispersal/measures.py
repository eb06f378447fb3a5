"""Summaries of this study's tables that figures, claims and the dashboard share."""

import numpy as np
import pandas as pd
from scipy.optimize import brentq
from scipy.special import expit

from gause.core.estimates import Estimate


def entry(table: pd.DataFrame, patch: int, species: int) -> pd.DataFrame:
    """The rows of X_ij."""
    return table[(table.patch == patch) & (table.species == species)]


def at_dispersal(table: pd.DataFrame, dispersal: float) -> pd.DataFrame:
    distance = (table.dispersal - dispersal).abs()
    return table[distance == distance.min()]


def races(priority: pd.DataFrame) -> pd.DataFrame:
    """Each run's lead in dispersal, b₁ − b₂, and whether species 1 ends with more biomass."""
    lead = (priority["first"] - priority["second"]).round(10)
    return priority.assign(lead=lead, wins=1.0 * (priority.biomass_1 > priority.biomass_2))


def logistic_slope(runs: pd.DataFrame) -> Estimate:
    """The likeliest k of P(wins) = 1 / (1 + exp(−k × lead)). By symmetry it has no intercept."""

    def score(slope: float) -> float:
        return float(runs.lead @ (runs.wins - expit(slope * runs.lead)))

    if score(-100) * score(100) >= 0:
        return Estimate(100 * np.sign(score(0)), -np.inf, np.inf)
    slope = brentq(score, -100, 100)
    chance = expit(slope * runs.lead)
    return Estimate.around(slope, (runs.lead**2 @ (chance * (1 - chance))) ** -0.5)
