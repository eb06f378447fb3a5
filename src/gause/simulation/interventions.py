"""A model's events, as an ensemble of runs meets them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gause.charts.lines import Mark
from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.core.wording import listed, named
from gause.engines.events import Action, Dose, Event, Pulse

_MOST_MARKS = 60  # of one event. More would hide the curves


def timely(events: Sequence[Event], until: float, warnings: list[str]) -> tuple[Event, ...]:
    """Without what comes after the horizon. An event that repeats for ever still does."""
    kept = []
    for number, event in enumerate(events, 1):
        if event.time > until:
            warnings.append(
                f"events.{number} comes at t = {event.time:g}, after the horizon, so it has "
                "no part in this answer"
            )
        elif event.repeat and until < event.repeat.last < np.inf:
            repeat = replace(event.repeat, count=event.repeat.count_by(until))
            kept.append(replace(event, repeat=repeat))
        else:
            kept.append(event)
    return tuple(kept)


def require_individuals(events: Sequence[Event], volumes: Floats, species: Sequence[str]) -> None:
    """Refuse an amount that rounds to none in a patch that it strikes."""
    for event in events:
        if not isinstance(event, Pulse) or event.action is Action.MULTIPLY:
            continue
        volume = (volumes if event.patches is None else volumes[event.patches]).min()
        too_few = (event.amounts != 0) & (np.rint(event.amounts * volume) == 0)
        for k in np.flatnonzero(too_few).tolist():
            when = "that recurs" if event.repeat else f"at t = {event.time:g}"
            raise InputError(
                f"the event {when} would {event.action} {event.amounts[k]:g} of {species[k]}, "
                f"which at volume {volume:g} rounds to no individuals: raise either"
            )


def marks(events: Sequence[Event], species: Sequence[str], until: float) -> list[Mark]:
    """For a chart. Random events have none, since each run has its own."""
    found = []
    for event in events:
        if isinstance(event, Dose):
            label, length = "dose", event.until - event.time
        else:
            label, length = _described(event, species), 0.0
        for number, time in enumerate(_times(event, until)):
            found.append(Mark(time, time + length, "" if number else label))
    return found


def _times(event: Event, until: float) -> list[float]:
    if event.repeat is None:
        return [event.time]
    count = event.repeat.count_by(until)
    shown = 0 if event.repeat.rate or count > _MOST_MARKS else int(count)
    return [event.repeat.time_of(number) for number in range(shown)]


def _described(pulse: Pulse, species: Sequence[str]) -> str:
    touched = named(species, np.flatnonzero(~np.isnan(pulse.amounts)))
    who = "all" if len(touched) == len(species) > 1 else listed(touched)
    if pulse.action is Action.ADD and np.nanmax(pulse.amounts) <= 0:
        return f"remove {who}"
    if pulse.action is Action.MULTIPLY and np.nanmax(pulse.amounts) <= 1:
        return f"cull {who}"
    return f"{pulse.action} {who}"
