"""The deterministic limit of a `Community`."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from gause.core import checks
from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.errors import InputError
from gause.core.interrupts import checkpoint
from gause.engines import stepper
from gause.engines.stops import DIVERGED, FAILED, FINISHED, PAUSED, Stop

TOLERANCE = 1e-9
_LOG_ZERO = -700.0  # below it a density reads as zero


@dataclass(frozen=True)
class Trajectory:
    """Densities (times × species) at the sampling times reached, and where and why it ended."""

    times: Floats
    density: Floats
    stop: Stop
    time: float
    final: Floats


@dataclass(frozen=True)
class Window:
    """A stretch of an orbit: each species' extremes of ln x and its mean density."""

    span: float
    steps: float
    lowest: Floats
    highest: Floats
    mean: Floats


class Orbit:
    """A solution of the ODE that can be continued.

    Species without immigration are followed as log densities, so none goes negative and one at
    10⁻⁴⁰⁰ can still recover. Those that also start at zero are left out and stay exactly zero.
    To continue another orbit, pass its `logs` beside its densities.
    """

    def __init__(
        self,
        community: Community,
        initial: ArrayLike,
        max_density: float | None = None,
        *,
        logs: Floats | None = None,
    ) -> None:
        initial = checks.array("initial", initial, (community.size,), least=0)
        there = initial > 0 if logs is None else logs > -np.inf
        self.present = there | (community.immigration > 0)
        start, growth = initial[self.present], community.growth[self.present]
        matrix = community.matrix[np.ix_(self.present, self.present)]
        inflow = community.immigration[self.present] / community.volume
        self._logged = inflow == 0
        self.time, self.diverged = 0.0, False

        self.fastest_rate = float((np.abs(growth) + np.abs(matrix) @ start).max(initial=0)) or 1.0
        trickle = inflow / self.fastest_rate
        if max_density is None:
            scales = start.sum(), trickle.sum(), telling_densities(growth, matrix).sum(), 1.0
            max_density = min(1e8 * max(scales), 1e100)
        self.max_density = checks.number("max_density", max_density, above=0)

        floors = TOLERANCE * np.where(self._logged, 1, 1e-6 * trickle)
        self._equations = stepper.Equations(
            growth, matrix.T.copy(), inflow, self._logged, floors, TOLERANCE
        )
        if logs is None:
            state = np.log(start, out=start.copy(), where=self._logged)
        else:
            state = np.where(self._logged, logs[self.present], start)
        self._course = stepper.Course(state, state.copy(), state.copy(), np.zeros(len(state)))
        self._pace = stepper.Pace(0.01 / self.fastest_rate)

    @property
    def density(self) -> Floats:
        return self._densities(self._course.state[None])[0]

    @property
    def logs(self) -> Floats:
        """ln x, which is −∞ only for a species that is left out."""
        return self._logarithms(self._course.state)

    @property
    def steps(self) -> float:
        """The work so far, in explicit steps."""
        return self._pace.work

    @property
    def evaluations(self) -> int:
        """The same, in evaluations of the rates."""
        return round(6 * self.steps)

    def advance(self, times: Floats, most_steps: float = np.inf) -> Floats:
        """Move to the last of `times`, and return the densities at those that were reached.

        It stops early if it diverges, or soon after `steps` has passed `most_steps`.
        """
        self.diverged = bool(self.density.sum() > self.max_density)
        if self.diverged or not self.present.any() or times[-1] == self.time:
            self.time = self.time if self.diverged else float(times[-1])
            return np.tile(self.density, (int(np.sum(times <= self.time)), 1))

        # The equations do not depend on time, and restarting the clock keeps it fine-grained.
        ahead = np.array(times, float) - self.time
        samples = np.empty((len(ahead), len(self._logged)))
        status, reached, sampled = PAUSED, 0.0, 0
        while status == PAUSED and self.steps < most_steps:
            checkpoint()
            status, self._pace, reached, sampled = stepper.advance(
                self._equations,
                self._course,
                self._pace,
                reached,
                ahead,
                samples,
                sampled,
                self.max_density,
            )
        if status == FAILED:
            raise InputError("the ODE cannot be integrated at these rates: change the units")
        self.diverged = status == DIVERGED
        self.time = float(times[-1]) if status == FINISHED else self.time + reached
        return self._densities(samples[:sampled])

    def observe(self, span: float, most_steps: float = np.inf) -> Window:
        """`advance` by `span`, and sum up what happened on the way."""
        state, lowest, highest, integral = self._course
        lowest[:], highest[:], integral[:] = state, state, 0
        time, steps = self.time, self.steps
        self.advance(np.array([time + span]), most_steps)
        mean = self.density
        if self.time > time:
            mean[self.present] = integral / (self.time - time)
        extremes = self._logarithms(lowest), self._logarithms(highest)
        return Window(self.time - time, self.steps - steps, *extremes, mean)

    def _densities(self, states: Floats) -> Floats:
        grown = np.exp(np.minimum(states, stepper.LOG_CEILING))
        visible = states > np.where(self._logged, _LOG_ZERO, 0)
        density = np.zeros((len(states), len(self.present)))
        density[:, self.present] = np.where(visible, np.where(self._logged, grown, states), 0)
        return density

    def _logarithms(self, state: Floats) -> Floats:
        logs = np.full(len(self.present), -np.inf)
        logs[self.present] = np.where(self._logged, state, np.log(np.maximum(state, 1e-300)))
        return logs


def telling_densities(growth: Floats, matrix: Floats) -> Floats:
    """For each species, the density at which its strongest effect rivals the fastest growth.

    For one that limits itself, it is at least its capacity.
    """
    own, strongest = -np.diag(matrix), np.abs(matrix).max(axis=0, initial=0)
    effect = np.where(own > 0, own, strongest)
    return np.abs(growth).max(initial=0) / effect[effect > 0]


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
