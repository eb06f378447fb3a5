"""Linear algebra on the first `size` rows and columns of arrays that are padded to SIMD vectors.

At these sizes, a call of BLAS would cost more than its arithmetic.
"""

from gause.compiler.jit import inline, routine
from gause.compiler.vectors import LANES, load, spread, store
from gause.core.checks import Floats

_ROWS = 4  # of a product at once, so that no sum waits for the one before


@inline
def vectors_in(size: int) -> int:
    return (size + LANES - 1) // LANES


@routine
def clear(matrix: Floats, size: int) -> None:
    """With the padding that the other functions touch."""
    for i in range(size + -size % _ROWS):
        for v in range(vectors_in(size)):
            store(matrix[i], v, spread(0.0))


@routine
def product(left: Floats, right: Floats, out: Floats, size: int, symmetric: bool) -> None:
    """out = left @ right. If that is `symmetric`, its upper triangle mirrors the lower.

    That saves work; and unstable dynamics would magnify the asymmetry that rounding leaves.
    """
    for v in range(vectors_in(size)):
        for i in range(v * LANES if symmetric else 0, size, _ROWS):
            first = second = third = fourth = spread(0.0)
            for k in range(size):
                row = load(right[k], v)
                first = first + row * left[i, k]
                second = second + row * left[i + 1, k]
                third = third + row * left[i + 2, k]
                fourth = fourth + row * left[i + 3, k]
            store(out[i], v, first)
            store(out[i + 1], v, second)
            store(out[i + 2], v, third)
            store(out[i + 3], v, fourth)
    for i in range(size if symmetric else 0):
        for j in range(i):
            out[j, i] = out[i, j]


@inline
def combine(weights: Floats, matrix: Floats, out: Floats, size: int) -> None:
    """out = weights @ matrix"""
    for v in range(vectors_in(size)):
        total = spread(0.0)
        for k in range(size):
            total = total + load(matrix[k], v) * weights[k]
        store(out, v, total)


@inline
def add_row(out: Floats, factor: float, row: Floats, size: int) -> None:
    """out += factor × row"""
    for v in range(vectors_in(size)):
        store(out, v, load(out, v) + load(row, v) * factor)


@inline
def set_row(out: Floats, factor: float, row: Floats, size: int) -> None:
    """out = factor × row"""
    for v in range(vectors_in(size)):
        store(out, v, load(row, v) * factor)


@inline
def add_outer(out: Floats, factor: float, column: Floats, row: Floats, size: int) -> None:
    """out += factor × the outer product"""
    for i in range(size):
        add_row(out[i], factor * column[i], row, size)


@inline
def dot(left: Floats, right: Floats, size: int) -> float:
    total = 0.0
    for i in range(size):
        total += left[i] * right[i]
    return total


@inline
def transpose(matrix: Floats, out: Floats, size: int) -> None:
    for i in range(size):
        for j in range(size):
            out[j, i] = matrix[i, j]
