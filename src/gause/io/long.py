"""A matrix that is laid out as a list of pairs, one on each line."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Any

import numpy as np

from gause.core.checks import Floats
from gause.core.community import MAX_SPECIES, species_names
from gause.core.errors import InputError
from gause.io import both_ways, headings, limits
from gause.io.both_ways import Entry
from gause.io.cells import Kind
from gause.io.headings import marks_parameter
from gause.io.names import by_number, is_whole, likeness, listed
from gause.io.reading import Known, Reading
from gause.io.roles import Pair, pair_columns, value_column
from gause.io.tables import Table
from gause.io.values import Matrix

_OWN = headings.VECTORS["growth"] + headings.VECTORS["capacity"]  # parameters of one species


def long_reading(
    table: Table, known: Known, annotations: Sequence[str], key: str = ""
) -> Reading[Matrix] | None:
    pair, entries = pair_columns(table, known), both_ways.entries(table, key)
    if (naming := both_ways.naming_columns(table)) and not (pair and pair.oriented):
        pair = Pair(*naming, oriented=False)
    if pair is None:
        return None
    table.require_headings()
    if table.options.affected == "columns" and pair.oriented:
        raise InputError(
            f"{table.name}: its headings already say who is affected: remove the key affected"
        )
    selected = table.selected()
    table = interactions(selected, pair)
    pairs = named_pairs(table, pair)
    taken = [*pair[:2], *map(table.find, [*annotations, *table.filtered])]
    if not entries or (_has_both(pairs) and "reverse" not in table.options.columns):
        entries = [Entry(value_column(table, taken, key), 0, 1)]
    table.require_unique(pairs, "pair", [each.column for each in entries])
    doubts = _doubts(table, pair, key) + _one_way_doubts(table, pairs, taken, entries)
    sides = [list(dict.fromkeys(side)) for side in zip(*pairs, strict=True)]
    seen = list(dict.fromkeys(sides[0] + sides[1]))
    names = by_number(seen) or seen
    affected, source = pair[:2]
    if table.options.affected == "columns":
        affected, source, pairs = source, affected, [each[::-1] for each in pairs]

    def take() -> Matrix:
        limits.require_species(table.name, len(names))
        if key == "connectivity" and len(names) > MAX_SPECIES and len(entries) == 1:
            values = _sparse(table, pairs, names, entries[0])
        else:
            values = _filled(table, pairs, names, entries)

        def gap(row: int, column: int) -> str:
            place = f"the pair ({names[row]}, {names[column]})"
            lone = [name for name in names if (name in sides[0]) != (name in sides[1])]
            if lone and len(entries) == 1:
                place += f". Only one column has {listed(lone, 3)}: check the spelling"
            return place

        unordered = not by_number(seen) and not _agree(*sides)
        return Matrix(values, names, table.name, table.options, gap=gap, unordered=unordered)

    note = (
        f"Read {table.name} as a long table: column {table.title(affected)} is affected by column "
        f"{table.title(source)}, with the values in column {table.title(entries[0].column)}"
    )
    if entries[1:]:
        note += f", and the other way in column {table.title(entries[1].column)}"
    notes = [f"{note}."]
    if len(table) < len(selected):
        notes.append(f"Left {len(selected) - len(table)} of its rows out of the matrix.")
    cells = affected, source, *entries
    return Reading(table, len(names), names, cells, take, False, notes, doubts)


def _has_both(pairs: list[tuple[str, str]]) -> bool:
    return not {each[::-1] for each in pairs if each[0] != each[1]}.isdisjoint(pairs)


def _agree(first: list[str], second: list[str]) -> bool:
    """Whether both columns bring in the names in one order, which for codes must be rising."""
    common = set(first) & set(second)
    orders = [[name for name in side if name in common] for side in (first, second)]
    rising = not all(map(is_whole, first)) or first == sorted(first, key=float)
    return orders[0] == orders[1] and rising


def _filled(
    table: Table, pairs: list[tuple[str, str]], names: list[str], entries: list[Entry]
) -> Floats:
    """The matrix, with NaN for its gaps. An entry that is given again must be the same."""
    index = {name: k for k, name in enumerate(species_names(names))}
    places = np.array([[index[name] for name in each] for each in pairs])
    values = np.full((len(names), len(names)), np.nan)
    numbers = table.numbers([each.column for each in entries]).T
    cells = [(places[:, each.affected], places[:, each.source]) for each in entries]
    for (rows, columns), given in zip(cells, numbers, strict=True):
        known = ~np.isnan(given)
        values[rows[known], columns[known]] = given[known]
    for entry, cell, given in zip(entries, cells, numbers, strict=True):
        for row in np.flatnonzero(~np.isnan(given) & (given != values[cell])).tolist():
            raise InputError(
                f"{table.place(row, entry.column)}: the effect of {pairs[row][entry.source]} on "
                f"{pairs[row][entry.affected]} is {given[row]:g} here, and {values[cell][row]:g} "
                "on another line"
            )
    return values


def _sparse(table: Table, pairs: list[tuple[str, str]], names: list[str], entry: Entry) -> Any:
    """The links among more patches than a dense matrix could hold."""
    from scipy.sparse import csc_array  # slow to import

    index = {name: k for k, name in enumerate(names)}
    places = np.array([[index[name] for name in each] for each in pairs])
    given = table.numbers([entry.column])[:, 0]
    known = ~np.isnan(given)
    cells = places[known, entry.affected], places[known, entry.source]
    return csc_array((given[known], cells), shape=(len(names), len(names)))


def interactions(table: Table, pair: Pair) -> Table:
    """The rows that are pairs of species: not growth rates, perturbations or what is ignored."""
    affected, source = (np.array(table.column(k), dtype=object) for k in pair[:2])
    # NA is a name if there is such a species.
    selves = set(affected[affected == source]) - {""}
    nameless = np.zeros(len(table), dtype=bool)
    for column, names in zip(pair[:2], (affected, source), strict=True):
        nameless |= (table.kinds[:, column] <= Kind.MISSING) & ~_among(names, selves)

    species = set(map(_spelling, set(affected)))
    strangers = _among(source, {name for name in set(source) if _spelling(name) not in species})
    other = strangers & _among(source, set(filter(headings.is_parameter, set(source))))
    for column in set(table.text_columns) - set(pair[:2]):
        kinds = np.array(table.column(column), dtype=object)
        marked = {kind for kind in set(kinds) if marks_parameter(kind, table.heading[column], _OWN)}
        marked |= set(kinds[nameless]) - set(kinds[~nameless]) if _few(kinds) else set()
        if marked and marked != set(kinds):
            marked |= set(kinds[strangers]) - set(kinds[~strangers])
            other |= _among(kinds, marked)

    for row in np.flatnonzero(nameless & ~other).tolist():
        column = min(pair[:2], key=lambda k: table.kinds[row, k])
        raise InputError(f"{table.place(row, column)}: the name is missing")
    ignored = {_spelling(str(name)) for name in table.options.ignore}
    for names in (affected, source):
        other |= _among(names, {name for name in set(names) if _spelling(name) in ignored})
    return table.keep(~other)


def named_pairs(table: Table, pair: Pair) -> list[tuple[str, str]]:
    """Each row's two species, in one spelling: Oat is oat, unless the table has both as species."""
    written = list(zip(table.column(pair.affected), table.column(pair.source), strict=True))
    present = set(written)

    def are_two(one: str, other: str) -> bool:
        return {(one, one), (other, other)} <= present or {(one, other), (other, one)} <= present

    spellings: dict[str, list[str]] = {}
    chosen = {}
    for name in dict.fromkeys(table.column(pair.affected) + table.column(pair.source)):
        alike = spellings.setdefault(_spelling(name), [])
        same = [each for each in alike if not are_two(each, name)]
        if len(same) > 1:
            raise InputError(f"{table.name}: {name!r} may be {same[0]!r} or {same[1]!r}")
        chosen[name] = same[0] if same else name
        if not same:
            alike.append(name)
    return [(chosen[first], chosen[second]) for first, second in written]


