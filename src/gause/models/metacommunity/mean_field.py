"""The deterministic counterpart, in which each species' jumps become the drift b_j ε X_j.

It is not the expectation of the jumps, because growth is not linear.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import logsumexp

from gause.compiler.jit import inline, kernel, routine
from gause.core import checks
from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.core.interrupts import checkpoint
from gause.engines.runge_kutta import STAGES, local_error, next_step, try_step
from gause.engines.stops import Stop
from gause.models.metacommunity.jumps import biomass_limit
from gause.models.metacommunity.model import Metacommunity
from gause.models.metacommunity.path import Path

_TOLERANCE = 1e-11  # of ln X in an explicit step
_MAX_STEPS = 20_000  # besides one for each sample; a system that needs more is stiff
_MAX_LINKS = 512  # so that those steps are over too soon to need interrupting


class _Flow(NamedTuple):
    """The equations, for a state of ln X that is patches × species, flattened."""

    growth: Floats  # like the state
    crowding: Floats  # 1/K, like the state
    allee: Floats  # −1 for logistic growth
    interaction: Floats
    leaving: Floats  # b_j ε_ii, like the state
    links: Floats  # ln(b_j ε_is), as destination × source × species


def mean_field(
    model: Metacommunity,
    initial: ArrayLike,
    *,
    until: float,
    times: ArrayLike | None = None,
    max_biomass: float | None = None,
) -> Path:
    """Integrate ln X from time 0. The arguments are those of `jumps.run`."""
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
    if links.size <= _MAX_LINKS:
        flow = _Flow(
            np.broadcast_to(model.growth, model.shape).flatten(),
            1 / model.capacity.flatten(),
            np.full(model.shape[1], -1.0) if model.allee is None else model.allee.copy(),
            model.interaction,
            np.outer(leaving, model.dispersal).ravel(),
            np.ascontiguousarray(links),
        )
        stops, work = np.append(times, until), np.empty((STAGES + 1, start.size))
        states = np.empty((len(stops), start.size))
        if _explicit(flow, seeded.flatten(), moment, ceiling, stops, states, work[1:], work[0]):
            logs[times > 0] = states[:-1].reshape(logs.shape)[times > 0]
            return Path(times, logs, Stop.FINISHED, until)

    from scipy.integrate import solve_ivp  # slow to import, and seldom needed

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


@kernel
def _explicit(
    flow: _Flow,
    state: Floats,
    step: float,
    ceiling: float,
    stops: Floats,
    states: Floats,
    stages: Floats,
    end: Floats,
) -> bool:
    """Fill in the `states` at the `stops`. Gives up if the system is stiff or diverges."""
    time, reached = 0.0, 0
    _slope(flow, state, stages, 0)
    for _ in range(_MAX_STEPS + len(stops)):
        while stops[reached] <= time:
            for k in range(len(state)):
                states[reached, k] = state[k]
            reached += 1
            if reached == len(stops):
                return True
        span, error = min(step, stops[reached] - time), 0.0
        try_step(_slope, flow, state, span, stages, end)
        for k in range(len(state)):
            each = local_error(stages, k, span) / _TOLERANCE
            error = max(error, each) if each < np.inf else np.inf
        if error > 1 or span == step:
            step = next_step(span, error)
        if error <= 1:
            time = stops[reached] if span == stops[reached] - time else time + span
            for k in range(len(state)):
                state[k], stages[0, k] = end[k], stages[STAGES - 1, k]
                if state[k] > ceiling:
                    return False
    return False


@inline
def _slope(flow: _Flow, logs: Floats, out: Floats, row: int) -> None:
    _per_capita(flow, logs, out[row])  # compiled once, and not for each stage


@routine
def _per_capita(flow: _Flow, logs: Floats, out: Floats) -> None:
    patches, _, species = flow.links.shape
    for k in range(len(logs)):
        patch, j, rate = k // species, k % species, 0.0
        if logs[k] > -np.inf:
            biomass = np.exp(logs[k])
            rarity = biomass - flow.allee[j] if flow.allee[j] >= 0 else 1.0
            rate = flow.growth[k] * (1 - biomass * flow.crowding[k]) * rarity + flow.leaving[k]
            for other in range(species):
                rate += flow.interaction[j, other] * np.exp(logs[patch * species + other])
            for source in range(patches):
                rate += np.exp(flow.links[patch, source, j] + logs[source * species + j] - logs[k])
        out[k] = rate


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
