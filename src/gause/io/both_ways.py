"""An edge list with both directions on one line, under headings such as a12 and a21."""

import re
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from gause.core.errors import InputError
from gause.io.cells import Kind, kind_of
from gause.io.chains import counting_columns
from gause.io.headings import error_columns, is_aside
from gause.io.names import is_whole, simplified
from gause.io.tables import Table

_SIDES = ("12", "ij", "ab", "xy")
_WIDEST = 60  # columns of a table in which both directions are looked for


class Entry(NamedTuple):
    """A column, and which of a line's two species it has as the affected and as the source."""

    column: int
    affected: int
    source: int


def entries(table: Table, key: str = "") -> list[Entry]:
    """The columns of the two directions and of any self-effects; none in an ordinary list."""
    value, reverse = table.assigned("value"), table.assigned("reverse")
    of_errors = key.endswith("_se")
    if of_errors:
        value, reverse = table.assigned(key), None
    errors = error_columns(table.heading)
    if reverse is not None:
        if value is None:
            raise InputError(f"{table.name}: columns.reverse needs columns.value beside it")
        return [Entry(value, 0, 1), Entry(reverse, 1, 0)]
    for groups in _groups(table):
        whole = [
            (suffix, group)
            for (_, suffix), group in groups.items()
            if {(0, 1), (1, 0)} <= {each[1:] for each in group}
            if (group[0].column in errors) == of_errors
            if value is None or value in [each.column for each in group]
        ]
        plain = [group for suffix, group in whole if not suffix] or [group for _, group in whole]
        if len(plain) == 1:
            return sorted(plain[0], key=lambda each: (each.affected == each.source, each.affected))
    return []


def naming_columns(table: Table) -> tuple[int, int] | None:
    """The two columns of the pairs' names. Without them, a12 and a21 are parameters of a fit."""
    valued = {
        each.column for groups in _groups(table) for group in groups.values() for each in group
    }
    if not valued:
        return None
    others = set(range(len(table.columns))) - valued - set(counting_columns(table))
    naming = [
        k
        for k in sorted(others)
        if not table.heading[k].endswith("__")  # Stan's counters
        and not is_aside(table.heading[k])
        and all(is_whole(cell) or kind_of(cell) == Kind.TEXT for cell in table.column(k))
    ]
    for first, second in reversed(list(combinations(naming, 2))):
        ones, twos = table.column(first), table.column(second)
        sharing = len(set(ones)) == 1 or not set(ones).isdisjoint(twos)
        if sharing and all(one != two for one, two in zip(ones, twos, strict=True)):
            titles = simplified(table.heading[first]), simplified(table.heading[second])
            swapped = titles[0][:-1] == titles[1][:-1] and titles[0] > titles[1]
            return (second, first) if swapped else (first, second)
    return None


def _groups(table: Table) -> Iterator[dict[tuple[str, str], list[Entry]]]:
    """For each way to mark the two sides: the columns, by what precedes and follows the marks."""
    if len(table.columns) > _WIDEST:
        return
    for sides in _SIDES:
        groups: dict[tuple[str, str], list[Entry]] = {}
        pattern = re.compile(rf"(.*)([{sides}])(on|to|by|)(?:sp)?([{sides}])(\D*)")
        for column, heading in enumerate(table.heading):
            if found := pattern.fullmatch(simplified(heading)):
                first, second = sides.index(found[2]), sides.index(found[4])
                if found[3] in ("on", "to"):
                    first, second = second, first
                groups.setdefault((found[1], found[5]), []).append(Entry(column, first, second))
        yield {marks: group for marks, group in groups.items() if len(group) > 1}
