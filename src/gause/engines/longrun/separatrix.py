"""Starts on a separatrix between basins of attraction, as with equal rivals equally dense."""

from dataclasses import replace

import numpy as np

from gause.core.checks import Floats
from gause.engines.longrun.outcome import Dynamics, Equilibrium, Outcome
from gause.engines.longrun.points import solve_near

NUDGE = 1e-7  # of each density: well above the integrator's error, and below anyone's data
_MOST_FAVOURED = 12  # species that each get a start tilted their way


def with_sides(dynamics: Dynamics, logs: Floats, found: Equilibrium) -> Equilibrium:
    """`found`, with its `sides` if starts right beside the log densities `logs` end otherwise.

    Rounding can tip an orbit off a saddle before it is seen to rest there, and it then ends on one
    side as if nothing were amiss. So the neighbours are tried even if `found` is stable.
    """
    if found.proved or found.outcome is Outcome.UNDECIDED:
        return found
    starts = nudged(logs)
    ends = [dynamics.follow(start) for start in starts]
    if not any(_departs(dynamics, found, end) for end in ends):
        return found
    for i in np.flatnonzero(logs > -np.inf)[:_MOST_FAVOURED]:
        favoured = starts[0].copy()
        favoured[i] += 10 * NUDGE
        ends.append(dynamics.follow(favoured))
    sides = tuple({_kind(end): end for end in ends}.values())
    if _kind(found) in map(_kind, sides):
        saddle = _saddle_between(dynamics, starts, found.time)
        if saddle is not None:
            return Equilibrium(saddle, False, Outcome.SETTLED, found.time, sides=sides)
    return replace(found, sides=sides)


def nudged(logs: Floats) -> list[Floats]:
    """Two starts on opposite sides of these log densities."""
    tilt = np.cos(np.arange(len(logs)) + 1.0)  # no two are equal, so it breaks any symmetry
    return [logs + NUDGE * tilt, logs - NUDGE * tilt]


def _kind(end: Equilibrium) -> tuple[Outcome, bytes]:
    return end.outcome, end.kept.tobytes()


def _departs(dynamics: Dynamics, found: Equilibrium, neighbour: Equilibrium) -> bool:
    """Whether a `neighbour` ends elsewhere. Circling a neutral centre closely does not count."""
    if _kind(neighbour) == _kind(found) or neighbour.outcome is Outcome.UNDECIDED:
        return False
    if found.outcome is Outcome.SETTLED and np.array_equal(neighbour.kept, found.kept):
        return dynamics.leading_rate(found.density, found.kept) > 0
    return True


def _saddle_between(dynamics: Dynamics, starts: list[Floats], until: float) -> Floats | None:
    """The unstable equilibrium near which two orbits part, if they part near one."""
    community, times = dynamics.community, np.linspace(0, until, 1025)
    paths = [dynamics.path(start, times) for start in starts]
    first, second = (path[: min(map(len, paths))] for path in paths)
    apart = np.any(np.abs(first - second) > 0.05 * (first + second), axis=1)
    middle = (first + second)[max(int(apart.argmax()) - 1, 0)] / 2
    rates = community.growth + community.matrix @ middle
    terms = np.abs(community.growth) + np.abs(community.matrix) @ middle
    support = (middle > 0) & ((rates > -0.02 * terms) | (community.immigration > 0))
    point = solve_near(community, middle, support)
    return point if point is not None and dynamics.leading_rate(point, support) > 0 else None
