"""numba's options, set in one place. Nothing compiles until it is first called."""

from collections.abc import Callable
from functools import cached_property, wraps
from typing import Any, NoReturn, TypeVar, cast

import numba
from numba.core import cgutils
from numba.core.registry import CPUDispatcher

from gause.compiler import garbage
from gause.compiler.cache import KernelCache
from gause.compiler.codegen import optimising_once, without_constants
from gause.compiler.environment import JitDisabledError
from gause.compiler.notices import compiling

Function = TypeVar("Function", bound=Callable[..., Any])

# No fast-math: reordered sums would make results depend on the compiler's mood.
_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile `function`, release the GIL while it runs, and keep the machine code on disk."""
    if numba.config.DISABLE_JIT:
        return _refusing(function)
    dispatcher = _Kernel(function, targetoptions=_options(inlined=False, counted=True))
    dispatcher._cache = KernelCache(function)
    return cast(Function, dispatcher)


def inline(function: Function) -> Function:
    """Compile `function` into each kernel that calls it, for helpers of the hottest loops.

    It keeps no reference counts, whose atomic updates can cost ten times the loop's own work.
    So it must neither allocate nor return an array.
    """
    return _helper(function, inlined=True, counted=False)


def routine(function: Function) -> Function:
    """Like `inline`, but a function of its own, whose loops have the registers to themselves."""
    return _helper(function, inlined=False, counted=False)


def allocating(function: Function) -> Function:
    """Like `routine`, but it keeps reference counts, so it may allocate and return arrays."""
    return _helper(function, inlined=False, counted=True)


def template(function: Function) -> Function:
    """Paste `function` into its callers before typing, so that it can take kernels as arguments.

    A kernel that passed other kernels at run time could not be cached.
    """
    return cast(Function, numba.njit(inline="always", **_OPTIONS)(function))


def check_bounds(context: Any, builder: Any, array: Any, start: Any, count: int) -> None:
    """For an intrinsic that touches `count` items of a contiguous array, from the index `start`.

    `NUMBA_BOUNDSCHECK` checks only numba's own indexing. Without it, this emits nothing.
    """
    if numba.config.BOUNDSCHECK:
        for index in (start, builder.add(start, cgutils.intp_t(count - 1))):
            cgutils.do_boundscheck(context, builder, index, array.nitems)


def _refusing(function: Function) -> Function:
    """Importing stays possible, so that whatever needs no kernel still works."""

    @wraps(function)
    def refuse(*_arguments: Any, **_keywords: Any) -> NoReturn:
        raise JitDisabledError

    return cast(Function, refuse)


def _options(*, inlined: bool, counted: bool) -> dict[str, object]:
    """Both are always given, or a function would take them from whichever first called it."""
    return _OPTIONS | {"nopython": True, "forceinline": inlined, "_nrt": counted}


def _helper(function: Function, *, inlined: bool, counted: bool) -> Function:
    if numba.config.DISABLE_JIT:
        return _refusing(function)
    # Unpacking arguments from Python can take longer to compile than the function itself.
    options = _options(inlined=inlined, counted=counted) | {"no_cpython_wrapper": True}
    return cast(Function, _Helper(function, targetoptions=options))


class _Kernel(CPUDispatcher):
    """Compiled for Python to call. Other kernels get a twin, which is quicker to compile."""

    def compile(self, sig: Any) -> Any:
        with compiling(), optimising_once(self.targetctx.codegen()), garbage.paused():
            return super().compile(sig)

    @property
    def _numba_type_(self) -> Any:
        return self._twin._numba_type_

    @cached_property
    def _twin(self) -> Any:
        return allocating(self.py_func)


class _Helper(CPUDispatcher):
    """Compiled for kernels to call. Python could not enter that code, so it gets a twin."""

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        return self._twin(*arguments, **keywords)

    def get_call_template(self, args: tuple[Any, ...], kws: dict[str, Any]) -> Any:
        if self.targetoptions["forceinline"]:  # LLVM will fold the constants in each caller
            args = without_constants(args)
        return super().get_call_template(args, kws)

    @cached_property
    def _twin(self) -> Any:
        return kernel(self.py_func)
