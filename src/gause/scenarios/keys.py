"""What the keys of every model have in common."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, ClassVar, Self, TypeAlias

import numpy as np
from pydantic import InstanceOf

from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.core.errors import InputError
from gause.engines.draws import Draws
from gause.engines.events import Action, Event, Pulse, in_draw
from gause.engines.leap import initial_counts
from gause.io.cells import Sheet, Upload
from gause.io.options import Options
from gause.io.text import read_bytes
from gause.source.hashes import bytes_hash

FORMAT = 1

# A number, a list, rows, a table by name or a file; in Python also an array, Series or DataFrame.
Values: TypeAlias = Any
Species: TypeAlias = int | list[str | int] | str | InstanceOf[Path] | InstanceOf[Upload] | None


@dataclass
class Context:
    """What building a model may need, and what it has to tell the user.

    Attributes:
        locate: Turns a file name in the scenario into a path.
        seed: For a model that is itself random.
        notes: How the input was understood.
        warnings: Signs that this may not be what was meant.
        files: The hash of each file that was read.
        words: The names and headings that were seen, by which to tell that a key matched none.
        seeded: Whether the seed shaped the model.
        sealed: Whether no word may name a path, as beside an upload or under sealed `Limits`.
    """

    locate: Callable[[str | Path], Path]
    seed: int
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    files: dict[str, str] = field(default_factory=dict)
    words: list[Sheet | Sequence[str]] = field(default_factory=list)
    seeded: bool = False
    sealed: bool = False

    def fetch(self, file: str | Path | Upload) -> Upload:
        """A file's content. It is read once, so that its hash is of the bytes that were used."""
        found = file
        if not isinstance(found, Upload):
            found = Upload(str(self.locate(found)), read_bytes(self.locate(found)))
        self.files[str(file)] = bytes_hash(found.content)
        return found


class Keys(Options):
    """The keys of one model, beside those that settle how its tables are read.

    Attributes:
        tables: The keys that may name a file. The first that does is the model's main table.
    """

    tables: ClassVar[tuple[str, ...]] = ()

    def table_keys(self) -> tuple[str, ...]:
        """`tables`, and any such keys that only this scenario has."""
        return self.tables

    def value(self, key: str) -> Values:
        return getattr(self, key)

    def with_value(self, key: str, value: Values) -> Self:
        return self.model_copy(update={key: value})

    def build(self, context: Context) -> Any:
        raise NotImplementedError


@dataclass(frozen=True)
class Setup:
    """A community and the densities that it starts from. With `draws`, it is their mean."""

    community: Community
    density: Floats
    draws: Draws | None = None
    events: tuple[Event, ...] = ()

    def counts(self, context: Context) -> Ints:
        """The start in whole individuals. The events must bring or take whole ones too."""
        self._require_individuals()
        counts = initial_counts(self.community, np.rint(self.density * self.community.volume))
        if len(vanished := np.flatnonzero((counts == 0) & (self.density > 0))):
            context.warnings.append(
                f"initial × volume rounds to no individuals for {len(vanished)} species, the "
                f"first being {self.community.species[vanished[0]]}: raise either"
            )
        return counts

    def of_draw(self, draw: int) -> "Setup":
        assert self.draws is not None
        return Setup(self.draws.community(draw), self.density, None, in_draw(self.events, draw))

    def in_whole_individuals(self) -> "Setup":
        """With the start and the pulses rounded as they are in a stochastic run."""
        volume = self.community.volume
        events = tuple(
            replace(event, amounts=np.rint(event.amounts * volume) / volume)
            if isinstance(event, Pulse) and event.action is not Action.MULTIPLY
            else event
            for event in self.events
        )
        return replace(self, density=np.rint(self.density * volume) / volume, events=events)

    def until(self, horizon: float, context: Context) -> "Setup":
        """Without the events that come too late, of which the user is told."""
        for number, event in enumerate(self.events, 1):
            if event.time > horizon:
                context.warnings.append(
                    f"events.{number} comes at t = {event.time:g}, after the horizon, so it has "
                    "no part in this answer"
                )
        return replace(self, events=tuple(each for each in self.events if each.time <= horizon))

    def ignore_events(self, verb: str, context: Context) -> None:
        if self.events:
            context.warnings.append(
                f"{verb} asks about the community itself, so it leaves out events"
            )

    def _require_individuals(self) -> None:
        volume, species = self.community.volume, self.community.species
        for event in self.events:
            if not isinstance(event, Pulse) or event.action is Action.MULTIPLY:
                continue
            too_few = (event.amounts != 0) & (np.rint(event.amounts * volume) == 0)
            for k in np.flatnonzero(too_few):
                raise InputError(
                    f"the event at t = {event.time:g} would {event.action} {event.amounts[k]:g} of "
                    f"{species[k]}, which at volume {volume:g} rounds to no individuals: raise "
                    "either"
                )
