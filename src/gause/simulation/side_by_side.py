"""Exact runs of a small community, a whole batch at a time, by `gause.engines.direct`."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from gause.core.checks import Floats, Ints
from gause.core.seeds import stream
from gause.engines import exact, piecewise
from gause.engines.direct import batch, lanes
from gause.engines.direct.lanes import Records, Schedule
from gause.engines.events import added_growth, introduced, may_arrive, stretches
from gause.engines.stops import CODES, DIVERGED, EXTINCT, FINISHED
from gause.simulation.runs import Request, Runs
from gause.simulation.workload import default_cap

if TYPE_CHECKING:
    from gause.simulation.lotka_volterra import Setup


@dataclass(frozen=True)
class SideBySide:
    """A `RunMany`. `doses` are those of `added_growth`."""

    setup: "Setup"
    request: Request
    schedule: Schedule
    doses: Floats

    @classmethod
    def prepare(cls, setup: "Setup", request: Request, handover: int) -> "SideBySide":
        """A run that passes `handover` individuals goes on alone, by thinning.

        It is most likely diverging, and would keep all lanes busy for its sake.
        """
        most, budget = request.max_population, request.max_events
        most, budget = exact.checked_limits(handover if most is None else most, budget)
        plan = stretches(setup.community, setup.events, request.until)
        schedule = batch.schedule_of(
            plan,
            setup.counts(),
            times=request.times if request.paths else request.times[:0],
            rng=stream(request.seed, "replicates"),
            max_population=min(most, handover),
            max_events=budget,
            stop_at_loss=request.stop_at_loss,
        )
        return cls(setup, request, schedule, added_growth(setup.events, plan))

    def __call__(self, replicates: Ints) -> Runs:
        setup = self.setup
        if setup.draws is None:
            drawn, own = np.zeros(1, np.int64), np.zeros_like(replicates)
            rates = batch.rates_of(setup.community, self.doses)
        else:
            each = self.request.replicates // len(setup.draws)
            drawn, own = np.unique(replicates // each, return_inverse=True)
            rates = batch.rates_of_draws(setup.draws, drawn, self.doses)
        records = batch.run(rates, self.schedule, replicates, own)
        for run in np.flatnonzero(records.stops == DIVERGED).tolist():
            self._go_on_alone(records, run, setup.members[drawn[own[run]]])
        return self._runs(records)

    def _go_on_alone(self, records: Records, run: int, member: "Setup") -> None:
        request, cap = self.request, self.request.max_population
        cap = cap or default_cap(member, request.until, limited=True)
        if records.finals[run].sum() > cap:
            return
        stretch, pulses = records.places[run, lanes.BEGUN] - 1, records.places[run, lanes.PULSE]
        first, *later = stretches(member.community, member.events, request.until)[stretch:]
        pending = first.pulses[len(first.pulses) - (self.schedule.pulses[stretch] - pulses) :]
        time = float(records.times[run])
        rest = piecewise.run(
            exact.run,
            [first._replace(start=time, pulses=pending), *later],
            records.finals[run].astype(np.int64),
            times=request.times[request.times >= time],
            rng=stream(request.seed, "replicate", int(records.numbers[run])),
            max_population=cap,
            max_events=int(self.schedule.max_events - records.events[run]),
            stop_at_loss=request.stop_at_loss,
        )
        records.stops[run], records.times[run] = CODES[rest.stop], rest.time
        records.events[run] += rest.events
        records.finals[run] = rest.final
        losses = records.losses[run]
        losses[losses == np.inf] = rest.extinction_times[losses == np.inf]
        if request.paths:
            first_sample = np.searchsorted(request.times, time)
            records.places[run, lanes.SAMPLED] = sampled = first_sample + len(rest.counts)
            records.samples[run, first_sample:sampled] = rest.counts

    def _runs(self, records: Records) -> Runs:
        community, events = self.setup.community, self.setup.events
        stops, times, losses = records.stops, records.times, records.losses
        immigrates = community.immigration > 0
        expected = (self.schedule.start > 0) | immigrates | introduced(events, community.size)
        losses[:, ~expected] = 0
        if not immigrates.any():
            empty = ((stops == FINISHED) | (stops == EXTINCT)) & ~records.finals.any(axis=1)
            stops[empty], times[empty] = EXTINCT, losses[empty].max(axis=1)
        runs = Runs(stops, times, records.events, records.finals, records.finals == 0, losses, [])
        cut = ~runs.known
        runs.absent[cut] &= ~may_arrive(community, events, times[cut])
        for run in range(len(stops) if self.request.paths else 0):
            states = records.samples[run, : records.places[run, lanes.SAMPLED]].astype(np.int64)
            runs.paths.append(runs.path(run, self.request.times, states))
        return runs
