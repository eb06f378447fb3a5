"""Machine instructions that numba does not offer, for use in kernels."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.cpython.unsafe.numbers import trailing_zeros as trailing_zeros
from numba.extending import intrinsic

from gause.compiler.jit import check_bounds

STORE_WIDTH = 32


@intrinsic
def wide_product(_context: Any, _left: Any, _right: Any) -> Any:
    """The high and low words of a 64 × 64-bit product, which is one machine instruction."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        word, wide = ir.IntType(64), ir.IntType(128)
        product = builder.mul(*(builder.zext(argument, wide) for argument in arguments))
        halves = builder.lshr(product, wide(64)), product
        words = [builder.trunc(half, word) for half in halves]
        return context.make_tuple(builder, signature.return_type, words)

    return types.UniTuple(types.uint64, 2)(types.uint64, types.uint64), generate


@intrinsic
def mask_below(_context: Any, _left: Any, _right: Any) -> Any:
    """All ones if left < right, else zero, for integers from 0 to 2⁶³ − 1.

    The empty assembly hides where the mask came from. Otherwise LLVM turns its uses back into a
    branch, which a random outcome mispredicts half the time.
    """

    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        word = ir.IntType(64)
        mask = builder.ashr(builder.sub(*arguments), word(63))
        return builder.asm(ir.FunctionType(word, [word]), "", "=r,0", [mask], side_effect=False)

    return types.int64(types.int64, types.int64), generate


@intrinsic
def prefetch(_context: Any, array: Any) -> Any:
    """Ask for the start of an array to be brought into the processor's cache."""

    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        address = context.make_array(array)(context, builder, arguments[0]).data
        number = ir.IntType(32)
        kind = ir.FunctionType(ir.VoidType(), [address.type, number, number, number])
        call = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(call, [address, number(0), number(3), number(1)])  # to read, soon, as data
        return context.get_dummy_value()

    return types.void(array), generate


@intrinsic
def store_block(_context: Any, array: Any, _start: Any, _value: Any) -> Any:
    """Store `STORE_WIDTH` copies of a number as one vector. LLVM does not find this by itself."""

    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        data, start, value = arguments
        slots = context.make_array(array)(context, builder, data)
        check_bounds(context, builder, slots, start, STORE_WIDTH)
        place = builder.gep(slots.data, [start])
        number, index = ir.IntType(array.dtype.bitwidth), ir.IntType(32)
        kind = ir.VectorType(number, STORE_WIDTH)
        first = builder.insert_element(kind(ir.Undefined), builder.trunc(value, number), index(0))
        block = builder.shuffle_vector(first, first, ir.VectorType(index, STORE_WIDTH)(None))
        builder.store(block, builder.bitcast(place, kind.as_pointer()), align=1)
        return context.get_dummy_value()

    return types.void(array, types.int64, types.int64), generate


@intrinsic
def fused_multiply_add(_context: Any, _a: Any, _b: Any, _c: Any) -> tuple[Any, Any]:
    """a × b + c with one rounding. Unlike fast-math, this is the same on every processor."""

    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.fma(*arguments)

    return types.float64(types.float64, types.float64, types.float64), generate
