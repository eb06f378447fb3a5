"""A SIMD vector of eight floats, as a numba type with lane-by-lane arithmetic.

The compiler finds no vectors by itself in loops as short as a web's levels. A processor with
narrower registers takes several instructions for each operation, and gives the same numbers.
"""

import operator
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

from gause.compiler.jit import check_bounds

LANES = 8
_MACHINE_TYPE = ir.VectorType(ir.DoubleType(), LANES)


def zeros(rows: int, vectors: int) -> np.ndarray:
    """Rows of so many vectors, placed so that none straddles two lines of the cache."""
    size = rows * vectors * LANES
    memory = np.zeros(size + LANES)
    start = -memory.ctypes.data // memory.itemsize % LANES
    return memory[start : start + size].reshape(rows, -1)


class _VectorType(types.Type):
    def __init__(self) -> None:
        super().__init__(name="gause.vector")


_VECTOR = _VectorType()
register_model(_VectorType)(lambda owner, kind: models.PrimitiveModel(owner, kind, _MACHINE_TYPE))


def _define(operation: Any, instruction: str) -> None:
    def result(left: Any, right: Any) -> Any:
        return _VECTOR if left == right == _VECTOR else None

    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return getattr(builder, instruction)(*arguments)

    type_callable(operation)(lambda _context: result)
    lower_builtin(operation, _VectorType, _VectorType)(generate)


_define(operator.add, "fadd")
_define(operator.sub, "fsub")
_define(operator.mul, "fmul")
_define(operator.truediv, "fdiv")


def _address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    array = context.make_array(signature.args[0])(context, builder, arguments[0])
    start = builder.mul(arguments[1], cgutils.intp_t(LANES))
    check_bounds(context, builder, array, start, LANES)
    return builder.bitcast(builder.gep(array.data, [start]), _MACHINE_TYPE.as_pointer())


@intrinsic
def load(_context: Any, array: Any, _index: Any) -> Any:
    """The vector with this index in a contiguous array of floats."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_address(context, builder, signature, arguments), align=8)

    return _VECTOR(array, types.intp), generate


@intrinsic
def store(_context: Any, array: Any, _index: Any, _vector: Any) -> Any:
    """The reverse of `load`."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.store(arguments[2], _address(context, builder, signature, arguments), align=8)
        return context.get_dummy_value()

    return types.void(array, types.intp, _VECTOR), generate


@intrinsic
def spread(_context: Any, _number: Any) -> Any:
    """One number in every lane."""

    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        vector = _MACHINE_TYPE(ir.Undefined)
        for lane in range(LANES):
            vector = builder.insert_element(vector, arguments[0], cgutils.int32_t(lane))
        return vector

    return _VECTOR(types.float64), generate


@intrinsic
def larger(_context: Any, _left: Any, _right: Any) -> Any:
    """The larger in each lane, or the left if either is NaN."""

    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        left, right = arguments
        return builder.select(builder.fcmp_ordered(">", right, left), right, left)

    return _VECTOR(_VECTOR, _VECTOR), generate
