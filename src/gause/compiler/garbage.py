"""Pausing and freezing the garbage collector (`gc.disable`, `gc.freeze`) while a program starts.

Importing the numerical libraries and compiling make some hundreds of thousands of lasting objects,
which the collector would scan again and again, and several more times at the exit.
"""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager

from gause.compiler.environment import prevent_native_threads


@contextmanager
def paused() -> Iterator[None]:
    """Collect nothing inside this block."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()


@contextmanager
def starting_up() -> Iterator[None]:
    """Around the imports of a program, never of a library: what they make is never searched.

    Nor is anything at the exit, so the program must close the files that it writes.
    """
    prevent_native_threads()
    with paused():
        yield
        gc.freeze()
    atexit.unregister(gc.freeze)
    atexit.register(gc.freeze)
