"""Integrating one orbit in doubling windows, until its attractor can be classified."""

from dataclasses import dataclass, replace
from itertools import count

import numpy as np
from numpy.typing import NDArray

from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.stability import is_stable, leading_rate
from gause.engines.longrun.lyapunov import dissipation, must_diverge, proved_end
from gause.engines.longrun.outcome import Equilibrium, Outcome
from gause.engines.longrun.points import growth_rates, resting_point
from gause.engines.longrun.recurrence import is_heteroclinic, lasting_average
from gause.engines.longrun.units import in_units, natural_units
from gause.engines.ode import Orbit, Window

_DOUBLINGS = 40
_MOST_DOUBLINGS = 200  # while a species is on its way back, which takes few steps
_BEYOND = 1e30  # how much further an orbit is followed once it seems to diverge
_PROOF_AFTER = 2000  # steps. Most orbits have come to rest by then, which is cheaper to see


@dataclass(frozen=True)
class Flow:
    """The `Dynamics` of the Lotka–Volterra ODE."""

    community: Community

    def follow(self, logs: Floats) -> Equilibrium:
        return follow(self.community, np.exp(logs), logs)

    def path(self, logs: Floats, times: Floats) -> Floats:
        return Orbit(self.community, np.exp(logs), logs=logs).advance(times)

    def leading_rate(self, density: Floats, among: NDArray[np.bool_]) -> float:
        return leading_rate(self.community, density, among)


def follow(community: Community, initial: Floats, logs: Floats | None = None) -> Equilibrium:
    """The end of the orbit from the densities `initial`, whose `logs` may hold smaller ones."""
    units = natural_units(community, initial)
    scaled = in_units(community, units)
    orbit = Orbit(scaled, initial / units, logs=None if logs is None else logs - np.log(units))
    end = _end(scaled, orbit)
    on_cycle = orbit.density * units if end.outcome is Outcome.OSCILLATING else None
    return replace(end, density=end.density * units, on_cycle=on_cycle)


def _end(community: Community, orbit: Orbit) -> Equilibrium:
    flow = Flow(community)
    windows: list[Window] = []
    escape: Equilibrium | None = None
    span, budget, tried_proof = 16 / orbit.fastest_rate, _most_steps(orbit), False
    for doubling in count():
        windows.append(orbit.observe(span, most_steps=budget))
        if orbit.diverged:
            if escape:
                return escape
            # An outbreak may yet turn back.
            escape = Equilibrium(orbit.density, False, Outcome.DIVERGED, orbit.time)
            orbit.max_density = min(_BEYOND * orbit.max_density, 1e120)
        point = resting_point(flow, orbit.density, orbit.present, orbit.fastest_rate)
        if point is not None:
            return Equilibrium(point, is_stable(community, point), Outcome.SETTLED, orbit.time)

        spent = orbit.steps >= budget or not _worth_waiting(community, orbit, doubling)
        if not tried_proof and (spent or escape or orbit.steps > _PROOF_AFTER):
            tried_proof = True
            if proved := _proved(community, orbit):
                return proved
        if is_heteroclinic(windows):
            return Equilibrium(orbit.density, False, Outcome.HETEROCLINIC, orbit.time)
        if (average := lasting_average(community, windows)) is not None:
            return Equilibrium(average, False, Outcome.OSCILLATING, orbit.time)
        if spent:
            break
        span *= 2
    if escape and _still_growing(windows):
        return escape
    if must_diverge(community, orbit):
        return Equilibrium(orbit.density, False, Outcome.DIVERGED, orbit.time, proved=True)
    return Equilibrium(orbit.density, False, Outcome.UNDECIDED, orbit.time)


def _most_steps(orbit: Orbit) -> float:
    """About a second's worth, but never very few."""
    size = int(orbit.present.sum())
    return max(2e9 / (size**2 + 100 * size + 500), 20_000)


def _worth_waiting(community: Community, orbit: Orbit, doubling: int) -> bool:
    if doubling < _DOUBLINGS:
        return True
    rising = orbit.present & (growth_rates(community, orbit.density) > 0)
    return doubling < _MOST_DOUBLINGS and bool(rising.any())


def _proved(community: Community, orbit: Orbit) -> Equilibrium | None:
    symmetric = dissipation(community.matrix[np.ix_(orbit.present, orbit.present)])
    return None if symmetric is None else proved_end(community, orbit, symmetric)


def _still_growing(windows: list[Window]) -> bool:
    """Whether the last window clearly set a record, as slow unbounded growth does."""
    *earlier, last = (window.highest.max() for window in windows)
    return bool(last > max(earlier, default=-np.inf) + 0.1)
