"""Stopping work in other threads.

Python delivers Ctrl-C to the main thread alone, and compiled loops never see it. So kernels
return every few milliseconds, and the loops that drive them call `checkpoint`.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Protocol

from gause.core.errors import CancelledError


class Signal(Protocol):
    """Such as a `threading.Event`."""

    def is_set(self) -> bool: ...


_signals: ContextVar[tuple[Signal, ...]] = ContextVar("signals", default=())


@contextmanager
def cancelled_by(signal: Signal) -> Iterator[None]:
    """Inside this block, computations raise `CancelledError` soon after `signal` is set."""
    token = _signals.set((*_signals.get(), signal))
    try:
        yield
    finally:
        _signals.reset(token)


def checkpoint() -> None:
    """Raise `CancelledError` if the current computation has been cancelled."""
    for signal in _signals.get():
        if signal.is_set():
            raise CancelledError
