"""A parallel map over independent tasks, whose executor the caller may choose.

Answers come back in the order of the tasks, and each task draws from its own
`gause.core.seeds.stream`, so no executor can change a number.
"""

import pkgutil
import sys
from collections import deque
from collections.abc import Callable, Generator, Sequence
from contextlib import AbstractContextManager
from contextvars import ContextVar
from functools import lru_cache
from typing import Any, Protocol, TypeAlias, TypeVar

from threadpoolctl import ThreadpoolController

from gause.core.scopes import scoped

Task = TypeVar("Task")
Answer = TypeVar("Answer")
Submit: TypeAlias = Callable[[Any], Callable[[], Any]]  # starts a task, returns a wait for it

_QUEUED_PER_WORKER = 16  # enough to ride out a slow task, few enough to keep memory flat
# For callers who hand over none. It is named and not imported, so that no result depends on it.
_DEFAULT_EXECUTOR = "gause.runtime.ensemble:executor"


class Executor(Protocol):
    def __call__(
        self, function: Callable[[Any], Any], *, tasks: int, workers: int | None, heavy: bool
    ) -> AbstractContextManager[tuple[Submit, int]]:
        """Get ready to call `function`. Gives the way to submit, and the number of workers."""


_executor: ContextVar[Executor | None] = ContextVar("executor", default=None)


def executed_by(executor: Executor) -> AbstractContextManager[None]:
    """Inside this block, `run_all` gives its tasks to `executor`."""
    return scoped(_executor, executor)


def run_all(
    function: Callable[[Task], Answer],
    tasks: Sequence[Task],
    *,
    workers: int | None = None,
    heavy: bool = False,
    executor: Executor | None = None,
) -> Generator[Answer, None, None]:
    """Yield `function(task)` for each task, in order.

    Args:
        function: What to do. Threads may run it, so its long part should release the GIL.
        tasks: Its arguments.
        workers: How many at a time; by default the executor decides.
        heavy: Whether a task can need a gigabyte, so that few should share a machine.
        executor: Who does the work; by default that of the enclosing `executed_by`.
    """
    chosen = executor or _executor.get() or pkgutil.resolve_name(_DEFAULT_EXECUTOR)
    ready = chosen(function, tasks=len(tasks), workers=workers, heavy=heavy)
    with serial_blas(), ready as (submit, count):
        pending: deque[Callable[[], Answer]] = deque()
        for task in tasks:
            pending.append(submit(task))
            if len(pending) == _QUEUED_PER_WORKER * count:
                yield pending.popleft()()
        while pending:
            yield pending.popleft()()


def serial_blas() -> AbstractContextManager[Any]:
    """A threaded BLAS would compete with the workers, and round differently for each count."""
    return _thread_pools(len(sys.modules)).limit(limits=1)


@lru_cache(maxsize=1)
def _thread_pools(_modules: int) -> ThreadpoolController:
    """Finding them takes milliseconds, and only an import can bring another."""
    return ThreadpoolController()
