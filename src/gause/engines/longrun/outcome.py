"""The kinds of attractor, and the end of one orbit."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from numpy.typing import NDArray

from gause.core.checks import Floats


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
    """

    density: Floats
    stable: bool
    outcome: Outcome
    time: float
    proved: bool = False
    sides: tuple["Equilibrium", ...] = ()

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
