"""Posterior or bootstrap draws of a matrix or a vector, in the layouts that samplers write."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.io import chains, headings, limits
from gause.io.both_ways import naming_columns
from gause.io.cells import Kind, Sheet
from gause.io.choices import AmbiguousError, sheet_choices
from gause.io.flat import is_summary_by_columns
from gause.io.header_layouts import framings
from gause.io.names import are_distinct, is_counting, is_whole, listed, order_by_name
from gause.io.options import Options
from gause.io.parameters import Parameter, choose, parameters_in
from gause.io.tables import Table
from gause.io.values import Named

_HEADING_ROWS = 5
_RATES = headings.VECTORS["growth"]


@dataclass(frozen=True)
class Stack:
    """Draws along the first axis.

    Attributes:
        values: Draws × species, or draws × species × species.
        where: The file or key, for messages.
        names: The species', if it has any.
        labels: What each draw is called, if they have names.
        oriented: Whether the rows of a matrix are known to be the affected species.
        warnings: Signs that this may be wrong.
    """

    values: Floats
    where: str
    names: list[str] | None = None
    labels: list[str] | None = None
    oriented: bool = False
    warnings: Sequence[str] = ()


def with_chains_joined(values: Floats, axes: int) -> Floats:
    """An array of chains × draws × … as one of draws × …, which has so many `axes`."""
    return (
        values.reshape(-1, *values.shape[2:]) if values.ndim == axes + 1 and values.size else values
    )


def joined(stacks: Sequence[Stack]) -> Stack:
    """The draws of one file after those of another."""
    where = ", ".join(each.where for each in stacks)
    labels = [
        f"{label} of file {k}" for k, each in enumerate(stacks, 1) for label in each.labels or ()
    ]
    return replace(stacks[0], values=_concatenated(stacks), where=where, labels=labels or None)


def array_stack(
    arrays: Mapping[str, np.ndarray], key: str, axes: int, where: str, one_species: bool = False
) -> Stack | None:
    """The one array of numbers with so many axes, or one more. Vectors go by their names."""
    numbers = {title: array for title, array in arrays.items() if array.dtype.kind in "fiu"}
    one_species |= any(each.shape[1:] == (1, 1) and each.size > 1 for each in numbers.values())
    fitting = [
        title
        for title, array in numbers.items()
        if array.ndim in (axes, axes + 1) and (array.size > max(array.shape) or one_species)
    ]
    stems = {title: headings.stem(title.rpartition(".")[2]) for title in fitting}
    called = [
        title for title in fitting if stems[title] in headings.VECTORS.get(key, (key, "a", "alpha"))
    ]
    if called or (axes == 2 and len(numbers) > 1):
        fitting = called
    elif len(numbers) > 1:
        fitting = [title for title in fitting if not headings.is_parameter(stems[title])]
    if not fitting:
        return None
    if len(fitting) > 1:
        raise AmbiguousError(
            f'{where}: several arrays hold draws ({listed(fitting)}): set sheet = "NAME"',
            sheet_choices(fitting),
            key,
        )
    values = with_chains_joined(arrays[fitting[0]].astype(float), axes)
    texts = [a for a in arrays.values() if a.dtype.kind in "US" and a.shape == values.shape[-1:]]
    if (own := arrays.get(f"{fitting[0]} names")) is not None:
        texts = [own]
    return Stack(values, where, texts[0].astype(str).tolist() if len(texts) == 1 else None)


def wide_stack(sheet: Sheet, options: Options, key: str, word: str | None) -> Stack | None:
    """One row a draw, under headings such as A[1,2] or r.1. `word` is the parameter's name."""
    axes, wanted = (2 if key == "matrix" else 1), word or options.columns.get(key)
    table = _headed_table(
        sheet, options, lambda row: any(each.axes == axes for each in parameters_in(row))
    )
    if table is None or is_summary_by_columns(table) or naming_columns(table):
        return None
    found = parameters_in(table.heading)
    if wanted is None and _holds_species(table, found, axes):
        return None
    if (parameter := choose(found, key, axes, wanted, table.name)) is None:
        return None
    names, places = parameter.layout(table.name)
    table, labels = chains.without_warmup(table), None
    limits.require_draws(table.name, len(table), len(names))
    if counting := chains.counting_columns(table):
        labels = chains.draw_labels(table, counting)
        if not are_distinct(labels):
            labels = None  # chains one below the other, without a column that says so
    for gap in np.argwhere(places < 0):
        if axes == 1 or (gap[0] != gap[1] and options.missing != "zero"):
            index = ", ".join(names[k] for k in gap)
            advice = '. To read it as zero, set missing = "zero"' * (axes - 1)
            raise InputError(
                f"{table.name}: the draws of {parameter.name} have no column for [{index}]{advice}"
            )
    values = np.zeros((len(table), *places.shape))
    values[:, places >= 0] = replace(table, label=None).complete(places[places >= 0].tolist())
    doubts = [] if options.affected else parameter.doubts(table.name, table.heading)
    species = None if is_counting(names) else names
    return Stack(values, table.name, species, labels, parameter.oriented, doubts)


