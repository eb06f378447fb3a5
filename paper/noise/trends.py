"""The claims on how noise acts across σ² and Γ, which can be judged at any horizon."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import pandas as pd

from gause.core import estimates
from gause.core.checks import Floats
from gause.core.estimates import Estimate
from gause.study.claims import Check, Claim, between, negative, positive
from paper.inputs import parameter
from paper.noise.measures import histograms
from paper.style import signed


def trends(sweep: pd.DataFrame, abundances: pd.DataFrame, horizon: float) -> Iterator[Claim]:
    runs = sweep[(sweep.horizon == horizon) & ~sweep.diverged]
    runs = runs.assign(gap=(runs.survival_ode - runs.survival_noise).abs())
    series = by_correlation(runs)
    antagonistic = {name: each for name, each in series.items() if each.correlation.iloc[0] == -1}
    mixed = {name: each for name, each in series.items() if name not in antagonistic}

    diverged = sweep[sweep.horizon == horizon].groupby("correlation").diverged.mean()

    def lowering(name: str, runs: pd.DataFrame) -> Estimate:
        """A share can differ by at most 1 in a run that diverged. M has no value there."""
        found = estimates.mean(runs[f"{name}_ode"] - runs[f"{name}_noise"])
        if name != "survival":
            return found
        unknown = diverged[runs.correlation.iloc[0]]
        low, high = ((1 - unknown) * end for end in (found.low, found.high))
        return Estimate(found.value, low - unknown, high + unknown)

    for name, symbol in [("survival", "φ"), ("abundance", "M")]:
        yield Claim(
            f"lowers-{name}",
            "Section 4.2, Fig 5",
            f"Noise lowers {symbol} below its deterministic value.",
            "lower",
            f"For each Γ, {symbol} without noise minus {symbol} with it, on the same matrices and "
            "averaged over the sweep, is positive.",
            [positive(label, lowering(name, each)) for label, each in series.items()],
        )
    yield Claim(
        "absolute-fluctuations-rise",
        "Section 4.1, Fig 4a",
        "Absolute fluctuations grow with σ².",
        "rising",
        "For each Γ, the slope of ln h²_abs against σ² is positive.",
        [positive(name, _log_slope(each, "absolute_fluctuation")) for name, each in series.items()],
    )
    yield Claim(
        "relative-fluctuations-fall",
        "Section 4.1, Fig 4b",
        "Relative fluctuations shrink with σ² when Γ > −1.",
        "falling",
        "For each such Γ, the slope of ln h²_rel against σ² is negative.",
        [negative(name, _log_slope(each, "relative_fluctuation")) for name, each in mixed.items()],
    )
    yield Claim(
        "relative-fluctuations-rise-mildly",
        "Section 4.1, Fig 4b",
        "Among pure predator–prey pairs, relative fluctuations grow mildly with σ².",
        "rising mildly",
        "The fitted rise of ln h²_rel over the sweep is between 0 and ln 2: less than a doubling.",
        [
            between(
                name, _log_slope(each, "relative_fluctuation") * each.variance.max(), 0, np.log(2)
            )
            for name, each in antagonistic.items()
        ],
    )
    yield Claim(
        "gap-rises-then-falls",
        "Section 4.2, Fig 6",
        "When Γ > −1, the gap in φ between the models first grows with σ² and then shrinks.",
        "rising, then falling",
        "For each such Γ, the gap's slope is positive over the first third of the sweep and "
        "negative over its second half.",
        [positive(f"{name}, early", _gap_slope(each, 0, 1 / 3)) for name, each in mixed.items()]
        + [negative(f"{name}, late", _gap_slope(each, 0.5, 1)) for name, each in mixed.items()],
    )
    yield Claim(
        "gap-keeps-rising",
        "Section 4.2, Fig 6",
        "Among pure predator–prey pairs, the gap in φ keeps growing with σ².",
        "rising",
        "The gap's slope over the second half of the sweep is positive.",
        [positive(name, _gap_slope(each, 0.5, 1)) for name, each in antagonistic.items()],
    )
    yield Claim(
        "gap-widens-with-antagonism",
        "Section 4.2, Fig 5a",
        "The gap in φ widens as Γ falls.",
        "wider",
        "At equal σ² > 0, pooled over all values that several Γ share, the gap's slope against Γ "
        "is negative.",
        [negative("slope against Γ", _slope_against_correlation(runs))],
    )
    yield Claim(
        "histograms-differ-at-low-abundance",
        "Section 4.3, Fig 7",
        "The abundance distributions of the two models differ mostly at low abundance.",
        "mostly at low abundance",
        "In classes of a tenth of the deterministic survivors each, more than half of the summed "
        "difference between the histograms lies in the lower five.",
        list(_low_abundance_checks(abundances[abundances.horizon == horizon])),
    )
    slopes = {
        name: estimates.slope(each.variance, each.dispersion) for name, each in series.items()
    }
    yield Claim(
        "dispersion-grows",
        "Section 4.4, Fig 10",
        "The distance δx between the two models' abundances grows with σ².",
        "rising",
        "For each Γ, the slope of δx against σ² is positive.",
        [positive(name, slope) for name, slope in slopes.items()],
    )
    yield Claim(
        "dispersion-grows-faster-with-correlation",
        "Section 4.4, Fig 10",
        "δx grows faster for larger Γ.",
        "faster",
        "Each Γ has a steeper slope than the next lower one.",
        [positive(f"{b} over {a}", slopes[b] - slopes[a]) for a, b in pairwise(slopes)],
    )


def by_correlation(table: pd.DataFrame) -> dict[str, pd.DataFrame]:
    return {f"Γ = {signed(value)}": rows for value, rows in table.groupby("correlation")}


def _log_slope(runs: pd.DataFrame, column: str) -> Estimate:
    alive = runs[runs[column] > 0]
    return estimates.slope(alive.variance, np.log(alive[column]))


def _gap_slope(runs: pd.DataFrame, start: float, end: float) -> Estimate:
    part = runs[(runs.variance / runs.variance.max()).between(start - 1e-9, end + 1e-9)]
    return estimates.slope(part.variance, part.gap)


def _slope_against_correlation(runs: pd.DataFrame) -> Estimate:
    runs = runs[
        (runs.variance > 0) & (runs.groupby("variance").correlation.transform("nunique") > 1)
    ]
    columns = ["correlation", "gap"]
    centred = runs[columns] - runs.groupby("variance")[columns].transform("mean")
    return estimates.slope(centred.correlation, centred.gap)


def _low_abundance_checks(abundances: pd.DataFrame) -> Iterator[Check]:
    def lower_share(differences: Floats) -> float:
        gaps = np.abs(differences.mean(axis=0))
        return float(gaps[:5].sum() / gaps.sum())

    threshold = 0.5 / parameter(abundances, "noise.volume")  # half an individual
    for variance, species in abundances.groupby("variance"):
        survivors = species.deterministic[species.deterministic > threshold]
        edges = np.r_[threshold, survivors.quantile(np.arange(1, 10) / 10), np.inf]
        without, noisy = (histograms(species, m, edges) for m in ("deterministic", "stochastic"))
        yield between(
            f"σ² = {variance:g}", estimates.jackknife(lower_share, without - noisy), 0.5, np.inf
        )
