"""Gillespie's direct method, compiled, with the per-capita rates updated in O(S) an event."""

import numpy as np
from numba import njit

from gause.core.checks import Floats, Ints
from gause.core.community import Community


def direct(community: Community, counts: Ints, until: float, rng: np.random.Generator) -> int:
    """Returns the number of events. The community must have no immigration."""
    effects = np.concatenate([community.benefit, community.harm])
    per_capita = np.concatenate([community.birth, community.death]) + effects @ counts
    return _loop(np.tile(counts.astype(float), 2), per_capita, effects.T.copy(), until, rng)


@njit(fastmath=True)
def _loop(
    counts: Floats, per_capita: Floats, effects: Floats, until: float, rng: np.random.Generator
) -> int:
    size, time, events = len(effects), 0.0, 0
    total = (counts * per_capita).sum()
    while total > 0:
        time += rng.standard_exponential() / total
        if time > until:
            break
        remaining, channel = rng.random() * total, -1
        while remaining >= 0 and channel < 2 * size - 1:
            channel += 1
            remaining -= counts[channel] * per_capita[channel]
        species, step = (channel, 1.0) if channel < size else (channel - size, -1.0)
        counts[species] += step
        counts[species + size] += step
        total = 0.0
        for k in range(2 * size):
            per_capita[k] += step * effects[species, k]
            total += counts[k] * per_capita[k]
        events += 1
    return events
