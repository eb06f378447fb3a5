"""The end states of assembly, and their probabilities."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from gause.core.checks import Floats
from gause.engines.invasion.habitat import State
from gause.engines.longrun.outcome import Outcome


class Kind(StrEnum):
    EQUILIBRIUM = "equilibrium"
    CYCLE = "cycle"  # or chaos
    RECURRENT = "recurrent"  # communities that replace each other for ever
    HETEROCLINIC = "heteroclinic"
    DIVERGED = "diverged"
    UNDECIDED = "undecided"


_KINDS = {
    Outcome.SETTLED: Kind.EQUILIBRIUM,
    Outcome.OSCILLATING: Kind.CYCLE,
    Outcome.HETEROCLINIC: Kind.HETEROCLINIC,
    Outcome.DIVERGED: Kind.DIVERGED,
    Outcome.UNDECIDED: Kind.UNDECIDED,
}


@dataclass(frozen=True)
class End:
    """An end state.

    Attributes:
        kind: Which.
        states: Its communities.
        presence: The share of time that each species is present in it.
        density: Each species' mean density.
    """

    kind: Kind
    states: frozenset[State]
    presence: Floats
    density: Floats

    @classmethod
    def of(cls, states: Sequence[State], shares: Floats) -> "End":
        """From communities, and the share of time in each."""
        densities = np.array([state.density for state in states])
        kind = Kind.RECURRENT if len(states) > 1 else _KINDS[states[0].outcome]
        return cls(kind, frozenset(states), shares @ (densities > 0), shares @ densities)

    @property
    def members(self) -> tuple[int, ...]:
        return tuple(np.flatnonzero(self.presence).tolist())

    @property
    def known(self) -> bool:
        """Whether it says which species are present."""
        return self.kind in (Kind.EQUILIBRIUM, Kind.CYCLE, Kind.RECURRENT)


@dataclass(frozen=True)
class Fate:
    """An end state, its chance, and a likeliest order in which successful invaders lead to it."""

    end: End
    probability: float
    order: tuple[int, ...]


@dataclass(frozen=True)
class Assembly:
    """How assembly ends.

    Attributes:
        fates: The likeliest first.
        mean_invasions: Successful ones, until an end state is entered.
        communities: How many can be reached; None if histories were sampled instead.
        tied: Whether some invader's growth rate was zero to rounding. It was taken to fail.
    """

    fates: list[Fate]
    mean_invasions: float
    communities: int | None
    tied: bool
