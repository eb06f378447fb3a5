"""Patches from a user's table: their coordinates, and values that differ between them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.io import headings
from gause.io.headings import stem, words
from gause.io.names import is_counting, listed
from gause.io.reading import Known, Reading
from gause.io.tables import Table

# Each axis's plain headings, and the words that mark it within a longer one.
_PLAIN = {
    "lat": ("lat", "latitude", "decimallatitude"),
    "lon": ("lon", "longitude", "long", "lng", "decimallongitude"),
    "x": ("x", "easting"),
    "y": ("y", "northing"),
}
_DEGREES, _GRID = "(?:dd|dec|deg|wgs)?", "(?:utm|coord|coords|coordinate|pos|grid)?"
_MARKS = {
    "lat": f"{_DEGREES}(?:lat|latitude|latitud|latitudine|breite|breitengrad){_DEGREES}",
    "lon": f"{_DEGREES}(?:long?|lng|longitude?|longitudine|länge|laenge|längengrad){_DEGREES}",
    "x": f"{_GRID}(?:x|e|east|eastings?|rechtswert){_GRID}",
    "y": f"{_GRID}(?:y|n|north|northings?|hochwert){_GRID}",
}
_HEMISPHERES = ("n", "s", "e", "w", "north", "south", "east", "west")


class Patches(NamedTuple):
    """On the globe the coordinates are latitude and longitude, in that order."""

    names: list[str] | None
    coordinates: Floats
    geographic: bool


class Grid(NamedTuple):
    """A value for each patch (a row) and species (a column), or one column for all species."""

    values: Floats
    patches: list[str] | None
    species: list[str] | None


class _Axes(NamedTuple):
    first: int
    second: int
    on_globe: bool
    plain: bool = True


def patches_in(table: Table, geographic: bool | None = None) -> Iterator[Reading[Patches]]:
    """Columns headed like lat and lon, or x and y; or else the only two columns of numbers."""
    if table.header_guessed:
        return
    table.require_headings()
    table = table.selected().without_rows(table.options.ignore)
    axes = _axes(table, geographic)
    columns = [axes.first, axes.second]
    if table.label in columns:
        return
    notes = [
        f"Read {table.name} with {'latitude and longitude' if axes.on_globe else 'x and y'} in the "
        f"columns {table.title(axes.first)} and {table.title(axes.second)}."
    ]
    coordinates = table.numbers(columns)
    gaps = np.isnan(coordinates[:, 0]) | np.isnan(coordinates[:, 1])
    if gaps.any():
        row, column = np.argwhere(np.isnan(coordinates))[0]
        count = f"{gaps.sum():,} of {len(table):,} patches"
        if table.options.missing != "drop":
            raise InputError(
                f"{table.place(row, columns[column])}: the value is missing, and {count} lack a "
                'coordinate. To leave them out, set missing = "drop"'
            )
        table = table.keep(~gaps)
        notes.append(f"Left out {count}, which lack a coordinate.")
    names = _names(table)
    if names:
        table.require_unique(
            names, "name", columns, ". To number the patches instead, set row_names = false"
        )
    found = Patches(names, coordinates[~gaps], axes.on_globe)
    warnings = _degrees_warning(table, found) if geographic is None else []
    yield Reading(table, len(table), names, axes, lambda: found, False, notes, warnings)


def grid_in(table: Table, key: str, patches: Known, species: Known) -> Iterator[Reading[Grid]]:
    """A table with a row for each patch, or one with a column for each."""
    table.require_headings()
    table = table.selected().without_rows(table.options.ignore)
    labels = table.labels
    columns = [k for k in table.number_columns if k not in table.ignored]
    columns = [k for k in columns if table.heading[k] not in table.filtered]
    titles = [table.heading[k] for k in columns]
    if all(titles) and not is_counting(titles) and patches.share(titles) > 0.5:
        by_row = labels if len(table) > 1 else None

        def transposed() -> Grid:
            return Grid(table.complete(columns).T, titles, by_row)

        yield Reading(table, len(titles), titles, "columns", transposed)
        return

    own = table.assigned(key)
    keyed = table.find_any(headings.VECTORS[key], columns) if own is None else [own]
    named = [k for k in columns if species.share([table.heading[k]])]
    if keyed and not named:
        columns = keyed[:1]
    elif len(named) == species.size:
        columns = named
    by_patch = bool(labels) and not is_counting(labels or ()) and patches.share(labels) > 0.5
    by_species = bool(labels) and not is_counting(labels or ()) and species.share(labels) > 0.5
    several = len(columns) > 1 and len(table) == patches.size and not by_species
    headed = table.label is not None and headings.mentions(
        table.heading[table.label], ("patch", "site")
    )
    if columns and (by_patch or several or headed):
        chosen = [table.heading[k] for k in columns]
        names = chosen if all(chosen) and len(chosen) > 1 else None

        def take() -> Grid:
            return Grid(patch_values(table, columns, key), labels, names)

        yield Reading(table, len(table), labels, tuple(columns), take)


def patch_values(table: Table, columns: list[int], key: str) -> Floats:
    """A key's numbers, of which each row has one patch's. One that no model takes gets its line."""
    values = table.complete(columns)
    wrong = {"capacity": values <= 0, "growth": np.zeros(values.shape, bool)}.get(key, values < 0)
    for row, column in np.argwhere(wrong):
        limit = "above 0" if key == "capacity" else "at least 0"
        place = table.place(row, columns[column])
        message = f"{place}: {key} must be {limit}, not {values[row, column]:g}"
        if table.labels:
            name = table.labels[row]
            message += f'. To leave the patch {name!r} out, set ignore = ["{name}"]'
        raise InputError(message)
    return values


def _names(table: Table) -> list[str] | None:
    """Patches that are only numbered keep their numbers when others are left out."""
    if len(table) == len(table.whole):
        return None if is_counting(table.labels or ()) else table.labels
    return table.labels or [str(k + 1) for k in np.searchsorted(table.whole.rows, table.rows)]


def _axes(table: Table, geographic: bool | None) -> _Axes:
    given = [role for role in _PLAIN if role in table.options.columns]
    found = _pairs(table, "lat", "lon", given) + _pairs(table, "x", "y", given)
    if given and not found:
        raise InputError(f"{table.name}: columns must name both x and y, or both lat and lon")
    found = [axes for axes in found if geographic in (None, axes.on_globe)] or found
    found = [axes for axes in found if axes.plain] or found
    if len({axes.on_globe for axes in found}) == 2:
        raise InputError(
            f"{table.name}: it has both lat, lon and x, y: set geographic = true or false"
        )
    if len(found) == 1:
        first, second, on_globe, _ = found[0]
        if geographic and not on_globe:
            return _Axes(second, first, on_globe=True)  # x runs east, so it is the longitude
        return _Axes(first, second, on_globe and geographic is not False)

    columns = [k for k in table.number_columns if k not in table.ignored]
    marked = any(_rest(table.heading[k], axis) is not None for k in columns for axis in _MARKS)
    bordered = bool(table.labels) and set(table.labels or ()) <= set(table.heading)
    if len(columns) != 2 or marked or bordered:
        raise InputError(
            f"{table.name}: which columns hold the coordinates? Its headings are "
            f"{listed(list(filter(None, table.heading)), 12)}. Set columns = "
            '{ lat = "…", lon = "…" } for degrees, or columns = { x = "…", y = "…" }. A matrix '
            "of distances would be square, with none negative and zeros on its diagonal"
        )
    return _Axes(columns[0], columns[1], bool(geographic))


def _pairs(table: Table, one: str, other: str, given: list[str]) -> list[_Axes]:
    """The pairs of columns whose headings differ just in the axis, as UTMx and UTMy do."""
    on_globe = one == "lat"
    if given and one not in given and other not in given:
        return []
    free = [k for k in range(len(table.columns)) if k not in table.ignored]

    def plain(axis: str) -> list[int]:
        if (column := table.assigned(axis)) is not None:
            return [column]
        found = table.find_any(_PLAIN[axis], free)
        return [k for k in found if table.heading[k] in _PLAIN[axis]] or found

    if plain(one) and plain(other):
        return [_Axes(plain(one)[0], plain(other)[0], on_globe)]
    firsts, seconds = (
        {k: rest for k in free if (rest := _rest(table.heading[k], axis)) is not None}
        for axis in (one, other)
    )
    pairs = [(i, j) for i in firsts for j in seconds if i != j and firsts[i] == seconds[j]]
    spelt = [pair for pair in pairs if all(stem(table.heading[k]) not in ("e", "n") for k in pair)]
    pairs = spelt or pairs  # n is more often a count than a northing
    if on_globe and not pairs and len(firsts) == len(seconds) == 1:
        pairs = list(zip(firsts, seconds, strict=True))
    return [_Axes(i, j, on_globe, plain=False) for i, j in pairs]


def _rest(heading: str, axis: str) -> list[str] | None:
    """The other words of a heading that marks an axis; None if it does not."""
    parts = words({"coordsx1": "x", "coordsx2": "y"}.get(stem(heading), heading))
    rest = [part for part in parts if not re.fullmatch(_MARKS[axis], part)]
    if len(rest) == len(parts) or headings.mentions(heading, headings.UNCERTAINTY):
        return None
    if axis in ("x", "y") and any(_rest(heading, each) is not None for each in ("lat", "lon")):
        return None
    return [part for part in rest if part not in _HEMISPHERES]


def _degrees_warning(table: Table, found: Patches) -> list[str]:
    """Points on a plane seldom huddle far from its origin, and yet within the range of degrees."""
    points = found.coordinates
    huddled = np.abs(points).min(axis=0).max() > max(5, 5 * np.ptp(points, axis=0).max())
    if found.geographic or len(points) < 2 or np.abs(points).max() > 180 or not huddled:
        return []
    return [
        f"{table.name}: the coordinates were taken to lie on a plane, but look like degrees: set "
        "geographic = true or false"
    ]
