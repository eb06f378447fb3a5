"""Spreading independent tasks over threads, or over a cluster.

Results come back in the order of the tasks, and each task draws from its own `gause.seeds.stream`,
so nothing depends on how many workers there are.
"""

import os
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar, copy_context
from threading import Event
from typing import Any, TypeAlias, TypeVar

from threadpoolctl import threadpool_limits

from gause import checks, cluster
from gause.errors import InputError
from gause.interrupts import cancelled_by, checkpoint
from gause.progress import tracking

Task = TypeVar("Task")
Answer = TypeVar("Answer")
Submit: TypeAlias = Callable[[Any], Callable[[], Any]]  # starts a task, returns a wait for it

MAX_WORKERS = 1024
_QUEUED_PER_WORKER = 16  # enough to ride out a slow task, few enough to keep memory flat
_scheduler: ContextVar[str | None] = ContextVar("scheduler", default=None)


def run_all(
    function: Callable[[Task], Answer],
    tasks: Sequence[Task],
    *,
    workers: int | None = None,
    description: str = "Computing",
) -> Iterator[Answer]:
    """Yield `function(task)` for each task, in order.

    Args:
        function: What to do. Threads run it, so its heavy part should release the GIL.
        tasks: Its arguments.
        workers: How many threads; by default `GAUSE_WORKERS`, or else one a core.
        description: The label of the progress bar.
    """
    with _executor(function, workers) as (submit, count), tracking(description, len(tasks)) as mark:
        pending: deque[Callable[[], Answer]] = deque()
        for done in range(len(tasks)):
            while len(pending) < _QUEUED_PER_WORKER * count and done + len(pending) < len(tasks):
                pending.append(submit(tasks[done + len(pending)]))
            answer = pending.popleft()()
            mark(done + 1)
            yield answer


@contextmanager
def on_cluster(scheduler: str | None) -> Iterator[None]:
    """Inside this block, ensembles run on the Dask cluster with this address.

    With None, `GAUSE_SCHEDULER` decides, as it does outside the block. With "", they run here.
    """
    token = _scheduler.set(scheduler)
    try:
        yield
    finally:
        _scheduler.reset(token)


def worker_count(workers: int | None) -> int:
    """The number of threads that `run_all` would use."""
    if workers is not None:
        return checks.whole("workers", workers, least=1, most=MAX_WORKERS)
    if setting := os.environ.get("GAUSE_WORKERS"):
        if not setting.isdecimal():
            raise InputError(f"GAUSE_WORKERS must be a whole number, not {setting!r}")
        return checks.whole("GAUSE_WORKERS", int(setting), least=1, most=MAX_WORKERS)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _executor(
    function: Callable[[Any], Any], workers: int | None
) -> AbstractContextManager[tuple[Submit, int]]:
    chosen = _scheduler.get()
    address = os.environ.get("GAUSE_SCHEDULER") if chosen is None else chosen
    return cluster.connected(address, function) if address else _threads(function, workers)


@contextmanager
def _threads(function: Callable[[Any], Any], workers: int | None) -> Iterator[tuple[Submit, int]]:
    count, abandoned = worker_count(workers), Event()
    pool = ThreadPoolExecutor(count, thread_name_prefix="gause")

    def work(task: Any) -> Any:
        with cancelled_by(abandoned):
            return function(task)

    def result(future: Future[Any]) -> Any:
        checkpoint()
        while not wait([future], timeout=0.1).done:
            checkpoint()
        return future.result()

    def submit(task: Any) -> Callable[[], Any]:
        future = pool.submit(copy_context().run, work, task)
        return lambda: result(future)

    try:
        # A threaded BLAS would compete with the workers, and round differently for each count.
        with threadpool_limits(1):
            yield submit, count
    finally:
        abandoned.set()
        pool.shutdown(wait=False, cancel_futures=True)
