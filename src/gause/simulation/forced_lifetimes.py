"""Runs to the first loss from the region, for a model with events, an environment or patches."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gause.core.checks import Ints
from gause.core.seeds import stream
from gause.engines.forced.run import Engine, Run
from gause.engines.forced.system import System
from gause.engines.forcing.averages import last_change
from gause.engines.stops import Stop
from gause.simulation import forced
from gause.simulation.censoring import NO_LOSS
from gause.simulation.lifetimes import Progress, Trial

_MEMORIES = 4  # of the slowest force, after which the rate of loss may be steady


@dataclass(frozen=True)
class ForcedTrial(Trial):
    """`community` and `start` are of all patches as one, and `populations` the real start."""

    engine: Engine
    populations: Ints

    def first(self, replicate: int) -> Progress:
        return Progress(replicate, self.populations)

    @property
    def counts_events(self) -> bool:
        return False

    def advance(self, run: Progress, until: float, allowance: float) -> Progress:
        engine = self.engine
        if self.tolerance is None and allowance < np.inf:
            most = run.events + int(allowance / forced.event_seconds(engine.system))
            engine = engine.within(min(most, self.max_events or most))
        rng = stream(self.seed, "lifetime", run.replicate, run.time)
        leg = Run(engine, run.counts, run.replicate, rng, run.time, run.taken, run.events)
        leg.advance(np.array([until]))
        lost, losses = NO_LOSS, leg.ledger.losses[-1]
        if leg.stop is Stop.LOST:  # one cull can take several species
            lost = int(rng.choice(np.flatnonzero(losses == losses.min())))
        counts = np.minimum(leg.ledger.counts, self.max_population).astype(np.int64)
        return Progress(run.replicate, counts, leg.time, leg.events, leg.stop, lost, leg.taken)

    def pace(self, runs: Sequence[Progress]) -> float:
        system, horizon = self.engine.system, 2 * runs[0].time or 1.0
        pooled = [run._replace(counts=run.counts.sum(axis=0)) for run in runs[:32]]
        each = (
            super().pace(pooled) / len(pooled) * (2 if self.tolerance is None else system.patches)
        )
        if system.space and self.tolerance is None:
            each += forced.event_seconds(system) * float(pooled[0].counts @ system.space.migration)
        changes = sum(system.changes(horizon).values()) / horizon
        return len(runs) * (each + changes * forced.change_seconds(system))


def settling_time(system: System, settled: float | None, horizon: float) -> float | None:
    """As `gause.simulation.lifetimes.settling_time`, which gave `settled` for the mean effects.

    No rate of loss can be carried past an event that is yet to come. Patches have no one rest.
    """
    spans = [
        each.repeat.every for each in system.events if each.repeat and each.repeat.last == np.inf
    ]
    if environment := system.environment:
        spans.append(environment.period / (1 - abs(environment.memory)))
    calm = last_change(system.events) + _MEMORIES * max(filter(np.isfinite, spans), default=0)
    if settled is None or system.patches > 1:
        return None if calm <= horizon / 4 else np.inf
    return calm + settled
