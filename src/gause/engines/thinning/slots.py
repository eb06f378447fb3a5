"""Tables in which each channel has as many equal slots as its bound needs."""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from gause.code.jit import check_bounds, inline

SPILL = 32  # slots are written so many at a time


def table(length: int, channels: int) -> np.ndarray:
    """Room for `length` slots and the spill of the last, in numbers as short as will do."""
    return np.empty(length + SPILL, np.uint16 if channels < 2**16 else np.uint32)


@inline
def assign(slots: np.ndarray, start: int, end: int, channel: int) -> None:
    """Give these slots to `channel`. It spills into later ones, so assign them in order."""
    _store_block(slots, start, channel)
    start += SPILL
    while start < end:
        _store_block(slots, start, channel)
        start += SPILL


def _type_store_block(_context: Any, array: Any, _start: Any, _value: Any) -> Any:
    """One vector of equal numbers. The compiler does not find this by itself."""

    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        data, start, value = arguments
        slots = context.make_array(array)(context, builder, data)
        check_bounds(context, builder, slots, start, SPILL)
        place = builder.gep(slots.data, [start])
        number, index = ir.IntType(array.dtype.bitwidth), ir.IntType(32)
        kind = ir.VectorType(number, SPILL)
        first = builder.insert_element(kind(ir.Undefined), builder.trunc(value, number), index(0))
        block = builder.shuffle_vector(first, first, ir.VectorType(index, SPILL)(None))
        builder.store(block, builder.bitcast(place, kind.as_pointer()), align=1)
        return context.get_dummy_value()

    return types.void(array, types.int64, types.int64), generate


_store_block = intrinsic(_type_store_block)
