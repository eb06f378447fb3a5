"""Subcommunities, their graph and assembly in plain NumPy and SciPy. The benchmarks time these."""

from itertools import combinations

import numpy as np
from scipy.integrate import solve_ivp


def subcommunities(matrix, growth):
    """The members of each feasible one → its densities and invasion growth rates."""
    size, found = len(growth), {}
    for count in range(size + 1):
        for members in map(list, combinations(range(size), count)):
            density = np.zeros(size)
            try:
                density[members] = np.linalg.solve(
                    matrix[np.ix_(members, members)], -growth[members]
                )
            except np.linalg.LinAlgError:
                continue
            if np.all(density[members] > 1e-10) and density.max() < 1e10:
                found[frozenset(members)] = density, growth + matrix @ density
    return found


def edges(found):
    return {
        (source, target)
        for source, (_, before) in found.items()
        for target, (_, after) in found.items()
        if source != target
        and all(before[i] > 0 for i in target - source)
        and all(after[i] < 0 for i in source - target)
    }


def invade(matrix, growth, density, invader, tolerance=1e-6):
    """The equilibrium that follows, or None if the densities diverge."""
    members = np.union1d(np.flatnonzero(density), invader)
    block, rates = matrix[np.ix_(members, members)], growth[members]
    logs, span = np.log(np.where(members == invader, 1e-7, density[members])), 50.0

    def escaped(_, state):
        return state.max() - 20

    escaped.terminal = True
    for _ in range(30):
        path = solve_ivp(
            lambda _, state: rates + block @ np.exp(np.minimum(state, 50)),
            (0, span),
            logs,
            "LSODA",
            events=escaped,
            rtol=tolerance,
            atol=tolerance,
        )
        if path.status:
            return None
        logs, span = path.y[:, -1], 2 * span
        alive, point = np.exp(logs) > 1e-5, np.zeros(len(members))
        point[alive] = np.linalg.solve(block[np.ix_(alive, alive)], -rates[alive])
        near = np.allclose(point[alive], np.exp(logs[alive]), rtol=1e-2, atol=0)
        if near and np.all((rates + block @ point)[~alive] < 0):
            after = np.zeros(len(growth))
            after[members] = point
            return after
    raise RuntimeError("the invasion does not settle")


def assembly(matrix, growth):
    """From an empty habitat: the chance of each set of members in the end, and the mean invasions.

    None stands for divergence.
    """
    densities, states, moves = {frozenset(): np.zeros(len(growth))}, [frozenset(), None], {}
    for state in states:
        if state is not None:
            density = densities[state]
            moves[state] = []
            for invader in np.flatnonzero((growth + matrix @ density > 0) & (density == 0)):
                after = invade(matrix, growth, density, invader)
                members = None if after is None else frozenset(np.flatnonzero(after).tolist())
                if members not in densities and members is not None:
                    densities[members] = after
                    states.append(members)
                moves[state].append(members)
    places, chain = {state: k for k, state in enumerate(states)}, np.zeros((len(states),) * 2)
    for state, targets in moves.items():
        for target in targets:
            chain[places[state], places[target]] += 1 / len(targets)
    visits = np.linalg.solve(np.eye(len(states)) - chain.T, np.eye(len(states))[0])
    ends = {state: visits[k] for state, k in places.items() if not moves.get(state) and visits[k]}
    return ends, visits @ chain.sum(axis=1)
