"""The claims of Tejo, Quiñinao, Rebolledo & Marquet (2021)."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import pandas as pd
from scipy.stats import skew

from gause.core import estimates
from gause.core.estimates import Estimate
from gause.study.claims import Choices, Claim, between, near, negative, positive
from paper.dispersal.measures import at_dispersal, entry
from paper.dispersal.priority import FLAT, priority_claims
from paper.inputs import parameter
from paper.verdicts import claims


@claims(
    "tradeoff",
    "exponents",
    "extinctions",
    "landscapes",
    "normalisation",
    "priority",
    "reversal_runs",
)
def judge(
    choices: Choices,
    tradeoff: pd.DataFrame,
    exponents: pd.DataFrame,
    extinctions: pd.DataFrame,
    landscapes: pd.DataFrame,
    normalisation: pd.DataFrame,
    priority: pd.DataFrame,
    reversal_runs: pd.DataFrame,
) -> Iterator[Claim]:
    yield from _tradeoff(tradeoff)
    yield _exponents(exponents)
    yield from _allee(extinctions)
    yield from _landscapes(landscapes, normalisation)
    yield from priority_claims(priority, reversal_runs)


def _peak(runs: pd.DataFrame) -> tuple[float, Estimate]:
    """The dispersal with the greatest mean biomass, and that mean."""
    best = runs.groupby("dispersal").biomass.mean().idxmax()
    return best, estimates.mean(at_dispersal(runs, best).biomass)


def _tradeoff(tradeoff: pd.DataFrame) -> Iterator[Claim]:
    base = tradeoff[tradeoff.pressure == tradeoff.pressure.max()]
    moderate, strong = (
        entry(base, 1, 2),
        entry(tradeoff[tradeoff.pressure == tradeoff.pressure.min()], 1, 2),
    )
    (where, height), (strong_where, strong_height) = _peak(moderate), _peak(strong)
    yield Claim(
        "tradeoff-peak",
        "Fig 2",
        "The weaker competitor does best at intermediate dispersal.",
        "about 0.8, at b₂ of 4 to 5",
        "The greatest mean of X₁₂, read as biomass over K, rounds to 0.8 and lies in that range.",
        [near("height", height, 0.8, 0.05), between("b₂", where, 4, 5)],
    )
    yield Claim(
        "stronger-competition",
        "Fig 2",
        "Stronger competition leaves the shape, but much less biomass.",
        "the same shape, much lower",
        "The peak is within 1 of the same b₂, and less than half as high.",
        [
            near("b₂", strong_where, where, 1),
            negative("height − half the other", strong_height - height * 0.5),
        ],
    )
    yield Claim(
        "too-much-dispersal",
        "Fig 2",
        "Too much dispersal loses the weaker competitor altogether.",
        "falls to 0",
        "At the greatest b₂, the mean of X₁₂ is below 0.01.",
        [between("X₁₂", estimates.mean(at_dispersal(moderate, 1e9).biomass), -np.inf, 0.01)],
    )

    def mean(dispersal: float, species: int) -> Estimate:
        return estimates.mean(entry(at_dispersal(base, dispersal), 1, species).biomass)

    yield Claim(
        "three-regimes",
        "Fig 3",
        "The two coexist at b₂ = 4.5, and species 2 is lost at b₂ = 10.",
        "coexistence, then loss",
        "Both means exceed 0.1 in the first case, and species 2's is below 0.01 in the second.",
        [between(f"X₁{'₁₂'[k - 1]} at 4.5", mean(4.5, k), 0.1, np.inf) for k in (1, 2)]
        + [between("X₁₂ at 10", mean(10, 2), -np.inf, 0.01)],
    )
    gaps = {
        b: estimates.mean(rows.biomass - rows.mean_field)
        for b in (4.5, 9)
        for rows in [at_dispersal(moderate, b)]
    }
    yield Claim(
        "mean-field-is-expectation",
        "The deterministic model",
        "The deterministic model gives the expected dynamics of the stochastic one.",
        "equal",
        "The mean of X₁₂ is within 0.01 of the mean field.",
        [near(f"difference at b₂ = {b:g}", gap, 0, 0.01) for b, gap in gaps.items()],
    )


def _exponents(exponents: pd.DataFrame) -> Claim:
    checks = []
    for (dispersal, species), runs in exponents[exponents.patch == 1].groupby(
        ["dispersal", "species"]
    ):
        label, slope = f"b₂ = {dispersal:g}, species {species}", estimates.mean(runs.exponent)
        dying = species == 2 and dispersal == exponents.dispersal.max()
        checks.append(negative(label, slope) if dying else near(label, slope, 0, FLAT))
    return Claim(
        "lyapunov-exponents",
        "Fig 4",
        "The slope of ln X is zero for a species that persists, and negative for one that is lost.",
        "0 or negative",
        f"All are within {FLAT} of zero, except that of species 2 at the greatest b₂.",
        checks,
    )


def _allee(extinctions: pd.DataFrame) -> Iterator[Claim]:
    settings, checks = parameter(extinctions, "dispersal.allee"), []
    for dispersal, runs in extinctions.groupby("dispersal"):
        alive = {k: np.isinf(entry(runs, k, k).time) for k in (1, 2)}
        shares = {k: estimates.share(each.sum(), len(each)) for k, each in alive.items()}
        checks.append(
            [
                near(f"b₂ = {dispersal:g}, species {k}", shares[k], p, 0.05)
                for k, p in [(1, 0.3), (2, 0.7)]
            ]
        )
    closest = min(
        checks, key=lambda pair: sum(abs(c.estimate.value - (c.low + c.high) / 2) for c in pair)
    )
    yield Claim(
        "allee-survival",
        "Figs 5 and 6",
        "With an Allee effect, species 1 survives in a minority of runs and species 2 in most.",
        "30% and 70%",
        f"Both shares round to the printed ones at one of the {len(checks)} values of b₂ tried, of "
        "which the closest is shown. The paper's text does not fix b₂.",
        closest,
    )
    runs = at_dispersal(extinctions, max(settings["dispersals"]))
    times = {k: each[np.isfinite(each)] for k in (1, 2) for each in [entry(runs, k, k).time]}
    unknown = Estimate(0, -np.inf, np.inf)
    yield Claim(
        "skewed-extinction-times",
        "Fig 6",
        "The extinction times are skewed to the right.",
        "right-skewed",
        f"At b₂ = {runs.dispersal.iloc[0]:g}, their skewness among the runs that lose the species "
        "is positive.",
        [
            positive(f"species {k}", estimates.jackknife(skew, t) if len(t) > 3 else unknown)
            for k, t in times.items()
        ],
    )


def _landscapes(landscapes: pd.DataFrame, normalisation: pd.DataFrame) -> Iterator[Claim]:
    def peaks(runs: pd.DataFrame, varied: str) -> dict[int, Estimate]:
        return {count: _peak(rows)[1] for count, rows in runs.groupby(varied)}

    sizes = peaks(landscapes[landscapes.refuges == 1], "patches")
    yield Claim(
        "more-patches",
        "Fig 7, top",
        "The weaker competitor is rarer when one refuge serves more patches.",
        "falling with I",
        "The peak of its biomass per patch falls from each number of patches to the next. (Its "
        "total rises.)",
        [negative(f"I = {b} − {a}", sizes[b] - sizes[a]) for a, b in pairwise(sizes)],
    )
    refuges = peaks(landscapes[landscapes.patches == 10], "refuges")
    yield Claim(
        "more-refuges",
        "Fig 7, bottom",
        "The weaker competitor is commoner with more refuges.",
        "rising with refuges",
        "The peak rises from each number of refuges to the next.",
        [positive(f"{b} − {a} refuges", refuges[b] - refuges[a]) for a, b in pairwise(refuges)],
    )
    yield Claim(
        "connectivity-conserves",
        "Eq. 3 and Fig 7",
        "The connectivity of Fig 7 meets the model's condition that a jump creates no biomass.",
        "column sums at most 0",
        "With the printed normalisation, the share of landscapes that break it is zero.",
        [
            near(f"I = {each.patches}", each.creating / each.landscapes, 0, 0)
            for each in normalisation[normalisation.refuges == 1].itertuples()
        ],
    )
