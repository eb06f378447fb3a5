"""The claims on which species noise removes (Figs 7 and 8)."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from gause.core import estimates
from gause.core.checks import Floats
from gause.core.estimates import Estimate
from gause.study.claims import Check, Choices, Claim, between, positive
from paper.inputs import parameter
from paper.noise.measures import histograms
from paper.noise.series import WITHOUT_NOISE, by_correlation, value_span
from paper.wording import number, percent

_HIGH = "the meaning of high abundance"
_RARE = 0.25  # half the density of a species in the community without variance
_CLASS = 5  # individuals in a class of abundance, where x_c is looked for


def risks(choices: Choices, extinction: pd.DataFrame, threshold: float) -> Iterator[Claim]:
    doomed = estimates.mean(_risk(extinction, -np.inf, threshold).risk)
    yield Claim(
        "doomed-species-die-too",
        "Section 4.1",
        "Species that die out without noise normally die out with it too.",
        "“normally also found to die out”",
        "In the runs of Fig 8, their chance of extinction, averaged over matrices, is above half.",
        [between("chance of extinction", doomed, 0.5, np.inf)],
        ours=f"With noise they are lost in {percent(doomed.value, 3)} of runs.",
        matters="It is why noise only adds extinctions.",
    )
    volume = parameter(extinction, "noise.volume")
    quiet = extinction.assign(extinct=extinction.runs * (extinction.deterministic < 0.5 / volume))
    control = _rare(choices, quiet, 1 / volume)
    yield _rare(choices, extinction, 1 / volume).with_control(WITHOUT_NOISE, control)
    yield _abundant(choices, extinction)


def _rare(choices: Choices, extinction: pd.DataFrame, one_individual: float) -> Claim:
    rare = _risk(extinction, one_individual, _RARE)

    def excess(high: list[float]) -> Iterator[Check]:
        both = rare.merge(_risk(extinction, *high), on=["correlation", "variance", "replicate"])
        for name, each in by_correlation(both).items():
            yield positive(name, estimates.mean(each.risk_x - each.risk_y))

    return Claim(
        "rare-species-at-risk",
        "Sections 4.3 and 5, Fig 8",
        "Species that are rare without noise are the most likely to be lost to it.",
        "“generally more likely to go extinct”",
        f"For each Γ, species that the ODE keeps between one individual and an abundance of "
        f"{_RARE:g} have a greater chance of extinction than the abundant species of the "
        "same matrix.",
        readings=choices.across(_HIGH, checks=excess),
        ours=f"Species that the ODE keeps below an abundance of {_RARE:g} are lost in "
        f"{percent(rare.risk.mean())} of runs.",
        matters="It is one of the paper's conclusions.",
    )


def _abundant(choices: Choices, extinction: pd.DataFrame) -> Claim:
    readings = choices.across(_HIGH, checks=partial(_risk_slopes, extinction))
    return Claim(
        "abundant-species-at-risk",
        "Section 4.3, Fig 8",
        "Larger σ² puts more abundant species at risk, and more negative Γ protects them.",
        "“also become prone to extinction as σ² increases”",
        "For species of high deterministic abundance, the chance of extinction has a positive "
        "slope against σ² at each Γ, and against Γ at each σ². A run that diverges counts up to "
        "its stop.",
        readings=readings,
        ours="The slopes of their risk against σ² and Γ are "
        f"{value_span(check for each in readings for check in each.checks)}.",
        matters="It is one of the two opposing effects by which the paper explains its result.",
    )


def histograms_differ(abundances: pd.DataFrame) -> Claim:
    def lower_share(differences: Floats) -> float:
        gaps = np.abs(differences.mean(axis=0))
        return float(gaps[:5].sum() / gaps.sum())

    checks, least = [], 0.5 / parameter(abundances, "noise.volume")  # half an individual
    for variance, species in abundances.groupby("variance"):
        survivors = species.deterministic[species.deterministic > least]
        edges = np.r_[least, survivors.quantile(np.arange(1, 10) / 10), np.inf]
        share = estimates.jackknife(lower_share, _differences(species, edges))
        checks.append(between(f"σ² = {variance:g}", share, 0.5, np.inf))
    return Claim(
        "histograms-differ-at-low-abundance",
        "Section 4.3, Fig 7",
        "The abundance distributions of the two models differ mostly at low abundance.",
        "“mostly at small abundances”",
        "In classes of a tenth of the deterministic survivors each, more than half of the summed "
        "difference between the histograms lies in the lower five, among runs that stay finite.",
        checks,
        ours=f"The rarer half of the survivors holds {value_span(checks)} of the difference.",
        matters="It is the evidence that noise takes the rare species.",
    )


def reach_grows(choices: Choices, abundances: pd.DataFrame) -> Claim:
    shown = sorted(abundances.variance.unique())[:3]  # Fig 7's
    volume = parameter(abundances, "noise.volume")
    top = abundances[["deterministic", "stochastic"]].max(axis=None)
    edges = np.arange(0.5, top * volume + _CLASS + 1, _CLASS) / volume
    first, last = (
        _differences(abundances[abundances.variance == each], edges)
        for each in (shown[0], shown[-1])
    )

    def checks(measure: str, share: float) -> list[Check]:
        reach = partial(_reach, edges, measure, share)
        rise = estimates.jackknife(reach, last) - estimates.jackknife(reach, first)
        return [positive("rise of x_c", rise)]

    readings = choices.across("the measure of the gap", "the meaning of most", checks=checks)
    return Claim(
        "critical-abundance-grows",
        "Section 4.3, Fig 7",
        "The abundance x_c, below which the two distributions mostly differ, grows with σ².",
        "“the data in Fig. 7 suggests that x_c grows with σ²”",
        "x_c is where the gap between the histograms, summed from the lowest class, reaches most "
        "of its total. It is greater at the last σ² of Fig 7 than at the first.",
        readings=readings,
        ours=f"From σ² = {number(shown[0])} to {number(shown[-1])}, x_c changes by "
        f"{value_span(each.checks[0] for each in readings)}, according to its definition.",
        matters="It matters little: x_c is a loose notion, and Fig 8 tests the same idea.",
    )


def _risk(extinction: pd.DataFrame, low: float, high: float) -> pd.DataFrame:
    """For each matrix, the chance of extinction of its species in a class of abundance."""
    species = extinction[extinction.deterministic.between(low, high)]
    sums = species.groupby(["correlation", "variance", "replicate"])[["extinct", "runs"]].sum()
    return (sums.extinct / sums.runs).rename("risk").reset_index()


def _risk_slopes(extinction: pd.DataFrame, high: list[float]) -> Iterator[Check]:
    def slope(rows: pd.DataFrame, against: str) -> Estimate:
        return estimates.slope(rows[against], rows.risk)

    matrices = _risk(extinction, *high)
    for name, each in by_correlation(matrices).items():
        yield positive(name, slope(each, "variance"))
    for variance, each in matrices.groupby("variance"):
        yield positive(f"σ² = {variance:g}", slope(each, "correlation"))


def _differences(species: pd.DataFrame, edges: Floats) -> Floats:
    """For each matrix, the histogram without noise minus that with it."""
    return histograms(species, "deterministic", edges) - histograms(species, "stochastic", edges)


def _reach(edges: Floats, measure: str, share: float, differences: Floats) -> float:
    """The abundance at which the summed gap first reaches `share` of its total."""
    gaps = differences.mean(axis=0)
    if measure == "absolute":
        gaps = np.abs(gaps)
    summed = np.r_[0, np.cumsum(gaps)]
    if summed[-1] <= 0:
        return 0.0
    target = share * summed[-1]
    after = int(np.argmax(summed >= target))
    crossing = slice(after - 1, after + 1)
    return float(np.interp(target, summed[crossing], edges[crossing]))
