"""The claims of Capitán, Cuenda & Alonso (2017)."""

from collections.abc import Iterator

import pandas as pd

from gause.study.claims import Choices, Claim
from paper.cascade.critical import critical_points
from paper.cascade.deterministic import deterministic
from paper.cascade.drift import cascades, noise_strength
from paper.cascade.environment import environment
from paper.cascade.unequal import unequal_species
from paper.verdicts import claims

_TABLES = (
    *("critical", "turning", "merging", "boundary", "points"),
    *("trio", "variation", "fluctuations", "unequal", "saddles"),
    *("ranges", "symmetric", "consumers"),
)


@claims(*_TABLES)
def judge(choices: Choices, *given: pd.DataFrame) -> Iterator[Claim]:
    tables = dict(zip(_TABLES, given, strict=True))
    yield from critical_points(choices, tables)
    yield from cascades(choices, tables["trio"])
    yield from noise_strength(choices, tables["variation"])
    yield from unequal_species(choices, tables["unequal"], tables["saddles"], tables["ranges"])
    yield from deterministic(tables["ranges"], tables["symmetric"], tables["consumers"])
    yield from environment(choices, tables["fluctuations"], tables["trio"])
