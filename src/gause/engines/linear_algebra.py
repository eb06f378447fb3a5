"""Linear algebra of small matrices, for use in kernels.

NumPy's takes numba several times as long to compile, and LAPACK's overhead exceeds the work.
"""

import numpy as np
from numpy.typing import NDArray

from gause.compiler.jit import allocating, inline, routine
from gause.core.checks import Floats, Ints

_ROUNDING = 2.0**-53
_SWEEPS = 60  # for one eigenvalue, which usually takes three or four


@inline
def lu_factor(matrix: Floats, pivots: Ints) -> None:
    """Replace `matrix` by its LU factors, with partial pivoting. A singular one gives NaN."""
    size = len(matrix)
    for k in range(size):
        best = k
        for i in range(k + 1, size):
            if abs(matrix[i, k]) > abs(matrix[best, k]):
                best = i
        pivots[k] = best
        for j in range(size):
            matrix[k, j], matrix[best, j] = matrix[best, j], matrix[k, j]
        pivot_row = matrix[k, k + 1 :]
        for i in range(k + 1, size):
            factor = matrix[i, k] = matrix[i, k] / matrix[k, k]
            row = matrix[i, k + 1 :]
            for j in range(len(row)):
                row[j] -= factor * pivot_row[j]


@inline
def lu_solve(factors: Floats, pivots: Ints, vectors: Floats, row: int) -> None:
    """Replace b, which is one `row` of `vectors`, by the solution of A x = b."""
    size = len(factors)
    for i in range(size):
        vectors[row, i], vectors[row, pivots[i]] = vectors[row, pivots[i]], vectors[row, i]
    for i in range(size):
        rest = vectors[row, i]
        for j in range(i):
            rest -= factors[i, j] * vectors[row, j]
        vectors[row, i] = rest
    for i in range(size - 1, -1, -1):
        rest = vectors[row, i]
        for j in range(i + 1, size):
            rest -= factors[i, j] * vectors[row, j]
        vectors[row, i] = rest / factors[i, i]


@allocating
def solve(matrix: Floats, vectors: Floats) -> None:
    """Replace each row b of `vectors` by the solution of A x = b, and A by its LU factors."""
    pivots = np.empty(len(matrix), np.int64)
    lu_factor(matrix, pivots)
    for row in range(len(vectors)):
        lu_solve(matrix, pivots, vectors, row)


@allocating
def least_squares(matrix: Floats, known: Floats, cutoff: float) -> Floats:
    """The x of least norm for a square `matrix` x = `known`, as from `numpy.linalg.lstsq`.

    Singular values below `cutoff` times the largest count as zero.
    """
    size = len(known)
    factors, solved, norm = np.empty((size, size)), np.zeros((size + 1, size)), 0.0
    for i in range(size):
        solved[i, i], solved[size, i] = 1.0, known[i]
        for j in range(size):
            factors[i, j] = matrix[i, j]
            norm += matrix[i, j] * matrix[i, j]
    solve(factors, solved)  # for the columns of the inverse, and then x
    inverse_norm = 0.0
    for i in range(size):
        for j in range(size):
            inverse_norm += solved[i, j] * solved[i, j]
    # The product of these two norms bounds the ratio of any two singular values.
    if norm * inverse_norm * cutoff * cutoff < 1:
        return solved[size]

    system, answer = np.empty((size, size + 1)), np.zeros(size)
    for i in range(size):
        system[i, size] = known[i]
        for j in range(size):
            system[i, j] = matrix[i, j]
    _make_rows_orthogonal(system)
    largest = 0.0
    for i in range(size):
        largest = max(largest, _product(system, i, i))
    for i in range(size):
        square = _product(system, i, i)  # of a singular value
        if square > cutoff * cutoff * largest:
            for j in range(size):
                answer[j] += system[i, j] * system[i, size] / square
    return answer


