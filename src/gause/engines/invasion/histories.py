"""Assembly by sampled histories, for pools whose chain is too large to solve."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from gause.engines.invasion.end_states import Assembly, End, Fate
from gause.engines.invasion.habitat import Habitat, State
from gause.engines.invasion.markov_chain import explore
from gause.engines.longrun.outcome import Outcome

_INVASIONS_PER_SPECIES = 50  # after which a history is undecided
_MOST_RECURRENT = 2000


class History(NamedTuple):
    """`surprise` is minus the logarithm of the chance of this order of invaders."""

    end: End
    order: tuple[int, ...]
    surprise: float
    tied: bool


def history(habitat: Habitat, start: State, rng: np.random.Generator) -> History:
    """Let invaders arrive until none can, or until the communities are seen to recur for ever."""
    order: list[int] = []
    states, surprises = [start], []
    seen, ends, explored = {start}, {}, False
    while len(invaders := habitat.invaders(states[-1])) and states[-1] not in ends:
        if len(order) == _INVASIONS_PER_SPECIES * habitat.community.size:
            states.append(habitat.lost(Outcome.UNDECIDED))
            break
        order.append(int(rng.choice(invaders)))
        surprises.append(np.log(len(invaders)))
        states.append(habitat.invaded(states[-1], order[-1]))
        if states[-1] in seen and not explored:
            explored, chain = True, explore(habitat, states[-1], _MOST_RECURRENT)
            ends = {state: end for end in (chain.ends() if chain else ()) for state in end.states}
        seen.add(states[-1])

    end = ends.get(states[-1]) or End.of(states[-1:], np.ones(1))
    entered = next(step for step, state in enumerate(states) if state in end.states)
    return History(end, tuple(order[:entered]), float(sum(surprises[:entered])), habitat.tied)


def summarise(histories: Iterable[History]) -> Assembly:
    """Each end state's share, with the likeliest of the orders that were seen to lead to it."""
    counts: dict[frozenset[State], int] = {}
    likeliest: dict[frozenset[State], History] = {}
    invasions, tied = 0, False
    for each in histories:
        key = each.end.states
        counts[key] = counts.get(key, 0) + 1
        likeliest[key] = min(likeliest.get(key, each), each, key=lambda found: found.surprise)
        invasions, tied = invasions + len(each.order), tied or each.tied
    total = sum(counts.values())
    fates = [Fate(each.end, counts[key] / total, each.order) for key, each in likeliest.items()]
    return Assembly(sorted(fates, key=lambda f: -f.probability), invasions / total, None, tied)
