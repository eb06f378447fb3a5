"""Exact runs of a small community, a whole batch at a time, by `gause.engines.direct`."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from gause.core.checks import Ints
from gause.core.seeds import stream
from gause.engines import exact
from gause.engines.direct import batch, lanes
from gause.engines.direct.lanes import Records, Schedule
from gause.engines.events import introduced, may_arrive
from gause.engines.forced.run import Engine, Method, Run
from gause.engines.forcing.timetable import calendar_of
from gause.engines.stops import CODES, DIVERGED, EXTINCT, FINISHED
from gause.simulation.runs import Request, Runs
from gause.simulation.workload import default_cap

if TYPE_CHECKING:
    from gause.simulation.lotka_volterra import Setup


@dataclass(frozen=True)
class SideBySide:
    """A `RunMany`."""

    setup: "Setup"
    request: Request
    schedule: Schedule

    @classmethod
    def prepare(cls, setup: "Setup", request: Request, handover: int) -> "SideBySide":
        """A run that passes `handover` individuals goes on alone, by thinning.

        It is most likely diverging, and would keep all lanes busy for its sake.
        """
        most, budget = request.max_population, request.max_events
        most, budget = exact.checked_limits(handover if most is None else most, budget)
        schedule = batch.schedule_of(
            calendar_of(setup.community, setup.events, setup.environment, seed=request.seed),
            setup.counts(),
            until=request.until,
            times=request.times if request.paths else request.times[:0],
            rng=stream(request.seed, "replicates"),
            max_population=min(most, handover),
            max_events=budget,
            stop_at_loss=request.stop_at_loss,
        )
        return cls(setup, request, schedule)

    def __call__(self, replicates: Ints) -> Runs:
        setup, schedule, calendar = self.setup, self.schedule, self.schedule.calendar
        if setup.draws is None:
            drawn, own = np.zeros(1, np.int64), np.zeros_like(replicates)
            rates = batch.rates_of(setup.community)
        else:
            each = self.request.replicates // len(setup.draws)
            drawn, own = np.unique(replicates // each, return_inverse=True)
            rates = batch.rates_of_draws(setup.draws, drawn)
            if len(calendar.amounts) > 1:
                calendar = calendar._replace(amounts=calendar.amounts[drawn])
        records = batch.run(rates, schedule._replace(calendar=calendar), replicates, own)
        for run in np.flatnonzero(records.stops == DIVERGED).tolist():
            self._go_on_alone(records, run, setup.members[drawn[own[run]]])
        return self._runs(records)

    def _go_on_alone(self, records: Records, run: int, member: "Setup") -> None:
        request, cap = self.request, self.request.max_population
        cap = cap or default_cap(member.rough(), request.until, limited=True)
        if records.finals[run].sum() > cap:
            return
        limits = request.max_events, request.stop_at_loss, request.lowest
        engine = Engine(member.system, Method.THINNED, cap, request.seed, 0.0, *limits)
        number, (taken, sampled) = int(records.numbers[run]), records.places[run]
        rng = stream(request.seed, "replicate", number)
        so_far = float(records.times[run]), int(taken), float(records.events[run])
        rest = Run(engine, records.finals[run], number, rng, *so_far)
        first = np.searchsorted(request.times, rest.time) if not request.paths else sampled
        states = rest.advance(request.times[min(first, len(request.times) - 1) :])
        records.stops[run], records.times[run] = CODES[rest.stop], rest.time
        records.events[run], records.finals[run] = rest.events, rest.ledger.counts[0]
        records.losses[run] = np.minimum(records.losses[run], rest.ledger.losses[0])
        records.lowest[run] = np.minimum(records.lowest[run], rest.ledger.lowest[0])
        if request.paths:
            records.places[run, lanes.SAMPLED] = first + len(states)
            records.samples[run, first : first + len(states)] = states

    def _runs(self, records: Records) -> Runs:
        community, events = self.setup.community, self.setup.events
        stops, times, losses = records.stops, records.times, records.losses
        immigrates = community.immigration > 0
        expected = (self.schedule.start > 0) | immigrates | introduced(events, community.size)
        losses[:, ~expected] = 0
        if not immigrates.any():
            empty = ((stops == FINISHED) | (stops == EXTINCT)) & ~records.finals.any(axis=1)
            stops[empty], times[empty] = EXTINCT, np.nan_to_num(losses[empty], posinf=0).max(axis=1)
        runs = Runs(stops, times, records.events, records.finals, records.finals == 0, losses, [])
        runs = runs._replace(lowest=records.lowest if self.request.lowest else None)
        cut = ~runs.known
        runs.absent[cut] &= ~may_arrive(community, events, times[cut])
        for run in range(len(stops) if self.request.paths else 0):
            states = records.samples[run, : records.places[run, lanes.SAMPLED]].astype(np.int64)
            runs.paths.append(runs.path(run, self.request.times, states))
        return runs
