"""Deterministic exclusion (Capitán, Cuenda & Alonso 2017, appendices A, B and E)."""

from collections.abc import Callable
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from gause.core import checks
from gause.core.checks import Floats
from gause.core.community import Community
from gause.engines.equilibria import all_equilibria

Range = tuple[tuple[int, ...], float, float]  # the species present, from, to


def stable_ranges(family: Callable[[float], Community], grid: ArrayLike) -> list[Range]:
    """Where along a parameter each equilibrium is both feasible and stable.

    A range must hold a point of `grid` to be found. Its ends are then refined by bisection.
    """

    @cache
    def attractors(value: float) -> set[tuple[int, ...]]:
        return {
            each.present for each in all_equilibria(family(value)) if each.feasible and each.stable
        }

    def edge(present: tuple[int, ...], inside: float, outside: float) -> float:
        for _ in range(40):
            middle = (inside + outside) / 2
            inside, outside = (
                (middle, outside) if present in attractors(middle) else (inside, middle)
            )
        return inside

    values, ranges = checks.floats("grid", grid).tolist(), []
    for present in sorted(set().union(*map(attractors, values))):
        holds = np.r_[0, [present in attractors(value) for value in values], 0]
        for first, end in np.flatnonzero(np.diff(holds)).reshape(-1, 2):
            low = edge(present, values[first], values[max(first - 1, 0)])
            high = edge(present, values[end - 1], values[min(end, len(values) - 1)])
            ranges.append((present, low, high))
    return ranges


def shifted_overlaps(overlap: float, shifts: tuple[float, float]) -> Floats:
    """The matrix of eq. E.1: the third species overlaps the other two by δ₁ and δ₂ more."""
    first, second = overlap + shifts[0], overlap + shifts[1]
    return np.array([[1, overlap, first], [overlap, 1, second], [first, second, 1]])


def consumer_community(
    consumption: ArrayLike, *, supply: ArrayLike, mortality: ArrayLike
) -> Community:
    """MacArthur's consumers (rows) of fast resources (columns) whose amounts are supply − Γᵀx."""
    matrix = _consumption(consumption)
    income = matrix @ checks.array("supply", supply, matrix.shape[1:], least=0)
    growth = income - checks.array("mortality", mortality, matrix.shape[:1], least=0)
    return Community.from_glv(-matrix @ matrix.T, growth)


def coexistence_bound(consumption: ArrayLike) -> int:
    """The most consumers that coexist for generic mortalities: the rank of their consumption."""
    return int(np.linalg.matrix_rank(_consumption(consumption)))


def _consumption(values: ArrayLike) -> Floats:
    matrix = np.atleast_2d(checks.floats("consumption", values))
    return checks.array("consumption", matrix, matrix.shape[:2], least=0)
