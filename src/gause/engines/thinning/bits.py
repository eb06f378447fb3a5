"""Random bits for the innermost loop, where a call into NumPy would cost more than the event."""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

from gause.code.jit import inline

BLOCK = 128  # words at a time, one from each of as many generators


def seeded(rng: np.random.Generator) -> tuple[NDArray[np.uint64], NDArray[np.uint64]]:
    """The generators' three words of state and their common counter; and room for a block."""
    state = np.append(rng.integers(2**64, size=3 * BLOCK, dtype=np.uint64), np.uint64(1))
    return state, np.zeros(BLOCK, np.uint64)


@inline
def refill(state: NDArray[np.uint64], words: NDArray[np.uint64]) -> None:
    """One step of each generator: the first 63 bits of what `numpy.random.SFC64` would give.

    They are independent, so the compiler steps as many at once as the processor's vectors hold.
    That width changes no bit.
    """
    counter = state[3 * BLOCK]
    for k in range(BLOCK):
        a, b, c = state[k], state[BLOCK + k], state[2 * BLOCK + k]
        word = a + b + counter
        state[k] = b ^ (b >> np.uint64(11))
        state[BLOCK + k] = c + (c << np.uint64(3))
        state[2 * BLOCK + k] = ((c << np.uint64(24)) | (c >> np.uint64(40))) + word
        words[k] = word >> np.uint64(1)
    state[3 * BLOCK] = counter + np.uint64(1)


@inline
def split(word: np.uint64, choices: np.uint64) -> tuple[np.uint64, int]:
    """Turn one word into a uniform choice and an independent uniform integer below 2⁶³.

    They are the whole and fractional parts of `choices` × word / 2⁶³. For a million choices both
    are uniform to one part in 10¹².
    """
    choice, fraction = _wide_product(word, choices << np.uint64(1))
    return choice, signed(fraction >> np.uint64(1))


@inline
def signed(index: Any) -> Any:
    """Indices are unsigned in the loops, which spares numba its test for negative ones."""
    return np.int64(index)


def _type_wide_product(_context: Any, _left: Any, _right: Any) -> Any:
    """The high and low words of a 64 × 64-bit product, which is one machine instruction."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        word, wide = ir.IntType(64), ir.IntType(128)
        product = builder.mul(*(builder.zext(argument, wide) for argument in arguments))
        halves = builder.lshr(product, wide(64)), product
        words = [builder.trunc(half, word) for half in halves]
        return context.make_tuple(builder, signature.return_type, words)

    return types.UniTuple(types.uint64, 2)(types.uint64, types.uint64), generate


_wide_product = intrinsic(_type_wide_product)


def _type_mask_below(_context: Any, _left: Any, _right: Any) -> Any:
    """All ones if left < right, else zero, for integers from 0 to 2⁶³ − 1.

    The empty assembly hides where the mask came from. Otherwise LLVM turns its uses back into a
    branch, which a random outcome mispredicts half the time.
    """

    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        word = ir.IntType(64)
        mask = builder.ashr(builder.sub(*arguments), word(63))
        return builder.asm(ir.FunctionType(word, [word]), "", "=r,0", [mask], side_effect=False)

    return types.int64(types.int64, types.int64), generate


mask_below = intrinsic(_type_mask_below)


def _type_prefetch(_context: Any, array: Any) -> Any:
    """Ask for the start of an array to be brought into the processor's cache."""

    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        address = context.make_array(array)(context, builder, arguments[0]).data
        number = ir.IntType(32)
        kind = ir.FunctionType(ir.VoidType(), [address.type, number, number, number])
        call = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(call, [address, number(0), number(3), number(1)])  # to read, soon, as data
        return context.get_dummy_value()

    return types.void(array), generate


prefetch = intrinsic(_type_prefetch)
