"""Patch coordinates from a user's table."""

from typing import NamedTuple

from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.io.names import is_counting, require_distinct
from gause.io.tables import Table

_GLOBE = (
    ("lat", "latitude", "decimalLatitude"),
    ("lon", "longitude", "long", "lng", "decimalLongitude"),
)
_PLANE = ("x", "easting"), ("y", "northing")


class Patches(NamedTuple):
    names: list[str] | None
    coordinates: Floats
    geographic: bool


def patches_in(table: Table, geographic: bool | None = None) -> Patches:
    """Columns headed lat and lon, or x and y; or else the only two columns of numbers."""
    names = table.labels if table.labels and not is_counting(table.labels) else None
    require_distinct(names or (), table.name)
    headed = {
        on_globe: [column for column in map(table.find, headings) if column is not None]
        for on_globe, headings in [(True, _GLOBE), (False, _PLANE)]
        if geographic in (None, on_globe)
    }
    complete = [on_globe for on_globe, columns in headed.items() if len(columns) == 2]
    if len(complete) == 2:
        raise InputError(
            f"{table.name}: it has both lat, lon and x, y: set geographic = true or false"
        )
    if complete:
        return Patches(names, table.complete(headed[complete[0]]), complete[0])
    if len(table.number_columns) != 2 or any(headed.values()):
        raise InputError(f"{table.name}: head the coordinates' columns lat and lon, or x and y")
    return Patches(names, table.complete(table.number_columns), bool(geographic))
