"""Closed forms: persistence in a refuge, and competition within one patch."""

from enum import StrEnum

import numpy as np
from numpy.typing import ArrayLike

from gause.core import checks


class Zone(StrEnum):
    COEXISTENCE = "coexistence"
    FIRST_WINS = "species 1 wins"
    SECOND_WINS = "species 2 wins"
    PRIORITY = "priority effect"


def competition_zone(*, growth: ArrayLike, capacity: ArrayLike, interaction: ArrayLike) -> Zone:
    """The outcome for two competitors in one patch, by who can invade whom (the paper's Fig 8)."""
    rates, capacities = (
        checks.array("growth", growth, (2,), above=0),
        checks.array("capacity", capacity, (2,), above=0),
    )
    matrix = checks.array("interaction", interaction, (2, 2))
    first, second = rates + np.array([matrix[0, 1], matrix[1, 0]]) * capacities[::-1] > 0
    if first == second:
        return Zone.COEXISTENCE if first else Zone.PRIORITY
    return Zone.FIRST_WINS if first else Zone.SECOND_WINS


def refuge_growth(
    *, growth: float, dispersal: float, emigration: float, noise: float = 0.0
) -> float:
    """The exact exponent of a rare population that only loses emigrants: r + b ln(1 + ε) − σ²/2.

    Each jump multiplies it by 1 + ε = 1 − `emigration`. It persists if this is positive, and its
    mean is then this times K/r. The mean field has r + b ε instead, which is always more.
    """
    return float(
        growth
        + dispersal * np.log1p(-checks.number("emigration", emigration, least=0, below=1))
        - noise**2 / 2
    )


def critical_dispersal(*, growth: float, emigration: float, noise: float = 0.0) -> float:
    """The b at which `refuge_growth` is zero."""
    return float(
        (noise**2 / 2 - growth)
        / np.log1p(-checks.number("emigration", emigration, above=0, below=1))
    )
