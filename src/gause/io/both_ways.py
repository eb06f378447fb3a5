"""A list of pairs that has both directions on one line, under headings such as a12 and a21."""

import re
from itertools import combinations
from typing import NamedTuple

from gause.core.errors import InputError
from gause.io.cells import Kind, kind_of
from gause.io.chains import counting_columns
from gause.io.names import is_whole, simplified
from gause.io.tables import Table

_SIDES = ("12", "ij", "ab", "xy")
_WIDEST = 60  # columns of a table in which both directions are looked for


class Entry(NamedTuple):
    """A column, and which of a line's two species it has as the affected and as the source."""

    column: int
    affected: int
    source: int


def entries(table: Table) -> list[Entry]:
    """The columns of the two directions and of any self-effects; none in an ordinary list."""
    value, reverse = table.assigned("value"), table.assigned("reverse")
    if reverse is not None:
        if value is None:
            raise InputError(f"{table.name}: columns.reverse needs columns.value beside it")
        return [Entry(value, 0, 1), Entry(reverse, 1, 0)]
    for sides in _SIDES if len(table.columns) <= _WIDEST else ():
        groups: dict[tuple[str, str], list[Entry]] = {}
        for column, heading in enumerate(table.heading):
            pattern = rf"(.*?)(?:sp)?([{sides}])(on|to|by|)(?:sp)?([{sides}])(\D*)"
            if found := re.fullmatch(pattern, simplified(heading)):
                first, second = sides.index(found[2]), sides.index(found[4])
                if found[3] in ("on", "to"):
                    first, second = second, first
                groups.setdefault((found[1], found[5]), []).append(Entry(column, first, second))
        whole = [
            (bool(suffix), group)
            for (_, suffix), group in groups.items()
            if {(0, 1), (1, 0)} <= {each[1:] for each in group}
            if value is None or value in [each.column for each in group]
        ]
        plain = [group for suffixed, group in whole if not suffixed] or [
            group for _, group in whole
        ]
        if len(plain) == 1:
            return sorted(plain[0], key=lambda each: (each.affected == each.source, each.affected))
    return []


def naming_columns(table: Table) -> tuple[int, int] | None:
    """The two columns of the pairs' names. Without them, a12 and a21 are parameters of a fit."""
    before = range(min((each.column for each in entries(table)), default=0))
    naming = [
        k
        for k in before
        if k not in counting_columns(table)
        and all(is_whole(cell) or kind_of(cell) == Kind.TEXT for cell in table.column(k))
    ]
    for first, second in reversed(list(combinations(naming, 2))):
        ones, others = table.column(first), table.column(second)
        sharing = len(set(ones)) == 1 or not set(ones).isdisjoint(others)
        if sharing and all(one != other for one, other in zip(ones, others, strict=True)):
            return first, second
    return None
