"""Many runs of one model, reduced as they arrive so that memory does not grow with their number."""

from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from gause.answers.experiments import Replicate
from gause.core.checks import Floats
from gause.engines.stops import Stop

MAX_REPLICATES = 10**8
MAX_STORED_VALUES = 5 * 10**7


def batches(replicates: int) -> list[range]:
    """Groups of replicates, each one task. They must not depend on the number of workers."""
    size = max(1, min(replicates // 128, 64), replicates // 2**14)
    return [range(first, min(first + size, replicates)) for first in range(0, replicates, size)]


@dataclass
class Tally:
    """Running statistics of the final states of the runs that reached the horizon."""

    stops: Counter[Stop] = field(default_factory=Counter)
    earliest: dict[Stop, float] = field(default_factory=dict)
    events: int = 0
    count: int = 0
    mean: Floats | float = 0.0
    squares: Floats | float = 0.0  # summed squared deviations from the mean
    absent: Floats | float = 0.0

    def add(self, run: Replicate) -> None:
        tally = Tally(Counter([run.stop]), {run.stop: run.time}, run.events)
        if run.stop.complete:
            tally.count, tally.mean, tally.absent = 1, 1.0 * run.states[-1], 1.0 * run.absent
        self.merge(tally)

    def merge(self, other: "Tally") -> None:
        """Pool two tallies (Chan, Golub & LeVeque's update, which does not cancel)."""
        self.stops += other.stops
        for stop, time in other.earliest.items():
            self.earliest[stop] = min(time, self.earliest.get(stop, time))
        self.events += other.events
        if other.count:
            shift, share = other.mean - self.mean, other.count / (self.count + other.count)
            self.squares = self.squares + other.squares + shift**2 * self.count * share
            self.mean = self.mean + shift * share
            self.absent = self.absent + other.absent
            self.count += other.count

    def columns(self) -> dict[str, np.ndarray | None]:
        """`mean`, `sd` and `absent`; None if no run reached the horizon."""
        if not self.count:
            return dict.fromkeys(("mean", "sd", "absent"))
        return {
            "mean": np.ravel(self.mean),
            "sd": np.ravel(np.sqrt(self.squares / max(self.count - 1, 1))),
            "absent": np.ravel(self.absent) / self.count,
        }

    def sd_if_present(self) -> Floats:
        """The standard deviation among the runs in which the count is not zero; NaN below two."""
        present = np.where(self.count - self.absent > 1, self.count - self.absent, np.nan)
        from_zeros = self.count * np.square(self.mean) * self.absent / present
        return np.sqrt(np.maximum(self.squares - from_zeros, 0) / (present - 1))

    def facts(self) -> dict[str, object]:
        stops = {stop.value: self.stops[stop] for stop in Stop if self.stops[stop]}
        facts: dict[str, object] = {"events": self.events, "stops": stops}
        if Stop.DIVERGED in self.earliest:
            facts["first_diverged_at"] = self.earliest[Stop.DIVERGED]
        return facts

    def warnings(self) -> list[str]:
        causes = {Stop.DIVERGED: "diverged", Stop.BUDGET: "used up their event budget"}
        return [
            f"{self.stops[stop]} of {self.stops.total()} runs {cause} before the horizon, the "
            "first "
            f"at t = {self.earliest[stop]:.6g}. They are left out of the statistics"
            for stop, cause in causes.items()
            if self.stops[stop]
        ]
