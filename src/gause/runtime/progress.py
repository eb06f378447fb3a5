"""Telling the user how far a computation has come, and how long it will take at its own pace."""

import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from threading import Event, Thread
from typing import TypeAlias

from rich.console import Console

from gause.compiler.notices import is_compiling
from gause.core import progress
from gause.core.scopes import scoped

Listener: TypeAlias = Callable[[int, int], None]

FIRST_LINE = 5.0  # seconds of work, after which a forecast is given
_LONGEST_SILENCE = 600.0
_TICK = 0.2

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def reported_to(listener: Listener) -> AbstractContextManager[None]:
    """Inside this block, call `listener(done, total)` instead of showing anything."""
    return scoped(_listener, listener)


@dataclass
class Tracker:
    """The progress of `total` tasks. Within another tracked computation it counts towards that."""

    total: int
    listener: Listener | None
    outer: progress.Listener | None
    done: int = 0
    reported: float = 0.0  # the sum of the tasks' own shares

    @property
    def share(self) -> float:
        return min(max(self.done, self.reported) / max(self.total, 1), 1.0)

    def finish_task(self) -> None:
        self.done += 1
        if self.listener:
            self.listener(self.done, self.total)
        self._pass_on()

    def new_task(self) -> progress.Listener:
        """What a task reports to."""
        reached = 0.0

        def hear(share: float) -> None:
            nonlocal reached
            if share > reached:
                self.reported, reached = self.reported + (share - reached), share
                self._pass_on()

        return hear

    def _pass_on(self) -> None:
        if self.outer:
            self.outer(self.share)


@contextmanager
def tracking(description: str, total: int) -> Iterator[Tracker]:
    """Show progress on standard error: a bar in a terminal or a notebook, and elsewhere lines."""
    tracker = Tracker(total, _listener.get(), progress.current_listener())
    if tracker.listener or tracker.outer:
        yield tracker
        return
    console, over = Console(stderr=True), Event()
    display = _bar if console.is_terminal or console.is_jupyter else _lines
    with display(console, description) as show:
        watcher = Thread(target=_watch, args=(tracker, show, over), name="progress", daemon=True)
        watcher.start()
        try:
            yield tracker
        finally:
            over.set()
            watcher.join()


@contextmanager
def working(description: str) -> Iterator[None]:
    """`tracking` for one computation in this thread."""
    with tracking(description, 1) as tracker, progress.listening(tracker.new_task()):
        yield


def forecast(share: float, seconds: float) -> str:
    if not 0 < share < 1:
        return f"still at work after {duration(seconds)}"
    left = duration(max(seconds * (1 - share) / share, 1))
    return f"{int(100 * share)}% done; at this pace the rest will take about {left}"


def duration(seconds: float) -> str:
    units = [("years", 365 * 86_400), ("days", 86_400), ("hours", 3600), ("minutes", 60)]
    unit, length = next(((name, n) for name, n in units if seconds >= 2 * n), ("seconds", 1))
    return f"{float(f'{seconds / length:.2g}'):g} {unit}"


_Show: TypeAlias = Callable[[float, float], None]  # takes the share done and the seconds worked


def _watch(tracker: Tracker, show: _Show, over: Event) -> None:
    """Compiling comes once, so its time says nothing of the rest."""
    worked, last = 0.0, time.monotonic()
    while not over.wait(_TICK):
        now = time.monotonic()
        worked, last = worked + (0 if is_compiling() else now - last), now
        show(tracker.share, worked)


@contextmanager
def _bar(console: Console, description: str) -> Iterator[_Show]:
    from rich.progress import BarColumn, Progress  # slow to import

    columns = "{task.description}", BarColumn(bar_width=20), "{task.fields[text]}"
    with Progress(*columns, console=console, transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(description, total=1, text="")

        def show(share: float, seconds: float) -> None:
            bar.update(task, completed=share, text=forecast(share, seconds) if seconds > 1 else "")

        yield show


@contextmanager
def _lines(console: Console, description: str) -> Iterator[_Show]:
    """Ever more seldom, and never for a wait that is nearly over."""
    due = FIRST_LINE

    def show(share: float, seconds: float) -> None:
        nonlocal due
        nearly_over = seconds * (1 - share) < FIRST_LINE * share
        if seconds >= (due if share else 2 * due) and not nearly_over:
            due = seconds + min(2 * seconds, _LONGEST_SILENCE)
            console.out(f"{description}: {forecast(share, seconds)}.", highlight=False)

    yield show
