"""What the parts of the leaping engine share."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gause.compiler.jit import inline
from gause.core.checks import Floats, Ints


class Rates(NamedTuple):
    """A community's coefficients. Row j of a matrix holds the effects *of* species j."""

    immigration: Floats
    birth: Floats
    death: Floats
    benefit: Floats
    harm: Floats
    net: Floats  # benefit − harm
    strength: Floats  # |benefit| + |harm|


class State(NamedTuple):
    """All that a run carries from one call to the next. The arrays change in place."""

    counts: Ints
    extinction_times: Floats  # infinite until the species is first lost
    samples: Ints  # times × species
    lowest: Floats  # the least counts so far, or NaN if unknown; empty unless they are kept


class Plan(NamedTuple):
    """How far to go, and how carefully."""

    until: float
    reach: float  # the length of a step, in units of the community's fastest response
    max_population: float
    max_events: float
    stop_at_loss: bool


class Scratch(NamedTuple):
    """Working space, with one entry for each species."""

    births: Floats  # per individual
    deaths: Floats
    point: Floats  # the counts at which rates are evaluated
    inflow: Floats  # the immigration within a leap
    first: Floats
    second: Floats
    third: Floats
    fourth: Floats
    before: Ints
    watched: NDArray[np.bool_]


def scratch(size: int) -> Scratch:
    births, deaths, point, inflow, first, second, third, fourth = np.zeros((8, size))
    before, watched = np.zeros(size, np.int64), np.zeros(size, np.bool_)
    return Scratch(births, deaths, point, inflow, first, second, third, fourth, before, watched)


@inline
def effects(matrix: Floats, amounts: Floats, out: Floats) -> None:
    """Set `out` to the summed effects of `amounts` of each species.

    Taking four species at a time saves most of the loads and stores of `out`.
    """
    size = len(out)
    for i in range(size):
        out[i] = 0.0
    for block in range(size // 4):
        j = 4 * block
        a, b, c, d = amounts[j], amounts[j + 1], amounts[j + 2], amounts[j + 3]
        for i in range(size):
            pair = matrix[j, i] * a + matrix[j + 1, i] * b
            out[i] += pair + (matrix[j + 2, i] * c + matrix[j + 3, i] * d)
    for j in range(size - size % 4, size):
        amount = amounts[j]
        for i in range(size):
            out[i] += matrix[j, i] * amount


@inline
def set_rates(rates: Rates, work: Scratch) -> None:
    """Set the rates per individual to those at `work.point`.

    That point may be extrapolated, and a rate there negative. A negative birth rate becomes a
    death rate and the reverse, which keeps the net growth.
    """
    effects(rates.benefit, work.point, work.births)
    effects(rates.harm, work.point, work.deaths)
    for i in range(len(work.point)):
        birth, death = work.births[i] + rates.birth[i], work.deaths[i] + rates.death[i]
        work.births[i] = max(birth, 0.0) - min(death, 0.0)
        work.deaths[i] = max(death, 0.0) - min(birth, 0.0)
