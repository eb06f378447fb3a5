"""The claims of Tejo, Quiñinao, Rebolledo & Marquet (2021)."""

from collections.abc import Iterator

import pandas as pd

from gause.study.claims import Choices, Claim
from paper.dispersal.allee import allee_claims
from paper.dispersal.deterministic import deterministic_claims
from paper.dispersal.landscapes import landscape_claims
from paper.dispersal.priority import race_claim, reversal_claims
from paper.dispersal.stability import stability_claims
from paper.dispersal.theorems import one_patch_claims, solution_claims
from paper.dispersal.tradeoff import tradeoff_claims
from paper.verdicts import claims

_TABLES = (
    *("tradeoff", "exponents", "persistence", "borderline"),
    *("allee", "increments", "extinctions", "lifetimes", "sensitivity"),
    *("landscapes", "printed", "priority", "starts", "horizons"),
    *("solutions", "explosions", "outcomes", "leads"),
)


@claims(*_TABLES)
def judge(choices: Choices, *given: pd.DataFrame) -> Iterator[Claim]:
    tables = dict(zip(_TABLES, given, strict=True))

    def some(names: str) -> list[pd.DataFrame]:
        return [tables[name] for name in names.split()]

    yield from solution_claims(tables["solutions"])
    yield from one_patch_claims(choices, *some("explosions outcomes leads"))
    yield from tradeoff_claims(tables["tradeoff"])
    yield from deterministic_claims(choices, *some("tradeoff allee increments"))
    yield from stability_claims(*some("exponents persistence tradeoff borderline"))
    yield from allee_claims(choices, *some("extinctions lifetimes sensitivity"))
    yield from landscape_claims(choices, *some("landscapes printed"))
    yield race_claim(choices, *some("priority starts"))
    yield from reversal_claims(choices, tables["horizons"])
