"""The numbers that this study's text and captions quote."""

import numpy as np
import pandas as pd

from paper.findings import findings
from paper.inputs import parameter
from paper.noise.common import (
    SCATTER_TOP,
    SCATTERED_MATRICES,
    at_first_horizon,
    predictable,
    scattered,
)
from paper.noise.series import antagonistic, finite_runs
from paper.wording import number, percent, some_of


@findings("sweep", "abundances", "decay", "extinction", "fluctuations")
def measure(
    sweep: pd.DataFrame,
    abundances: pd.DataFrame,
    decay: pd.DataFrame,
    extinction: pd.DataFrame,
    fluctuations: pd.DataFrame,
) -> dict[str, str]:
    species = at_first_horizon(abundances)
    in_histograms = species[species.variance.isin(sorted(species.variance.unique())[:3])]
    matrices = extinction[extinction.species == 0]
    attempts = len(matrices) * parameter(extinction, "noise.extinction")["runs"]
    return {
        "decay diverged": _count(decay.groupby("replicate").diverged.first()),
        "histograms diverged": _count(in_histograms.diverged[in_histograms.species == 0]),
        "extinction diverged": some_of(matrices.diverged.sum(), attempts),
        **_of_the_scatter(scattered(abundances)),
        **_of_the_sweep(sweep),
        **_of_the_theory(fluctuations),
    }


def _count(happened: pd.Series) -> str:
    return some_of(happened.sum(), len(happened))


def _of_the_scatter(species: pd.DataFrame) -> dict[str, str]:
    finite = species[~species.diverged]
    highest = finite[["deterministic_average", "stochastic_average"]].max(axis=1)
    return {
        "scatter matrices": number(min(SCATTERED_MATRICES, species.replicate.nunique())),
        "scatter beyond": _count(highest > SCATTER_TOP),
        "scatter diverged": _count(species.diverged[species.species == 0]),
    }


def _of_the_sweep(sweep: pd.DataFrame) -> dict[str, str]:
    averages = parameter(sweep, "noise.averages")
    first, last = sweep.horizon.min(), sweep.horizon.max()
    runs, later = finite_runs(sweep, first), finite_runs(sweep, last)
    gaps = antagonistic(runs, np.inf).groupby("variance").gap.mean()
    worst_point = at_first_horizon(sweep).groupby(["correlation", "variance"]).diverged.mean().max()
    misses = [_greatest_miss(each) for each in (runs, later)]
    return {
        "noise window": f"{first - averages['noise_window']:g}–{first:g}",
        "ode window": f"{first - averages['ode_window']:g}–{first:g}",
        "sweep diverged": _count(at_first_horizon(sweep).diverged),
        "most diverged": percent(worst_point),
        "antagonistic gap": percent(gaps.iloc[-1]),
        "theory miss": number(misses[0], 2),
        "later theory miss": number(misses[1], 2),
    }


def _greatest_miss(runs: pd.DataFrame) -> float:
    """Of the theory for many species, in the ODE's mean φ at any point."""
    misses = (runs.survival_ode - runs.survival_theory).groupby([runs.correlation, runs.variance])
    return misses.mean().abs().max()


def _of_the_theory(fluctuations: pd.DataFrame) -> dict[str, str]:
    runs, finite = predictable(fluctuations), fluctuations[~fluctuations.diverged]
    points = runs.groupby(["correlation", "variance"]).mean()
    found = {
        "theory diverged": _count(fluctuations.diverged),
        "theory unstable": _count(~finite.index.to_series().isin(runs.index)),
    }
    for name in ("ratio_on_noise", "stationary_ratio_on_noise", "ratio_on_ode"):
        words = name.replace("_", " ")
        found[words] = f"{points[name].min():.2f} to {points[name].max():.2f}"
        found[f"{words}, no variance"] = f"{runs[name][runs.variance == 0].mean():.2f}"
    return found
