"""numba's options, set in one place. Nothing compiles until it is first called."""

import os
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from numba.core.caching import InTreeCacheLocator

from gause.sources import combined_hash, source_hashes

Function = TypeVar("Function", bound=Callable[..., Any])

# No fast-math: reordered sums would make results depend on the compiler's mood.
_OPTIONS = {"nogil": True, "error_model": "numpy"}


def kernel(function: Function) -> Function:
    """Compile `function`, release the GIL while it runs, and keep the machine code on disk.

    numba's cache only watches the file that a function stands in, so after an edit to a helper
    in another file it would serve old code. Each module therefore caches in a folder named after
    all the source that it imports.
    """
    writable = bool(_cache_folder(function.__module__))
    previous = numba.config.CACHE_LOCATOR_CLASSES
    numba.config.CACHE_LOCATOR_CLASSES = f"{__name__}.{_Locator.__name__}"
    try:
        return cast(Function, numba.njit(cache=writable, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_LOCATOR_CLASSES = previous


def inline(function: Function) -> Function:
    """Compile `function` into each kernel that calls it, for helpers of the hottest loops.

    It keeps no reference counts, whose atomic updates can cost ten times the loop's own work.
    So it must neither allocate nor return an array.
    """
    return cast(Function, numba.njit(forceinline=True, _nrt=False, **_OPTIONS)(function))


def template(function: Function) -> Function:
    """Paste `function` into its callers before typing, so that it can take kernels as arguments.

    A kernel that passed other kernels at run time could not be cached.
    """
    return cast(Function, numba.njit(inline="always", **_OPTIONS)(function))


class _Locator(InTreeCacheLocator):
    """Copies of the same source share a cache, wherever they stand."""

    def __init__(self, function: Callable[..., Any], path: str) -> None:
        super().__init__(function, path)
        self._folder = _cache_folder(function.__module__)

    def get_cache_path(self) -> str:
        return self._folder


@cache
def _cache_folder(module: str) -> str:
    """The module's cache folder, or "" where none can be written."""
    base = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("gause")
    folder = Path(base, f"{module}-{combined_hash(source_hashes(module))}")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return ""
    return str(folder) if os.access(folder, os.W_OK) else ""
