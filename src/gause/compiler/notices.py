"""Callbacks that tell a program when a kernel is being compiled."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeAlias

Listener: TypeAlias = Callable[[bool], None]

_listeners: list[Listener] = []
_under_way: list[None] = []


@contextmanager
def compilations_reported_to(listener: Listener) -> Iterator[None]:
    """Inside this block, call `listener(kept)` before any thread compiles a kernel.

    `kept` says whether the cache will keep the code. If saving it fails after all, the listener is
    called again with False.
    """
    _listeners.append(listener)
    try:
        yield
    finally:
        _listeners.remove(listener)


def report_compilation(*, kept: bool) -> None:
    for listener in list(_listeners):
        listener(kept)


@contextmanager
def compiling() -> Iterator[None]:
    """Marks the block in which a kernel is compiled or loaded."""
    _under_way.append(None)
    try:
        yield
    finally:
        _under_way.pop()


def is_compiling() -> bool:
    """Whether any thread is, so that a forecast can leave that time out."""
    return bool(_under_way)
