"""Each series as a flat list of operations, which the filter runs forwards and its adjoint back."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np

from gause.core.checks import Floats, Ints
from gause.core.errors import InputError
from gause.engines.events import Action
from gause.fitting.design import Design, Intervention, Series

# What an operation does. Its `place` is a species of the series, and its `value` is:
START = 0  # ln x, which forgets the species' past
COUNT = 1  # ln of a count
BELOW = 2  # ln of the limit, below which a count was
CULL = 3  # ln of the factor
ADD = 4  # ln of the density that is added
STEP = 5  # the time that passes; and its `place` is a row of `doses`
PEEK = 6  # nothing: the forecast is recorded

_SLACK = 0.25  # of a step, by which all of an interval's together may be too long
_UNSEEN = 1.5  # the standard deviation of ln x below a limit, and how far below it is centred
_UNCOUNTED = 2.0  # the same, around the next count, where the first is missing


class Operation(NamedTuple):
    """An error's variance is σ² + κ × `weight` + `vagueness`."""

    kind: int
    place: int
    value: float = 0.0
    weight: float = 0.0
    vagueness: float = 0.0


class Program(NamedTuple):
    """The fields of all operations, and how they fall into series.

    Attributes:
        slots: Each operation's number within its series: among the steps, or among the others.
        firsts: Each series' first operation, and then their number.
        members: Series × species: those that it holds, in the first `sizes` places.
        doses: In each row 1, for the growth rate, and then the dose of each effect.
    """

    kinds: Ints
    places: Ints
    values: Floats
    weights: Floats
    vagueness: Floats
    slots: Ints
    firsts: Ints
    members: Ints
    sizes: Ints
    doses: Floats

    @classmethod
    def of(cls, design: Design, step: float, peeks: Sequence[Floats] | None = None) -> Self:
        """With steps of about `step` at most.

        With `peeks`, each series runs freely from its start, and is recorded at those times.
        """
        doses: dict[tuple[float, ...], int] = {(1.0, *np.zeros(len(design.effects))): 0}
        members = np.zeros((len(design.series), design.size), np.int64)
        lists, slots, sizes = [], [], []
        for number, series in enumerate(design.series):
            own = series.members
            writer = _Writer(series.in_order(own), [design.species[k] for k in own], doses)
            lists.append(list(writer.operations(step, peeks[number] if peeks else None)))
            steps = np.array([each.kind == STEP for each in lists[-1]])
            slots.append(np.where(steps, steps.cumsum(), (~steps).cumsum()) - 1)
            members[number, : len(own)] = own
            sizes.append(len(own))
        kinds, places, values, weights, vagueness = np.ascontiguousarray(np.concatenate(lists).T)
        return cls(
            kinds.astype(np.int64),
            places.astype(np.int64),
            values,
            weights,
            vagueness,
            np.concatenate(slots),
            np.cumsum([0, *map(len, lists)]),
            members,
            np.array(sizes),
            np.array(list(doses)),
        )


def seconds_per_gradient(design: Design, step: float) -> float:
    """Roughly. It comes from sizes and not from a clock, so a seed always gives the same draws."""
    total = 0.0
    for series in design.series:
        size = len(series.members)
        moments = len(series.times) + len(series.interventions) + 2 * len(series.exposures)
        steps = series.times[-1] / step + moments / 2
        total += steps * (300 + 20 * size**2 + 0.3 * size**3) + moments * size * (
            50 + 0.5 * size**2
        )
    return 1e-9 * total


class _Writer:
    """Walks through one series, all of whose species are its members."""

    def __init__(
        self, series: Series, species: list[str], doses: dict[tuple[float, ...], int]
    ) -> None:
        self.series, self.species, self.doses = series, species, doses
        self.present = np.zeros(len(species), bool)

    def operations(self, step: float, peeks: Floats | None) -> Iterator[Operation]:
        series = self.series
        samples = {time: row for row, time in enumerate(series.times)}
        changes: dict[tuple[float, bool], list[Intervention]] = {}
        for each in series.interventions:
            changes.setdefault((each.time, each.counted_before), []).append(each)
        edges = [edge for each in series.exposures for edge in (each.start, each.end)]
        looks = set() if peeks is None else set(peeks)
        moments = {*samples, *(time for time, _ in changes), *edges, *looks}
        within = sorted(time for time in moments if 0 <= time <= series.times[-1])
        for earlier, time in pairwise([0.0, *within]):
            if time:
                yield from self._steps(earlier, time, step)
                yield from self._intervene(changes.get((time, False), ()))
            else:
                yield from self._start()
            if time in looks:
                yield from (Operation(PEEK, place) for place in range(len(self.species)))
            elif time and time in samples:
                yield from self._observe(samples[time])
            yield from self._intervene(changes.get((time, True), ()))

    def _start(self) -> Iterator[Operation]:
        series = self.series
        for place, (counts, limits) in enumerate(
            zip(series.counts.T, series.limits.T, strict=True)
        ):
            self.present[place] = not self._arrives_later(place)
            first = int(np.isfinite(counts).argmax())
            if not self.present[place]:
                yield Operation(START, place, -np.inf)
            elif counts[first] > 0:
                vagueness = _UNCOUNTED**2 if first else 0
                yield Operation(START, place, math.log(counts[first]), 1 / counts[first], vagueness)
            else:
                yield Operation(START, place, math.log(limits[first]) - _UNSEEN, 0, _UNSEEN**2)

    def _arrives_later(self, place: int) -> bool:
        """Whether it is introduced after the first sample, and before it is first seen."""
        seen = self.series.times[self.series.counts[:, place] > 0].min(initial=np.inf)
        return any(
            (0, False) < (each.time, each.counted_before) <= (seen, False)
            for each in self.series.interventions
            if each.action is not Action.MULTIPLY and each.amounts[place] > 0
        )

    def _steps(self, start: float, end: float, longest: float) -> Iterator[Operation]:
        doses = list(next(iter(self.doses)))
        for each in self.series.exposures:
            if each.start <= start < each.end:
                doses[1 + each.effect] += each.dose
        row = self.doses.setdefault(tuple(doses), len(self.doses))
        count = max(math.ceil((end - start) / longest - _SLACK), 1)
        yield from [Operation(STEP, row, (end - start) / count)] * count

    def _observe(self, row: int) -> Iterator[Operation]:
        counts, limits = self.series.counts[row].tolist(), self.series.limits[row].tolist()
        for place, (count, limit) in enumerate(zip(counts, limits, strict=True)):
            if count > 0 and not self.present[place]:
                raise InputError(
                    f"{self.series.name}: {self.species[place]} is counted in sample {row + 1}, "
                    "although an event has removed it all"
                )
            if count > 0:
                yield Operation(COUNT, place, math.log(count), 1 / count)
            elif count == 0 and self.present[place]:
                yield Operation(BELOW, place, math.log(limit), 1 / limit)

    def _intervene(self, interventions: Sequence[Intervention]) -> Iterator[Operation]:
        for each in interventions:
            for place in np.flatnonzero(~np.isnan(each.amounts)).tolist():
                amount, there = each.amounts[place], self.present[place]
                if amount == 0 and each.action is not Action.ADD:
                    self.present[place] = False
                    yield Operation(START, place, -np.inf)
                elif each.action is Action.MULTIPLY:
                    yield from [Operation(CULL, place, math.log(amount))] if there else []
                elif amount > 0:
                    self.present[place] = True
                    kind = ADD if there and each.action is Action.ADD else START
                    yield Operation(kind, place, math.log(amount))
