"""Mutual invasion of a sedentary species and a dispersing one, without an integrator.

Species 1 never disperses and lives in one patch, its home. Species 2 disperses among all patches.
While either is rare, the other follows its own logistic law, so the course between two jumps has a
closed form, and only the jumps are random. The two coexist if both exponents are positive.
"""

from typing import NamedTuple

import numpy as np

from gause.compiler.jit import kernel
from gause.core import checks
from gause.core.checks import Floats, Ints
from gause.core.errors import InputError
from gause.core.interrupts import checkpoint
from gause.models.metacommunity.jumps import draw_jumps
from gause.models.metacommunity.mean_field import mean_field
from gause.models.metacommunity.model import Metacommunity


class Exponents(NamedTuple):
    """The growth rate of each species when it is rare and the other is established."""

    sedentary: float
    disperser: float


def invasion_exponents(
    model: Metacommunity, *, until: float, rng: np.random.Generator, home: int = 0
) -> Exponents:
    """Both exponents along one draw of the jumps, those of `jumps.run` with a generator like it.

    The sedentary species grows at r₁ + λ₁₂ × the time average of the disperser's biomass in its
    home. The disperser's total grows by a product of random matrices.

    Args:
        model: Two logistic species without noise, of which the first has no dispersal.
        until: The time over which to average. Residents start at capacity and invaders evenly
            spread, which leaves a bias of the order of 1 / `until`.
        rng: The source of randomness.
        home: The index of the sedentary species' patch.
    """
    until, home = checks.number("until", until, above=0), _checked_home(model, home)
    growth, capacity = model.growth[1], model.capacity[:, 1].copy()
    rare_growth = _rare_growth(model, home)
    resident, invader = capacity.copy(), np.full(len(capacity), -np.log(len(capacity)))
    with np.errstate(divide="ignore"):
        log_shares = np.log(model.outflow + np.eye(len(capacity)))
    moves = np.abs(model.outflow).sum(axis=1) > 0  # jumps from other sources change nothing
    time, exposure = 0.0, 0.0
    for batch in draw_jumps(model, until, rng):
        checkpoint()
        sources = batch.sources[: batch.times.searchsorted(until)]
        moments = batch.times[: len(sources)]
        if not moves.all():
            kept = np.flatnonzero(moves[sources])
            sources, moments = sources[kept], moments[kept]
        edges = np.concatenate(([time], moments, [min(batch.times[-1], until)]))
        waits = edges[1:] - edges[:-1]
        exposure += _follow_resident(
            resident, growth, capacity, model.outflow, waits, sources, home
        )
        _follow_invader(invader, rare_growth, log_shares, waits, sources)
        time = batch.times[-1]
        if time >= until:
            break
    sedentary = model.growth[0] + model.interaction[0, 1] * exposure / until
    return Exponents(float(sedentary), float(np.logaddexp.reduce(invader) / until))


def mean_field_exponents(model: Metacommunity, *, until: float, home: int = 0) -> Exponents:
    """The same under a steady flow, with the resident disperser as it stands at `until`."""
    home = _checked_home(model, home)
    resident = mean_field(model, model.capacity * [0, 1], until=until).biomass[-1, home, 1]
    linear = np.diag(_rare_growth(model, home)) + model.dispersal[1] * model.connectivity
    return Exponents(
        float(model.growth[0] + model.interaction[0, 1] * resident),
        float(np.linalg.eigvals(linear).real.max()),
    )


def _checked_home(model: Metacommunity, home: int) -> int:
    if model.shape[1] != 2 or model.dispersal[0] != 0:
        raise InputError("invasion exponents need two species, of which the first has dispersal 0")
    if model.allee is not None or model.noise.any():
        raise InputError("invasion exponents need logistic growth, without allee or noise")
    if model.growth.ndim > 1:
        raise InputError("invasion exponents need growth rates that are the same in all patches")
    if model.growth.min() <= 0 or np.isinf(model.capacity).any():
        raise InputError("invasion exponents need positive growth and a finite capacity")
    return checks.whole("home", home, most=model.shape[0] - 1)


def _rare_growth(model: Metacommunity, home: int) -> Floats:
    """Of the disperser in each patch, when the sedentary species fills its home."""
    rates = np.full(model.shape[0], model.growth[1])
    rates[home] += model.interaction[1, 0] * model.capacity[home, 0]
    return rates


@kernel
def _follow_resident(
    biomass: Floats,
    growth: float,
    capacity: Floats,
    outflow: Floats,
    waits: Floats,
    sources: Ints,
    home: int,
) -> float:
    """Grow through each wait, and jump if it has a source. Returns ∫ X dt in the home patch.

    Logistic growth takes X to X / d, with d = X/K + (1 − X/K) exp(−rt). Since (ln X)′ is
    r (1 − X/K), the integral of X is K (t + ln d / r).
    """
    exposure = 0.0
    for k, wait in enumerate(waits):
        decay = np.exp(-growth * wait)
        for i in range(len(biomass)):
            if biomass[i] > 0:
                filled = biomass[i] / capacity[i]
                divisor = filled + (1 - filled) * decay
                biomass[i] /= divisor
                if i == home:
                    exposure += capacity[i] * (wait + np.log(divisor) / growth)
        if k < len(sources):
            moving = biomass[sources[k]]
            for i in range(len(biomass)):
                biomass[i] += outflow[sources[k], i] * moving
    return exposure


@kernel
def _follow_invader(
    logs: Floats, growth: Floats, log_shares: Floats, waits: Floats, sources: Ints
) -> None:
    """Likewise for ln X of a rare population, which grows at a fixed rate in each patch."""
    for k, wait in enumerate(waits):
        for i in range(len(logs)):
            logs[i] += growth[i] * wait
        if k < len(sources):
            source = sources[k]
            for i in range(len(logs)):
                if i != source and log_shares[source, i] > -np.inf:
                    logs[i] = np.logaddexp(logs[i], logs[source] + log_shares[source, i])
            logs[source] += log_shares[source, source]
