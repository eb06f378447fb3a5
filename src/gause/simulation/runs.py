"""What is asked of an ensemble of runs, and what one run gives, whatever the model."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

import numpy as np

from gause.core.checks import Floats
from gause.engines.stops import Stop

MAX_REPLICATES = 10**8
MAX_STORED_VALUES = 5 * 10**7


@dataclass(frozen=True)
class Request:
    """The options of `gause.simulate`, and these.

    Attributes:
        times: When to record the state. The last is `until`.
        first_losses: Whether the time of each first extinction is needed.
    """

    until: float
    replicates: int = 1
    seed: int = 0
    method: str | None = None
    tolerance: float | None = None
    max_events: int | None = None
    max_population: int | None = None
    stop_at_loss: bool = False
    times: Floats = field(default_factory=lambda: np.zeros(0))
    first_losses: bool = False


class Choice(NamedTuple):
    """How the runs will be made.

    Attributes:
        method: "exact", "leap" or "ode".
        seconds: The work foreseen, on one core.
        tolerance: Of the leaps, if it leaps.
        warning: Where that may not be what the user expects.
        advice: What would shorten a long wait.
        doubt: Why the leaps may not keep to their tolerance.
    """

    method: str
    seconds: float
    tolerance: float | None = None
    warning: str = ""
    advice: str = ""
    doubt: str = ""


class Replicate(NamedTuple):
    """`states` are flat, one row for each sampling time reached.

    `absent` marks what is known to be absent at the horizon. In a run that was cut short, that is
    what had died out and cannot arrive again.
    """

    stop: Stop
    time: float
    events: int
    states: np.ndarray
    absent: np.ndarray
    extinction_times: Floats | None = None
    at_loss: np.ndarray | None = None  # the state, if the run stopped at its first extinction
    region: "Replicate | None" = None  # if there are patches: the run with all of them as one

    @classmethod
    def deterministic(cls, individuals: Floats, time: float) -> "Replicate":
        """Of a finished ODE, in which under half an individual counts as absent."""
        return cls(Stop.FINISHED, time, 0, individuals, individuals[-1] < 0.5)

    @property
    def final(self) -> np.ndarray | None:
        """The state in which it was to end; None if it was cut short."""
        return self.states[-1] if self.stop.complete else self.at_loss

    def path(self, times: Floats) -> tuple[Floats, np.ndarray]:
        """Its own times and states, from the sampling `times` of all runs."""
        reached = times[: len(self.states)]
        if self.at_loss is None:
            return reached, self.states
        return np.append(reached, self.time), np.vstack([self.states, self.at_loss])


RunOne: TypeAlias = Callable[[int], Replicate]  # takes the number of the replicate
RunMany: TypeAlias = Callable[[range], Iterator[Replicate]]


def batches(replicates: int, least: int = 1) -> list[range]:
    """Groups of replicates, each one task. They must not depend on the number of workers."""
    size = max(least, min(replicates // 128, 64), replicates // 2**14)
    return [range(first, min(first + size, replicates)) for first in range(0, replicates, size)]
