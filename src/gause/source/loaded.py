"""An import hook that records the source of each module as it is imported.

A file may be edited after it was imported, and then the disk no longer says what is running. So
watched packages are imported through a loader that keeps the very bytes that it compiles. Stamps,
the kernels' cache and cluster workers all ask here.
"""

import os
import sys
import zlib
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import ModuleType
from typing import Any

_packages: set[str] = set()
_versions: dict[str, list[bytes]] = {}


def watch(*packages: str) -> None:
    """From now on, keep the source of each module of `packages` as it is imported."""
    if not _packages:
        sys.meta_path.insert(0, _Finder())
    _packages.update(packages)
    for name, module in list(sys.modules.items()):
        if _is_watched(name) and name not in _versions:
            path = getattr(module, "__file__", None)
            if path and Path(path).is_file():
                _versions[name] = [Path(path).read_bytes()]


def versions(module: str) -> list[bytes]:
    """Each source that `module` has had here: none before its import, several after a reload."""
    return _versions.get(module, [])


def _is_watched(module: str) -> bool:
    return module.partition(".")[0] in _packages


class _Finder:
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None, /
    ) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path, target) if _is_watched(name) else None
        if spec is None or not isinstance(spec.loader, SourceFileLoader):
            return None
        spec.loader = _Loader(name, spec.loader.path)
        return spec


class _Loader(SourceFileLoader):
    """Reads the source once, so that what is kept is what is compiled."""

    def __init__(self, name: str, path: str) -> None:
        super().__init__(name, path)
        self._source = Path(path).read_bytes()

    def exec_module(self, module: ModuleType) -> None:
        known = _versions.setdefault(self.name, [])
        if self._source not in known:
            known.append(self._source)
        super().exec_module(module)

    def get_data(self, path: str) -> bytes:
        return self._source if path == self.path else super().get_data(path)

    def path_stats(self, path: str) -> dict[str, Any]:
        """Bytecode goes by the content, since two edits in one second can share a time and size.

        Where the source cannot be edited, the bytecode that pip compiled serves as it is.
        """
        if not os.access(path, os.W_OK) and not os.access(Path(path).parent, os.W_OK):
            return dict(super().path_stats(path))
        return {"mtime": zlib.crc32(self._source), "size": len(self._source)}
