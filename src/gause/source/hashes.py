"""The source files that a module imports, directly or not, and their hashes."""

import ast
import hashlib
import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cache
from importlib.util import resolve_name
from pathlib import Path
from typing import NamedTuple

from gause.source import loaded

_LIBRARY = Path(__file__).parent.parent
_parsing = threading.Lock()
_RETRIES = 5


class Source(NamedTuple):
    """A module's file. `key` is its path as it stands in a checkout."""

    module: str
    key: str
    path: Path

    def versions(self) -> list[bytes]:
        """What this process imported; or else, what it would import now."""
        return loaded.versions(self.module) or [self.path.read_bytes()]

    def hash(self) -> str:
        """After a reload old and new code run side by side, so the hash is that of no file."""
        return bytes_hash(b"\0".join(self.versions()))


def imported_sources(modules: Iterable[str], root: Path | None = None) -> list[Source]:
    """`modules` and all that they import from Gause or from the folder `root`.

    Imports inside functions count too.
    """
    found, pending, seen = [], list(modules), set()
    while pending:
        name = pending.pop()
        if not name or name in seen:
            continue
        seen.add(name)
        parent = name.rpartition(".")[0]
        pending.append(parent)
        if source := _locate(name, root):
            found.append(source)
            package = name if source.path.name == "__init__.py" else parent
            pending.extend(_imports(source.versions()[-1], package))
    return sorted(found, key=lambda source: source.key)


def imported_files(module: str, root: Path | None = None) -> dict[str, Path]:
    """The files of `imported_sources`."""
    return {source.key: source.path for source in imported_sources([module], root)}


def source_hashes(module: str, root: Path | None = None) -> dict[str, str]:
    """The hash of each of `imported_sources`, as this process runs it."""
    return {source.key: source.hash() for source in imported_sources([module], root)}


def file_hash(path: Path) -> str:
    """The file's MD5, which is also what DVC calls it in `dvc.lock` and in its cache."""
    return bytes_hash(path.read_bytes())


def bytes_hash(content: bytes) -> str:
    return hashlib.md5(content, usedforsecurity=False).hexdigest()


def combined_hash(hashes: Mapping[str, str]) -> str:
    """One hash for a set of named hashes."""
    return bytes_hash("".join(f"{key} {hashes[key]}\n" for key in sorted(hashes)).encode())


def parse(source: bytes) -> ast.Module:
    """`ast.parse` can fail in Python 3.11 if another thread calls it too (CPython issue 106905).

    The lock keeps our own threads apart. Those of other libraries may still cost an attempt.
    """
    with _parsing:
        for _ in range(_RETRIES):
            with suppress(SystemError):
                return ast.parse(source)
        return ast.parse(source)


def _locate(module: str, root: Path | None) -> Source | None:
    parts = module.split(".")
    if parts[0] == "gause":
        base, prefix = _LIBRARY.parent, "src/"
    elif root is not None:
        base, prefix = root, ""
    else:
        return None
    for relative in ("/".join(parts) + "/__init__.py", "/".join(parts) + ".py"):
        path = base / relative
        # Compared by listing, because `import a.B` must not find a/b.py where case is ignored.
        if path.is_file() and path in path.parent.iterdir():
            return Source(module, prefix + relative, path)
    return None


@cache
def _imports(source: bytes, package: str) -> tuple[str, ...]:
    """What the source of a module in `package` imports. Some of the names are no modules."""
    tree = parse(source)

    def modules() -> Iterator[str]:
        for node in _statements(tree):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                origin = resolve_name("." * node.level + (node.module or ""), package)
                yield from (f"{origin}.{alias.name}" for alias in node.names)

    return tuple(modules())


def _statements(node: ast.AST) -> Iterator[ast.AST]:
    """All that is nested in `node` but for expressions, which are most of it and import nothing."""
    for block in ("body", "handlers", "cases", "orelse", "finalbody"):
        for child in getattr(node, block, ()):
            yield child
            yield from _statements(child)
