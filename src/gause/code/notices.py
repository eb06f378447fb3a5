"""Letting a program know that a wait is a compilation. Unless it asks, nothing is said."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeAlias

Listener: TypeAlias = Callable[[bool], None]

_listeners: list[Listener] = []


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
