"""Which columns of a table of counts hold the time, the series, the species and the counts."""

import json
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gause.core.errors import InputError
from gause.io import headings
from gause.io.cells import Kind
from gause.io.choices import AmbiguousError, column_choices
from gause.io.clock import are_dates, labelled_times
from gause.io.headings import mentions, stem, terms_in, words
from gause.io.names import is_counting, is_whole, listed, simplified
from gause.io.tables import Table

ROLES = ("time", "series", "species", "count", "total")
BY_SHEET = "sheet"  # as the column of the series

_TIMES = (  # the surest first
    terms_in(
        "time times timepoint date datetime timestamp day days hour hours hr hrs minute minutes "
        "second seconds week weeks month months year years yr"
    ),
    terms_in("t ts generation transfer passage cycle census step age"),
)
_SPECIES = terms_in("species sp spp taxon taxa strain isolate otu asv genus organism variable name")
_COUNTS = terms_in(
    "count counts abundance density biomass value n number individuals cells cfu od cover "
    "concentration volume population size share proportion fraction frequency percent"
)
_SERIES = terms_in(
    "series replicate rep repeat culture treatment trt plot site id mouse subject host animal "
    "patient population jar flask tube well tank vial bottle experiment run block pond lake "
    "microcosm mesocosm reactor condition group community trial station transect quadrat"
)
_CONDITIONS = terms_in(
    "temperature temp ph salinity rainfall precipitation oxygen light depth dose dilution "
    "latitude longitude lat lon"
)
_ASIDES = (*headings.REMARKS, *terms_in("sample observer counter operator unit units barcode"))
_FILLERS = terms_in(
    "in of no nr number name code id sampling sample collection elapsed since start point d h s min"
)
_ERRORS = ("se", "sd", "sem", "stdev", "stderr", "error", "lower", "upper")
_FLAGS = {"0", "1", "y", "n", "yes", "no", "true", "false", ""}


class Source(NamedTuple):
    """A column of counts. Their species are in the column `names`, or else its heading is one."""

    counts: int
    names: int | None = None


class Columns(NamedTuple):
    """`time` is None if the counts' headings are the times. `others` may part the series too."""

    time: int | None
    sources: list[Source]
    series: list[int]
    others: list[int]
    total: int | None
    notes: list[str]
    warnings: list[str]


def is_time(heading: str) -> bool:
    return any(_means(heading, terms) for terms in _TIMES)


def count_columns(table: Table) -> Columns:
    given = {role: _assigned(table, role) for role in ROLES}
    taken = {*given.values(), *table.ignored}
    left = [k for k in range(len(table.columns)) if k not in taken and _says_something(table, k)]

    def take(columns: Sequence[int]) -> list[int]:
        left[:] = [k for k in left if k not in columns]
        return list(columns)

    def headed(terms: Sequence[str]) -> list[int]:
        return [k for k in left if _means(table.heading[k], terms)]

    pairs = [] if given["species"] is not None else _pairs(table, left)
    take([column for pair in pairs for column in pair if column is not None])
    species = given["species"]
    if species is None and not pairs:
        named = [k for k in headed(_SPECIES) if _holds_names(table, k)]
        species = _one(table, "species", take(named))
    dated = [k for k in left if are_dates(table.column(k))]
    times = [
        take(headed(_TIMES[0])),
        take([k for k in dated if k in left]),
        take(headed(_TIMES[1])),
    ]
    time = given["time"]
    if time is None:
        time = _one(table, "time", next(filter(None, times), []))
    totals = take([k for k in left if mentions(table.heading[k], headings.SUMMARIES)])
    total = _one(table, "total", totals) if given["total"] is None else given["total"]
    asides = take([*headed(_ASIDES), *(k for k in left if mentions(table.heading[k], _ERRORS))])
    asides += take([k for k in left if stem(table.heading[k]) in _CONDITIONS])

    numeric = [k for k in left if _holds_counts(table, k)]
    keys = [k for k in headed(_SERIES) if k not in numeric or _labels(table, k, numeric)]
    numeric = [k for k in numeric if k not in take(keys)]
    flags = take([k for k in left if _is_flag(table, k) and (k not in numeric or numeric[1:])])
    numeric = [k for k in numeric if k not in flags]
    sources = pairs or _sources(table, time, species, given["count"], numeric)
    take([each.counts for each in sources])

    notes = []
    if unused := [*asides, *(k for each in times for k in each if k != time)]:
        notes.append(f"Left out the columns {listed([table.heading[k] for k in unused], 20)}.")
    warnings = [
        f"the column {table.title(k)} only says yes or no, so it was left out. If it marks a dose "
        f'or an introduction, give that as an event; if not, set ignore = ["{table.heading[k]}"]'
        for k in flags
    ]
    if "series" in table.options.columns:  # which settles it
        keys, left = [] if given["series"] is None else [given["series"]], []
    return Columns(time, sources, keys, left, total, notes, warnings)


