"""Annual plants, with their draws, as a `Pool`."""

from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING, Self

import numpy as np

from gause.core import checks
from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.core.errors import InputError, TooLargeError
from gause.core.progress import report_time
from gause.core.seeds import stream
from gause.engines.longrun.outcome import Equilibrium
from gause.engines.longrun.separatrix import with_sides
from gause.engines.stops import Stop
from gause.models.annual.long_run import SeedBank, Years, logarithm
from gause.models.annual.model import MAX_SEEDS, Plants
from gause.runtime.progress import duration
from gause.simulation.model import Pool
from gause.simulation.runs import Choice, Replicate, Request, RunOne
from gause.simulation.troughs import below_one
from gause.simulation.workload import MAX_SECONDS

if TYPE_CHECKING:
    from gause.engines.invasion.permanence import Analysis

_SECONDS_A_RUN = 2e-4
_SECONDS_A_SPECIES, _SECONDS_A_PAIR = 2e-7, 1e-9  # for each year of a run


@dataclass(frozen=True)
class Annuals(Pool):
    """Time counts years, and a density seeds. With `draws`, `plants` is their mean."""

    draws: list[Plants] | None = None
    plants: Plants = field(kw_only=True)
    quantity = "seeds"

    @property
    def years(self) -> Years:
        return Years(self.plants, self.community)

    def of_draw(self, draw: int) -> Self:
        assert self.draws is not None
        plants, mean = self.draws[draw], self.community
        own = Community.from_glv(*plants.lotka_volterra, volume=mean.volume, species=mean.species)
        return replace(self, community=own, plants=plants, draws=None)

    def interactions(self) -> tuple[Floats, Floats]:
        return -self.plants.matrix, self.plants.factors(0 * self.density) - 1

    def settle(self) -> Equilibrium:
        logs = logarithm(self.density)
        return with_sides(self.years, logs, self.years.follow(logs))

    def troughs(self, until: float) -> Floats:
        logs = logarithm(self.density)
        return below_one(self.community, self.years.observe(logs, int(until))[0].lowest, logs)

    def is_stable(self, density: Floats) -> bool:
        return self.years.is_stable(density)

    def recovery(self, density: Floats) -> tuple[float, float]:
        """In discrete time (Caswell & Neubert 2005)."""
        jacobian = self.plants.jacobian(density)[np.ix_(density > 0, density > 0)]
        reactivity = logarithm(np.linalg.svdvals(jacobian))[0]
        return 0 - self.years.leading_rate(density, density > 0), float(reactivity)

    def fluctuations(self, density: Floats) -> Floats:
        sd, present = np.full(len(density), np.nan), density > 0
        if present.any() and self.years.leading_rate(density, present) < 0:
            sd[present] = np.sqrt(np.diag(self.plants.covariance(density, self.community.volume)))
        return sd

    def invasion_analysis(self, *, all_or_none: bool) -> "Analysis":
        return self.years.invasion_analysis(all_or_none=all_or_none)

    def habitat(self) -> SeedBank:
        return SeedBank(self.years)

    def sample_times(self, times: Floats) -> Floats:
        return np.unique(np.rint(times))

    def choose(self, request: Request) -> Choice:
        if request.until % 1:
            raise InputError(f"until counts whole years for annual plants, not {request.until:g}")
        if request.method == "leap" or request.tolerance is not None:
            raise InputError(
                "annual plants need no leaps, since their exact runs cost the same at any volume: "
                "leave out --method and --tolerance"
            )
        size = len(self.density)
        a_year = size * _SECONDS_A_SPECIES + size**2 * _SECONDS_A_PAIR
        seconds = request.replicates * (_SECONDS_A_RUN + request.until * a_year)
        if seconds > MAX_SECONDS:
            raise TooLargeError(
                f"these runs would take about {duration(seconds)} of one core, and the limit is "
                f"{duration(MAX_SECONDS)}: lower --until or --replicates"
            )
        return Choice(request.method or "exact", seconds)

    def run_one(self, request: Request) -> RunOne:
        if request.max_events is not None:
            checks.whole("max_events", request.max_events, least=0)
        if request.max_population is not None:
            checks.whole("max_population", request.max_population, least=1)
        if request.method == "ode":
            return partial(self._iterate, request)
        start = np.rint(self.density * self.community.volume)
        return partial(self._sow, checks.counts(start, len(start), MAX_SEEDS, "a run"), request)

    def _iterate(self, request: Request, _replicate: int) -> Replicate:
        path = self.community.volume * self.years.path(logarithm(self.density), request.times)
        within = np.logical_and.accumulate(path.sum(axis=1) <= (request.max_population or np.inf))
        if within.sum() == len(request.times):
            return Replicate.deterministic(path, request.until)
        reached = self.years.observe(logarithm(self.density), int(request.until))[0].span
        time = min([reached, *request.times[: len(path)][~within]])
        return Replicate(Stop.DIVERGED, time, 0, path[within], self.density == 0)

    def _sow(self, seeds: Ints, request: Request, replicate: int) -> Replicate:
        rng, times = stream(request.seed, "replicate", replicate), request.times.astype(np.int64)
        losses, states = np.where(seeds > 0, np.inf, 0.0), [np.tile(seeds, (int(times[0] == 0), 1))]
        year, events, stop, lowest = 0, 0.0, None, seeds.astype(float)
        for block, made in self.plants.sow(seeds, times[-1], self.community.volume, rng):
            totals = events + made.cumsum()
            length, stop = _first_stop(block, totals, seeds > 0, request)
            if length:
                gone = block[:length] == 0
                first = np.where(gone[-1], year + 1.0 + gone.argmax(axis=0), np.inf)
                states.append(block[times[(times > year) & (times <= year + length)] - year - 1])
                losses, seeds = np.minimum(losses, first), block[length - 1]
                lowest = np.minimum(lowest, block[:length].min(axis=0))
                year, events = year + length, totals[length - 1]
                report_time(year)
            if stop:
                break
        stop = stop or (Stop.FINISHED if year == times[-1] else Stop.DIVERGED)
        sampled, at_loss = np.concatenate(states), seeds if stop is Stop.LOST else None
        if stop is Stop.EXTINCT:
            sampled = np.pad(sampled, [(0, len(times) - len(sampled)), (0, 0)])
        run = Replicate(stop, year, int(events), sampled, seeds == 0, losses, at_loss)
        return run._replace(lowest=lowest if request.lowest else None)


def _first_stop(
    block: Ints, events: Floats, present: np.ndarray, request: Request
) -> tuple[int, Stop | None]:
    """How many years of a block belong to the run, and why it ends there, if it does."""
    ends = {Stop.EXTINCT: 1 + np.flatnonzero(~block.any(axis=1))}
    if request.stop_at_loss:
        ends = {Stop.LOST: 1 + np.flatnonzero((block[:, present] == 0).any(axis=1))} | ends
    if request.max_population is not None:
        ends[Stop.DIVERGED] = np.flatnonzero(block.sum(axis=1) > request.max_population)
    if request.max_events is not None:
        ends[Stop.BUDGET] = np.flatnonzero(events > request.max_events)
    stops = [(int(years[0]), stop) for stop, years in ends.items() if len(years)]
    return min(stops, key=lambda each: each[0], default=(len(block), None))
