"""Whole individuals in patches, by the engine behind `gause risk`."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from gause.core.checks import Floats
from gause.core.community import Community
from gause.engines.forced.run import Engine, Method, Run
from gause.engines.forced.system import Space, System


def in_patches(
    community: Community, patches: int, migration: ArrayLike, most: float, links: Any = None
) -> Engine:
    """Each has the community's volume. A run diverges at `most` individuals."""
    nothing = np.zeros((patches, community.size))
    space = Space(np.full(patches, community.volume), nothing, nothing[0] + migration, links)
    return Engine(System(community, space=space), Method.POPULATIONS, most)


def with_batches(
    engine: Engine, start: Floats, rate: float, times: Floats, rng: np.random.Generator
) -> Floats:
    """The counts of two patches at these times, if the last species also moves in batches.

    Each patch sends one at this `rate`, which an individual joins with the chance in the links.
    """
    counts, time, states = start.copy(), 0.0, []
    for end in times:
        while time < end:
            until = min(end, time + rng.exponential(1 / (2 * rate))) if rate else end
            run = Run(engine, counts, 0, rng, time)
            counts, time = run.advance(np.array([until])).reshape(start.shape), until
            if time < end:
                source = rng.integers(2)
                leavers = rng.binomial(int(counts[source, -1]), -engine.space.links[source, source])
                counts[[source, 1 - source], -1] += -leavers, leavers
        states.append(counts.copy())
    return np.array(states)
