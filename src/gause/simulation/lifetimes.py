"""Runs that stop at their first loss, followed to a horizon that the work decides.

All unfinished runs advance together in rounds, each of which doubles the horizon. Work is counted
in nominal seconds, from events and steps and never from the clock, so the seed fixes the runs.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from gause.core.checks import Ints
from gause.core.community import Community
from gause.core.seeds import stream
from gause.engines import exact, leap
from gause.engines.linear_noise import fluctuations
from gause.engines.ode import Orbit
from gause.engines.stops import Stop
from gause.runtime.ensemble import run_all
from gause.simulation.censoring import NO_LOSS, Sample
from gause.simulation.lotka_volterra import Setup
from gause.simulation.runs import batches
from gause.simulation.workload import announce, foresee

LEAST_BUDGET = 12.0  # nominal seconds of one core
_BUDGET_PER_RUN = 0.06
_PER_EVENT, _PER_CALL, _PER_TERM = 12e-9, 2e-4, 2e-9  # the last is of the sums in a leap
_OVERRUN = 3  # a run that alone takes this many times its share of the budget is cut short
_GROWTH_PER_LEG = 4
_ODE_STEPS = 20_000
_ALL_BUT_LOST = 1e-3  # individuals
_FIRST_ROUND, _USEFUL_HORIZON = 16, 200  # in generations


class Progress(NamedTuple):
    """One run so far. It can go on while `stop` is `FINISHED`."""

    replicate: int
    counts: Ints
    time: float = 0.0
    events: int = 0
    stop: Stop = Stop.FINISHED
    lost: int = NO_LOSS
    taken: int = 0  # entries of its calendar, if it has one


@dataclass(frozen=True)
class Trial:
    """What the runs share. With a `tolerance` they leap, and without one they are exact."""

    community: Community
    start: Ints
    seed: int
    tolerance: float | None
    max_population: int
    max_events: int | None

    def first(self, replicate: int) -> Progress:
        return Progress(replicate, self.start)

    def cost(self, before: list[Progress], after: list[Progress], pace: float) -> float:
        """The nominal seconds of a round. Leaps are not counted, so theirs are from the `pace`."""
        pairs = list(zip(before, after, strict=True))
        if self.counts_events:
            work = _PER_EVENT * sum(new.events - old.events for old, new in pairs)
        else:
            work = pace * sum(new.time - old.time for old, new in pairs) / len(pairs)
        return work + _PER_CALL * len(pairs)

    @property
    def counts_events(self) -> bool:
        return self.tolerance is None

    def advance(self, run: Progress, until: float, allowance: float) -> Progress:
        """Follow `run` to `until`, but cut it short once that has cost `allowance` seconds."""
        if self.tolerance is None:
            events = None if allowance == np.inf else int(allowance / _PER_EVENT)
            return self._leg(run, until, self.max_population, events)
        # Leaps are not counted, and can shrink as a population grows. So growth pauses the run.
        while True:
            pause = min(_GROWTH_PER_LEG * int(run.counts.sum()) + 1000, self.max_population)
            before, run = run, self._leg(run, until, pause, None)
            paused = run.stop is Stop.DIVERGED and pause < self.max_population
            if not paused or run.counts.sum() > self.max_population:
                return run
            allowance -= self.pace([before]) * (run.time - before.time)
            if allowance < 0:
                return run._replace(stop=Stop.BUDGET)

    def pace(self, runs: Sequence[Progress]) -> float:
        """The nominal seconds that a unit of time costs, for all these runs."""
        states, size = [run.counts for run in runs[:32]], self.community.size
        if self.tolerance is None:
            each = _PER_EVENT * np.sum(self.community.rates(states))
        else:
            steps = sum(leap.steps_per_time(self.community, n, self.tolerance) for n in states)
            # Where rates never change one leap would do, but the horizon must still have an end.
            steps += len(states) / (_USEFUL_HORIZON * generation(self.community, self.start))
            each = steps * _PER_TERM * (size * (size + 100) + 200)
        return float(each * len(runs) / len(states))

    def _leg(self, run: Progress, until: float, cap: int, events: int | None) -> Progress:
        if self.max_events is not None:
            left = self.max_events - run.events
            events = left if events is None else min(left, events)
        engine = (
            exact.run if self.tolerance is None else partial(leap.run, tolerance=self.tolerance)
        )
        rng = stream(self.seed, "lifetime", run.replicate, run.time, cap)
        leg = engine(
            self.community,
            run.counts,
            start=run.time,
            until=until,
            rng=rng,
            stop_at_loss=True,
            max_population=cap,
            max_events=events,
        )
        lost = NO_LOSS
        if leg.stop is Stop.LOST:  # one leap can take several species at the same moment
            times = leg.extinction_times
            lost = int(rng.choice(np.flatnonzero(times == times.min())))
        time = until if leg.stop is Stop.FINISHED else leg.time
        return Progress(run.replicate, leg.final, time, run.events + leg.events, leg.stop, lost)


def generation(community: Community, start: Ints) -> float:
    """The shortest mean time between an individual's births or its death, when all are rare."""
    fastest = np.max(community.birth + community.death)
    return float(1 / (fastest or np.max(np.add(*community.rates(start)) / start)))


