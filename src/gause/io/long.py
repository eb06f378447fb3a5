"""A matrix that is laid out as a list of pairs, one on each line."""

import re
import unicodedata
from collections.abc import Sequence

import numpy as np

from gause.core.community import species_names
from gause.core.errors import InputError
from gause.io import headings, limits
from gause.io.cells import Kind
from gause.io.headings import marks_parameter
from gause.io.names import is_whole, likeness, listed
from gause.io.reading import Known, Reading
from gause.io.roles import Pair, pair_columns, value_column
from gause.io.tables import Table
from gause.io.values import Matrix

_OWN = headings.VECTORS["growth"] + headings.VECTORS["capacity"]  # parameters of one species


def long_reading(table: Table, known: Known, annotations: Sequence[str]) -> Reading[Matrix] | None:
    if (pair := pair_columns(table, known)) is None:
        return None
    table.require_headings()
    if table.options.affected == "columns" and pair.oriented:
        raise InputError(
            f"{table.name}: its headings already say who is affected: remove the key affected"
        )
    selected = table.selected()
    table = interactions(selected, pair)
    value = value_column(table, [*pair[:2], *map(table.find, [*annotations, *table.filtered])])
    pairs = named_pairs(table, pair)
    table.require_unique(pairs, "pair", [value])
    names = list(dict.fromkeys([first for first, _ in pairs] + [second for _, second in pairs]))
    affected, source = pair[:2]
    if table.options.affected == "columns":
        affected, source, pairs = source, affected, [each[::-1] for each in pairs]

    def take() -> Matrix:
        limits.require_species(table.name, len(names))
        index = {name: k for k, name in enumerate(species_names(names))}
        values = np.full((len(names), len(names)), np.nan)
        rows, columns = ([index[each[side]] for each in pairs] for side in (0, 1))
        values[rows, columns] = table.numbers([value])[:, 0]

        def gap(row: int, column: int) -> str:
            place = f"the pair ({names[row]}, {names[column]})"
            if one_sided := [names[k] for k in sorted(set(rows) ^ set(columns))]:
                place += f". Only one column has {listed(one_sided, 3)}: check the spelling"
            return place

        return Matrix(values, names, table.name, table.options, gap=gap)

    notes = [
        f"Read {table.name} as a long table: column {table.title(affected)} is affected by column "
        f"{table.title(source)}, with the values in column {table.title(value)}."
    ]
    if len(table) < len(selected):
        notes.append(f"Left {len(selected) - len(table)} of its rows out of the matrix.")
    cells = affected, source, value
    return Reading(table, len(names), names, cells, take, False, notes, _doubts(table, pair))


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


def _doubts(table: Table, pair: Pair) -> list[str]:
    """Headings such as sp1 and sp2 give an order. Others may mean anything."""
    first, second = table.heading[pair.affected], table.heading[pair.source]
    in_order = first[:-1] == second[:-1] and first <= second
    placed = headings.mentions(first, headings.ROW)
    if pair.oriented or in_order or placed or table.options.affected:
        return []
    return [
        f"{table.name}: its headings do not say who is affected, so {first!r} was taken to be. "
        f'Confirm or swap them with columns = {{ affected = "{first}", source = "{second}" }}'
    ]
