"""Settings that hold for a block of code, in one thread or task."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

Value = TypeVar("Value")


@contextmanager
def scoped(variable: ContextVar[Value], value: Value) -> Iterator[None]:
    """Inside this block, the context variable has this value."""
    token = variable.set(value)
    try:
        yield
    finally:
        variable.reset(token)
