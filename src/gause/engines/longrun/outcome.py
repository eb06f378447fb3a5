"""The kinds of attractor, the end of one orbit, and what a model needs to find it."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from gause.core.checks import Floats
from gause.core.community import Community


class Outcome(StrEnum):
    SETTLED = "settled"
    OSCILLATING = "oscillating"  # a cycle or chaos
    HETEROCLINIC = "heteroclinic"  # species take turns, and sink deeper at each turn
    DIVERGED = "diverged"
    UNDECIDED = "undecided"


@dataclass(frozen=True)
class Equilibrium:
    """The end of an orbit.

    Attributes:
        density: The equilibrium; the time average if the orbit oscillates; otherwise the last
            state that was reached.
        stable: Whether every small disturbance dies away, the arrival of an absent species too.
        outcome: Which of those it is.
        time: How long the orbit was followed.
        proved: Whether a Lyapunov function shows that every start with these species ends so.
        sides: If the slightest change to the start gives another end, the ends that it can give.
        on_cycle: If the orbit oscillates, the last state that was reached.
    """

    density: Floats
    stable: bool
    outcome: Outcome
    time: float
    proved: bool = False
    sides: tuple["Equilibrium", ...] = ()
    on_cycle: Floats | None = None

    @property
    def point(self) -> Floats:
        """A state in which the community can be found, which a time average is not."""
        return self.density if self.on_cycle is None else self.on_cycle * (self.density > 0)

    @property
    def known(self) -> bool:
        """Whether it says which species persist and which do not."""
        return self.outcome in (Outcome.SETTLED, Outcome.OSCILLATING) and not self.sides

    @property
    def kept(self) -> NDArray[np.bool_]:
        """The species that are known to persist, on whichever side the start falls."""
        if self.sides:
            return np.logical_and.reduce([side.kept for side in self.sides])
        return (self.density > 0) & self.known


class Dynamics(Protocol):
    """A differential or difference equation. Starts are log densities, which cannot underflow."""

    @property
    def community(self) -> Community:
        """The Lotka–Volterra community with the same equilibria."""

    def follow(self, logs: Floats) -> Equilibrium:
        """The end of an orbit."""

    def path(self, logs: Floats, times: Floats) -> Floats:
        """Its densities at those of the `times` that it reaches."""

    def leading_rate(self, density: Floats, among: NDArray[np.bool_]) -> float:
        """How fast the worst disturbance of an equilibrium grows; exactly 0 if it is neutral."""
