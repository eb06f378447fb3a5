"""Which source files a module's behaviour depends on, found by reading its imports."""

import ast
import hashlib
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path

_LIBRARY = Path(__file__).parent


def imported_files(module: str, root: Path | None = None) -> dict[str, Path]:
    """The files of `module` and of all that it imports from Gause or from the folder `root`.

    Keys are paths as they stand in a checkout. Imports inside functions count too.
    """
    found: dict[str, Path] = {}
    pending, seen = [module], set()
    while pending:
        name = pending.pop()
        if not name or name in seen:
            continue
        seen.add(name)
        pending.append(name.rpartition(".")[0])
        if located := _locate(name, root):
            key, path = located
            found[key] = path
            pending.extend(_imports(path.read_bytes()))
    return dict(sorted(found.items()))


def source_hashes(module: str, root: Path | None = None) -> dict[str, str]:
    """The hash of each file in `imported_files`."""
    return {key: file_hash(path) for key, path in imported_files(module, root).items()}


def file_hash(path: Path) -> str:
    """The file's MD5, which is also what DVC calls it in `dvc.lock` and in its cache."""
    return bytes_hash(path.read_bytes())


def bytes_hash(content: bytes) -> str:
    return hashlib.md5(content, usedforsecurity=False).hexdigest()


def combined_hash(hashes: Mapping[str, str]) -> str:
    """One hash for a set of named hashes."""
    return bytes_hash("".join(f"{key} {hashes[key]}\n" for key in sorted(hashes)).encode())


def _locate(module: str, root: Path | None) -> tuple[str, Path] | None:
    parts = module.split(".")
    if parts[0] == "gause":
        base, prefix = _LIBRARY.parent, "src/"
    elif root is not None:
        base, prefix = root, ""
    else:
        return None
    for relative in ("/".join(parts) + ".py", "/".join(parts) + "/__init__.py"):
        path = base / relative
        # Compared by listing, because `import a.B` must not find a/b.py where case is ignored.
        if path.is_file() and path in path.parent.iterdir():
            return prefix + relative, path
    return None


@cache
def _imports(source: bytes) -> tuple[str, ...]:
    def modules() -> Iterator[str]:
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield from (f"{node.module}.{alias.name}" for alias in node.names)

    return tuple(modules())
