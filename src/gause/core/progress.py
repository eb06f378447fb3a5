"""Progress callbacks for long loops. Without a listener they do nothing."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from contextvars import ContextVar
from functools import partial
from typing import TypeAlias, TypeVar

from gause.core.scopes import scoped

Item = TypeVar("Item")
Answer = TypeVar("Answer")
Listener: TypeAlias = Callable[[float], None]  # takes the share of the work that is done

_listener: ContextVar[tuple[Listener | None, float]] = ContextVar("progress", default=(None, 0.0))


def listening(listener: Listener, horizon: float = 0.0) -> AbstractContextManager[None]:
    """Inside this block, reports go to `listener`. With a `horizon`, so do simulated times."""
    return scoped(_listener, (listener, horizon))


def current_listener() -> Listener | None:
    return _listener.get()[0]


def report(share: float) -> None:
    if listener := current_listener():
        listener(share)


def report_time(time: float) -> None:
    """An engine does not know how its stretch lies within the whole run, so it gives its time."""
    listener, horizon = _listener.get()
    if listener and horizon > 0:
        listener(time / horizon)


def tracked_map(
    function: Callable[[Item], Answer], items: Sequence[Item], horizon: float = 0.0
) -> Iterator[Answer]:
    """`map`, with each item reported as an equal part of the work."""
    listener = current_listener() or (lambda _share: None)

    def within(done: int, share: float) -> None:
        listener((done + share) / len(items))

    for done, item in enumerate(items):
        with listening(partial(within, done), horizon):
            answer = function(item)
        within(done, 1.0)
        yield answer
