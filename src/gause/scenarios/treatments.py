"""The events of an experiment: doses, transfers and introductions, in some series or in all."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any, Literal

import numpy as np
import pandas as pd

from gause.core import checks
from gause.core.checks import Floats
from gause.core.errors import InputError, TooLargeError
from gause.engines.events import Dose, Event
from gause.fitting.design import Design, Exposure, Intervention, Series
from gause.io.names import listed, positions
from gause.scenarios.events import EventKeys, build_event
from gause.scenarios.keys import Values
from gause.scenarios.name_index import DEFAULT

_MOST_REPEATS = 20_000
_SAME_TIME = 1e-9  # of the span of a series


class TreatmentKeys(EventKeys):
    """An event on the clock of the counts. It may have dates, but cannot be random.

    Attributes:
        growth: A word names an effect to estimate, which events may share. Numbers give a known
            one.
        series: Those that it reached, by name or by a cell of the columns that name them. By
            default, all.
        counted: Whether a sample at its very time came before or after it. A sudden change that
            falls on a sample needs it.
    """

    until: Values = None
    series: list[int | str] | int | str | None = None
    counted: Literal["before", "after"] | None = None


def treated(design: Design, treatments: Sequence[TreatmentKeys]) -> Design:
    """The design with these events. Doses that name one effect share it."""
    for number, keys in enumerate(treatments, 1):
        name = f"events.{number}"
        event, start = _event(name, keys, design)
        if isinstance(event, Dose):
            design = _with_effect(design, name, keys)
        effect = design.effects.index(_effect(name, keys)) if isinstance(event, Dose) else -1
        struck, series, came = _struck(name, keys, design.series), list(design.series), False
        for k in struck:
            times = start + _times(name, event, series[k].times[-1] - start)
            before = series[k]
            series[k] = _with_event(before, name, keys, event, times, effect)
            came |= series[k] is not before
        if not came:
            raise InputError(
                f"{name} comes before the first sample or after the last of every series, so it "
                "does nothing. Its time is on the clock of the counts"
            )
        design = replace(design, series=tuple(series))
    return design


def regime(design: Design, treatments: Sequence[TreatmentKeys]) -> list[dict[str, Any]]:
    """The keys of those events that recur for ever in all series, timed from the last sample."""
    events = []
    for number, keys in enumerate(treatments, 1):
        if keys.every is None or keys.count is not None or keys.series is not None:
            continue
        event, start = _event(f"events.{number}", keys, design)
        assert event.repeat is not None
        last = max(each.times[-1] for each in design.series)
        phases = np.round((start + np.array(event.repeat.times) - last) / keys.every, 9) % 1
        if keys.counted != "before" and not isinstance(event, Dose):
            phases[phases == 0] = 1
        times = [float(f"{time:.12g}") for time in np.sort(phases) * keys.every]
        own = keys.model_dump(exclude_unset=True, exclude={"counted"})
        events.append(own | {"time": times if times[1:] else times[0]})
    return events


def by_species(key: str, value: Values, species: Sequence[str]) -> list[Any]:
    """From one value, a list, or a table by name, in which None is for those that it leaves out."""
    if isinstance(value, Mapping | pd.Series):
        given = {str(name): each for name, each in value.items()}
        values = [None if DEFAULT in species else given.pop(DEFAULT, None)] * len(species)
        for name, place in zip(given, positions(list(given), species), strict=True):
            if place is None:
                raise InputError(f"{key} names {name!r}, but the species are {listed(species, 40)}")
            values[place] = given[name]
        return values
    if not isinstance(value, list | tuple | np.ndarray):
        return [value] * len(species)
    if len(value) != len(species):
        raise InputError(f"{key} has {len(value)} values for {len(species)} species")
    return list(value)


def numbers_by_species(key: str, value: Values, species: Sequence[str], **bounds: float) -> Floats:
    values = by_species(key, value, species)
    return np.array([np.nan if x is None else checks.number(key, x, **bounds) for x in values])


def _event(name: str, keys: TreatmentKeys, design: Design) -> tuple[Event, float]:
    """The event, with times that count from the second value, so that none is negative."""
    for key in ("rate", "patches", "relative"):
        if key in keys.model_fields_set:
            raise InputError(f"{name}.{key} cannot be fitted: give what was done, and when")
    if keys.time is None:
        raise InputError(f"{name} needs the key 'time'")
    given = keys.time if isinstance(keys.time, list | tuple | np.ndarray) else [keys.time]
    times = [_on_the_clock(f"{name}.time", each, design) for each in given]
    start = min([0.0, *times])
    update: dict[str, Any] = {"time": [time - start for time in times]}
    if keys.until is not None:
        update["until"] = _on_the_clock(f"{name}.until", keys.until, design) - start
    kind = keys.kind(name)
    if kind == "growth":
        if keys.counted:
            raise InputError(f"{name}.counted goes with a sudden change, and not with a dose")
        amounts: Floats = np.ones(1)
    else:
        amounts = numbers_by_species(f"{name}.{kind}", getattr(keys, kind), design.species)
        if kind == "add" and np.any(amounts < 0):
            raise InputError(f"{name}.add is negative: give a harvest as a share, with multiply")
    return build_event(name, keys.model_copy(update=update), amounts), start


def _on_the_clock(key: str, time: Any, design: Design) -> float:
    if design.origin is None and isinstance(time, date):
        raise InputError(f"{key} is a date, but the counts' times are numbers")
    if design.origin is None or not isinstance(time, date | str):
        return checks.number(key, time)
    moment = pd.to_datetime(str(time), format="ISO8601", errors="coerce", utc=True)
    if pd.isna(moment):
        raise InputError(f"{key} must be a date such as 2021-03-31, or days, not {time!r}")
    return float((moment - design.origin) / pd.Timedelta(days=1))


def _effect(name: str, keys: TreatmentKeys) -> str:
    return keys.growth if isinstance(keys.growth, str) else name


def _with_effect(design: Design, name: str, keys: TreatmentKeys) -> Design:
    """A word names an effect to estimate, and numbers give one that is known."""
    if _effect(name, keys) in design.effects:
        return design
    known = np.full(design.size, np.nan)
    if not isinstance(keys.growth, str):
        known = np.nan_to_num(numbers_by_species(f"{name}.growth", keys.growth, design.species))
    return replace(
        design,
        effects=(*design.effects, _effect(name, keys)),
        known=np.column_stack([design.known, known]),
        signs=np.column_stack([design.signs, np.zeros(design.size)]),
    )


def _struck(name: str, keys: TreatmentKeys, series: Sequence[Series]) -> list[int]:
    """A series goes by its whole name, or by its cell in any of the columns that make that."""
    if keys.series is None:
        return list(range(len(series)))
    names, struck = [each.name for each in series], set()
    for wanted in map(str, keys.series if isinstance(keys.series, list) else [keys.series]):
        found = {k for k, own in enumerate(names) if wanted == own}
        found = found or {k for k, own in enumerate(names) if wanted in own.split(", ")}
        if not found and wanted.isdecimal():
            found = {
                k for k, own in enumerate(names) if own.endswith(f" {wanted}") and "," not in own
            }
        if not found:
            raise InputError(
                f"{name}.series names {wanted!r}, but the series are {listed(names, 20)}"
            )
        struck |= found
    return sorted(struck)


def _times(name: str, event: Event, until: float) -> Floats:
    if event.repeat is None:
        return np.array([event.time])
    if (count := event.repeat.count_by(until * (1 + _SAME_TIME))) > _MOST_REPEATS:
        raise TooLargeError(f"{name} comes {count:.3g} times, and the limit is {_MOST_REPEATS:,}")
    return np.array([event.repeat.time_of(k) for k in range(int(count))])


def _with_event(
    series: Series, name: str, keys: TreatmentKeys, event: Event, times: Floats, effect: int
) -> Series:
    """The same object, if the event does not reach it."""
    first, last = series.times[[0, -1]]
    if isinstance(event, Dose):
        ends = _snapped(times + (event.until - event.time), series.times)
        exposures = [
            Exposure(start, min(end, last), effect, float(event.growth[0]))
            for start, end in zip(_snapped(times, series.times), ends, strict=True)
            if start < last and end > first
        ]
        return replace(series, exposures=(*series.exposures, *exposures)) if exposures else series
    times = _snapped(times, series.times)
    if not len(times := times[(first <= times) & (times <= last)]):
        return series
    if keys.counted is None and len(both := np.intersect1d(times, series.times)):
        raise InputError(
            f"{name} comes at time {both[0]:g}, when {series.name} was also counted. Say whether "
            f'that was just before the event or just after: give it counted = "before" or "after"'
        )
    before = keys.counted == "before"
    changes = [Intervention(time, event.action, event.amounts, before) for time in times]
    return replace(series, interventions=(*series.interventions, *changes))


def _snapped(times: Floats, samples: Floats) -> Floats:
    """With those that only rounding keeps from a sample moved onto it."""
    slack = _SAME_TIME * np.ptp(samples)
    nearest = samples[np.minimum(np.searchsorted(samples, times - slack), len(samples) - 1)]
    return np.where(np.abs(nearest - times) <= slack, nearest, times)
