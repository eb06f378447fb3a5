"""The executor of `gause.core.tasks`: threads or a cluster, with a progress bar."""

import os
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar, copy_context
from functools import partial
from threading import Event
from typing import Any

from gause.core import checks
from gause.core import tasks as core
from gause.core.errors import InputError
from gause.core.interrupts import cancelled_by, checkpoint
from gause.core.progress import listening
from gause.core.scopes import scoped
from gause.core.tasks import Answer, Submit, Task
from gause.runtime import cluster
from gause.runtime.progress import Tracker, tracking

MAX_WORKERS = 1024
_HEAVY_AT_ONCE = 2
_scheduler: ContextVar[str | None] = ContextVar("scheduler", default=None)


def run_all(
    function: Callable[[Task], Answer],
    tasks: Sequence[Task],
    *,
    workers: int | None = None,
    description: str = "Computing",
) -> Generator[Answer, None, None]:
    """`gause.core.tasks.run_all` on `executor`, whose progress bar is labelled `description`."""
    labelled = partial(executor, description=description)
    return core.run_all(function, tasks, workers=workers, executor=labelled)


@contextmanager
def executor(
    function: Callable[[Any], Any],
    *,
    tasks: int,
    workers: int | None,
    heavy: bool,
    description: str = "Computing",
) -> Iterator[tuple[Submit, int]]:
    """Run on the chosen cluster, or else on threads: `workers`, `GAUSE_WORKERS`, or one a core."""
    if heavy:
        workers = min(worker_count(workers), _HEAVY_AT_ONCE)
    with (
        tracking(description, tasks) as tracker,
        _place(function, workers, tracker) as (start, size),
    ):

        def finish(result: Callable[[], Any]) -> Any:
            answer = result()
            tracker.finish_task()
            return answer

        yield (lambda task: partial(finish, start(task))), size


def on_cluster(scheduler: str | None) -> AbstractContextManager[None]:
    """Inside this block, ensembles run on the Dask cluster with this address.

    With None, `GAUSE_SCHEDULER` decides, as it does outside the block. With "", they run here.
    """
    return scoped(_scheduler, scheduler)


def worker_count(workers: int | None) -> int:
    """The number of threads that `run_all` would use."""
    if workers is not None:
        return checks.whole("workers", workers, least=1, most=MAX_WORKERS)
    if setting := os.environ.get("GAUSE_WORKERS"):
        if not setting.isdecimal():
            raise InputError(f"GAUSE_WORKERS must be a whole number, not {setting!r}")
        return checks.whole("GAUSE_WORKERS", int(setting), least=1, most=MAX_WORKERS)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _place(
    function: Callable[[Any], Any], workers: int | None, tracker: Tracker
) -> AbstractContextManager[tuple[Submit, int]]:
    chosen = _scheduler.get()
    address = os.environ.get("GAUSE_SCHEDULER") if chosen is None else chosen
    if address:
        return cluster.connected(address, function)
    return _threads(function, workers, tracker)


@contextmanager
def _threads(
    function: Callable[[Any], Any], workers: int | None, tracker: Tracker
) -> Iterator[tuple[Submit, int]]:
    size, abandoned = worker_count(workers), Event()
    pool = ThreadPoolExecutor(size, thread_name_prefix="gause")

    def work(task: Any) -> Any:
        with cancelled_by(abandoned), listening(hear := tracker.new_task()):
            answer = function(task)
        hear(1.0)
        return answer

    def result(future: Future[Any]) -> Any:
        checkpoint()
        while not wait([future], timeout=0.1).done:
            checkpoint()
        return future.result()

    def submit(task: Any) -> Callable[[], Any]:
        future = pool.submit(copy_context().run, work, task)
        return lambda: result(future)

    try:
        yield submit, size
    finally:
        abandoned.set()
        pool.shutdown(wait=False, cancel_futures=True)
