"""The mean time until a single species dies out.

Let u(n) be the mean number of steps from n down to n − 1 before the end. A run steps down across
each level as often as it steps up, and once more if it started above. With rates b and d a head,

    u(1) = 1,   u(n + 1) = u(n) b(n) / d(n) + [n < start],   mean time = Σ u(n) / (n d(n)).

Nothing is subtracted or stored, and a separate exponent lets the sum pass the range of floats.
"""

import math
from typing import NamedTuple

from gause.compiler.jit import kernel
from gause.core.community import Community
from gause.core.errors import TooLargeError
from gause.core.interrupts import checkpoint

MAX_COUNT = 10**9
_LEVELS_PER_CALL = 2**20
_RESCALE_ABOVE = 2.0**30
_NEGLIGIBLE = 1e-200  # beside a sum of about 1; smaller floats would only slow the loop


class _Sum(NamedTuple):
    """All terms below `level`. The three floats are in units of 2 to the `exponent`."""

    level: int
    descents: float
    unit: float
    time: float
    exponent: int


def log_mean_time(community: Community, start: int) -> float:
    """The natural logarithm of the mean time, for a species whose growth is bounded."""
    birth, death = float(community.birth[0]), float(community.death[0])
    benefit, harm = float(community.benefit[0, 0]), float(community.harm[0, 0])
    final_ratio = benefit / harm if harm else birth / death
    too_large = TooLargeError(f"the species can reach more than {MAX_COUNT:.0e} individuals")
    if start > MAX_COUNT or final_ratio >= 1 or birth - death > (harm - benefit) * MAX_COUNT:
        raise too_large

    pace = death + harm
    rates = birth / pace, death / pace, benefit / pace, harm / pace
    found = _Sum(1, 1.0, 1.0, 0.0, 0)
    while found.level <= MAX_COUNT + _LEVELS_PER_CALL and math.isfinite(found.time):
        checkpoint()
        found = _add_levels(found, start, *rates)
        # b(n) / d(n) moves monotonically to its limit, so a geometric series bounds the rest.
        n = found.level
        ratio = max((birth + benefit * n) / (death + harm * n), final_ratio)
        next_term = found.descents * pace / (n * (death + harm * n))
        if n >= start and next_term < 1e-16 * (1 - ratio) * found.time:
            return math.log(found.time) + found.exponent * math.log(2) - math.log(pace)
    raise too_large


@kernel
def _add_levels(
    found: _Sum, start: int, birth: float, death: float, benefit: float, harm: float
) -> _Sum:
    first, descents, unit, time, exponent = found
    for n in range(first, first + _LEVELS_PER_CALL):
        dying = death + harm * n
        time += descents / (n * dying)
        descents *= (birth + benefit * n) / dying
        if n < start:
            descents += unit
        if descents > _RESCALE_ABOVE:
            shift = math.frexp(descents)[1]
            factor = math.ldexp(1.0, -shift)
            descents, time, exponent = descents * factor, time * factor, exponent + shift
            unit = unit * factor if unit * factor > _NEGLIGIBLE else 0.0
        elif descents < _NEGLIGIBLE:
            descents = 0.0
    return _Sum(first + _LEVELS_PER_CALL, descents, unit, time, exponent)
