"""The priors, and the log posterior density of the free parameters.

A point θ has one coordinate for each free value, which is `scale` × θ. A rate with a known sign is
a softplus of θ instead, which is θ itself except near zero. So it keeps the linear trade-offs
between rates that a logarithm would bend.
"""

import math
from typing import NamedTuple, Self

import numpy as np

from gause.compiler.jit import inline, kernel, routine
from gause.core.checks import Floats, Ints
from gause.fitting.adjoint import add_gradient
from gause.fitting.design import Design
from gause.fitting.kalman import run_filter
from gause.fitting.memory import Layout, Memory
from gause.fitting.program import Program

SOFTNESS = 0.1  # the width of the softplus
# The mean and the standard deviation of each normal prior on a logarithm, in natural units.
_ERROR, _ENVIRONMENT, _OF_ONE_SPECIES = (math.log(0.2), 1.0), (math.log(0.05), 2.0), (0.0, 0.5)
_VOLUME, _COUNTING = (math.log(1000), 2.5), (-math.log(1000), 2.5)


class Prior(NamedTuple):
    """Independent normals, cut at zero where there is a sign.

    Attributes:
        fixed: All values. Those that are not `free` count.
        free: The place of each coordinate among the values. The rest are by coordinate.
    """

    fixed: Floats
    free: Ints
    scale: Floats
    sign: Floats
    centre: Floats
    spread: Floats

    @classmethod
    def of(cls, design: Design, layout: Layout, sizes: Floats) -> Self:
        """A source at its usual density, of these `sizes`, has a standard normal effect."""
        fixed, normals = np.full(layout.size, np.nan), np.tile([0.0, 1.0], (layout.size, 1))
        scale, sign = np.ones(layout.size), np.zeros(layout.size)
        fixed[layout.rates], sign[layout.rates] = design.known, design.signs
        scale[layout.rates[:, : design.size]] = 1 / sizes
        normals[layout.error] = normals[layout.environment] = _OF_ONE_SPECIES
        normals[layout.error[-1]], normals[layout.environment[-1]] = _ERROR, _ENVIRONMENT
        normals[layout.volume], normals[layout.counting] = _VOLUME, _COUNTING
        if design.volume:
            fixed[layout.volume] = math.log(design.volume)
        free = np.flatnonzero(np.isnan(fixed))
        return cls(fixed, free, scale[free], sign[free], *normals[free].T.copy())

    def values(self, points: Floats) -> Floats:
        """Of one point, or of each row."""
        values = np.tile(self.fixed, (*points.shape[:-1], 1))
        softplus = SOFTNESS * np.logaddexp(0, points / SOFTNESS)
        values[..., self.free] = self.scale * np.where(self.sign, self.sign * softplus, points)
        return values

    def point(self, values: Floats) -> Floats:
        """The inverse of `values`."""
        point, signed = values[self.free] / self.scale, self.sign != 0
        size = np.abs(point[signed])
        point[signed] = size + SOFTNESS * np.log(-np.expm1(-size / SOFTNESS))
        return point

    def holding(self, places: Ints, values: Floats) -> Self:
        """With the values at these places fixed."""
        kept = ~np.isin(self.free, places)
        by_coordinate = {name: getattr(self, name)[kept] for name in self._fields[1:]}
        return self._replace(fixed=values.copy(), **by_coordinate)


class Posterior(NamedTuple):
    """It has memory of its own, so each thread needs a `copy`."""

    program: Program
    layout: Layout
    prior: Prior
    memory: Memory
    values: Floats
    d_values: Floats

    @classmethod
    def of(cls, program: Program, layout: Layout, prior: Prior) -> Self:
        memory = Memory.for_program(program)
        return cls(program, layout, prior, memory, *np.zeros((2, layout.size)))

    def copy(self) -> Self:
        return self.of(self.program, self.layout, self.prior)

    def evaluate(self, point: Floats) -> tuple[float, Floats]:
        """The log density, and its gradient."""
        gradient = np.empty_like(point)
        # A path of no length: that kernel holds the only compiled copy of the density.
        return leapfrog(self, point, gradient, point, np.eye(0), 0.0, 0), gradient


@kernel
def leapfrog(
    posterior: Posterior,
    point: Floats,
    gradient: Floats,
    momentum: Floats,
    factor: Floats,
    step: float,
    count: int,
) -> float:
    """Follow Hamilton's equations for `count` steps, in place. Returns the log density at the end.

    The inverse of the mass matrix is `factor` times its transpose, and the momentum is whitened.
    With no steps, it only fills in the gradient.
    """
    density = 0.0
    for number in range(max(count, 1)):
        if count:
            _kick(momentum, factor, gradient, step if number else step / 2)
            _drift(point, factor, momentum, step)
        density = _log_density(posterior, point, gradient)
        if density == -np.inf:
            return density
    if count:
        _kick(momentum, factor, gradient, step / 2)
    return density


@routine
def _kick(momentum: Floats, factor: Floats, gradient: Floats, time: float) -> None:
    for i in range(len(momentum)):
        for j in range(i + 1):
            momentum[j] += time * gradient[i] * factor[i, j]


@routine
def _drift(point: Floats, factor: Floats, momentum: Floats, time: float) -> None:
    for i in range(len(point)):
        velocity = 0.0
        for j in range(i + 1):
            velocity += factor[i, j] * momentum[j]
        point[i] += time * velocity


@inline
def _log_density(posterior: Posterior, point: Floats, gradient: Floats) -> float:
    """Up to a constant; and −∞ wherever the filter breaks down."""
    program, layout, prior, memory, values, d_values = posterior
    for k in range(len(values)):
        values[k], d_values[k] = prior.fixed[k], 0
    for k in range(len(point)):
        values[prior.free[k]] = prior.scale[k] * _transformed(point[k], prior.sign[k])[0]
    total = 0.0
    for series in range(len(program.sizes)):
        total += run_filter(program, layout, values, series, memory)
        if not abs(total) < np.inf:
            return -np.inf
        add_gradient(program, layout, series, memory, d_values)
    for k in range(len(point)):
        value, slope = _transformed(point[k], prior.sign[k])
        deviation = (value - prior.centre[k]) / prior.spread[k]
        total += math.log(abs(slope)) - deviation**2 / 2
        d_value = prior.scale[k] * d_values[prior.free[k]] - deviation / prior.spread[k]
        gradient[k] = slope * d_value + (1 - abs(slope)) / SOFTNESS
        if not abs(gradient[k]) < np.inf:
            return -np.inf
    return total


@inline
def _transformed(coordinate: float, sign: float) -> tuple[float, float]:
    """The value over its scale, and the derivative of that."""
    if not sign:
        return coordinate, 1.0
    size = SOFTNESS * np.logaddexp(0.0, coordinate / SOFTNESS)
    return sign * size, sign * math.exp((coordinate - size) / SOFTNESS)
