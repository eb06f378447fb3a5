"""Assembly as a Markov chain, solved exactly. Every invader is as likely to come next."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from gause.engines import markov
from gause.engines.invasion.end_states import Assembly, End, Fate
from gause.engines.invasion.habitat import Habitat, State

_MOST_STEPS = 10**6


@dataclass(frozen=True)
class Chain:
    """All that can follow from state 0. `moves` has, for each state, invader → next state."""

    states: list[State]
    moves: list[dict[int, int]]

    def transitions(self) -> sparse.csr_array:
        """A state that nothing invades leads to itself."""
        targets = [list(moves.values()) or [place] for place, moves in enumerate(self.moves)]
        counts = np.array([len(each) for each in targets])
        rows = np.repeat(np.arange(len(counts)), counts)
        entries = 1 / counts[rows], (rows, np.concatenate(targets))
        return sparse.csr_array(entries, shape=(len(counts),) * 2)

    def ends(self) -> list[End]:
        matrix = self.transitions()
        return [self.end(matrix, members) for members in markov.recurrent_classes(matrix)]

    def end(self, matrix: sparse.csr_array, members: np.ndarray) -> End:
        shares = markov.stationary(matrix[members][:, members]) if len(members) > 1 else np.ones(1)
        return End.of([self.states[place] for place in members], shares)


def explore(habitat: Habitat, start: State, most: int) -> Chain | None:
    """Resolve every invasion that can follow; None if that reaches more than `most` states."""
    states, places = [start], {start: 0}
    moves: list[dict[int, int]] = []
    for state in states:  # which grows meanwhile
        moves.append({})
        for invader in habitat.invaders(state).tolist():
            after = habitat.invaded(state, invader)
            place = moves[-1][invader] = places.setdefault(after, len(states))
            if place == len(states):
                states.append(after)
        if len(states) > most:
            return None
    return Chain(states, moves)


def solve(chain: Chain, *, tied: bool) -> Assembly:
    matrix = chain.transitions()
    classes = markov.recurrent_classes(matrix)
    shares = markov.limit(matrix, classes, 0)
    costs = matrix.copy()
    costs.data = 1e-12 - np.log(costs.data)  # a certain step must still be an edge
    distances, before = csgraph.dijkstra(costs, indices=0, return_predecessors=True)
    fates = [
        Fate(
            chain.end(matrix, members),
            float(shares[members].sum()),
            _order(chain, before, members[distances[members].argmin()]),
        )
        for members in classes
    ]
    fates.sort(key=lambda fate: -fate.probability)
    communities = sum(state.known for state in chain.states)
    return Assembly(fates, _mean_steps(matrix, np.concatenate(classes)), communities, tied)


def _order(chain: Chain, before: np.ndarray, place: int) -> tuple[int, ...]:
    invaders = []
    while place:
        moves = chain.moves[before[place]]
        invaders.append(next(invader for invader, after in moves.items() if after == place))
        place = before[place]
    return tuple(reversed(invaders))


def _mean_steps(matrix: sparse.csr_array, recurrent: np.ndarray) -> float:
    """The sum, over the steps, of the chance of not yet being in an end state."""
    transient = np.ones(matrix.shape[0])
    transient[recurrent] = 0
    total = 0.0
    for steps, shares in enumerate(markov.distributions(matrix, 0)):
        remaining = float(shares @ transient)
        total += remaining
        if remaining < 1e-14 or steps == _MOST_STEPS:
            break
    return total if remaining < 1e-14 else np.nan
