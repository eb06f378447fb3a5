"""The times of samples, written as numbers, as labels such as "day 3", or as dates."""

import re
from datetime import datetime
from typing import NamedTuple

import numpy as np
import pandas as pd

from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.io.choices import AmbiguousError, Choice

_DATE = re.compile(
    r"\d{1,4}([-/. ])\w{1,9}\1\d{1,4}(\b|T\d).*|[^\W\d]{3,9} \d+, \d{4}.*|\d{4}-\d\d"
)
_COMPACT_DATE = re.compile(r"(19|20)\d\d[01]\d[0-3]\d")
_LABEL = re.compile(r"([^\W\d_]*)[ _.]?(-?\d+(?:\.\d+)?) ?([^\W\d_]*)")
_DAYS = (
    *(f"%Y{mark}%m{mark}%d" for mark in ("/", ".", "")),
    *(
        mark.join([*start, year])
        for mark in "/.- "
        for start in (("%d", "%m"), ("%m", "%d"), ("%d", "%b"), ("%d", "%B"))
        for year in ("%Y", "%y")
    ),
    *("%b %d, %Y", "%B %d, %Y"),
)
_HOURS = ("", " %H:%M", " %H:%M:%S", " %I:%M %p", " %I:%M:%S %p")


class Clock(NamedTuple):
    """From dates, the `times` are days since the `origin`, which is the earliest."""

    times: Floats
    origin: datetime | None = None


def are_dates(cells: list[str]) -> bool:
    """Most of them, so that a misspelt one is reported as a date."""
    dated = sum(bool(_DATE.fullmatch(cell) or _COMPACT_DATE.fullmatch(cell)) for cell in cells)
    return 2 * dated > len(cells)


def labelled_times(cells: list[str]) -> Floats | None:
    """The numbers, if all have the same word before or after them, or none."""
    parts = [_LABEL.fullmatch(cell) for cell in cells]
    found = [each for each in parts if each]
    if len(found) < len(cells) or len({(each[1].lower(), each[3].lower()) for each in found}) != 1:
        return None
    return np.array([float(each[2]) for each in found])


def read_dates(cells: list[str], date_format: str | None, where: str) -> Clock:
    """Day and month are never told apart by a guess."""
    texts = pd.Series(cells)
    formats = [date_format] if date_format else ["ISO8601", *_formats_of(cells[0])]
    try:
        tried = {
            each: pd.to_datetime(texts, format=each, errors="coerce", utc=True) for each in formats
        }
    except ValueError as error:
        raise InputError(f"date_format: {error}") from None
    whole = {each: dates for each, dates in tried.items() if dates.notna().all()}
    if not whole:
        unread = min((texts[dates.isna()] for dates in tried.values()), key=len)
        raise InputError(
            f"{where}: {unread.iloc[0]!r} is no date, or is not written like the others: write "
            'dates as in 2021-03-31, or say how they are, as in date_format = "%d/%m/%Y"'
        )
    (first, dates), *others = whole.items()
    for other, rival in others:
        if not rival.equals(dates):
            raise AmbiguousError(
                f"{where}: in {texts[rival != dates].iloc[0]!r}, the day or the month may come "
                f'first: set date_format = "{first}" or date_format = "{other}"',
                [
                    Choice(f"The {unit} comes first", {"date_format": each})
                    for unit, each in [("day", first), ("month", other)]
                ],
            )
    days = (dates - dates.min()) / pd.Timedelta(days=1)
    return Clock(days.to_numpy(float), dates.min().to_pydatetime())


def _formats_of(cell: str) -> list[str]:
    found = []
    for candidate in (day + hour for day in _DAYS for hour in _HOURS):
        try:
            datetime.strptime(cell, candidate)
        except ValueError:
            continue
        found.append(candidate)
    return found
