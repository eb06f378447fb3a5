"""The claims on priority effects (Figs 9 to 11)."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from gause.core import estimates
from gause.core.estimates import Estimate
from gause.study.claims import Claim, between, near, negative, positive
from paper.dispersal.measures import entry, logistic_slope, races

FLAT = 0.005  # a slope of ln X below this in size counts as zero


def priority_claims(priority: pd.DataFrame, runs: pd.DataFrame) -> Iterator[Claim]:
    def column(case: str, patch: int, species: int, name: str) -> np.ndarray:
        return entry(runs[runs.case == case], patch, species)[name].to_numpy()

    def share(hits: np.ndarray) -> Estimate:
        return estimates.share(int(hits.sum()), len(hits))

    def leads(case: str, patch: int, species: int, when: str) -> Estimate:
        ours, theirs = (column(case, patch, k, f"{when}_biomass") for k in (species, 3 - species))
        return share(ours > theirs)

    def slope(case: str, species: int) -> Estimate:
        return estimates.mean(column(case, 1, species, "exponent"))

    yield Claim(
        "faster-disperser-wins",
        "Fig 9",
        "Between equal competitors, the one that disperses more often wins.",
        "a rising logistic curve",
        "The logistic slope of the chance that species 1 leads, against b₁ − b₂, is positive.",
        [positive("slope", logistic_slope(races(priority)))],
    )
    yield Claim(
        "residents-hold",
        "Figs 10 and 11, case 1",
        "With very rare dispersal, each resident keeps its patch in the long run.",
        "both persist; slopes 0",
        "Each resident leads its patch in most runs, early and late, and species 1's mean exponent "
        "is zero.",
        [
            between(f"species {k} leads, {when}", leads("1", k, k, when), 0.5, 1)
            for when in ("early", "late")
            for k in (1, 2)
        ]
        + [near("exponent of species 1", slope("1", 1), 0, FLAT)],
    )
    yield Claim(
        "disperser-takes-over",
        "Figs 10 and 11, case 2",
        "With more dispersal, species 2 takes both patches.",
        "species 1 has a negative slope",
        "Species 2 leads both in 95% of runs, with exponent zero, and species 1's is negative.",
        [between(f"leads patch {k}", leads("2", k, 2, "late"), 0.95, 1) for k in (1, 2)]
        + [
            negative("exponent of species 1", slope("2", 1)),
            near("exponent of species 2", slope("2", 2), 0, FLAT),
        ],
    )
    for name, case, start in [
        ("coexistence", "3", "prose"),
        ("coexistence-as-captioned", "3 as captioned", "caption"),
    ]:
        yield Claim(
            name,
            "Figs 10 and 11, case 3",
            "With frequent dispersal, both species persist in patch 1, from the start in the "
            f"{start}.",
            "both slopes 0",
            f"Both mean exponents there are within {FLAT} of zero.",
            [near(f"exponent of species {k}", slope(case, k), 0, FLAT) for k in (1, 2)],
        )
