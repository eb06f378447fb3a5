"""Handing over an answer in several ways, so that one that fails costs none of the others."""

from collections.abc import Callable, Iterable

from gause.core.errors import InputError


def attempt_all(deliveries: Iterable[Callable[[], None]]) -> None:
    """Try each in turn, and only then raise what went wrong."""
    failures = []
    for deliver in deliveries:
        try:
            deliver()
        except Exception as error:  # even a fault of ours in one must not lose the rest
            failures.append(error)
    for failure in failures:
        if not isinstance(failure, InputError):
            raise failure
    if failures:
        raise InputError("; ".join(map(str, failures)))
