"""Random bits for the innermost loop, where a call into NumPy would cost more than the event."""

from typing import Any, TypeAlias

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from gause.code.jit import inline

Bits: TypeAlias = tuple[np.uint64, np.uint64, np.uint64, np.uint64]


@inline
def next_word(state: Bits) -> tuple[np.uint64, Bits]:
    """One step of SFC64, word for word the same as `numpy.random.SFC64`."""
    a, b, c, counter = state
    word = a + b + counter
    rotated = (c << np.uint64(24)) | (c >> np.uint64(40))
    return word, (
        b ^ (b >> np.uint64(11)),
        c + (c << np.uint64(3)),
        rotated + word,
        counter + np.uint64(1),
    )


@inline
def split(word: np.uint64, choices: np.uint64) -> tuple[np.uint64, np.int64]:
    """Turn one word into a uniform choice and an independent uniform integer below 2⁶³.

    They are the whole and fractional parts of `choices` × word / 2⁶⁴. For a million choices both
    are uniform to one part in 10¹³.
    """
    choice, fraction = _wide_product(word, choices)
    return choice, np.int64(fraction >> np.uint64(1))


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
