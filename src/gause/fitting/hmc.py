"""Hamiltonian Monte Carlo with a dense metric, in parallel chains that adapt it together."""

import math
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from gause.core.checks import Floats
from gause.core.interrupts import checkpoint
from gause.core.progress import report
from gause.core.seeds import stream
from gause.fitting.convergence import Convergence, convergence
from gause.fitting.mode import Mode
from gause.fitting.posterior import Posterior, leapfrog
from gause.runtime.ensemble import run_all

CHAINS = 4
MOST_R_HAT = 1.05
_ACCEPTANCE = 0.8
_WARM_UP = (25, 60, 20)  # iterations of each chain. The metric is adapted between these windows
_PATH = 2.0  # its mean length in standard deviations. A quarter orbit would be short for the tails
_FEWEST_STEPS, _MOST_STEPS = 5, 100  # the limits of the limit on a path's mean number
_DIVERGENT = 1000  # an error in the energy


class Sample(NamedTuple):
    """`points` are chains × draws × coordinates, and `divergent` is the share of such paths."""

    points: Floats
    convergence: Convergence
    divergent: float
    gradients: int

    def suffices(self, effective: Floats) -> bool:
        found = self.convergence
        return bool(np.all(found.effective >= effective) and found.r_hat.max() <= MOST_R_HAT)


@dataclass
class _Tuning:
    """The inverse metric's Cholesky factor, the size of a step, and a path's mean extent."""

    factor: Floats
    step: float
    most_steps: float
    length: float = _PATH


class _Window(NamedTuple):
    """What one chain did."""

    points: Floats
    gradients: Floats
    step: float
    divergent: int
    evaluations: int


def sample(
    posterior: Posterior,
    mode: Mode,
    *,
    draws: int,
    effective: Floats,
    budget: float,
    seed: int,
    workers: int | None,
) -> Sample:
    """At least so many `draws`; and more, until so many are `effective` for each coordinate.

    It shortens its paths, and gives up, rather than go far beyond a `budget` of gradients.
    """
    factor = np.linalg.cholesky(np.linalg.inv(mode.curvature))
    affordable = np.clip(budget / (draws + CHAINS * sum(_WARM_UP)), _FEWEST_STEPS, _MOST_STEPS)
    tuning = _Tuning(factor, 0.7 * len(factor) ** -0.25, affordable)
    points = [_start(posterior, mode, factor, stream(seed, "start", k)) for k in range(CHAINS)]
    history: list[list[_Window]] = []

    def advance(iterations: int, warming: bool) -> list[_Window]:
        tasks = [(points[k], stream(seed, "chain", k, len(history))) for k in range(CHAINS)]
        run = partial(_run_chain, posterior, tuning, iterations, warming)
        label = "Warming up" if warming else "Drawing"
        history.append(windows := list(run_all(run, tasks, workers=workers, description=label)))
        points[:] = [each.points[-1] for each in windows]
        if warming:
            tuning.step = float(np.median([each.step for each in windows]))
        return windows

    for iterations in _WARM_UP[:-1]:
        _adapt(tuning, advance(iterations, warming=True))
    advance(_WARM_UP[-1], warming=True)

    kept = [advance(math.ceil(draws / CHAINS), warming=False)]
    while not (found := _joined(kept, history)).suffices(effective):
        length, latest = found.points.shape[1], kept[-1]
        cost = sum(each.evaluations for each in latest) / len(latest[0].points)
        wanted = length * np.clip(1.15 * max(effective / found.convergence.effective) - 1, 0.3, 3)
        if (more := int(min(wanted, (budget - found.gradients) / cost))) < length / 4:
            break
        if more >= length:
            _adapt(tuning, [each for windows in kept for each in windows])
            advance(_WARM_UP[-1], warming=True)
        kept.append(advance(more, warming=False))
    return found


