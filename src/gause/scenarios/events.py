"""The key `events`: doses, additions, removals and culls. A model with them has an environment."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, Self, TypeGuard

import numpy as np
import pandas as pd
from pydantic import Field, field_validator

from gause.core import checks
from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.errors import InputError
from gause.engines.events import Action, Dose, Event, Pulse
from gause.engines.forcing.environment import Environment
from gause.scenarios.environment import CORRELATION, SD, EnvironmentKeys
from gause.scenarios.inputs import Inputs
from gause.scenarios.keys import Keys, Values
from gause.scenarios.landscape import Land
from gause.scenarios.name_index import DEFAULT, REST
from gause.scenarios.sources import each_file, file_of
from gause.scenarios.spatial import spatial_values
from gause.scenarios.timing import TimingKeys

KINDS = ("growth", *(action.value for action in Action))
_OF_DOSES = ("until", "duration", "dose", "relative")


class EventKeys(TimingKeys):
    """One event. It has a time or a rate, and one of `growth`, `add`, `set` and `multiply`.

    Attributes:
        until: When a dose ends. Without it or `duration`, it never does.
        duration: How long a dose lasts. One that recurs needs it.
        dose: Multiplies `growth`. Doses that overlap add up.
        relative: Whether `growth` holds shares of the growth rates, r (1 + e), as in MDSINE2.
        growth: Added to the growth rates. For `glv` it may be draws.
        add: Added, in the units of `initial`. A negative amount removes, down to none.
        set: Replaces what is there, in the same units.
        multiply: A cull: each individual survives with this chance. A factor of 2.3 leaves two for
            each, and a third with chance 0.3.
        patches: Those that it strikes, by name or from 1. By default, all at once.
    """

    until: float | None = None
    duration: float | None = None
    dose: float = 1.0
    relative: bool = False
    growth: Values = None
    add: Values = None
    set: Values = None
    multiply: Values = None
    patches: list[int | str] | int | str | None = None

    def kinds(self) -> list[str]:
        return [kind for kind in KINDS if getattr(self, kind) is not None]

    def kind(self, name: str) -> str:
        """The one that it must have. `name` is the event's."""
        if len(kinds := self.kinds()) != 1:
            raise InputError(
                f"{name} needs one of {', '.join(KINDS)}, and has "
                f"{' and '.join(kinds) or 'none'}. Several events may share a time"
            )
        return kinds[0]


class EventfulKeys(Keys):
    """A model that takes events. Their values are read as keys such as `events.1.growth`.

    Attributes:
        events: Doses, introductions and culls, each headed `[[events]]`.
        environment: Varying growth rates, headed `[environment]`.
    """

    events: list[EventKeys] = Field(default_factory=list)
    environment: EnvironmentKeys | None = None

    @field_validator("environment", mode="before")
    @classmethod
    def _empty_is_none(cls, table: Any) -> Any:
        return None if isinstance(table, Mapping) and not table else table

    def table_keys(self) -> tuple[str, ...]:
        return (*self.tables, *self.event_keys(), *((SD, CORRELATION) if self.environment else ()))

    def event_keys(self) -> tuple[str, ...]:
        return tuple(f"{name}.{kind}" for name, event in self._named() for kind in event.kinds())

    def value(self, key: str) -> Values:
        """In an event, a table by name need not name every species: it spares the rest."""
        if key in (SD, CORRELATION):
            return getattr(self.environment, key.partition(".")[2])
        if not key.startswith("events."):
            return super().value(key)
        _, number, kind = key.split(".")
        given = getattr(self.events[int(number) - 1], kind)
        if isinstance(given, pd.Series) and not isinstance(given.index, pd.RangeIndex):
            given = given.to_dict()
        if not _is_by_name(given):
            return given
        if not given:
            raise InputError(f"{key} names no species")
        return given if DEFAULT in given or REST in given else {**given, REST: np.nan}

    def with_value(self, key: str, value: Values) -> Self:
        if key == SD and self.environment:
            return super().with_value(
                "environment", self.environment.model_copy(update={"sd": value})
            )
        if not key.startswith("events."):
            return super().with_value(key, value)
        _, number, kind = key.split(".")
        events = list(self.events)
        events[int(number) - 1] = events[int(number) - 1].model_copy(update={kind: value})
        return super().with_value("events", events)

    def take_events(
        self,
        values: dict[str, Floats],
        community: Community,
        drawn: Mapping[str, Floats] | None = None,
        land: Land | None = None,
    ) -> tuple[Event, ...]:
        """The events, from the `values` that were read for `event_keys`.

        `drawn` has the draws × species of `growth` and of any doses, where there are draws.
        """
        events: list[Event] = []
        drawn = drawn or {}
        for name, event in self._named():
            kind = event.kind(name)
            key = f"{name}.{kind}"
            amounts = drawn.get(key)
            if amounts is None:
                amounts = _amounts(key, getattr(event, kind), values[key], community.size)
            if event.relative:
                amounts = amounts * drawn.get("growth", community.growth)
            built = build_event(name, event, amounts)
            events.append(replace(built, patches=_struck(name, event, land)))
        return tuple(events)

    def take_environment(self, inputs: Inputs, land: Land | None = None) -> Environment | None:
        """Once `inputs` knows the species."""
        if self.environment is None:
            return None
        values, size = inputs.read({CORRELATION: 1}, [] if land else [SD]), inputs.species.size or 1
        if land is not None:
            values |= spatial_values(inputs, [SD], land.patches, land.sites)
        elif "synchrony" in self.environment.model_fields_set:
            inputs.context.warnings.append(
                "environment.synchrony is between patches, and there are none, so it does nothing"
            )
        shape = (land.size, size) if land else (size,)
        return self.environment.build(values[SD], values[CORRELATION], shape)

    def _named(self) -> Iterator[tuple[str, EventKeys]]:
        return ((f"events.{number}", event) for number, event in enumerate(self.events, 1))


