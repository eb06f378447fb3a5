"""numba's options, set in one place. Nothing compiles until it is first called."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeVar, cast

import numba
from numba.core.registry import CPUDispatcher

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
    return _helper(function, forceinline=True, _nrt=False)


def routine(function: Function) -> Function:
    """Like `inline`, but a function of its own, whose loops have the registers to themselves."""
    return _helper(function, _nrt=False)


def allocating(function: Function) -> Function:
    """Like `routine`, but it keeps reference counts, so it may allocate and return arrays."""
    return _helper(function, _nrt=True)


def template(function: Function) -> Function:
    """Paste `function` into its callers before typing, so that it can take kernels as arguments.

    A kernel that passed other kernels at run time could not be cached.
    """
    return cast(Function, numba.njit(inline="always", **_OPTIONS)(function))


def _helper(function: Function, **options: bool) -> Function:
    if numba.config.DISABLE_JIT:  # type: ignore[attr-defined]
        return function
    return cast(Function, _Helper(function, targetoptions=_INTERNAL | options | {"nopython": True}))


class _Helper(CPUDispatcher):
    """Compiled for kernels to call. Python could not enter that code, so it gets a twin."""

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        return self._twin(*arguments, **keywords)

    @cached_property
    def _twin(self) -> Any:
        return kernel(self.py_func)
