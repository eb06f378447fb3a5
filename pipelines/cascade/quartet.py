"""Beyond the paper: the exact cascade of four species, by the count of zeros."""

from functools import partial

import numpy as np
import pandas as pd
from scipy.stats import binom

from gause.core.tasks import run_all
from gause.engines.master.stationary import stationary_distribution
from gause.models.competition.cascade import by_zeros
from gause.models.competition.symmetric import Competitors
from pipelines.stage import Section, Tables, stage


@stage("quartet", outputs=["quartet"])
def run(quartet: Section) -> Tables:
    solved = run_all(partial(_solve, quartet), quartet["overlaps"], heavy=True)
    return {"quartet": pd.concat([_independent(quartet), *solved])}


def _solve(quartet: Section, overlap: float) -> pd.DataFrame:
    community = Competitors(**quartet["rates"], overlap=overlap).community()
    found = stationary_distribution(community, tolerance=quartet["tolerance"])
    return _table(overlap, by_zeros(found), found.cut_mass)


def _independent(quartet: Section) -> pd.DataFrame:
    """Without overlap the lattice is at its largest, but the species are independent."""
    size = quartet["rates"]["species"]
    alone = stationary_distribution(Competitors(**quartet["rates"] | {"species": 1}).community())
    return _table(0.0, binom.pmf(np.arange(size + 1), size, alone.absent[0]), size * alone.cut_mass)


def _table(overlap: float, shares: np.ndarray, cut_mass: float) -> pd.DataFrame:
    columns = {"extinct": np.arange(len(shares)), "zeros": shares, "cut_mass": cut_mass}
    return pd.DataFrame({"overlap": overlap} | columns)
