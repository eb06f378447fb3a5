"""Compiling two engines at once, on first use.

numba compiles one function at a time in a process. So a copy of the process compiles the engine
that will be wanted next, and hands it over through the cache. If the copy fails, nothing is lost.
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

_PATIENCE = 60  # seconds, after which the copy is taken to be stuck

_allowed: ContextVar[bool] = ContextVar("allowed", default=False)


def forking_allowed(allowed: bool) -> AbstractContextManager[None]:
    """Only a program can say so. A library must not copy the process of whoever calls it."""
    return scoped(_allowed, allowed and sys.platform == "linux")


@contextmanager
def precompiling(rehearsal: Callable[[], object]) -> Iterator[None]:
    """If this block has to compile, another process calls `rehearsal`, and the block awaits it."""
    copies: list[BaseProcess] = []

    def start(kept: bool) -> None:
        # A lock that another thread held at the fork would never be released in the copy.
        if kept and not copies and _allowed.get() and threading.active_count() == 1:
            copies.append(get_context("fork").Process(target=_silently, args=[rehearsal]))
            with suppress(OSError):
                copies[0].start()

    try:
        with compilations_reported_to(start):
            yield
        for copy in filter(BaseProcess.is_alive, copies):
            copy.join(_PATIENCE)
    finally:
        for copy in filter(BaseProcess.is_alive, copies):
            copy.kill()
            copy.join()


def _silently(rehearsal: Callable[[], object]) -> None:
    """Whatever is wrong, the process that does the real work will say."""
    with redirect_stderr(StringIO()), suppress(Exception, KeyboardInterrupt):
        rehearsal()
