"""An ensemble of runs of any model: planned, and then carried out in batches."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Self, TypeVar

import numpy as np

from gause.charts.lines import Courses
from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.runtime.ensemble import run_all
from gause.simulation.methods import LEAP_NOTE
from gause.simulation.model import Model
from gause.simulation.runs import Choice, Request, RunMany, Runs, batches
from gause.simulation.workload import announce

Summary = TypeVar("Summary")
SHOWN = 5  # runs in a chart
_SAMPLES = 201  # of each of those


@dataclass(frozen=True)
class Experiment:
    """`request` has the method that was chosen, and as many replicates for every draw."""

    model: Model
    request: Request
    choice: Choice

    @classmethod
    def plan(cls, model: Model, request: Request, warnings: list[str], samples: int = 1) -> Self:
        """With so many evenly spaced sampling times, of which the last is the horizon."""
        if request.tolerance is not None and request.method in ("exact", "ode"):
            raise InputError(
                f"tolerance is that of the leaps, so it cannot go with method {request.method}"
            )
        if request.method == "ode" and request.stop_at_loss:
            raise InputError("only runs of whole individuals have an extinction to stop at")
        if request.method == "ode" and request.replicates > 1 and not model.is_random:
            raise InputError("method ode runs once, or once for each draw: leave out --replicates")
        model, members = model.ready_for(request, warnings), len(model.members)
        request = replace(request, replicates=-(-request.replicates // members) * members)
        choice = model.choose(request)
        warnings += filter(None, (choice.warning, choice.doubt))
        request = replace(request, method=choice.method, tolerance=choice.tolerance)
        return cls(model, request, choice)._sampled(samples)

    def run(
        self, summarise: Callable[[range, Runs], Summary], workers: int | None
    ) -> Iterator[Summary]:
        """What `summarise` makes of each batch of replicates. The workers call it."""
        announce(self.choice.seconds, workers, self.choice.advice)
        tasks = batches(self.request.replicates, self.choice.batch)
        work = partial(_run_batch, self.model.run_many(self.request, self.choice), summarise)
        return run_all(work, tasks, workers=workers, description="Simulating")

    def with_paths(self) -> Self:
        return replace(self, request=replace(self.request, paths=True))

    def facts(self) -> dict[str, Any]:
        facts: dict[str, Any] = {"until": self.request.until, "method": self.choice.method}
        if self.choice.tolerance:
            facts["tolerance"] = self.choice.tolerance
        return facts | {"replicates": self.request.replicates} | self.model.members.facts()

    def notes(self) -> list[str]:
        return [LEAP_NOTE] if self.choice.method == "leap" else []

    def courses(self, runs: Sequence[tuple[Floats, np.ndarray]]) -> Courses:
        """These paths, for a chart. With patches, each species' sum over them."""
        index, quantity = self.model.index, self.model.quantity
        species, paths = list(index.unique("species")), []
        for times, states in runs[:SHOWN]:
            by_patch = states.reshape(len(times), len(index) // len(species), len(species))
            paths.append((times, by_patch.sum(axis=1)))
        return Courses(
            species, quantity if index.nlevels == 1 else f"{quantity} in the region", paths
        )

    def sample_courses(self) -> Courses:
        """A few runs afresh, spread over any draws."""
        request = replace(
            self._sampled(_SAMPLES).request, first_losses=False, lowest=False, paths=True
        )
        chosen = np.unique(np.linspace(0, request.replicates - 1, SHOWN).astype(np.int64))
        return self.courses(self.model.run_many(request, self.choice)(chosen).paths)

    def _sampled(self, samples: int) -> Self:
        times = np.linspace(0, self.request.until, max(samples, 2))[-samples:]
        request = replace(self.request, times=self.model.sample_times(np.unique(times)))
        return replace(self, request=request)


def _run_batch(
    run_many: RunMany, summarise: Callable[[range, Runs], Summary], replicates: range
) -> Summary:
    return summarise(replicates, run_many(np.arange(replicates.start, replicates.stop)))
