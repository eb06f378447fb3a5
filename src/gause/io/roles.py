"""Which columns of a long table hold the affected species, the source and the value."""

from collections.abc import Sequence
from itertools import permutations
from typing import NamedTuple

import numpy as np

from gause.core.errors import InputError
from gause.io import headings
from gause.io.both_ways import naming_columns
from gause.io.cells import Kind
from gause.io.choices import AmbiguousError, column_choices
from gause.io.headings import error_columns, mentions, stem, words
from gause.io.names import is_counting, is_whole, likeness, listed
from gause.io.reading import Known
from gause.io.tables import Table

_MOST_CANDIDATES = 12


class Pair(NamedTuple):
    """The two columns of names. They are `oriented` if a heading or key says which is which."""

    affected: int
    source: int
    oriented: bool


def pair_columns(table: Table, known: Known) -> Pair | None:
    """The likeliest two columns of names, or None if this is no list of pairs."""
    affected, source = table.assigned("affected"), table.assigned("source")
    if affected is not None and affected == source:
        raise InputError(f"{table.name}: columns.affected and columns.source are the same")
    if affected is not None and source is not None:
        return Pair(affected, source, oriented=True)
    assigned = affected is not None or source is not None
    labels = [
        label
        for label in table.labels or ()
        if label in table.heading or not headings.is_parameter(label)
    ]
    if not assigned and labels and not is_counting(labels) and set(labels) <= set(table.heading):
        return None

    names = {k: set(map(likeness, set(table.column(k)))) for k in _name_columns(table)}
    sides = {k: _side(table.heading[k]) for k in names}

    def merit(pair: tuple[int, int]) -> tuple[float, ...]:
        first, second = pair
        return (
            bool(names[first] & names[second]),
            sides[first] - sides[second],
            known.share(list(names[first])) > 0.5,
            len(set(zip(table.column(first), table.column(second), strict=True))),
            (first in table.text_columns) + (second in table.text_columns),
            len(names[first] & names[second]) / len(names[first] | names[second]),
        )

    pairs = [
        (first, second)
        for first, second in permutations(names, 2)
        if affected in (None, first) and source in (None, second)
        if assigned or _is_plausible(table, (first, second), names, sides)
    ]
    if not pairs:
        return None
    first, second = max(pairs, key=merit)
    return Pair(first, second, assigned or sides[first] - sides[second] >= 1)


def lists_pairs(table: Table, known: Known) -> bool:
    """Whether two columns surely name the pairs, whatever a third may call them."""
    if naming_columns(table):
        return True
    if len(table.columns) < 3 or not table.text_columns:
        return False
    if (pair := pair_columns(table, known)) is None:
        return False
    worded = pair.affected in table.text_columns and pair.source in table.text_columns
    sharing = not set(table.column(pair.affected)).isdisjoint(table.column(pair.source))
    return pair.oriented or (sharing and (worded or _side(table.heading[pair.affected]) > 0))


def value_column(table: Table, taken: Sequence[int | None], key: str = "") -> int:
    """The column of the estimates, or for a key such as `matrix_se` of their errors."""
    of_errors = key.endswith("_se")
    for role in [key, "value"] if of_errors else ["value"]:
        if (column := table.assigned(role)) is not None:
            return column
    free = [k for k in range(len(table.columns)) if k not in {*taken, *table.ignored}]
    errors = [k for k in error_columns(table.heading) if k in free] if of_errors else []
    numeric = [k for k in free if k in table.number_columns]
    worded = [k for k in free if np.any(table.sheet.numeric[table.rows, table.columns[k]])]
    plain = [k for k in numeric if not headings.is_aside(table.heading[k])]
    rest = [k for k in plain if not headings.is_parameter(table.heading[k])]
    for found in (
        [k for k in errors if not _is_of_a_vector(table.heading[k])],
        table.find_any(headings.VALUE, worded),
        [k for k in rest if mentions(table.heading[k], headings.VALUE + headings.ALSO_VALUE)],
        [k for k in rest if table.heading[k] or not is_counting(table.column(k))],
        table.find_any(headings.VALUE, free),
        plain,
        numeric,
    ):
        if len(found) == 1:
            return found[0]
        if found:
            titles = [table.heading[k] or str(k + 1) for k in found]
            example = f'"{titles[0]}"' if table.heading[found[0]] else titles[0]
            role = key if of_errors else "value"
            raise AmbiguousError(
                f"{table.name}: the values may be in any of the columns {listed(titles)}: "
                f"choose one with columns = {{ {role} = {example} }}",
                column_choices(role, [table.heading[k] or k + 1 for k in found]),
            )
    raise InputError(f'{table.name}: no column holds values: set columns = {{ value = "…" }}')


def _is_of_a_vector(heading: str) -> bool:
    """Such as r_se, beside the interactions' own errors."""
    return mentions(heading, ("r", "k", "growth", "capacity"))


def _side(heading: str) -> float:
    """Positive for a heading of the affected species, and negative for one of the source."""
    parts = words(heading)
    if parts[-1:] == ("by",):  # as in "affected_by"
        return -1
    affected, source = mentions(heading, headings.AFFECTED), mentions(heading, headings.SOURCE)
    if parts[:1] == ("non",):  # as in "non_focal"
        affected, source = source, affected
    if affected or source:
        return affected - source
    if parts[-1:] == ("of",):  # as in "effect_of"
        return -1
    return (mentions(heading, headings.ROW) - mentions(heading, headings.COLUMN)) / 4


def _name_columns(table: Table) -> list[int]:
    """Those of words or whole numbers. In a table of many numbers, the heading must say so."""
    found = []
    for k, heading in enumerate(table.heading):
        if k in table.text_columns:
            found += [k] if table.kinds[:, k].any() and k not in table.ignored else []
        elif _side(heading) or len(table.columns) <= _MOST_CANDIDATES:
            cells = np.array(table.column(k), dtype=object)[table.kinds[:, k] == Kind.NUMBER]
            if all(map(is_whole, cells)) or stem(heading) in headings.AFFECTED + headings.SOURCE:
                found.append(k)
    return sorted(sorted(found, key=lambda k: not _side(table.heading[k]))[:_MOST_CANDIDATES])


def _is_plausible(
    table: Table, pair: tuple[int, int], names: dict[int, set[str]], sides: dict[int, float]
) -> bool:
    first, second = pair
    sharing = bool(names[first] & names[second])
    worded = first in table.text_columns and second in table.text_columns
    square = len(table.number_columns) == len(table)
    valued = bool(table.find_any(headings.VALUE, range(len(table.columns))))
    if len(table.columns) < 3:
        return False
    if sides[first] > 0 > sides[second]:
        return worded or valued or (sharing and not square)
    if worded:
        if sharing and (sides[first] or sides[second]):
            return True
        return not square and (sharing or valued or len(table.number_columns) == 1)
    if any(table.heading[k] == "" for k in pair) and any(table.heading):
        return False  # a program's row numbers
    if sharing and valued:
        titles = [table.heading[k] for k in pair]
        return not any(headings.is_aside(each) or stem(each) in headings.VALUE for each in titles)
    # With nothing but numbers to go by, the first two columns must hold the same names.
    start = len(table.columns) - 3
    placed = {first, second} == {start, start + 1} and all(k in table.indices for k in range(start))
    return placed and names[first] == names[second] and len(table) > max(3, len(names[first]))
