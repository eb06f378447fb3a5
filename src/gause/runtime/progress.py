"""Telling the user how far a computation has come."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeAlias

from rich.console import Console
from rich.progress import Progress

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
    visible = console.is_terminal or console.is_jupyter
    with Progress(
        console=console, transient=True, disable=not visible, redirect_stdout=False
    ) as bar:
        task = bar.add_task(description, total=total)
        yield lambda done: bar.update(task, completed=done)
