"""Running statistics of many runs, so that memory does not grow with their number."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from gause.core import estimates
from gause.core.checks import Floats
from gause.engines.stops import STOPS, Stop
from gause.simulation.runs import Runs


@dataclass
class Tally:
    """Running statistics of the state at the horizon, or at the loss that a run was to stop at.

    A run that is cut short leaves most of that state `unknown`. Such runs are no fair sample, since
    they are often those in which a predator died and its prey escaped. So they are never dropped.

    Attributes:
        count: For each entry, the runs in which its final value is known.
        mean: Of those values.
        squares: Their summed squared deviations from the mean.
        absent: How many of them are absences.
    """

    stops: Counter[Stop] = field(default_factory=Counter)
    earliest: dict[Stop, float] = field(default_factory=dict)
    events: int = 0
    count: Any = 0
    mean: Any = 0.0
    squares: Any = 0.0
    absent: Any = 0

    @classmethod
    def of(cls, runs: Runs) -> "Tally":
        tally = cls(events=int(runs.events.sum()))
        for code in np.flatnonzero(np.bincount(runs.stops)).tolist():
            times = runs.times[runs.stops == code]
            tally.stops[STOPS[code]], tally.earliest[STOPS[code]] = len(times), float(times.min())
        # Transposed, since NumPy sums along a short last axis slowly.
        absent, complete = runs.absent.T.copy(), runs.known
        values, known = runs.finals.T.copy(), absent | complete
        values[:, ~complete] = 0
        tally.count, tally.absent = known.sum(axis=1), absent.sum(axis=1)
        tally.mean = values.sum(axis=1) / np.maximum(tally.count, 1)
        tally.squares = np.sum(known * (values - tally.mean[:, None]) ** 2, axis=1)
        return tally

    def merge(self, other: "Tally") -> None:
        """Pool two tallies (Chan, Golub & LeVeque's update, which does not cancel)."""
        self.stops += other.stops
        for stop, time in other.earliest.items():
            self.earliest[stop] = min(time, self.earliest.get(stop, time))
        self.events += other.events
        shift, count = other.mean - self.mean, self.count + other.count
        share = other.count / np.maximum(count, 1)
        self.squares = self.squares + other.squares + shift**2 * self.count * share
        self.mean = self.mean + shift * share
        self.absent, self.count = self.absent + other.absent, count

    @property
    def runs(self) -> int:
        return self.stops.total()

    @property
    def unknown(self) -> Floats:
        """The share of runs that leave each entry open."""
        return (self.runs - self.count) / self.runs

    def absence(self) -> tuple[Floats, Floats, Floats]:
        """The share known to be absent, and a 95% interval that allows any end to the rest."""
        possible = self.absent + self.runs - self.count
        shares = {hits: estimates.share(hits, self.runs) for hits in {*self.absent, *possible}}
        return (
            np.where(self.count > 0, self.absent / self.runs, np.nan),
            np.array([shares[hits].low for hits in self.absent]),
            np.array([shares[hits].high for hits in possible]),
        )

    def columns(self) -> dict[str, Floats]:
        """`mean`, `sd` and `absent`. Where runs were cut short, also what is known despite that."""
        mean = np.where(self.count > 0, self.mean, np.nan)
        sd = np.where(self.count > 0, np.sqrt(self.squares / np.maximum(self.count - 1, 1)), np.nan)
        whole = self.count == self.runs
        columns = {
            "mean": np.where(whole, mean, np.nan),
            "sd": np.where(whole, sd, np.nan),
            "absent": self.absence()[0],
        }
        if not whole.all():
            columns |= {"unknown": self.unknown, "mean_if_known": mean, "sd_if_known": sd}
        return columns

    def sd_if_present(self) -> Floats:
        """The standard deviation among the runs known to hold some; NaN below two such runs."""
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
        causes = {
            Stop.DIVERGED: "diverged, passing --max-population,",
            Stop.BUDGET: "used up their event budget, --max-events,",
        }
        return [
            f"{self.stops[stop]} of {self.runs} runs {cause} before the horizon, the first at "
            f"t = {self.earliest[stop]:.6g}. A species that they had lost for good counts as "
            "absent, and any other as unknown"
            for stop, cause in causes.items()
            if self.stops[stop]
        ]
