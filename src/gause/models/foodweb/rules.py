"""What an invasion does to a community.

The paper gives these rules only in outline. This reading reproduces its thresholds and its Fig 4:

1. If the community with the invader is viable, the invader is accepted.
2. Otherwise the invader starts at the threshold, among residents at their equilibrium.
3. Only doomed levels are watched. The first to fall through the threshold loses one species,
   which is the invader if it is there. All other densities keep their values.
4. A doomed level that is already below the threshold, or at it and falling, loses one at once.
   If several are, the highest does.
5. If a level empties, all above it go too. Steps 3 to 5 repeat until the rest is viable.

The approximation takes step 3 from `ansatz` for a top invader. Below the top, and wherever the
ansatz fails, it takes the highest doomed level (section 5.1). `Approximation` has its open choices.
"""

from typing import NamedTuple, TypeAlias

import numpy as np

from gause.compiler.jit import allocating, inline, kernel, routine
from gause.core.checks import Floats, Ints
from gause.models.foodweb.ansatz import approximate, first_order_rest
from gause.models.foodweb.integration import integrate
from gause.models.foodweb.levels import (
    SLACK,
    Indices,
    Invaded,
    Rates,
    slope,
    solve_levels,
    top_level,
    weakest,
)


class Approximation(NamedTuple):
    """One way to fill the gaps in the paper's approximation.

    Attributes:
        grows_first: An invader below the top that starts by growing (eq. 32) outlasts the other
            doomed levels. Section 6 explains the small recurrent sets so, and without it they
            are nearly all lost, which is why it is the default. Section 5.1 makes no exception.
        first_order: The ansatz tends to the equilibrium of eq. 26 instead of eq. 13. Section 5.2
            allows either. Viability is always that of eq. 13.
    """

    grows_first: bool = True
    first_order: bool = False


# numba drops a branch on `is None` before compiling it, which spares users of the numerical method
# the seconds that the approximation takes to compile.
Method: TypeAlias = Approximation | None
NUMERICAL, APPROXIMATE = None, Approximation()


class Workspace(NamedTuple):
    """One invasion. Arrays have room for the resource, every level, and one entry more."""

    web: Invaded
    state: Floats
    rest: Floats
    sweep: Floats
    slopes: Floats
    ahead: Ints  # an occupancy that is being tried


def workspace(rates: Rates, length: int) -> Workspace:
    web = Invaded(rates, np.zeros(length, np.int64), np.zeros(1, np.int64))
    state, rest, sweep = np.zeros((3, length))
    return Workspace(web, state, rest, sweep, np.zeros((1, length)), np.zeros(length, np.int64))


def resolve_all(space: Workspace, method: Method, communities: Indices, outcomes: Indices) -> None:
    """Invade each level of each community, and write what is left in a row of `outcomes`."""
    if len(communities):
        _follow(space, method, communities, outcomes, False)


def remove_next(space: Workspace, method: Method, on_top: bool) -> tuple[int, float]:
    """Go on to the next extinction. Returns its level, or 0 if none is due, and the time taken."""
    nothing = np.empty((0, 0), np.int32)
    return _follow(space, method, nothing, nothing, on_top)


@kernel
def _follow(
    space: Workspace, method: Method, communities: Indices, outcomes: Indices, on_top: bool
) -> tuple[int, float]:
    """Both of the above are one kernel, since each kernel would compile the whole method anew."""
    if not len(communities):
        return _remove_next(space, method, on_top)
    for job in range(len(communities) * communities.shape[1]):
        level = take_job(space, communities, job)
        if level:
            resolve(space, level, method, True)
        keep_outcome(space, outcomes, job)
    return 0, 0.0


@inline
def take_job(space: Workspace, communities: Indices, job: int) -> int:
    """Put the job's community in `space`. Returns the level to invade, or 0 if it has no food."""
    levels, width = space.web.occupancy, communities.shape[1]
    levels[0], community = 1, job // width
    for k in range(width):
        levels[k + 1] = communities[community, k]
    below = job - community * width
    return below + 1 if levels[below] else 0


@inline
def keep_outcome(space: Workspace, outcomes: Indices, job: int) -> None:
    for k in range(outcomes.shape[1]):
        outcomes[job, k] = space.web.occupancy[k + 1]


@inline
def resolve(space: Workspace, level: int, method: Method, extinctions: bool) -> None:
    """Invade `space.web.occupancy` at `level`, and leave the outcome in its place.

    Without `extinctions`, every invader that rule 1 does not accept simply fails.
    """
    on_top = space.web.occupancy[level] == 0
    unsettled = begin(space, level, extinctions)
    while unsettled:
        _remove_next(space, method, on_top)
        unsettled = _open_choice(space) != 0


