"""What is asked of an ensemble of runs, and what the runs give, whatever the model."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple, Self, TypeAlias

import numpy as np

from gause.compiler.vectors import LANES
from gause.core.checks import Floats, Ints
from gause.engines.stops import CODES, EXTINCT, FINISHED, LOST, Stop

MAX_REPLICATES = 10**8
MAX_STORED_VALUES = 5 * 10**7
HALF = 0.5  # in the deterministic model, fewer individuals than this count as none
_SHORTEST_TASK, _USUAL_TASK = 0.005, 0.04  # seconds


@dataclass(frozen=True)
class Request:
    """The options of `gause.simulate`, and these.

    Attributes:
        times: When to record the state. The last is `until`.
        first_losses: Whether the time of each first extinction is needed.
        paths: Whether the sampled states are needed, and not only the last.
        lowest: Whether each population's least count is needed.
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
    paths: bool = False
    lowest: bool = False


class Choice(NamedTuple):
    """How the runs will be made.

    Attributes:
        method: "exact", "leap" or "ode".
        seconds: The work foreseen, on one core.
        tolerance: Of the leaps, if it leaps.
        warning: Where that may not be what the user expects.
        advice: What would shorten a long wait.
        doubt: Why the leaps may not keep to their tolerance.
        batch: The fewest runs that are worth a task.
        handover: If above 0, exact runs go side by side, up to so many individuals.
    """

    method: str
    seconds: float
    tolerance: float | None = None
    warning: str = ""
    advice: str = ""
    doubt: str = ""
    batch: int = 1
    handover: int = 0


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
    lowest: Floats | None = None

    @classmethod
    def deterministic(cls, individuals: Floats, time: float) -> "Replicate":
        """Of a finished ODE."""
        return cls(Stop.FINISHED, time, 0, individuals, individuals[-1] < HALF)


class Runs(NamedTuple):
    """A batch of replicates as arrays, whose first axis is the run.

    Attributes:
        stops: Status codes.
        finals: The state in which each ended, which counts only if that is `known`.
        paths: If they were asked for, each one's times and states.
        lowest: If they were asked for, the least counts so far.
    """

    stops: Ints
    times: Floats
    events: Floats
    finals: Floats
    absent: np.ndarray
    extinction_times: Floats
    paths: list[tuple[Floats, np.ndarray]]
    region: "Runs | None" = None
    lowest: Floats | None = None

    @classmethod
    def blank(cls, count: int, size: int, *, lowest: bool = False) -> Self:
        """Of finished runs without events, to be filled in."""
        times, events = np.zeros((2, count))
        finals, losses = np.zeros((count, size)), np.full((count, size), np.inf)
        least = np.zeros((count, size)) if lowest else None
        return cls(
            np.full(count, FINISHED), times, events, finals, finals > 0, losses, [], None, least
        )

    @classmethod
    def of(cls, replicates: Iterable[Replicate], count: int, request: Request) -> "Runs":
        """Each is let go as soon as it has been copied."""
        for row, run in enumerate(replicates):
            if row == 0:
                blank = partial(cls.blank, count, lowest=run.lowest is not None)
                region = run.region and blank(len(run.region.absent))
                runs = blank(len(run.absent))._replace(region=region)
            runs.put(row, run)
            if request.paths:
                runs.paths.append(runs.path(row, request.times, run.states))
        return runs

    @property
    def known(self) -> np.ndarray:
        """Whether each reached the state in which it was to end."""
        return (self.stops == FINISHED) | (self.stops == EXTINCT) | (self.stops == LOST)

    def put(self, row: int, run: Replicate) -> None:
        self.stops[row], self.times[row], self.events[row] = CODES[run.stop], run.time, run.events
        self.absent[row] = run.absent
        if run.stop.complete or run.at_loss is not None:
            self.finals[row] = run.states[-1] if run.stop.complete else run.at_loss
        if run.extinction_times is not None:
            self.extinction_times[row] = run.extinction_times
        if self.lowest is not None:
            self.lowest[row] = run.lowest
        if self.region and run.region:
            self.region.put(row, run.region)

    def path(self, row: int, times: Floats, states: np.ndarray) -> tuple[Floats, np.ndarray]:
        """A run's `states` with those of the sampling `times` that it reached, and any loss."""
        reached = times[: len(states)]
        if self.stops[row] != LOST:
            return reached, states
        at_loss = self.finals[row].astype(states.dtype)
        return np.append(reached, self.times[row]), np.vstack([states, at_loss])


RunOne: TypeAlias = Callable[[int], Replicate]  # takes the number of the replicate
RunMany: TypeAlias = Callable[[Ints], Runs]


def compiled_batch(replicates: int, seconds_each: float) -> int:
    """How many runs to give compiled code at a time: enough to hide Python, and to fill the lanes.

    There are sixteen batches at least, if there is work for so many.
    """
    size = min(replicates / 16, max(8 * LANES, _USUAL_TASK / seconds_each))
    return LANES * int(np.ceil(max(size, _SHORTEST_TASK / seconds_each) / LANES))


def batches(replicates: int, least: int = 1) -> list[range]:
    """Groups of replicates, each one task. They must not depend on the number of workers."""
    size = max(least, min(replicates // 128, 64), replicates // 2**14)
    return [range(first, min(first + size, replicates)) for first in range(0, replicates, size)]
