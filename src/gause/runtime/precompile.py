"""Compiling a second engine in a forked process, on first use.

numba compiles one function at a time in a process. So a fork compiles the engine that will be
wanted next, and hands it over through the cache. If the fork fails, nothing is lost.
"""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, redirect_stderr, suppress
from contextvars import ContextVar
from io import StringIO
from multiprocessing import get_context
from multiprocessing.process import BaseProcess

from gause.compiler.notices import compilations_reported_to
from gause.core.scopes import scoped

_PATIENCE = 60  # seconds, after which the fork is taken to be stuck

_allowed: ContextVar[bool] = ContextVar("allowed", default=False)


def forking_allowed(allowed: bool) -> AbstractContextManager[None]:
    """Only a program can say so. A library must not fork the process of whoever calls it."""
    return scoped(_allowed, allowed and sys.platform == "linux")


@contextmanager
def precompiling(warm_up: Callable[[], object]) -> Iterator[None]:
    """If this block has to compile, another process calls `warm_up`, and the block awaits it."""
    forks: list[BaseProcess] = []

    def start(kept: bool) -> None:
        # A lock that another thread held at that moment would never be released in the fork.
        if kept and not forks and _allowed.get() and threading.active_count() == 1:
            forks.append(get_context("fork").Process(target=_silently, args=[warm_up]))
            with suppress(OSError):
                forks[0].start()

    try:
        with compilations_reported_to(start):
            yield
        for fork in filter(BaseProcess.is_alive, forks):
            fork.join(_PATIENCE)
    finally:
        for fork in filter(BaseProcess.is_alive, forks):
            fork.kill()
            fork.join()


def _silently(warm_up: Callable[[], object]) -> None:
    """Whatever is wrong, the process that does the real work will say."""
    with redirect_stderr(StringIO()), suppress(Exception, KeyboardInterrupt):
        warm_up()
