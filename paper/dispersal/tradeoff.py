"""The claims on the trade-off between a refuge and one focal patch (Figs 2 and 3)."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from gause.core import estimates
from gause.core.checks import Floats
from gause.core.estimates import Estimate
from gause.study.claims import Check, Claim, between, near, negative
from paper.dispersal.measures import LOST, at_dispersal, entry, peak_height
from paper.wording import number

_FITTED = 7  # the rates around the greatest mean through which a parabola is drawn


def tradeoff_claims(tradeoff: pd.DataFrame) -> Iterator[Claim]:
    moderate, strong = weaker_competitor(tradeoff).values()
    where, height = peak_place(moderate), peak_height(moderate)
    yield Claim(
        "tradeoff-peak",
        "Fig 2",
        "The weaker competitor does best at intermediate dispersal.",
        "about 0.8, at b₂ between 4 and 5",
        "The greatest mean of X₁₂, as a fraction of capacity, rounds to 0.8. A parabola through "
        f"the {_FITTED} nearest rates has its top in that range.",
        [near("height", height, 0.8, 0.05), between("b₂", where, 4, 5)],
        ours=f"The weaker competitor's biomass peaks at {number(height.value, 2)} of capacity, at "
        f"b₂ = {number(where)}.",
        matters="This is the paper's central result.",
    )
    strong_where, strong_height = peak_place(strong), peak_height(strong)
    yield Claim(
        "stronger-competition",
        "Fig 2",
        "Stronger competition leaves the shape, but much less biomass.",
        "a similar shape, much smaller values",
        "The peak is within 1 of the same b₂, and less than half as high.",
        [
            near("b₂", strong_where, where.value, 1),
            negative("height − half the other", strong_height - height * 0.5),
        ],
        ours=f"Under stronger competition the peak is {number(strong_height.value, 2)}, at b₂ = "
        f"{number(strong_where.value, 2)}.",
        matters="The trade-off would then depend on the strength of competition in another way.",
    )
    last = [estimates.mean(at_dispersal(runs, 1e9).biomass) for runs in (moderate, strong)]
    yield Claim(
        "too-much-dispersal",
        "Fig 2",
        "Too much dispersal loses the weaker competitor altogether.",
        "converging to 0 in both cases",
        f"At the greatest b₂, the mean of X₁₂ is below {LOST} in both panels.",
        [_lost("X₁₂", last[0]), _lost("X₁₂, stronger competition", last[1])],
        ours=f"At b₂ = {number(tradeoff.dispersal.max())} its mean biomass is at most "
        f"{number(max(each.value for each in last), 1)}.",
        matters="Dispersal would then have no upper limit.",
    )
    yield _concave(tradeoff)
    yield _regimes(tradeoff[tradeoff.pressure == tradeoff.pressure.max()])


def weaker_competitor(tradeoff: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """The runs of X₁₂ in each panel of Fig 2."""
    runs = entry(tradeoff, 1, 2)
    return {
        "moderate": runs[runs.pressure == runs.pressure.max()],
        "strong": runs[runs.pressure == runs.pressure.min()],
    }


def peak_place(runs: pd.DataFrame) -> Estimate:
    """Where a parabola through the rates around the greatest mean is highest, among those rates."""
    finals = runs.pivot(index="replicate", columns="dispersal", values="biomass")
    distance = np.abs(finals.columns - finals.mean().idxmax())
    finals = finals.iloc[:, np.sort(np.argsort(distance, kind="stable")[:_FITTED])]
    rates = finals.columns.to_numpy(float)

    def top(coefficients: Floats) -> float:
        parabola = coefficients.mean(axis=0)
        if parabola[0] < 0:
            return float(np.clip(-parabola[1] / (2 * parabola[0]), rates[0], rates[-1]))
        return float(rates[np.polyval(parabola, rates).argmax()])

    return estimates.jackknife(top, np.polyfit(rates, finals.T, 2).T)


def _lost(label: str, biomass: Estimate) -> Check:
    return between(label, biomass, -np.inf, LOST)


def _concave(tradeoff: pd.DataFrame) -> Claim:
    checks = []
    for name, runs in weaker_competitor(tradeoff).items():
        finals = runs.pivot(index="replicate", columns="dispersal", values="biomass")
        present = finals.loc[:, finals.mean() > LOST]
        if present.shape[1] < 5:
            present = finals
        spread = present.iloc[:, np.linspace(0, present.shape[1] - 1, 5).round().astype(int)]
        slopes = np.diff(spread, axis=1) / np.diff(spread.columns)
        for rate, change in zip(spread.columns[1:-1], np.diff(slopes, axis=1).T, strict=True):
            checks.append(negative(f"{name}, at b₂ = {rate:g}", estimates.mean(change)))
    bending = sum(check.estimate.value < 0 for check in checks)
    return Claim(
        "tradeoff-concave",
        "Discussion, Fig 2",
        "The benefit to the weaker competitor is a concave function of its dispersal.",
        "a concave function of the dispersal rate",
        f"Through five rates spread over those at which the mean of X₁₂ exceeds {LOST}, its slope "
        "falls at each inner one, in both panels. The paper itself has it level off at 0 beyond.",
        checks,
        ours=f"Where the species persists, the curves bend down at {bending} of the {len(checks)} "
        "rates tested.",
        matters="An intermediate rate could still be best.",
    )


def _regimes(runs: pd.DataFrame) -> Claim:
    def mean(dispersal: float, patch: int, species: int) -> Estimate:
        return estimates.mean(entry(at_dispersal(runs, dispersal), patch, species).biomass)

    first, second, late = mean(4.5, 1, 1), mean(4.5, 1, 2), mean(10, 1, 2)
    return Claim(
        "three-regimes",
        "Fig 3",
        "The two coexist at b₂ = 4.5, and species 2 is lost at b₂ = 10.",
        "coexistence; extinct from both communities",
        f"Both means exceed 0.1 in the first case, and species 2's is below {LOST} in both patches "
        "in the second.",
        [
            between("X₁₁ at 4.5", first, 0.1, np.inf),
            between("X₁₂ at 4.5", second, 0.1, np.inf),
            _lost("X₁₂ at 10", late),
            _lost("X₂₂ at 10", mean(10, 2, 2)),
        ],
        ours=f"At b₂ = 4.5 the focal patch holds {number(first.value, 2)} of species 1 and "
        f"{number(second.value, 2)} of species 2; at b₂ = 10 the latter is down to "
        f"{number(late.value, 1)}.",
        matters="These runs illustrate the paper's central result.",
    )
