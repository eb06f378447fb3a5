"""The SFC64 generator, inlined: a call into NumPy would cost more than the event."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from gause.compiler.intrinsics import wide_product
from gause.compiler.jit import inline

BLOCK = 128  # words at a time, one from each of as many generators


def seeded(rng: np.random.Generator) -> tuple[NDArray[np.uint64], NDArray[np.uint64]]:
    """The generators' three words of state and their common counter; and room for a block."""
    state = np.append(rng.integers(2**64, size=3 * BLOCK, dtype=np.uint64), np.uint64(1))
    return state, np.zeros(BLOCK, np.uint64)


@inline
def sfc64(a: Any, b: Any, c: Any, counter: Any) -> tuple[Any, Any, Any, Any]:
    """The next word, and the new a, b and c. They may be single words, or vectors of them."""
    word = a + b + counter
    rotated = (c << np.uint64(24)) | (c >> np.uint64(40))
    return word, b ^ (b >> np.uint64(11)), c + (c << np.uint64(3)), rotated + word


@inline
def refill(state: NDArray[np.uint64], words: NDArray[np.uint64]) -> None:
    """One step of each generator: the first 63 bits of what `numpy.random.SFC64` would give.

    They are independent, so the compiler steps as many at once as the processor's vectors hold.
    That width changes no bit.
    """
    counter = state[3 * BLOCK]
    for k in range(BLOCK):
        a, b, c = state[k], state[BLOCK + k], state[2 * BLOCK + k]
        word, state[k], state[BLOCK + k], state[2 * BLOCK + k] = sfc64(a, b, c, counter)
        words[k] = word >> np.uint64(1)
    state[3 * BLOCK] = counter + np.uint64(1)


@inline
def split(word: np.uint64, choices: np.uint64) -> tuple[np.uint64, int]:
    """Turn one word into a uniform choice and an independent uniform integer below 2⁶³.

    They are the whole and fractional parts of `choices` × word / 2⁶³. For a million choices both
    are uniform to one part in 10¹².
    """
    choice, fraction = wide_product(word, choices << np.uint64(1))
    return choice, signed(fraction >> np.uint64(1))


@inline
def signed(index: Any) -> Any:
    """Indices are unsigned in the loops, which spares numba its test for negative ones."""
    return np.int64(index)