def build_event(name: str, event: EventKeys, amounts: Floats) -> Event:
    return (_dose if event.kind(name) == "growth" else _pulse)(name, event, amounts)


def assign(events: Any, key: str, value: Any) -> list[Any]:
    """A copy of the key `events`, with one such as `events.1.dose` or `events.2.add.fox` set."""
    _, number, field, *species = [*key.split(".", 3), "", ""][:4]
    tables = list(events) if isinstance(events, list) else []
    if not (number.isdecimal() and field):
        raise InputError(f"{key}: name an event's number and its key, as in events.1.dose")
    if not 1 <= int(number) <= len(tables) or not isinstance(tables[int(number) - 1], Mapping):
        raise InputError(f"{key}: there is no event {number}: they count from 1 to {len(tables)}")
    event = tables[int(number) - 1] = dict(tables[int(number) - 1])
    old, name = event.get(field), species[0]
    if name:
        if not _is_by_name(old):
            raise InputError(f"{key}: events.{number}.{field} is no table by name")
        value = {**old, name: value}
    elif _is_by_name(old) and isinstance(value, int | float):
        # A bare number would reach every species, which whoever named some does not mean.
        if len(old) != 1:
            raise InputError(f"{key} names several species: choose one, as in {key}.NAME")
        value = dict.fromkeys(old, value)
    event[field] = value
    if field in ("until", "duration"):
        event.pop("duration" if field == "until" else "until", None)
    return tables


def _is_by_name(value: Values) -> TypeGuard[Mapping[str, Any]]:
    return isinstance(value, Mapping) and file_of(value) is None and not each_file(value)


def _amounts(key: str, given: Values, values: Floats, size: int) -> Floats:
    """One number a species, and NaN only for those that a table by name leaves out."""
    if not (_is_by_name(given) or isinstance(given, pd.Series)):
        return checks.array(key, values, (size,))
    for name, number in given.items():
        checks.number(f"{key}.{name}", number)
    checks.array(key, np.nan_to_num(values), (size,))
    return np.broadcast_to(values, size)


def _struck(name: str, event: EventKeys, land: Land | None) -> np.ndarray | None:
    """None if it strikes everywhere."""
    if event.patches is None:
        return None
    if land is None:
        raise InputError(f"{name}.patches names patches, and the scenario has none")
    if not (chosen := event.patches if isinstance(event.patches, list) else [event.patches]):
        raise InputError(f"{name}.patches names no patch")
    struck = land.marked(f"{name}.patches", chosen)
    return None if struck.all() else struck


def _dose(name: str, event: EventKeys, amounts: Floats) -> Dose:
    (time, repeat), until = event.timing(name), np.inf
    if repeat and (event.duration is None or event.until is not None):
        raise InputError(
            f"{name} is a dose that recurs, so it needs a duration, and no until. To end the "
            "series, give a count"
        )
    if event.until is not None and event.duration is not None:
        raise InputError(f"{name} has both until and duration: give one")
    if event.duration is not None:
        until = time + checks.number(f"{name}.duration", event.duration, least=0)
    if event.until is not None and event.until != np.inf:
        until = checks.number(f"{name}.until", event.until)
        if until < time:
            raise InputError(
                f"{name} ends at {until:g}, before its time, {time:g}. To move a dose, give it a "
                "duration in the place of until"
            )
    growth = checks.number(f"{name}.dose", event.dose) * np.nan_to_num(amounts)
    if growth.ndim == 2:
        return Dose(time, until, growth.mean(axis=0), growth, repeat)
    return Dose(time, until, growth, repeat=repeat)


def _pulse(name: str, event: EventKeys, amounts: Floats) -> Pulse:
    action = Action(event.kinds()[0])
    for key in _OF_DOSES:
        if key in event.model_fields_set:
            raise InputError(f"{name}.{key} goes with growth, and not with {action}")
    if action is not Action.ADD:
        checks.array(f"{name}.{action}", np.nan_to_num(amounts), amounts.shape, least=0)
    time, repeat = event.timing(name)
    return Pulse(time, action, amounts, repeat)
