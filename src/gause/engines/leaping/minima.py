"""How low a count fell within a leap, which itself gives only the two ends."""

import math

import numpy as np

from gause.compiler.jit import inline
from gause.engines.leaping.state import Scratch, State


@inline
def bridge(before: float, after: float, events: float, rng: np.random.Generator) -> float:
    """The least count of a Brownian bridge, whose variance is its births and deaths."""
    spread = math.sqrt((before - after) ** 2 + 2 * events * rng.standard_exponential())
    return min(np.ceil((before + after - spread) / 2), before, after)


@inline
def lower(
    state: State,
    work: Scratch,
    i: int,
    span: float,
    mean: float,
    events: float,
    lost: bool,
    rng: np.random.Generator,
) -> None:
    """Update the least count of species `i` after a stage, whose expected end was `mean`.

    An immigrant that forgets its past within the stage is no bridge. Its least count is the extreme
    of an Ornstein–Uhlenbeck process.
    """
    before, after = float(work.before[i]), float(state.counts[i])
    decay = work.deaths[i] - work.births[i]
    if work.inflow[i] > 0 and decay * span > 1:
        depth = 2 * (math.log(decay * span) + rng.standard_exponential())
        least = min(np.ceil(mean - math.sqrt(depth * mean * work.deaths[i] / decay)), after)
    else:
        least = bridge(before, after, events, rng)
    if lost:
        state.lowest[i] = 0
    elif least < state.lowest[i] and state.lowest[i] > 0:
        state.lowest[i] = max(least, 1.0)
