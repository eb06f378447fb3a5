"""The posterior's mode, by Levenberg–Marquardt, and its curvature there."""

from typing import NamedTuple

import numpy as np
from scipy.linalg import cho_factor, cho_solve
from scipy.special import expit

from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.core.interrupts import checkpoint
from gause.fitting.information import information
from gause.fitting.posterior import SOFTNESS, Posterior

# With much noise the filter follows the counts, as multiple shooting does, and finds no false mode.
_ANNEALING = (1.0, 0.3)
_FIRST_SIZE = 0.05  # of a rate that cannot start from zero
_NEGLIGIBLE = 0.003  # in the log density, for each parameter
_ROUNDS, _STEPS_A_ROUND = 8, 10
_DIFFERENCE = 1e-4


class Mode(NamedTuple):
    """`curvature` is positive definite, and near minus the Hessian of the log density.

    The search has `stalled` if that promises far more than it could reach.
    """

    point: Floats
    curvature: Floats
    stalled: bool


def find_mode(posterior: Posterior) -> Mode:
    """From no interactions, with the environmental noise lowered in stages."""
    prior, layout = posterior.prior, posterior.layout
    values = prior.values(prior.centre)
    values[prior.free] += (
        prior.sign * prior.scale * _FIRST_SIZE - prior.sign**2 * values[prior.free]
    )
    for noise in _ANNEALING:
        values[layout.environment[-1]] = np.log(noise)
        held = prior.holding(np.arange(layout.rates.size, layout.size), values)
        values = held.values(climb(posterior._replace(prior=held), held.point(values)).point)
    return climb(posterior, prior.point(values))


def climb(posterior: Posterior, point: Floats) -> Mode:
    """In each round, BFGS updates keep the curvature current, since a new one is dear."""
    density, gradient = posterior.evaluate(point)
    if density == -np.inf:
        raise InputError(
            "the model overflows on these counts. Is an event, or a known rate, in other units?"
        )
    damping, precision = 1.0, np.diag(posterior.prior.spread**-2)
    for _ in range(_ROUNDS):
        model = curvature = _curvature(posterior, point, gradient)
        start = density
        for _ in range(_STEPS_A_ROUND):
            checkpoint()
            step = cho_solve(cho_factor(model + damping * precision), gradient)
            if gradient @ step < _NEGLIGIBLE * len(point) and damping <= 1:
                break
            trial, trial_gradient = posterior.evaluate(point + step)
            if trial <= density:
                damping = max(1, 10 * damping)
                continue
            change, foreseen = gradient - trial_gradient, model @ step
            if change @ step > 0.1 * (foreseen @ step):
                model = model + np.outer(change, change / (change @ step))
                model -= np.outer(foreseen, foreseen / (foreseen @ step))
            point, density, gradient, damping = point + step, trial, trial_gradient, damping / 5
        if density - start < 20 * _NEGLIGIBLE * len(point) and damping <= 1:
            break
    promised = gradient @ np.linalg.solve(curvature, gradient) / 2
    return Mode(point, curvature, bool(promised > 5 + len(point) / 10))


def _curvature(posterior: Posterior, point: Floats, gradient: Floats) -> Floats:
    """By Gauss–Newton for the rates, and by differences of the gradient for the few noises."""
    program, layout, prior, memory, *_ = posterior
    rates = prior.free[prior.free < layout.rates.size]
    slopes = np.where(prior.sign, expit(point / SOFTNESS), 1)
    curvature = np.diag((slopes / prior.spread) ** 2 + (1 - slopes) / SOFTNESS**2)
    chain = (slopes * prior.scale * np.where(prior.sign, prior.sign, 1))[: len(rates)]
    fisher = information(program, layout, prior.values(point), memory)[np.ix_(rates, rates)]
    curvature[: len(rates), : len(rates)] += fisher * np.outer(chain, chain)
    for k in range(len(rates), len(point)):
        checkpoint()
        density, moved = posterior.evaluate(point + _DIFFERENCE * (np.arange(len(point)) == k))
        if density > -np.inf:
            curvature[k] = curvature[:, k] = (gradient - moved) / _DIFFERENCE
    # No direction is taken to be flatter than the prior.
    spreads = np.outer(prior.spread, prior.spread)
    sizes, directions = np.linalg.eigh(curvature * spreads)
    return (directions * np.maximum(np.abs(sizes), 1)) @ directions.T / spreads
