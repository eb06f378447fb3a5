"""numba's options, set in one place. Nothing compiles until it is first called."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from gause.code.cache import KernelCache

Function = TypeVar("Function", bound=Callable[..., Any])

# No fast-math: reordered sums would make results depend on the compiler's mood.
_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
# Unpacking arguments from Python can take longer to compile than the function itself.
_INTERNAL = _OPTIONS | {"no_cpython_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile `function`, release the GIL while it runs, and keep the machine code on disk."""
    dispatcher = numba.njit(**_OPTIONS)(function)
    dispatcher._cache = KernelCache(function)
    return cast(Function, dispatcher)


def inline(function: Function) -> Function:
    """Compile `function` into each kernel that calls it, for helpers of the hottest loops.

    It keeps no reference counts, whose atomic updates can cost ten times the loop's own work.
    So it must neither allocate nor return an array.
    """
    return cast(Function, numba.njit(forceinline=True, _nrt=False, **_INTERNAL)(function))


def routine(function: Function) -> Function:
    """Like `inline`, but a function of its own, whose loops have the registers to themselves."""
    return cast(Function, numba.njit(_nrt=False, **_INTERNAL)(function))


def template(function: Function) -> Function:
    """Paste `function` into its callers before typing, so that it can take kernels as arguments.

    A kernel that passed other kernels at run time could not be cached.
    """
    return cast(Function, numba.njit(inline="always", **_OPTIONS)(function))
