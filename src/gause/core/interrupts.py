"""Cooperative cancellation of work in other threads.

Python delivers Ctrl-C to the main thread alone, and compiled loops never see it. So kernels
return every few milliseconds, and the loops that drive them call `checkpoint`.
"""

from contextlib import AbstractContextManager
from contextvars import ContextVar
from typing import Protocol

from gause.core.errors import CancelledError
from gause.core.scopes import scoped


class Signal(Protocol):
    """Such as a `threading.Event`."""

    def is_set(self) -> bool: ...


_signals: ContextVar[tuple[Signal, ...]] = ContextVar("signals", default=())


def cancelled_by(signal: Signal) -> AbstractContextManager[None]:
    """Inside this block, computations raise `CancelledError` soon after `signal` is set."""
    return scoped(_signals, (*_signals.get(), signal))


def checkpoint() -> None:
    """Raise `CancelledError` if the current computation has been cancelled."""
    for signal in _signals.get():
        if signal.is_set():
            raise CancelledError
