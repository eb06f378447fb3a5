"""The deterministic limit of a `Community`."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import LSODA
from scipy.optimize import brentq

from gause.core import checks
from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.errors import InputError
from gause.core.interrupts import checkpoint
from gause.engines.stops import Stop

TOLERANCE = 1e-9
_LOG_RANGE = -700.0, 300.0  # below it a density reads as zero; above it, trial steps would overflow


@dataclass(frozen=True)
class Trajectory:
    """Densities (times × species) at the sampling times reached, and where and why it ended."""

    times: Floats
    density: Floats
    stop: Stop
    time: float
    final: Floats


class Orbit:
    """A solution of the ODE that can be continued.

    Species without immigration are followed as log densities, so none goes negative and one at
    10⁻⁴⁰⁰ can still recover. Those that also start at zero are left out and stay exactly zero.
    """

    def __init__(
        self, community: Community, initial: ArrayLike, max_density: float | None = None
    ) -> None:
        initial = checks.array("initial", initial, (community.size,), least=0)
        self.present = (initial > 0) | (community.immigration > 0)
        self._growth = community.growth[self.present]
        self._matrix = community.matrix[np.ix_(self.present, self.present)]
        self._inflow = community.immigration[self.present] / community.volume
        self._logged = self._inflow == 0
        self._closed = bool(self._logged.all())
        start = initial[self.present]
        self._state = np.log(start, out=start.copy(), where=self._logged)
        self.time, self.evaluations, self.diverged = 0.0, 0, False

        rates = np.abs(self._growth) + np.abs(self._matrix) @ start
        self.fastest_rate = float(rates.max(initial=0)) or 1.0
        trickle = self._inflow / self.fastest_rate
        self._tolerances = TOLERANCE * np.where(self._logged, 1, 1e-6 * trickle)
        if max_density is None:
            limits = -np.diag(self._matrix)
            capacities = np.abs(self._growth[limits > 0]) / limits[limits > 0]
            max_density = 1e8 * max(start.sum(), capacities.sum(), trickle.sum(), 1.0)
        self._max_density = checks.number("max_density", max_density, above=0)

    @property
    def density(self) -> Floats:
        return self._full(self._state[None])[0]

    def advance(self, times: Floats) -> Floats:
        """Move to the last of `times`. Returns the densities at those reached before diverging."""
        self.diverged = self._excess(self._state) > 0
        if self.diverged or not self.present.any() or times[-1] == self.time:
            self.time = self.time if self.diverged else times[-1]
            return np.tile(self.density, (int(np.sum(times <= self.time)), 1))

        # The equations do not depend on time, and restarting the clock keeps it fine-grained.
        ahead = times - self.time
        tolerances = {"rtol": TOLERANCE, "atol": self._tolerances}
        solver = LSODA(self._slope, 0.0, self._state, ahead[-1], jac=self._jacobian, **tolerances)
        states: list[Floats] = []
        while solver.status == "running" and not self.diverged:
            checkpoint()
            if failure := solver.step():
                raise InputError(f"the ODE cannot be integrated at these rates: {failure}")
            reached, self._state = solver.t, solver.y
            if self._excess(solver.y) > 0:
                self.diverged, (reached, self._state) = True, self._crossing(solver)
            if ahead[len(states)] <= reached:
                due = ahead[len(states) : np.searchsorted(ahead, reached, side="right")]
                states.extend(solver.dense_output()(due).T)
        self.time = self.time + reached if self.diverged else times[-1]
        self.evaluations += solver.nfev
        return self._full(np.reshape(states, (-1, len(self._state))))

    def _crossing(self, solver: LSODA) -> tuple[float, Floats]:
        """When, within the last step, the total passed its limit, and the state then."""
        path = solver.dense_output()
        if self._excess(path(solver.t_old)) * self._excess(path(solver.t)) >= 0:
            return solver.t, solver.y
        time = brentq(lambda t: self._excess(path(t)), solver.t_old, solver.t, xtol=1e-300)
        return time, path(time)

    def _excess(self, state: Floats) -> float:
        return float(self._densities(state).sum() - self._max_density)

    def _densities(self, state: Floats) -> Floats:
        grown = np.exp(np.minimum(state, _LOG_RANGE[1]))
        return grown if self._closed else np.where(self._logged, grown, state)

    def _full(self, states: Floats) -> Floats:
        density = np.zeros((len(states), len(self.present)))
        visible = states > np.where(self._logged, _LOG_RANGE[0], 0)
        density[:, self.present] = np.where(visible, self._densities(states), 0)
        return density

    def _slope(self, _time: float, state: Floats) -> Floats:
        density = self._densities(state)
        growth = self._growth + self._matrix.dot(density)
        if self._closed:
            return growth
        return np.where(self._logged, growth, self._inflow + density * growth)

    def _jacobian(self, _time: float, state: Floats) -> Floats:
        density = self._densities(state)
        rows, columns = np.where(self._logged, 1, density), np.where(self._logged, density, 1)
        own = np.where(self._logged, 0, self._growth + self._matrix @ density)
        return rows[:, None] * self._matrix * columns + np.diag(own)


def integrate(
    community: Community,
    initial: ArrayLike,
    *,
    until: float,
    times: ArrayLike | None = None,
    max_density: float | None = None,
) -> Trajectory:
    """Follow the densities from `initial` at time 0.

    Args:
        community: The rates.
        initial: Densities; individuals if the community's volume is 1.
        until: The time at which to stop.
        times: When to record the state; by default at `until` alone.
        max_density: A total above this counts as divergence. By default it is 10⁸ times the
            community's own scale.
    """
    times = checks.sample_times(times, 0.0, until)
    orbit = Orbit(community, initial, max_density)
    density = orbit.advance(np.union1d(times, [until]))[: len(times)]
    stop = Stop.DIVERGED if orbit.diverged else Stop.FINISHED
    return Trajectory(times[: len(density)], density, stop, float(orbit.time), orbit.density)