@inline
def _make_rows_orthogonal(system: Floats) -> None:
    """Rotate pairs of equations in [A | b] until the rows of A are orthogonal (Hestenes)."""
    size = len(system)
    for _ in range(_SWEEPS):
        rotated = False
        for i in range(size):
            for j in range(i):
                first, second = _product(system, i, i), _product(system, j, j)
                overlap = _product(system, i, j)
                if abs(overlap) > 8 * _ROUNDING * np.sqrt(first * second):
                    ratio = (second - first) / (2 * overlap)
                    tangent = np.copysign(1 / (abs(ratio) + np.sqrt(1 + ratio * ratio)), ratio)
                    cosine, rotated = 1 / np.sqrt(1 + tangent * tangent), True
                    for k in range(size + 1):
                        one, other = system[i, k], system[j, k]
                        system[i, k] = cosine * (one - tangent * other)
                        system[j, k] = cosine * (other + tangent * one)
        if not rotated:
            return


@inline
def _product(system: Floats, i: int, j: int) -> float:
    """Of two rows of A in [A | b]."""
    total = 0.0
    for k in range(len(system)):
        total += system[i, k] * system[j, k]
    return total


@routine
def triangulate(matrix: NDArray[np.complex128]) -> None:
    """Leave the eigenvalues of an upper Hessenberg matrix on its diagonal, by shifted QR."""
    for last in range(len(matrix) - 1, 0, -1):
        for sweep in range(_SWEEPS):
            beside = _square(matrix[last, last]) + _square(matrix[last - 1, last - 1])
            if _square(matrix[last, last - 1]) <= _ROUNDING**2 * beside:
                break
            shift = _corner_eigenvalue(matrix, last)
            if sweep % 10 == 9:  # a symmetric spectrum can stall the usual shift
                shift += (0.7 + 0.3j) * matrix[last, last - 1]
            _sweep(matrix, last, shift)


@inline
def _square(number: complex) -> float:
    return number.real * number.real + number.imag * number.imag


@inline
def _corner_eigenvalue(matrix: NDArray[np.complex128], last: int) -> complex:
    """Wilkinson's shift: of the last 2 × 2 block, the eigenvalue nearer to its last entry."""
    half = 0.5 * (matrix[last - 1, last - 1] - matrix[last, last])
    product = matrix[last, last - 1] * matrix[last - 1, last]
    square = half * half + product
    # Either root will do, and this form of one does not cancel.
    large = np.sqrt((np.sqrt(_square(square)) + abs(square.real)) / 2)
    if not large:
        return complex(matrix[last, last])
    small = square.imag / (2 * large)
    root = complex(large, small) if square.real >= 0 else complex(small, large)
    divisor = half + root if _square(half + root) > _square(half - root) else half - root
    return complex(matrix[last, last] - product * divisor.conjugate() * (1 / _square(divisor)))


@inline
def _sweep(matrix: NDArray[np.complex128], last: int, shift: complex) -> None:
    """One implicit QR step on the rows and columns up to `last`, chasing the bulge down."""
    x, y = matrix[0, 0] - shift, matrix[1, 0]
    for k in range(last):
        if k:
            x, y = matrix[k, k - 1], matrix[k + 1, k - 1]
            if _square(x) + _square(y) <= _ROUNDING**2 * _square(matrix[k, k]):
                # The matrix has split here, so the step starts anew.
                matrix[k, k - 1] = matrix[k + 1, k - 1] = 0.0
                x, y = matrix[k, k] - shift, matrix[k + 1, k]
        norm = np.sqrt(_square(x) + _square(y))
        if not norm:
            continue
        cosine, sine = x * (1 / norm), y * (1 / norm)
        for j in range(max(k - 1, 0), last + 1):
            upper, lower = matrix[k, j], matrix[k + 1, j]
            matrix[k, j] = cosine.conjugate() * upper + sine.conjugate() * lower
            matrix[k + 1, j] = cosine * lower - sine * upper
        for i in range(min(k + 2, last) + 1):
            left, right = matrix[i, k], matrix[i, k + 1]
            matrix[i, k] = left * cosine + right * sine
            matrix[i, k + 1] = right * cosine.conjugate() - left * sine.conjugate()
