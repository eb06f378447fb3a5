"""An exponential of plain arithmetic, so that a loop around it can use vector instructions."""

from math import factorial

import numpy as np

from gause.compiler.jit import inline

_LOG2_E = 1 / np.log(2)
# ln 2 in two parts. The first is short, so its product with an exponent is exact.
_LN2_HEAD, _LN2_TAIL = 6.93147180369123816490e-01, 1.90821492927058770002e-10
_ROUNDER = 1.5 * 2**52 + 1023  # a sum with this ends in the biased exponent, as a whole number
_SERIES = tuple(1 / factorial(power) for power in range(13, -1, -1))
_LEAST, _GREATEST = -708.0, 709.0


@inline
def exp(x: float) -> float:
    """eˣ to two units in the last place, the same on every processor. It is 0 below 10⁻³⁰⁷."""
    rounded = np.float64(x * _LOG2_E + _ROUNDER)
    power = rounded - _ROUNDER
    rest = (x - power * _LN2_HEAD) - power * _LN2_TAIL
    value = 0.0
    for coefficient in _SERIES:
        value = value * rest + coefficient
    value *= np.int64(rounded.view(np.int64) << 52).view(np.float64)
    return 0.0 if x < _LEAST else np.inf if x > _GREATEST else value
