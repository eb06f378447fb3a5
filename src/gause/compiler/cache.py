"""The disk cache of compiled kernels. A fault here costs only a recompilation.

numba's own cache watches just the file that a function stands in, so after an edit to a helper in
another file it would serve old code. Each module therefore caches in a folder named after all the
source that it imports, which copies of the same source share wherever they stand.
"""

import os
import re
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
import platformdirs
from numba.core.caching import FunctionCache, InTreeCacheLocator, NullCache
from numba.core.registry import cpu_target
from numba.core.runtime import rtsys

from gause.compiler.notices import report_compilation
from gause.source.hashes import bytes_hash, combined_hash, imported_sources

KEPT_VERSIONS = 8  # of each module
KEPT_DAYS = 90  # since the last use

_OUR_FOLDER = re.compile(r"(gause\.[\w.]+)-[0-9a-f]{32}")
# Looked up here, so that if numba renames it, the error is not taken for a damaged cache.
_load_overload = FunctionCache._load_overload


class KernelCache(NullCache):
    """Stands in for a numba dispatcher's cache. It looks for its folder only when it is used."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    def load_overload(self, signature: Any, context: Any) -> Any:
        # numba's own `load_overload` first imports all that its compiler could need, which takes
        # far longer than loading. Machine code needs only the runtime.
        rtsys.initialize(context)
        compiled = None
        with self._opened(signature) as stored:
            if stored is not None:
                compiled = _load_overload(stored, signature, context)
        if compiled is None:
            report_compilation(kept=stored is not None)
        return compiled

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with self._opened(signature) as stored:
            if stored is not None:
                stored.save_overload(signature, compiled)
                return
        report_compilation(kept=False)

    @contextmanager
    def _opened(self, signature: Any) -> Iterator[Any]:
        """numba's cache of the function, if any. A failure ends the block, and empties it."""
        stored = _function_cache(self._function, signature)
        try:
            yield stored
        except Exception:  # a damaged pickle raises almost anything
            # An index without its data, or the reverse, could pair a signature with other code.
            with suppress(OSError):
                for path in Path(stored.cache_path).glob(f"{stored._impl.filename_base}.*"):
                    path.unlink()


def _function_cache(function: Callable[..., Any], signature: Any) -> Any:
    """Called under numba's global lock, so no other thread sees the changed settings."""
    _Locator.variant = _variant(signature)
    previous = numba.config.CACHE_LOCATOR_CLASSES
    numba.config.CACHE_LOCATOR_CLASSES = f"{__name__}.{_Locator.__name__}"
    try:
        return FunctionCache(function)
    except (OSError, RuntimeError):  # there is no folder for it
        return None
    finally:
        numba.config.CACHE_LOCATOR_CLASSES = previous


def _variant(signature: Any) -> str:
    """All that machine code depends on, besides the source.

    numba's index of a function's variants has no lock, so unlike machines that share a home could
    pair an entry with another's code. Here each variant has an index of its own.
    """
    target = cpu_target.target_context.codegen().magic_tuple()
    settings = (str(signature), target, numba.__version__, numba.config.BOUNDSCHECK)
    return bytes_hash(repr(settings).encode())[:16]


class _Locator(InTreeCacheLocator):
    variant = ""

    def __init__(self, function: Callable[..., Any], path: str) -> None:
        super().__init__(function, path)
        self._folder = _folder(function.__module__)

    def get_cache_path(self) -> str:
        return str(self._folder)

    def get_disambiguator(self) -> str:
        return f"{super().get_disambiguator()}-{self.variant}"

    def get_source_stamp(self) -> None:
        """None is needed: the folder's name is that of the source as it was imported."""


def _folder(module: str) -> Path:
    sources = imported_sources([module])
    if not sources:
        raise RuntimeError("the source of a module outside Gause is not watched")
    if any(len(source.versions()) > 1 for source in sources):
        raise RuntimeError("after a reload, no hash says which version each function calls")
    base = os.environ.get("NUMBA_CACHE_DIR") or _user_cache()
    key = combined_hash({source.key: source.hash() for source in sources})
    return _prepared(Path(base, f"{module}-{key}"))


def _user_cache() -> Path:
    path = platformdirs.user_cache_path("gause")
    if not path.is_absolute():
        raise RuntimeError("there is no home folder")
    return path


@cache
def _prepared(folder: Path) -> Path:
    """Make the folder and mark it as used, which may make others too old to keep."""
    folder.mkdir(parents=True, exist_ok=True)
    os.utime(folder)
    with suppress(OSError):  # another process may be pruning too
        _prune(folder.parent)
    return folder


def _prune(base: Path) -> None:
    uses: dict[str, list[tuple[float, Path]]] = {}
    for folder in base.iterdir():
        if ours := _OUR_FOLDER.fullmatch(folder.name):
            uses.setdefault(ours[1], []).append((folder.stat().st_mtime, folder))
    oldest = time.time() - KEPT_DAYS * 86_400
    for versions in uses.values():
        for rank, (used, folder) in enumerate(sorted(versions, reverse=True)):
            if rank >= KEPT_VERSIONS or used < oldest:
                shutil.rmtree(folder, ignore_errors=True)