def _start(posterior: Posterior, mode: Mode, factor: Floats, rng: np.random.Generator) -> Floats:
    """A draw of the Laplace approximation, brought nearer the mode until it is plausible."""
    offset = factor @ rng.standard_normal(len(factor))
    least = posterior.evaluate(mode.point)[0] - len(factor) - 10
    while posterior.evaluate(mode.point + offset)[0] < least:
        offset /= 2
    return mode.point + offset


def _run_chain(
    shared: Posterior,
    tuning: _Tuning,
    iterations: int,
    warming: bool,
    task: tuple[Floats, np.random.Generator],
) -> _Window:
    """While `warming`, stochastic approximation steers the step to the wanted acceptance."""
    posterior, (point, rng) = shared.copy(), task
    density, gradient = posterior.evaluate(point)
    points, gradients = np.empty((2, iterations, len(point)))
    steps, divergent, evaluations = [tuning.step], 0, 0
    for iteration in range(iterations):
        checkpoint()
        # Jitter keeps a path from closing on itself, and lets some enter the narrow places.
        step = steps[-1] * rng.uniform(0.6, 1.2)
        count = math.ceil(min(tuning.length / step, tuning.most_steps) * rng.uniform(0.5, 1.4))
        end, end_gradient, momentum = point.copy(), gradient.copy(), rng.standard_normal(len(point))
        energy = momentum @ momentum / 2 - density
        end_density = leapfrog(posterior, end, end_gradient, momentum, tuning.factor, step, count)
        with np.errstate(over="ignore"):
            error = float(momentum @ momentum / 2 - end_density - energy)
        acceptance = math.exp(min(-error, 0)) if error < _DIVERGENT else 0.0
        if rng.random() < acceptance:
            point, gradient, density = end, end_gradient, end_density
        points[iteration], gradients[iteration] = point, gradient
        divergent, evaluations = divergent + (not error < _DIVERGENT), evaluations + count
        if warming:
            steps.append(
                steps[-1] * math.exp((acceptance - _ACCEPTANCE) * 2 / (iteration + 4) ** 0.6)
            )
        report((iteration + 1) / iterations)
    step = math.exp(np.log(steps[len(steps) // 2 :]).mean())
    return _Window(points, gradients, step, divergent, evaluations)


def _adapt(tuning: _Tuning, windows: list[_Window]) -> None:
    """The geometric mean of the draws' covariance and the inverse of the gradients' covariance.

    That metric brings the posterior nearest to a standard normal in Fisher's divergence, as in
    nutpie. It leaves a right metric as it is, even with fewer draws than coordinates.
    """
    points = np.concatenate([each.points for each in windows])
    whitened = np.linalg.solve(tuning.factor, points.T)
    gradients = np.concatenate([each.gradients for each in windows]) @ tuning.factor
    ridge = np.eye(len(whitened)) * (0.02 + len(whitened) / len(points))
    spread, steepness = np.cov(whitened) + ridge, np.cov(gradients.T) + ridge
    root = _power(spread, 0.5)
    inverse_metric = root @ _power(root @ steepness @ root, -0.5) @ root
    tuning.factor = np.linalg.cholesky(tuning.factor @ inverse_metric @ tuning.factor.T)
    widths = points.std(axis=0) / np.linalg.norm(tuning.factor, axis=1)
    tuning.length = _PATH * float(np.clip(np.quantile(widths, 0.95), 1, 4))


def _power(matrix: Floats, exponent: float) -> Floats:
    sizes, directions = np.linalg.eigh(matrix)
    return (directions * np.maximum(sizes, 1e-12 * sizes[-1]) ** exponent) @ directions.T


def _joined(kept: list[list[_Window]], history: list[list[_Window]]) -> Sample:
    points = np.concatenate([[each.points for each in windows] for windows in kept], axis=1)
    divergent = sum(each.divergent for windows in kept for each in windows)
    gradients = sum(each.evaluations for windows in history for each in windows)
    return Sample(points, convergence(points), divergent / points[..., 0].size, gradients)
