"""Checks that public functions apply to their arguments, once, at the edge."""

from collections import Counter
from collections.abc import Iterable
from numbers import Integral, Real
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from gause.core.errors import InputError

Floats: TypeAlias = NDArray[np.floating[Any]]
Ints: TypeAlias = NDArray[np.int64]


def number(
    name: str,
    value: Any,
    *,
    least: float = -np.inf,
    above: float = -np.inf,
    most: float = np.inf,
    below: float = np.inf,
) -> float:
    """Return `value` as a finite float within the given bounds."""
    if isinstance(value, bool) or not isinstance(value, Real) or not np.isfinite(float(value)):
        raise InputError(f"{name} must be a finite number, not {value!r}")
    real = float(value)
    for broken, rule in [
        (real < least, f"at least {least:g}"),
        (real <= above, f"above {above:g}"),
        (real > most, f"at most {most:g}"),
        (real >= below, f"below {below:g}"),
    ]:
        if broken:
            raise InputError(f"{name} must be {rule}, not {real:g}")
    return real


def whole(name: str, value: Any, *, least: int = 0, most: float = np.inf) -> int:
    """Return `value` as an integer within the given bounds."""
    integral = isinstance(value, Integral) or (isinstance(value, float) and value.is_integer())
    if isinstance(value, bool) or not integral:
        raise InputError(f"{name} must be a whole number, not {value!r}")
    if int(value) < least:
        raise InputError(f"{name} must be at least {least:,}, not {int(value):,}")
    if int(value) > most:
        raise InputError(f"{name} must be at most {most:,.0f}, not {int(value):,}")
    return int(value)


def floats(name: str, value: ArrayLike) -> Floats:
    """Return a copy of `value` as an array of floats, of any shape."""
    try:
        if np.asarray(value).dtype.kind in "bUSc":  # NumPy would convert these without a word
            raise TypeError
        return np.array(value, dtype=float, order="C")
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} must hold only numbers, in rows of equal length") from None


def array(
    name: str,
    value: ArrayLike,
    shape: tuple[int, ...],
    *,
    least: float = -np.inf,
    above: float = -np.inf,
    most: float = np.inf,
    infinite: bool = False,
) -> Floats:
    """Return `value` as a read-only array of `shape`; one number fills the whole array."""
    values = floats(name, value)
    if values.ndim and values.shape != shape:
        wanted, found = (" × ".join(map(str, sizes)) for sizes in (shape, values.shape))
        raise InputError(f"{name} must be one number or have {wanted} values, not {found}")
    for broken, rule in [
        (np.isnan(values) if infinite else ~np.isfinite(values), "a finite number"),
        (values < least, f"at least {least:g}"),
        (values > most, f"at most {most:g}"),
        (values <= above, f"above {above:g}"),
    ]:
        if broken.any():
            index = tuple(np.argwhere(broken)[0])
            raise InputError(f"{name}{_place(index)} must be {rule}, not {values[index]:g}")
    values = np.broadcast_to(values, shape).copy()
    values.flags.writeable = False
    return values


def counts(initial: ArrayLike, size: int, most: int, engine: str) -> Ints:
    """Return `initial` as whole individuals of each species, and no more than `engine` takes."""
    values = array("initial", initial, (size,), least=0)
    if np.any(values % 1):
        raise InputError(f"initial must be whole individuals, not {values[values % 1 > 0][0]:g}")
    if values.sum() > most:
        raise InputError(
            f"initial holds {values.sum():.3g} individuals, and {engine} can follow {most:.0e}: "
            "lower the volume or the initial state"
        )
    return np.full(size, initial, np.int64)  # not from the floats, which drop digits


def square(name: str, value: ArrayLike) -> Floats:
    """Return `value` as a finite square matrix."""
    matrix = floats(name, value)
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1] or not matrix.size:
        found = " × ".join(map(str, matrix.shape)) or "one number"
        raise InputError(f"{name} must be square, not {found}")
    return array(name, matrix, matrix.shape)


def names(kind: str, given: int | Iterable[object]) -> tuple[str, ...]:
    """Return distinct names: those given, or "`kind` 1", "`kind` 2", … for a count."""
    if not isinstance(given, Iterable):
        return tuple(f"{kind} {i + 1}" for i in range(whole(kind, given, least=1)))
    labels = tuple(map(str, given))
    if not labels:
        raise InputError(f"at least one {kind} is needed")
    label, count = Counter(labels).most_common(1)[0]
    if count > 1:
        raise InputError(f"duplicate {kind} name {label!r}: it appears {count} times")
    return labels


def sample_times(times: ArrayLike | None, start: float, until: float) -> Floats:
    """Return increasing times between `start` and `until`; just `until` if none are given."""
    number("until", until, least=start)
    values = np.atleast_1d(floats("times", until if times is None else times))
    inside = np.all((values >= start) & (values <= until))
    if values.ndim != 1 or not inside or np.any(np.diff(values) <= 0):
        raise InputError(f"times must increase, and lie between {start:g} and {until:g}")
    return values


def _place(index: tuple[int, ...]) -> str:
    if len(index) == 2:
        return f" at row {index[0] + 1}, column {index[1] + 1}"
    return f" at position {index[0] + 1}" if index else ""