def _spelling(name: str) -> str:
    """Stricter than `likeness`, as a wrong merger would go unseen: sp+ is not sp-."""
    if is_whole(name.removeprefix("X")):
        return likeness(name)
    return re.sub(r"(?<=\w)[\s_.-]+(?=\w)", " ", unicodedata.normalize("NFKC", name).casefold())


def _among(cells: np.ndarray, wanted: set[str]) -> np.ndarray:
    return np.array([cell in wanted for cell in cells])


def _few(kinds: np.ndarray) -> bool:
    """Whether a column sorts the rows into kinds, rather than holding remarks on single ones."""
    return "" not in kinds and len(set(kinds)) < len(kinds)


def _doubts(table: Table, pair: Pair, key: str) -> list[str]:
    """Headings such as sp1 and sp2 give a matrix's order. Links mostly come the other way round."""
    first, second = table.heading[pair.affected], table.heading[pair.source]
    if pair.oriented or table.options.affected:
        return []
    keys = [f'"{first}"', f'"{second}"'] if first and second else [k + 1 for k in pair[:2]]
    if key == "connectivity":
        return [
            f"{table.name}: its headings do not say which way the links run, so they were taken "
            f"to run to column {table.title(pair.affected)} from column {table.title(pair.source)}"
            f". If they run from the first to the second, set columns = {{ source = {keys[0]}, "
            f"affected = {keys[1]} }}; or confirm with those two swapped"
        ]
    if (first[:-1] == second[:-1] and first <= second) or headings.mentions(first, headings.ROW):
        return []
    return [
        f"{table.name}: its headings do not say who is affected, so {first!r} was taken to be. "
        f"Confirm or swap them with columns = {{ affected = {keys[0]}, source = {keys[1]} }}"
    ]


def _one_way_doubts(
    table: Table, pairs: list[tuple[str, str]], taken: list[int | None], entries: list[Entry]
) -> list[str]:
    """If no pair is there both ways, a further column of estimates may hold the other way."""
    used = {*taken, *table.ignored, entries[0].column}
    titles = [table.heading[k] for k in table.number_columns if k not in used and table.heading[k]]
    spare = [t for t in titles if not headings.is_aside(t) and not headings.is_parameter(t)]
    if entries[1:] or not spare or _has_both(pairs):
        return []
    return [
        f"{table.name}: it lists each pair one way only. If the column {spare[0]!r} holds the "
        f'other way, add reverse = "{spare[0]}" to columns; if not, set ignore = ["{spare[0]}"]'
    ]