@routine
def begin(space: Workspace, level: int, extinctions: bool) -> bool:
    """Add the invader. Returns whether the outcome depends on the densities, which are then set."""
    occupancy = space.web.occupancy
    occupancy[level] += 1
    if extinctions:
        if not _open_choice(space):
            return False
    elif not solve_levels(space.web.rates, occupancy, space.rest, space.sweep):
        return False
    occupancy[level] -= 1
    if extinctions:
        _set_out(space, level)
    return extinctions


@routine
def until_integration(space: Workspace) -> int:
    """Go on as far as can be without integrating. Returns the doomed levels, or 0 at the end."""
    while True:
        doomed = _open_choice(space)
        if not doomed:
            return 0
        level = _already_falling(space, doomed)
        if not level:
            return doomed
        remove(space.web, space.state, level)


@routine
def _open_choice(space: Workspace) -> int:
    """The doomed levels; or 0 if the outcome is certain, which then replaces the occupancy.

    By either method only a doomed level loses a species, and which are doomed depends on the
    occupancy alone. So if there is never more than one, the densities cannot matter.
    """
    occupancy, ahead, first = space.web.occupancy, space.ahead, 0
    for k in range(len(ahead)):
        ahead[k] = occupancy[k]
    while True:
        doomed = solve_levels(space.web.rates, ahead, space.rest, space.sweep)
        first = first or doomed
        if doomed & (doomed - 1):
            return first
        if not doomed:
            break
        ahead[highest(doomed)] -= 1
    top = top_level(ahead)
    for k in range(len(ahead)):
        occupancy[k] = ahead[k] if k <= top else 0
    return 0


@inline
def highest(doomed: int) -> int:
    level = 0
    while doomed >> level > 1:
        level += 1
    return level


@inline
def arrive(space: Workspace, level: int) -> int:
    """Add the invader and set the starting densities. Returns the doomed levels."""
    _set_out(space, level)
    return solve_levels(space.web.rates, space.web.occupancy, space.rest, space.sweep)


@inline
def _set_out(space: Workspace, level: int) -> None:
    web, state = space.web, space.state
    for i in range(len(state)):
        state[i] = 0.0
    solve_levels(web.rates, web.occupancy, state, space.sweep)
    web.invader[0] = level if web.occupancy[level] else 0
    web.occupancy[level] += 1
    state[weakest(web, state, level)] = web.rates.threshold


@allocating
def _remove_next(space: Workspace, method: Method, on_top: bool) -> tuple[int, float]:
    web, state = space.web, space.state
    doomed = solve_levels(web.rates, web.occupancy, space.rest, space.sweep)
    if not doomed:
        return 0, 0.0
    level, time = 0, 0.0
    if method is None or on_top:
        level = _already_falling(space, doomed)
        if not level:
            if method is None:
                level, time = integrate(web, state, doomed, np.inf)
            else:
                if method.first_order:
                    first_order_rest(web.rates, web.occupancy, space.rest)
                level, time = approximate(web, state, space.rest, doomed)
            if level:
                state[weakest(web, state, level)] = web.rates.threshold
    if method is not None:  # noqa: SIM102 - numba prunes only a plain test for None
        if method.grows_first:
            doomed = _sparing_invader(web, state, doomed)
    level = level or highest(doomed)
    remove(web, state, level)
    return level, time


@inline
def _already_falling(space: Workspace, doomed: int) -> int:
    web, state = space.web, space.state
    slope(web, state, space.slopes, 0)
    for level in range(top_level(web.occupancy), 0, -1):
        i = weakest(web, state, level)
        excess = state[i] / web.rates.threshold - 1
        falling = space.slopes[0, i] < -SLACK * web.rates.resource * state[i]
        if doomed >> level & 1 and (excess < -SLACK or (excess <= SLACK and falling)):
            return level
    return 0


@inline
def _sparing_invader(web: Invaded, state: Floats, doomed: int) -> int:
    """The doomed levels, less that of a lower invader which meets eq. 32, unless it is the last."""
    level = web.invader[0]
    others = doomed & ~(1 << level)
    grows = (1 - web.rates.overlap) * state[level] > web.rates.threshold * (1 + SLACK)
    return others if level and grows and others else doomed


@inline
def remove(web: Invaded, state: Floats, level: int) -> None:
    web.occupancy[level] -= 1
    emptied = web.occupancy[level] == 0
    if web.invader[0] == level or (emptied and web.invader[0] > level):
        web.invader[0], state[-1] = 0, 0.0
    if emptied:
        for above in range(level, len(state) - 1):
            web.occupancy[above], state[above] = 0, 0.0
