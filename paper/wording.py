"""Numbers as a sentence quotes them."""

import math
from collections.abc import Callable, Iterable

from gause.core.estimates import Estimate


def number(value: Estimate | float, digits: int = 3) -> str:
    """To `digits` significant digits but never short of its units. An estimate has its interval."""
    if isinstance(value, Estimate):
        if value.low == value.high:
            return number(value.value, digits)
        ends = ", ".join(number(end, digits) for end in (value.low, value.high))
        return f"{number(value.value, digits)} [{ends}]"
    if not math.isfinite(value):
        return "undefined" if math.isnan(value) else "unbounded"
    whole_digits = len(str(round(abs(float(f"{value:.{digits}g}")))))
    grouping = "," if whole_digits > 4 else ""
    mantissa, _, exponent = f"{value + 0.0:{grouping}.{max(digits, whole_digits)}g}".partition("e")
    if exponent:
        mantissa += " × 10" + str(int(exponent)).translate(_RAISED)
    return mantissa.replace("-", "−")


def percent(value: Estimate | float, digits: int = 2) -> str:
    """A share, in per cent."""
    first, bracket, interval = number(value * 100, digits).partition(" [")
    return f"{first}%{bracket}{interval}"


def extent(values: Iterable[float], text: Callable[[float], str] = number) -> str:
    """As in "3 to 5", or "3" if the least and the greatest read alike."""
    known = [value for value in values if not math.isnan(value)] or [math.nan]
    return " to ".join(dict.fromkeys([text(min(known)), text(max(known))]))


def span(values: Iterable[float]) -> str:
    """`extent` to two digits."""
    return extent(values, lambda value: number(value, 2))


def some_of(count: int, total: int) -> str:
    """As in "3 of the 5", "all 5" or "none of the 5"."""
    if count == total:
        return f"all {number(total)}"
    return f"{number(count) if count else 'none'} of the {number(total)}"


def change(share: float) -> str:
    """As in "rise by 12%" or "fall by 3%"."""
    return f"{'rise' if share >= 0 else 'fall'} by {percent(abs(share))}"


def listed(items: list[str]) -> str:
    """As in "a, b and c"."""
    if len(items) < 2:
        return "".join(items) or "none"
    return f"{', '.join(items[:-1])} and {items[-1]}"


_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
