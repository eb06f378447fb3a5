"""The claims of Tejo, Quiñinao, Rebolledo & Marquet (2021)."""

from collections.abc import Iterator

import pandas as pd

from gause.study.claims import Choices, Claim
from paper.dispersal.allee import allee_claims
from paper.dispersal.deterministic import deterministic_claims
from paper.dispersal.landscapes import landscape_claims
from paper.dispersal.priority import race_claim, reversal_claims
from paper.dispersal.stability import stability_claims
from paper.dispersal.tradeoff import tradeoff_claims
from paper.verdicts import claims


@claims(
    "tradeoff",
    "exponents",
    "persistence",
    "borderline",
    "extinctions",
    "sensitivity",
    "landscapes",
    "printed",
    "normalisation",
    "priority",
    "starts",
    "horizons",
)
def judge(
    choices: Choices,
    tradeoff: pd.DataFrame,
    exponents: pd.DataFrame,
    persistence: pd.DataFrame,
    borderline: pd.DataFrame,
    extinctions: pd.DataFrame,
    sensitivity: pd.DataFrame,
    landscapes: pd.DataFrame,
    printed: pd.DataFrame,
    normalisation: pd.DataFrame,
    priority: pd.DataFrame,
    starts: pd.DataFrame,
    horizons: pd.DataFrame,
) -> Iterator[Claim]:
    yield from tradeoff_claims(tradeoff)
    yield from deterministic_claims(tradeoff)
    yield from stability_claims(choices, exponents, persistence, tradeoff, borderline)
    yield from allee_claims(choices, extinctions, sensitivity)
    yield from landscape_claims(choices, landscapes, printed, normalisation)
    yield race_claim(choices, priority, starts)
    yield from reversal_claims(choices, horizons)