def useful_horizon(community: Community, start: Ints, until: float | None) -> float:
    """The time over which to judge the cost and size of a run.

    It lies past the usual transients, unless the ODE has by then all but lost a species.
    """
    longest = min(_USEFUL_HORIZON * generation(community, start), until or np.inf)
    times = longest * np.geomspace(1e-3, 1, 400)
    orbit = Orbit(community, start / community.volume)
    fewest = community.volume * orbit.advance(times, most_steps=_ODE_STEPS).min(axis=1)
    gone = np.flatnonzero(fewest < _ALL_BUT_LOST)
    return float(times[gone[0]]) if len(gone) else longest


def suits_exact_runs(community: Community, start: Ints, until: float | None) -> bool:
    """Whether the exact engine can hold the counts, and pass the transient within the budget."""
    if start.sum() > exact.MAX_POPULATION:
        return False
    setup = Setup(community, start / community.volume)
    course = foresee(setup, useful_horizon(community, start, until))
    return course.peak <= exact.MAX_POPULATION and course.events * _PER_EVENT <= _BUDGET_PER_RUN / 2


def settling_time(community: Community, start: Ints) -> float | None:
    """When runs have forgotten their start: infinity if the ODE leads elsewhere than to the rest.

    That takes two relaxation times, and the ODE's arrival within the noise around the rest. None if
    there is no stable rest with all species, or the noise there is as large as a count itself.
    """
    try:
        rest = np.linalg.solve(community.benefit - community.harm, -community.growth)
    except np.linalg.LinAlgError:
        return None
    if not np.all((rest > 0) & np.isfinite(rest)):
        return None
    volume = community.volume
    noise = fluctuations(community, rest / volume)  # NaN if the rest is unstable
    if not np.all(noise < rest):
        return None
    relaxation = -1 / np.linalg.eigvals(community.jacobian(rest / volume)).real.max()
    times = relaxation * np.geomspace(2, 200, 100)
    path = volume * Orbit(community, start / volume).advance(times, most_steps=_ODE_STEPS)
    near = np.all(np.abs(path - rest) < np.maximum(noise / 4, 1e-4 * rest), axis=1)
    staying = np.logical_and.accumulate(near[::-1])[::-1]
    return float(times[np.argmax(staying)]) if staying.any() else np.inf


def follow(
    trial: Trial, replicates: int, until: float | None, workers: int | None
) -> tuple[list[Progress], Sample]:
    """Run until every run has ended, or to `until`, or without it until the budget is spent."""
    runs = [trial.first(replicate) for replicate in range(replicates)]
    budget = max(LEAST_BUDGET, _BUDGET_PER_RUN * replicates) if until is None else np.inf
    horizon, spent, announced = 0.0, 0.0, False
    span = _FIRST_ROUND * generation(trial.community, trial.start)
    while going := [run for run in runs if run.stop is Stop.FINISHED]:
        pace = trial.pace(going)
        end = until or horizon + (budget - spent) / pace
        if end <= horizon or (until is None and end < 1.05 * horizon):
            break
        if not announced and spent + pace * span > LEAST_BUDGET:
            announce(pace * min(end - horizon, _time_per_loss(runs)), workers)
            announced = True
        allowance = _OVERRUN * budget / len(going)
        reached = min(horizon + span, end)
        after = _round(trial, going, reached, allowance, workers)
        spent += trial.cost(going, after, pace)
        for run in after:
            runs[run.replicate] = run
        horizon = span = reached
    times, lost = np.array([run.time for run in runs]), np.array([run.lost for run in runs])
    return runs, Sample(times, lost, until or horizon)


def _round(
    trial: Trial, runs: list[Progress], until: float, allowance: float, workers: int | None
) -> list[Progress]:
    work = partial(_advance_all, trial, until, allowance)
    tasks = [runs[batch.start : batch.stop] for batch in batches(len(runs), least=4)]
    parts = run_all(work, tasks, workers=workers, description=f"Simulating to t = {until:.3g}")
    return [run for part in parts for run in part]


def _advance_all(
    trial: Trial, until: float, allowance: float, runs: list[Progress]
) -> list[Progress]:
    return [trial.advance(run, until, allowance) for run in runs]


def _time_per_loss(runs: list[Progress]) -> float:
    """A rough guess of how much longer a run will last."""
    losses = sum(run.stop is Stop.LOST for run in runs)
    return sum(run.time for run in runs) / losses if losses else np.inf
