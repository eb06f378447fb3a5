"""Numbers as a sentence quotes them."""

import math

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


def listed(items: list[str]) -> str:
    """As in "a, b and c"."""
    if len(items) < 2:
        return "".join(items) or "none"
    return f"{', '.join(items[:-1])} and {items[-1]}"


_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
