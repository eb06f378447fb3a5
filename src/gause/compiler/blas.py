"""BLAS's matrix product for kernels, in place on parts of larger matrices, which `@` cannot do."""

import numpy as np
from llvmlite import binding
from numba import types
from numba.extending import get_cython_function_address

from gause.compiler.jit import kernel

# Linked by name, because a kernel that held the address itself could not be cached.
binding.add_symbol("gause_dgemm", get_cython_function_address("scipy.linalg.cython_blas", "dgemm"))
_dgemm = types.ExternalFunction("gause_dgemm", types.void(*[types.voidptr] * 13))


@kernel
def multiply(left: np.ndarray, right: np.ndarray, out: np.ndarray, keep: float) -> None:
    """out = left @ right + keep × out. The rows of all three must be contiguous."""
    # BLAS reads by columns, so it is asked for the transpose: outᵀ = rightᵀ leftᵀ.
    steps = right.strides[0] // 8, left.strides[0] // 8, out.strides[0] // 8
    sizes = np.array((out.shape[1], out.shape[0], left.shape[1], *steps), np.int32)
    plain, factors = np.full(1, ord("N"), np.uint8), np.array((1.0, keep))
    m, n, k = sizes.ctypes, sizes[1:].ctypes, sizes[2:].ctypes
    lda, ldb, ldc = sizes[3:].ctypes, sizes[4:].ctypes, sizes[5:].ctypes
    alpha, beta, a, b = factors.ctypes, factors[1:].ctypes, right.ctypes, left.ctypes
    _dgemm(plain.ctypes, plain.ctypes, m, n, k, alpha, a, lda, b, ldb, beta, out.ctypes, ldc)