def _headed_table(
    sheet: Sheet, options: Options, is_sign: Callable[[list[str]], bool]
) -> Table | None:
    """The sheet's table, if its heading `is_sign` of draws. Most sheets are spared the framing."""
    top = range(min(_HEADING_ROWS, len(sheet.kinds)))
    worded = (sheet.words(row, np.flatnonzero(sheet.kinds[row] == Kind.TEXT)) for row in top)
    if not any(map(is_sign, worded)):
        return None
    tables = [table for table in framings(sheet, options) if is_sign(table.heading)]
    return tables[0].selected() if tables else None


def _holds_species(table: Table, found: Sequence[Parameter], axes: int) -> bool:
    """Whether headings such as sp.1 or fit.2 are only names, in a table without draws."""
    indexed = max(len(each.entries) for each in found if each.axes == axes)
    named_rows = table.labels is not None and not all(map(is_whole, table.labels))
    if not set(table.labels or ()).isdisjoint(table.heading):
        return True
    if axes == 1 and all(each.axes == 1 for each in found):
        taken = {place for each in found for place in each.entries.values()}
        plain = [heading for k, heading in enumerate(table.heading) if k not in taken]
        return named_rows or any(headings.stem(each) in _RATES for each in plain) or indexed < 2
    bracketed = any("[" in each or each == "lp__" for each in table.heading)
    sampled = bracketed or any(each.axes == 1 for each in found)
    if named_rows and not bracketed:
        return len(table.text_columns) > 1 or not sampled or not are_distinct(table.labels or ())
    return len(table) in (indexed, len(table.number_columns)) and not sampled


def long_stack(sheet: Sheet, options: Options, read: Callable[[Table], Named]) -> Stack | None:
    """A table with a column `draw`, whose rows for each draw are `read` as a table of their own."""
    own = headings.stem(str(options.columns.get("draw", "draw")))
    signs = {*chains.DRAW_HEADINGS, "chain", own}
    table = _headed_table(sheet, options, lambda row: not signs.isdisjoint(map(headings.stem, row)))
    if table is None or not (counting := chains.counting_columns(table)):
        return None
    table = chains.without_warmup(table)
    rows: dict[str, list[int]] = {}
    for row, name in enumerate(chains.draw_labels(table, counting)):
        rows.setdefault(name, []).append(row)
    stems = list(map(headings.stem, table.heading))
    # A summary may say how many iterations each estimate took.
    counts_draws = {stems[k] for k in counting} - {"iter", "iteration"}
    if len(rows) < 2 or not (
        counts_draws or len(rows) < len(table) == len(rows) * len(next(iter(rows.values())))
    ):
        return None

    aside = {*counting, *(k for k, each in enumerate(stems) if each in chains.WARMUP_HEADINGS)}
    kept = [k for k in range(len(table.columns)) if k not in aside]
    texts = [k for k in table.text_columns if k not in aside]
    label = table.label if table.label not in aside else next(iter(texts), None)
    rest = replace(
        table,
        columns=table.columns[kept],
        heading=[table.heading[k] for k in kept],
        footing=[table.footing[k] for k in kept],
        label=None if label is None else kept.index(label),
        indices=tuple(kept.index(k) for k in table.indices if k not in aside),
        overhang=(),
        parent=None,
    )
    draws = []
    for name, places in rows.items():
        draw = read(replace(rest, rows=rest.rows[places], parent=rest))
        limits.require_draws(table.name, len(rows), len(draw.values))
        draws.append(Stack(draw.values[None], f"{table.name}, draw {name}", draw.names))
    return Stack(_concatenated(draws), table.name, draws[0].names, list(rows), oriented=True)


def _concatenated(stacks: Sequence[Stack]) -> Floats:
    """All their draws, with the species in the order of the first."""
    first, parts = stacks[0], []
    for each in stacks:
        values = each.values
        if each.names and first.names and each.names != first.names:
            order = order_by_name(first.names, each.names, each.where)
            for axis in range(1, values.ndim):
                values = values.take(order, axis)
        elif values.shape[1:] != first.values.shape[1:]:
            raise InputError(
                f"{each.where}: it has {values.shape[-1]} species, not {first.values.shape[-1]}"
            )
        parts.append(values)
    return np.concatenate(parts)
