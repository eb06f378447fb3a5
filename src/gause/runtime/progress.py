"""Telling the user how far a computation has come."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeAlias

from rich.console import Console

Listener: TypeAlias = Callable[[int, int], None]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def reported_to(listener: Listener) -> Iterator[None]:
    """Inside this block, call `listener(done, total)` instead of drawing a bar."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def tracking(description: str, total: int) -> Iterator[Callable[[int], None]]:
    """Yield a function that takes the number of tasks done.

    The bar goes to standard error, and only where that is a terminal or a notebook.
    """
    if listener := _listener.get():
        yield lambda done: listener(done, total)
        return
    console = Console(stderr=True)
    if not (console.is_terminal or console.is_jupyter):
        yield lambda _done: None
        return
    from rich.progress import Progress  # slow to import

    with Progress(console=console, transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(description, total=total)
        yield lambda done: bar.update(task, completed=done)
