"""The deterministic counterpart, in which each species' jumps become the drift b_j ε X_j.

It is not the expectation of the jumps, because growth is not linear.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import solve_ivp
from scipy.special import logsumexp

from gause.core import checks
from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.core.interrupts import checkpoint
from gause.engines.stops import Stop
from gause.metacommunity.jumps import biomass_limit
from gause.metacommunity.model import Metacommunity
from gause.metacommunity.path import Path


def mean_field(
    model: Metacommunity,
    initial: ArrayLike,
    *,
    until: float,
    times: ArrayLike | None = None,
    max_biomass: float | None = None,
) -> Path:
    """Integrate ln X from time 0. The arguments are those of `gause.metacommunity.jumps.run`."""
    times, start = (
        checks.sample_times(times, 0.0, until),
        model.per_patch("initial", initial, least=0),
    )
    ceiling, leaving = np.log(biomass_limit(model, start, max_biomass)), np.diag(model.connectivity)
    with np.errstate(divide="ignore"):
        first, links = np.log(start), np.log(model.connectivity - np.diag(leaving))
        links = links[:, :, None] + np.log(model.dispersal)  # destination × source × species
    moment = 1e-12 / (
        np.abs(model.per_capita(start)).max() + model.dispersal.max() + 1 / (until or 1)
    )
    seeded = _after(moment, first, links)
    live = seeded > -np.inf

    def slope(_time: float, state: Floats) -> Floats:
        checkpoint()
        logs = np.full(model.shape, -np.inf)
        logs[live] = np.minimum(state, ceiling + 50)
        arriving = np.exp(np.minimum(links + logs - np.where(live, logs, 0)[:, None], 200)).sum(
            axis=1
        )
        return (model.per_capita(np.exp(logs)) + arriving + np.outer(leaving, model.dispersal))[
            live
        ]

    def headroom(_time: float, state: Floats) -> float:
        return float(ceiling - state.max())

    headroom.terminal = True  # type: ignore[attr-defined]
    logs = np.tile(first, (len(times), 1, 1))
    if not live.any() or until == 0:
        return Path(times, logs, Stop.FINISHED, until)
    # Not LSODA, which in SciPy 1.17 never frees its work array.
    found = solve_ivp(
        slope, (0, until), seeded[live], "BDF", times, events=headroom, rtol=1e-10, atol=1e-10
    )
    if found.status < 0:
        raise InputError(f"the mean field cannot be integrated at these rates: {found.message}")
    reached = len(found.t)
    logs[:reached, live] = np.reshape(found.y, (live.sum(), reached)).T
    logs[times == 0] = first
    stop, time = (Stop.DIVERGED, found.t_events[0][0]) if found.status else (Stop.FINISHED, until)
    return Path(times[:reached], logs[:reached], stop, time)


def _after(moment: float, logs: Floats, links: Floats) -> Floats:
    """ln X a `moment` later, to leading order. By then every reachable patch holds something."""
    for hops in range(1, len(logs)):
        with np.errstate(divide="ignore"):
            arrived = logsumexp(links + logs, axis=1) + np.log(moment / hops)
        reached = np.where(logs > -np.inf, logs, arrived)
        if np.array_equal(reached, logs):
            break
        logs = reached
    return logs
