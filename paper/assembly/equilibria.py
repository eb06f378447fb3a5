"""The claims on equilibria (sections 2 and 4.2, Fig 1)."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from gause.study.claims import Claim, between, near, negative, positive
from paper.wording import extent, number, percent, some_of


def equilibria(
    stability: pd.DataFrame, tolerances: pd.DataFrame, densities: pd.DataFrame
) -> Iterator[Claim]:
    yield _global_stability(stability)
    yield _structural_stability(tolerances)
    yield _first_order(densities)
    yield _inverse_abundance(densities)


def _global_stability(stability: pd.DataFrame) -> Claim:
    distance, tolerance = stability.distance, 1e-4
    return Claim(
        "global-stability",
        "Section 2.1",
        "Whatever the feeding links between adjacent levels, every orbit tends to the interior "
        "equilibrium.",
        "globally stable",
        "In every viable web of a small size, each orbit ends within 0.01% of the equilibrium, "
        "and the function of eq. 8 never rises by a millionth of its whole fall. This is a "
        "numerical check of the paper's proof.",
        [
            between("greatest final distance", distance.max(), 0, tolerance),
            between("greatest rise", stability.rise.max(), -np.inf, 1e-6),
        ],
        ours=f"In {stability.web.nunique()} small webs, "
        f"{some_of(np.sum(distance <= tolerance), len(stability))} orbits from distant "
        "starts reach the equilibrium.",
        matters="It matters: invasions are accepted by the equilibrium alone.",
    )


def _structural_stability(tolerances: pd.DataFrame) -> Claim:
    poorest, richest = tolerances.iloc[0], tolerances.iloc[-1]
    return Claim(
        "structural-stability",
        "Section 3.2",
        "A web tolerates some variation in its constants, though less the richer it is.",
        "“some variation of the constants is always tolerated”",
        "A web's tolerance is the relative change of all constants that would, to first order, "
        "bring one density to zero. After half of it the equilibrium is positive and stable, and "
        "its rank correlation with richness is negative.",
        [
            positive("least share of a density left", tolerances.least_share_left.min()),
            negative("greatest eigenvalue", tolerances.greatest_eigenvalue.max()),
            negative("correlation", tolerances.tolerance.corr(tolerances.richness, "spearman")),
        ],
        ours=f"In the worst direction, a web of {poorest.richness:g} species tolerates a change of "
        f"{percent(poorest.tolerance)}, and one of {richest.richness:g} only "
        f"{percent(richest.tolerance)}.",
        matters="It matters: identical species would otherwise be a special case.",
    )


def _first_order(densities: pd.DataFrame) -> Claim:
    errors = (densities.first_order / densities.exact - 1).abs().groupby(densities.level).max()
    return Claim(
        "first-order-densities",
        "Eq. 26, Fig 1",
        "The first-order formula gives the equilibrium densities closely.",
        "error scales of 0.002 and 0.02",
        "The greatest relative error rounds to at most 0.002 on levels 1 and 2, and 0.02 above.",
        [
            between(f"level {level}", error, 0, 0.0025 if level < 3 else 0.025)
            for level, error in errors.items()
        ],
        ours=f"The first-order formula errs by at most {percent(errors.loc[:2].max())} on the two "
        f"lowest levels, and {percent(errors.loc[3:].max())} above them.",
        matters="It is harmless: the exact equilibrium is as easy to compute.",
    )


def _inverse_abundance(densities: pd.DataFrame) -> Claim:
    exponents = {
        level: np.polyfit(np.log(rows.species), np.log(rows.exact), 1)[0]
        for level, rows in densities.groupby("level")
    }
    return Claim(
        "inverse-abundance",
        "Abstract, eq. 27, Fig 1",
        "A species' density is about inversely proportional to the number of species on its level.",
        "p ≈ C/s",
        "On each level of Fig 1, the slope of ln p against ln s is within 0.25 of −1.",
        [near(f"level {level}", slope, -1, 0.25) for level, slope in exponents.items()],
        ours="Density goes as a power of the number of species, with an exponent of "
        f"{extent(exponents.values(), lambda slope: number(slope, 2))} by level.",
        matters="It is minor: the argument needs only that densities fall as a level fills.",
    )
