"""Overlap and capacity that change in time."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from gause.core import checks
from gause.core.community import Community
from gause.engines.exact import Change
from gause.models.competition.symmetric import Competitors


def schedule(
    model: Competitors,
    times: Sequence[float],
    *,
    overlap: ArrayLike | None = None,
    capacity: ArrayLike | None = None,
    steps: bool = False,
) -> tuple[Community, list[Change]]:
    """The first community and the `changes` for `gause.engines.exact.run`.

    `overlap` and `capacity` give the values at `times`. Between those times each moves linearly,
    or with `steps` keeps its value. Either way the simulation stays exact.
    """
    shape = (len(times),)
    overlaps = checks.array("overlap", model.overlap if overlap is None else overlap, shape)
    capacities = checks.array("capacity", model.capacity if capacity is None else capacity, shape)
    knots = [
        (time, replace(model, overlap=rho, capacity=k))
        for time, rho, k in zip(np.asarray(times).tolist(), overlaps, capacities, strict=True)
    ]
    changes = [
        Change(end if steps else start, end, after.community(), after.capacity / before.capacity)
        for (start, before), (end, after) in pairwise(knots)
        if after != before
    ]
    return knots[0][1].community(), changes
