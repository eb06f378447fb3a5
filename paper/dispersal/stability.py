"""The claims on Lyapunov exponents (Proposition 3, Lemma 4 and Fig 4)."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from gause.core import estimates
from gause.core.estimates import Estimate
from gause.study.claims import Check, Claim, between, near, negative
from paper.dispersal.measures import FLAT, LOST, at_dispersal, entry
from paper.wording import listed, number


def stability_claims(
    exponents: pd.DataFrame,
    persistence: pd.DataFrame,
    tradeoff: pd.DataFrame,
    borderline: pd.DataFrame,
) -> Iterator[Claim]:
    refuge = persistence[persistence.noise == 0]
    yield _slopes(exponents[exponents.patch == 1])
    yield _sufficient(refuge)
    yield _lemma(refuge, entry(tradeoff, 2, 2))
    yield _converse(borderline.iloc[0])


def falling(label: str, slope: Estimate | float) -> Check:
    """Negative, by more than what counts as zero."""
    return between(label, slope, -np.inf, -FLAT)


def _slopes(focal: pd.DataFrame) -> Claim:
    checks, lost, others = [], [], []
    for (dispersal, species), runs in focal.groupby(["dispersal", "species"]):
        label, slope = f"b₂ = {dispersal:g}, species {species}", estimates.mean(runs.exponent)
        if species == 2 and dispersal == focal.dispersal.max():
            checks.append(falling(label, slope))
            lost.append(number(slope.value, 2))
        else:
            checks.append(near(label, slope, 0, FLAT))
            others.append(abs(slope.value))
    return Claim(
        "lyapunov-exponents",
        "Fig 4",
        "The slope of ln X is zero for a species that persists, and negative for one that is lost.",
        "≈ 0 or negative",
        f"All are within {FLAT} of zero, except that of species 2 at the greatest b₂, which is "
        "below that.",
        checks,
        ours=f"The slope is {listed(lost)} for species 2 at the highest rate, and otherwise within "
        f"{number(max(others), 1)} of zero.",
        matters="The paper uses these slopes to tell persistence from extinction.",
    )


def _sufficient(refuge: pd.DataFrame) -> Claim:
    """The refuge's drift is at most (r + b ε) X, and r + b ε is the mean field's exponent."""
    meeting = refuge[refuge.mean_field < -FLAT].groupby("dispersal").exponent
    slopes = {rate: estimates.mean(runs) for rate, runs in meeting}
    return Claim(
        "drift-condition",
        "Proposition 3",
        "If the expected change of a biomass is at most −c times itself, its exponent is negative.",
        "a negative exponent",
        "The refuge meets the condition where r + b₂ε₂₂ < 0. At each such rate, its exponent is "
        "negative. This tests a case of the proposition, not its proof.",
        [negative(f"b₂ = {rate:g}", slope) for rate, slope in slopes.items()],
        ours="Where the refuge meets the condition, its exponents are "
        f"{listed([number(slope.value, 2) for slope in slopes.values()])}.",
        matters="It is the paper's main theorem on stability.",
    )


def _lemma(refuge: pd.DataFrame, finals: pd.DataFrame) -> Claim:
    left = {
        rate: estimates.mean(at_dispersal(finals, rate).biomass)
        for rate, runs in refuge.groupby("dispersal")
        if estimates.mean(runs.exponent).high < -FLAT
    }
    most = max((each.value for each in left.values()), default=np.nan)
    return Claim(
        "extinction-and-exponent",
        "Lemma 4",
        "A negative exponent means extinction.",
        "“extinction holds whenever” it is negative",
        f"Wherever the refuge's exponent is below −{FLAT}, its mean biomass ends below {LOST}.",
        [between(f"X₂₂ at b₂ = {rate:g}", each, -np.inf, LOST) for rate, each in left.items()],
        ours=f"A refuge with a negative exponent keeps at most {number(most, 1)} of its capacity.",
        matters="The paper uses the exponents to tell persistence from extinction.",
    )


def _converse(border: pd.Series) -> Claim:
    lost = border.biomass < LOST
    return Claim(
        "extinction-is-exponential",
        "Lemma 4, its proof and the sentence before it",
        "Extinction is equivalent to a negative exponent: no species is lost more slowly.",
        "“an equivalence”; extinction “can only occur in an exponentially fast way”",
        "In one patch with λ₂₁ = −r₂/K₁, on the border of coexistence, a species that is lost has "
        f"an exponent below −{FLAT}.",
        [falling("exponent", border.exponent if lost else np.nan)],
        ours=f"On the very border of coexistence a species fades to {number(border.biomass, 1)} of "
        f"its capacity, with an exponent of only {number(border.exponent, 1)}.",
        matters="The lemma holds as stated, and none of the paper's cases lies on that border.",
    )