def _assigned(table: Table, role: str) -> int | None:
    by_sheet = table.options.columns.get(role) == BY_SHEET and table.find(BY_SHEET) is None
    return None if role == "series" and by_sheet else table.assigned(role)


def _means(heading: str, terms: Sequence[str]) -> bool:
    """Such as "Day", "plot_id" or "time in days"; but "Pond snail" and "T. rex" are species."""
    own = words(heading.partition("(")[0])
    if stem(heading) in terms:
        return True
    long_ones = {word for word in own if len(word) > 2 or word == "id"}
    return not long_ones.isdisjoint(terms) and all(word in (*terms, *_FILLERS) for word in own)


def _says_something(table: Table, column: int) -> bool:
    """Neither empty, nor the row numbers that R and pandas write."""
    heading = table.heading[column]
    if not table.kinds[:, column].any():
        return False
    if stem(heading) in ("", "x", "unnamed0", "index", "row", "1") and column == 0:
        cells = table.column(column)
        numbered = is_counting(cells) or (not heading and all(map(is_whole, cells)))
        if numbered and len(set(cells)) == len(cells):
            return False
    return True


def _holds_counts(table: Table, column: int) -> bool:
    return column not in table.text_columns and not are_dates(table.column(column))


def _holds_names(table: Table, column: int) -> bool:
    cells = table.column(column)
    return column in table.text_columns or all(map(is_whole, filter(None, cells)))


def _labels(table: Table, column: int, numeric: list[int]) -> bool:
    """Whether a column of numbers, headed like a series, is one. "Population" may be a count."""
    cells = list(filter(None, table.column(column)))
    counting = _means(table.heading[column], _COUNTS)
    return len(numeric) > 1 and not (counting and len(set(cells)) > len(table) / 3)


def _is_flag(table: Table, column: int) -> bool:
    cells = {cell.lower().removesuffix(".0") for cell in table.column(column)}
    return cells <= _FLAGS and len(cells - {""}) == 2


def _pairs(table: Table, among: list[int]) -> list[Source]:
    """Names beside their counts, as under "Prey" and "Individuals_Prey"."""
    pairs = [
        Source(counts, names)
        for names in among
        for counts in among
        if names in table.text_columns
        and _holds_counts(table, counts)
        and len(name := simplified(table.heading[names])) > 2
        and name in simplified(table.heading[counts])
    ]
    return pairs if len({each.names for each in pairs}) == len(pairs) > 1 else []


def _sources(
    table: Table, time: int | None, species: int | None, count: int | None, numeric: list[int]
) -> list[Source]:
    if time is None:
        timed = [table.heading[k] for k in numeric]
        if (
            species is None
            or len(timed) < 2
            or not (are_dates(timed) or labelled_times(timed) is not None)
        ):
            raise _unknown(table, "time", range(len(table.columns)))
        return [Source(k, species) for k in numeric]
    if count is not None:
        return [Source(count, species)]
    counting = [k for k in numeric if mentions(table.heading[k], _COUNTS)]
    if species is not None:
        if len(candidates := counting or numeric) != 1:
            raise _unknown(table, "count", candidates or range(len(table.columns)))
        return [Source(candidates[0], species)]
    if not numeric:
        raise InputError(f"{table.name}: beside the time, it has no column of counts")
    for k in numeric:
        if not table.heading[k]:
            raise InputError(f"{table.name}: column {k + 1} has numbers, but no species' name")
    _refuse_spoilt_counts(table, time)
    return list(map(Source, numeric))


def _refuse_spoilt_counts(table: Table, time: int) -> None:
    """A species whose cells mostly say "ND" or "absent" must not pass for a column of remarks."""
    for k in table.text_columns:
        known = any(_means(table.heading[k], terms) for terms in (_SERIES, _ASIDES, *_TIMES))
        mixed = np.any(table.kinds[:, k] == Kind.NUMBER) and not are_dates(table.column(k))
        if mixed and not known and k != time and k not in table.ignored:
            table.numbers([k])


def _one(table: Table, role: str, columns: list[int]) -> int | None:
    """Of columns that say the same in other words, such as a day and its date, the first number."""
    if not columns:
        return None
    rows = set(zip(*map(table.column, columns), strict=True))
    if (role == "total" and columns[1:]) or any(
        len(set(table.column(k))) < len(rows) for k in columns
    ):
        raise _unknown(table, role, columns)
    numbers = [k for k in columns if _holds_counts(table, k)]
    if role == "time" and len(numbers) > 1:  # in different units
        raise _unknown(table, role, numbers)
    return (numbers if role == "time" and numbers else columns)[0]


def _unknown(table: Table, role: str, candidates: Sequence[int]) -> InputError:
    titles = [table.heading[k] or k + 1 for k in candidates]
    named = ", ".join(map(table.title, candidates[:12]))
    return AmbiguousError(
        f"{table.name}: it is not clear which column holds the {role}, among {named}: "
        f"name it, as in columns = {{ {role} = {json.dumps(titles[0], ensure_ascii=False)} }}",
        column_choices(role, titles),
    )
