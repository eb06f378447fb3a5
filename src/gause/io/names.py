"""Matching species by name."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from gause.core.errors import InputError
from gause.io.choices import AmbiguousError, Choice

_COUNTS = [("{}", 0), ("{}", 1), ("V{}", 1), ("X{}", 1), ("[,{}]", 1), ("[{},]", 1)]


def simplified(name: str) -> str:
    """A name without what programs change in saving it: case, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", name).casefold())


def is_whole(name: str) -> bool:
    """Whether it is a number of the kind that names a strain or a site."""
    return re.fullmatch(r"\d+(\.0)?", name) is not None


def is_counting(names: Sequence[str]) -> bool:
    """Whether `names` only count, as 1, 2, 3 or 0, 1, 2, or as R's V1, V2, V3."""
    return bool(names) and any(
        all(name == form.format(k) for k, name in enumerate(names, start=first))
        for form, first in _COUNTS
    )


def by_number(names: Sequence[str]) -> list[str] | None:
    """Names such as 3, 1, 2 or sp3, sp1, sp2 in the order of their count; None for any others."""
    parts = [re.fullmatch(r"(\D*)(\d{1,9})(?:\.0)?", name) for name in names]
    numbered = {(found[1], int(found[2])): found[0] for found in parts if found}
    if len(numbered) < len(names) or len({prefix for prefix, _ in numbered}) != 1:
        return None
    numbers = sorted(number for _, number in numbered)
    counts = numbers[0] <= 1 and numbers[-1] - numbers[0] == len(numbers) - 1
    return [numbered[key] for key in sorted(numbered)] if counts else None


def are_distinct(names: Sequence[str]) -> bool:
    return len(set(names)) == len(names)


def shared(wanted: Sequence[str], offered: Sequence[str]) -> int:
    """How many of `wanted` are among `offered`."""
    return sum(k is not None for k in positions(wanted, offered))


def require_distinct(names: Sequence[str], where: str) -> None:
    for name, count in Counter(names).most_common(1):
        if count > 1:
            places = [str(k + 1) for k, each in enumerate(names) if each == name]
            raise InputError(
                f"{where}: duplicate name {name!r}, at positions {' and '.join(places[:2])}"
            )


def positions(wanted: Sequence[str], offered: Sequence[str]) -> list[int | None]:
    """Where each name is among `offered`: as it is, or else as the only one like it."""
    exact = {name: k for k, name in enumerate(offered)}
    found = [exact.get(name) for name in wanted]
    if None not in found:
        return found
    alike: dict[str, list[int]] = {}
    for k, name in enumerate(offered):
        alike.setdefault(likeness(name), []).append(k)
    taken = set(found)
    for k, name in enumerate(wanted):
        similar = alike.get(likeness(name), [])
        if found[k] is None and len(similar) == 1 and similar[0] not in taken and simplified(name):
            found[k] = similar[0]
            taken.add(similar[0])
    return found


def order_by_name(
    wanted: Sequence[str], offered: Sequence[str], where: str, advice: str = ""
) -> list[int]:
    """`positions`, where the two must name the same things."""
    require_distinct(offered, where)
    found = positions(wanted, offered)
    taken = set(found)
    missing = [name for name, k in zip(wanted, found, strict=True) if k is None]
    spare = [name for k, name in enumerate(offered) if k not in taken]
    if not missing and not spare:
        return [k for k in found if k is not None]
    complaints = [
        f"{text} {names[0]!r}"
        for text, names in [("nothing for", missing), ("the unknown", spare)]
        if names
    ]
    choices = []
    if len(wanted) == len(offered):
        choices = [Choice("They are in the same order", {"match": "position"})]
        advice = ' If they are in the same order, set match = "position".'
    elif spare:
        advice = "" if missing else f' To leave it out, set ignore = ["{spare[0]}"].'
        choices = [] if missing else [Choice(f"Leave out {listed(spare)}", {"ignore": spare})]
    raise AmbiguousError(
        f"{where}: the names do not match: there is {', and '.join(complaints)}.{advice}", choices
    )


@lru_cache(maxsize=2**14)
def likeness(name: str) -> str:
    """R also puts an X before a heading that starts with no letter, and 007 may become 7.0."""
    name = re.sub(r"^X(?=[\W\d_])", "", name)
    if number := re.fullmatch(r"0*(\d+?)(?:[.,](\d*?)0*)?", name):
        return f"{number[1]}.{number[2]}" if number[2] else number[1]
    return simplified(name)


def listed(names: Sequence[str], most: int = 8) -> str:
    """Names for a message."""
    shown = ", ".join(map(repr, names[:most])) or "none"
    return f"{shown}, …" if len(names) > most else shown
