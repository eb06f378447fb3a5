"""SIMD vectors of eight floats or 64-bit words, as numba types with lane-by-lane arithmetic.

The compiler finds no vectors by itself in loops as short as a web's levels. A processor with
narrower registers takes several instructions for each operation, and gives the same numbers.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

from gause.compiler.jit import check_bounds

LANES = 8


def zeros(rows: int, vectors: int) -> np.ndarray:
    """Rows of so many vectors, placed so that none straddles two lines of the cache."""
    size = rows * vectors * LANES
    memory = np.zeros(size + LANES)
    start = -memory.ctypes.data // memory.itemsize % LANES
    return memory[start : start + size].reshape(rows, vectors * LANES)


class _VectorType(types.Type):
    def __init__(self, number: Any, machine_number: Any) -> None:
        super().__init__(name=f"gause.vector({number})")
        self.number, self.machine_type = number, ir.VectorType(machine_number, LANES)

    def spread(self, builder: Any, number: Any) -> Any:
        vector = self.machine_type(ir.Undefined)
        for lane in range(LANES):
            vector = builder.insert_element(vector, number, cgutils.int32_t(lane))
        return vector


_FLOATS = _VectorType(types.float64, ir.DoubleType())
_WORDS = _VectorType(types.uint64, ir.IntType(64))
_VECTOR_OF = {each.number: each for each in (_FLOATS, _WORDS)}
register_model(_VectorType)(
    lambda owner, kind: models.PrimitiveModel(owner, kind, kind.machine_type)
)


def _define(operation: Any, instructions: dict[_VectorType, str]) -> None:
    """The right operand may also be one number, for all lanes."""

    def result(left: Any, right: Any) -> Any:
        return left if left in instructions and right in (left, left.number) else None

    def generate(_context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        (kind, other), (left, right) = signature.args, arguments
        right = right if other == kind else kind.spread(builder, right)
        return getattr(builder, instructions[kind])(left, right)

    type_callable(operation)(lambda _context: result)
    for operand in (_VectorType, types.Number):
        lower_builtin(operation, _VectorType, operand)(generate)


_define(operator.add, {_FLOATS: "fadd", _WORDS: "add"})
_define(operator.sub, {_FLOATS: "fsub"})
_define(operator.mul, {_FLOATS: "fmul"})
_define(operator.truediv, {_FLOATS: "fdiv"})
_define(operator.and_, {_WORDS: "and_"})
_define(operator.or_, {_WORDS: "or_"})
_define(operator.xor, {_WORDS: "xor"})
_define(operator.lshift, {_WORDS: "shl"})
_define(operator.rshift, {_WORDS: "lshr"})


def _address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    kind = _VECTOR_OF[signature.args[0].dtype]
    array = context.make_array(signature.args[0])(context, builder, arguments[0])
    start = builder.mul(arguments[1], cgutils.intp_t(LANES))
    check_bounds(context, builder, array, start, LANES)
    return builder.bitcast(builder.gep(array.data, [start]), kind.machine_type.as_pointer())


def _instruction(signature: Any, emit: Callable[..., Any]) -> tuple[Any, Any]:
    """An intrinsic whose code is `emit(builder, *arguments)`."""
    return signature, lambda _context, builder, _signature, arguments: emit(builder, *arguments)


@intrinsic
def load(_context: Any, array: Any, _index: Any) -> Any:
    """The vector with this index in a contiguous array."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_address(context, builder, signature, arguments), align=8)

    return _VECTOR_OF[array.dtype](array, types.intp), generate


@intrinsic
def store(_context: Any, array: Any, _index: Any, _vector: Any) -> Any:
    """The reverse of `load`."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.store(arguments[2], _address(context, builder, signature, arguments), align=8)
        return context.get_dummy_value()

    return types.void(array, types.intp, _VECTOR_OF[array.dtype]), generate


@intrinsic
def spread(_context: Any, _number: Any) -> Any:
    """One float in every lane."""
    return _instruction(_FLOATS(types.float64), _FLOATS.spread)


@intrinsic
def reinterpret(_context: Any, vector: Any) -> Any:
    """The bits of floats as words, or the reverse."""
    other = _WORDS if vector == _FLOATS else _FLOATS
    return _instruction(
        other(vector), lambda builder, bits: builder.bitcast(bits, other.machine_type)
    )


def _choosing(comparison: str) -> tuple[Any, Any]:
    def emit(builder: Any, left: Any, right: Any) -> Any:
        return builder.select(builder.fcmp_ordered(comparison, right, left), right, left)

    return _instruction(_FLOATS(_FLOATS, _FLOATS), emit)


@intrinsic
def larger(_context: Any, _left: Any, _right: Any) -> Any:
    """The larger in each lane, or the left if either is NaN."""
    return _choosing(">")


@intrinsic
def smaller(_context: Any, _left: Any, _right: Any) -> Any:
    """The smaller in each lane, or the left if either is NaN."""
    return _choosing("<")


@intrinsic
def below(_context: Any, _left: Any, _right: Any) -> Any:
    """1 in each lane in which left < right, and 0 in the others."""

    def emit(builder: Any, left: Any, right: Any) -> Any:
        one, zero = (_FLOATS.machine_type([number] * LANES) for number in (1.0, 0.0))
        return builder.select(builder.fcmp_ordered("<", left, right), one, zero)

    return _instruction(_FLOATS(_FLOATS, _FLOATS), emit)


@intrinsic
def positive_lanes(_context: Any, _vector: Any) -> Any:
    """An integer with a bit set for each lane that is above zero."""

    def emit(builder: Any, vector: Any) -> Any:
        flags = builder.fcmp_ordered(">", vector, _FLOATS.machine_type([0.0] * LANES))
        return builder.zext(builder.bitcast(flags, ir.IntType(LANES)), ir.IntType(64))

    return _instruction(types.int64(_FLOATS), emit)
