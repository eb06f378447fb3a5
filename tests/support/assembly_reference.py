"""The assembly rules in plain Python with SciPy's `solve_ivp`. The benchmarks time this too."""

import numpy as np
from scipy.integrate import solve_ivp

SLACK = 1e-10


def equations(web, levels, counts):
    """Growth rates and interactions of groups of equal species, the resource being the first."""
    levels, counts = np.array(levels), np.array(counts)
    gap = levels[:, None] - levels
    effect = web.gain * (gap == 1) - web.damage * (gap == -1) - web.overlap * (gap == 0)
    growth = np.where(levels == 0, web.resource, -web.mortality)
    return growth, effect * counts - (1 - web.overlap) * np.eye(len(levels))


def equilibrium(web, occupancy):
    growth, matrix = equations(web, range(len(occupancy) + 1), [1, *occupancy])
    return np.linalg.solve(matrix, -growth)


def invade(web, occupancy, level):
    """The outcome and the (level, time) of each extinction. The invader is a group of its own."""
    levels, counts = [*range(len(occupancy) + 1), level], [1, *occupancy, 1]
    density, time, extinctions = np.append(equilibrium(web, occupancy), web.threshold), 0.0, []
    floor = web.threshold * (1 - SLACK)
    while True:
        occupancy = tuple(np.bincount(levels, counts).astype(int).tolist()[1:])
        doomed = [k for k, p in enumerate(equilibrium(web, occupancy)) if k and p < floor][::-1]
        if not doomed:
            return occupancy, extinctions
        watched = [max(i for i, k in enumerate(levels) if k == each) for each in doomed]
        growth, matrix = equations(web, levels, counts)
        falling = growth + matrix @ density < -SLACK * web.resource
        due = (density < floor) | (falling & (density <= web.threshold * (1 + SLACK)))
        group = next((i for i in watched if due[i]), None)
        if group is None:
            group, span, density = _first_fall(growth, matrix, density, watched, floor)
            density[group], time = web.threshold, time + span
        extinctions.append((levels[group], time))
        counts[group] -= 1
        present = np.append(np.bincount(levels, counts), 0)
        kept = [i for i, k in enumerate(levels) if counts[i] and k < np.argmin(present > 0)]
        levels, counts, density = (
            [levels[i] for i in kept],
            [counts[i] for i in kept],
            density[kept],
        )


def invade_by_rule(web, occupancy, level, grows_first):
    """The outcome below the top by section 5.1, in which nothing is integrated."""
    growth, matrix = equations(web, [*range(len(occupancy) + 1), level], [1, *occupancy, 1])
    rate = (growth + matrix @ np.append(equilibrium(web, occupancy), web.threshold))[-1]
    spared = level if grows_first and rate > 1e-8 else None
    sizes, floor = list(occupancy), web.threshold * (1 - SLACK)
    sizes[level - 1] += 1
    while doomed := [k for k, p in enumerate(equilibrium(web, sizes)) if k and p < floor]:
        loser = max(set(doomed) - {spared}, default=spared)
        sizes[loser - 1] -= 1
        if loser == spared:
            spared = None
        if not sizes[loser - 1]:
            sizes = sizes[: loser - 1]
    return tuple(sizes)


def whole_graph(web):
    """For each community reached from the empty one, the outcome of invading each level."""
    graph, pending = {}, [()]
    while pending:
        if (community := pending.pop()) not in graph:
            graph[community] = [invade(web, community, k + 1)[0] for k in range(len(community) + 1)]
            pending += graph[community]
    return graph


def as_dictionary(graph):
    """An `AssemblyGraph` in the form of `whole_graph`."""
    names = [tuple(row[row > 0].tolist()) for row in graph.occupancy]
    return {
        name: [names[k] for k in row[row >= 0]]
        for name, row in zip(names, graph.outcomes, strict=True)
    }


def _first_fall(growth, matrix, density, watched, floor):
    events = [lambda _, n, i=i: n[i] - floor for i in watched]
    for event in events:
        event.terminal, event.direction = True, -1
    found = solve_ivp(
        lambda _, n: n * (growth + matrix @ n),
        (0, 1e4),
        density,
        events=events,
        rtol=1e-8,
        atol=1e-30,
    )
    first = next(k for k, times in enumerate(found.t_events) if len(times))
    return watched[first], found.t_events[first][0], found.y_events[first][0]
