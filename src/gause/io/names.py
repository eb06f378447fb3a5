"""Matching species by name."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

from gause.core.errors import InputError


def simplified(name: str) -> str:
    """A name without what programs change in saving it: case, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", name).casefold())


def is_counting(names: Sequence[str]) -> bool:
    """Whether `names` only count, as 1, 2, 3 or 0, 1, 2, or as R's V1, V2, V3."""
    return bool(names) and any(
        list(names) == [form.format(k + first) for k in range(len(names))]
        for form, first in [
            ("{}", 0),
            ("{}", 1),
            ("V{}", 1),
            ("X{}", 1),
            ("[,{}]", 1),
            ("[{},]", 1),
        ]
    )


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
    alike: dict[str, list[int]] = {}
    for k, name in enumerate(offered):
        alike.setdefault(_likeness(name), []).append(k)
    found = [exact.get(name) for name in wanted]
    taken = set(found)
    for k, name in enumerate(wanted):
        similar = alike.get(_likeness(name), [])
        if found[k] is None and len(similar) == 1 and similar[0] not in taken and simplified(name):
            found[k] = similar[0]
            taken.add(similar[0])
    return found


def order_by_name(wanted: Sequence[str], offered: Sequence[str], where: str) -> list[int]:
    """`positions`, where the two must name the same things."""
    require_distinct(offered, where)
    found = positions(wanted, offered)
    missing = [name for name, k in zip(wanted, found, strict=True) if k is None]
    spare = [name for k, name in enumerate(offered) if k not in set(found)]
    if missing or spare:
        complaints = [
            f"{text} {names[0]!r}"
            for text, names in [("nothing for", missing), ("the unknown", spare)]
            if names
        ]
        advice = ' If they are in the same order, set match = "position".' * (
            len(wanted) == len(offered)
        )
        raise InputError(
            f"{where}: the names do not match: there is {', and '.join(complaints)}.{advice}"
        )
    return [k for k in found if k is not None]


def _likeness(name: str) -> str:
    """R also puts an X before a heading that does not start with a letter."""
    return simplified(re.sub(r"^X(?=[\W\d_])", "", name))
