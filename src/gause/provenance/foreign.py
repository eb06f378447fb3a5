"""Validating an untrusted stamp before it is followed. Anyone can write one, and seal it."""

from typing import Any

from gause.provenance.stamp import Stamp

# Both are far beyond the report, whose stamp is the largest.
_DEEPEST = 30  # of a chain of files, or of values within values
_MOST_VALUES = 1_000_000


def is_followable(stamp: Stamp) -> bool:
    """Its chain is complete and ends, and its parameters can be written out."""
    stamps = [stamp, *stamp.upstream.values()]
    if not _are_few([each.parameters for each in stamps]):
        return False
    return stamp.output is None or _chain_ends(stamp)


def _chain_ends(stamp: Stamp) -> bool:
    paths = set(stamp.inputs)
    for _ in range(_DEEPEST):
        if not paths <= stamp.upstream.keys():
            return False
        paths = {earlier for path in paths for earlier in stamp.upstream[path].inputs}
    return not paths


def _are_few(values: list[Any]) -> bool:
    """With YAML's aliases, a few lines can stand for billions of values, or contain themselves."""
    size = 0
    for _ in range(_DEEPEST):
        inner: list[Any] = []
        for value in values:
            if isinstance(value, dict):
                inner += [*value.keys(), *value.values()]
            elif isinstance(value, list | tuple | set):
                inner += value
            elif isinstance(value, str | bytes):
                size += len(value)
            if size + len(inner) > _MOST_VALUES:
                return False
        values, size = inner, size + len(inner)
    return not values
