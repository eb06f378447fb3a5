"""Events and periods for compiled loops: what comes next, and what it does.

A calendar has a few *series* of entries. Each is a list of times, which may recur, or a Poisson
process. Nothing is written out ahead, so memory does not grow with the horizon. A dose is two
series, on and off, which draw the same random numbers.

Each series has a generator of its own, seeded by the run's number. So a run meets the same weather
and catastrophes in every engine, and `replay` can bring a diary to any point.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gause.compiler.jit import inline, kernel, routine
from gause.core.checks import Floats, Ints
from gause.engines.direct.variates import Words, binomial, seed, uniform
from gause.engines.events import SAME_TIME

ADD, SET, MULTIPLY, DOSE_ON, DOSE_OFF, PERIOD = range(6)  # actions
ENTRY = np.dtype([("time", "f8"), ("event", "i8"), ("action", "i8")])
# Its entries are `length` from `first` on, and it comes `most` times in all.
SERIES = np.dtype(
    [("first", "i8"), ("length", "i8"), ("every", "f8"), ("rate", "f8"), ("most", "f8")]
)


class Calendar(NamedTuple):
    """What all runs share. The environment's fields are those of `Environment`."""

    entries: np.ndarray  # of a Poisson series, the time is a delay
    series: np.ndarray
    keys: Words  # series × 3
    amounts: Floats  # draws × events × species; one draw stands for all that agree
    strikes: NDArray[np.bool_]  # events × patches
    volumes: Floats
    sd: Floats  # patches × species
    root: Floats  # of the correlation matrix; empty if that is the identity
    memory: float
    synchrony: float


class Diary(NamedTuple):
    """Where some runs stand in their calendar. The first axis is the *slot* that holds a run."""

    due: Floats  # by series
    taken: Ints
    doses: Ints  # how many are on
    dosed: Floats  # their sum, by patch and species
    deviates: Floats  # in standard deviations, by patch and species
    shocks: Floats  # working space, with no slots
    generators: Words  # with a column for each slot and series


def blank_diary(calendar: Calendar, slots: int) -> Diary:
    by_series, (patches, size) = (slots, len(calendar.series)), calendar.sd.shape
    return Diary(
        due=np.zeros(by_series),
        taken=np.zeros(by_series, np.int64),
        doses=np.zeros(slots, np.int64),
        dosed=np.zeros((slots, patches, size)),
        deviates=np.zeros((slots, patches, size)),
        shocks=np.zeros((2, size)),
        generators=np.zeros((4, math.prod(by_series)), np.uint64),
    )


@kernel
def replay(calendar: Calendar, diary: Diary, run: int, entries: int) -> None:
    """Start a run in the first slot, and take so many entries without any pulse."""
    begin(calendar, diary, 0, run)
    for _ in range(entries):
        take(calendar, diary, 0, 0)


@inline
def begin(calendar: Calendar, diary: Diary, slot: int, run: int) -> None:
    diary.doses[slot] = 0
    for k in range(len(calendar.series)):
        seed(diary.generators, slot * len(calendar.series) + k, calendar.keys[k], run)
        diary.taken[slot, k] = 0
        _schedule(calendar, diary, slot, k)


@inline
def next_time(diary: Diary, slot: int) -> float:
    soonest = np.inf
    for k in range(diary.due.shape[1]):
        soonest = min(soonest, diary.due[slot, k])
    return soonest


@inline
def is_due(diary: Diary, slot: int, time: float) -> bool:
    return next_time(diary, slot) <= time * (1 + SAME_TIME)


@inline
def take(calendar: Calendar, diary: Diary, slot: int, draw: int) -> int:
    """The next entry; of several at one time, the first event's. The caller applies a pulse."""
    latest, chosen, entry = next_time(diary, slot) * (1 + SAME_TIME), -1, 0
    for k in range(len(calendar.series)):
        if diary.due[slot, k] <= latest:
            own = calendar.series[k].first + diary.taken[slot, k] % calendar.series[k].length
            if chosen < 0 or calendar.entries[own].event < calendar.entries[entry].event:
                chosen, entry = k, own
    action = calendar.entries[entry].action
    if action == PERIOD:
        column = slot * len(calendar.series) + chosen
        _new_period(calendar, diary, slot, column, diary.taken[slot, chosen] == 0)
    elif action in (DOSE_ON, DOSE_OFF):
        sign = 1 if action == DOSE_ON else -1
        _dose(calendar, diary, slot, calendar.entries[entry].event, draw, sign)
    diary.taken[slot, chosen] += 1
    _schedule(calendar, diary, slot, chosen)
    return entry


@inline
def is_pulse(calendar: Calendar, entry: int) -> bool:
    return calendar.entries[entry].action <= MULTIPLY


@inline
def added_growth(calendar: Calendar, diary: Diary, slot: int, patch: int, species: int) -> float:
    """By the doses and the environment."""
    dosed = diary.dosed[slot, patch, species] if diary.doses[slot] else 0.0
    return dosed + calendar.sd[patch, species] * diary.deviates[slot, patch, species]


@inline
def pulsed_amount(calendar: Calendar, entry: int, patch: int, species: int, before: float) -> float:
    """The individuals after a pulse, in the deterministic model."""
    event, action = calendar.entries[entry].event, calendar.entries[entry].action
    amount = calendar.amounts[0, event, species]
    if np.isnan(amount) or not calendar.strikes[event, patch]:
        return before
    if action == MULTIPLY:
        return before * amount
    return max(amount * calendar.volumes[patch] + (before if action == ADD else 0.0), 0.0)


@inline
def pulsed_count(
    calendar: Calendar,
    entry: int,
    patch: int,
    species: int,
    before: float,
    generators: Words,
    lane: int,
) -> float:
    """The same in whole individuals, as `gause.engines.events.Pulse.on_counts` has it."""
    event, action = calendar.entries[entry].event, calendar.entries[entry].action
    amount = calendar.amounts[0, event, species]
    if np.isnan(amount) or not calendar.strikes[event, patch]:
        return before
    if action == MULTIPLY:
        whole = np.floor(amount)
        return whole * before + binomial(generators, lane, before, amount - whole)
    return max(np.rint(amount * calendar.volumes[patch]) + (before if action == ADD else 0.0), 0.0)


@inline
def _schedule(calendar: Calendar, diary: Diary, slot: int, k: int) -> None:
    series, taken = calendar.series[k], diary.taken[slot, k]
    if taken >= series.most:
        due = np.inf
    elif series.rate > 0:
        previous = diary.due[slot, k] if taken else calendar.entries[series.first].time
        level = uniform(diary.generators, slot * len(calendar.series) + k)
        due = previous - math.log(level) / series.rate
    else:
        cycle, place = divmod(taken, series.length)
        due = calendar.entries[series.first + place].time + (cycle * series.every if cycle else 0)
    diary.due[slot, k] = due


@inline
def _dose(calendar: Calendar, diary: Diary, slot: int, event: int, draw: int, sign: int) -> None:
    """The sum starts afresh whenever no dose is on, so that it gathers no rounding."""
    growth = calendar.amounts[min(draw, len(calendar.amounts) - 1), event]
    for patch in range(len(calendar.volumes)):
        for i in range(len(growth)):
            before = diary.dosed[slot, patch, i] if diary.doses[slot] else 0.0
            diary.dosed[slot, patch, i] = before + sign * calendar.strikes[event, patch] * growth[i]
    diary.doses[slot] += sign


@inline
def _new_period(calendar: Calendar, diary: Diary, slot: int, column: int, first: bool) -> None:
    common, own = diary.shocks[0], diary.shocks[1]
    kept, together = 0.0 if first else calendar.memory, calendar.synchrony
    fresh, shared, apart = math.sqrt(1 - kept * kept), math.sqrt(together), math.sqrt(1 - together)
    _fill_normal(diary.generators, column, common)
    for patch in range(len(calendar.volumes)):
        if apart > 0:
            _fill_normal(diary.generators, column, own)
        for i in range(len(own)):
            own[i] = shared * common[i] + apart * own[i]
        for i in range(len(own)):
            shock = 0.0 if len(calendar.root) else own[i]
            for j in range(len(calendar.root)):
                shock += calendar.root[i, j] * own[j]
            diary.deviates[slot, patch, i] = kept * diary.deviates[slot, patch, i] + fresh * shock


@routine
def _fill_normal(generators: Words, column: int, out: Floats) -> None:
    """By Marsaglia's polar method, which gives two at a time."""
    i = 0
    while i < len(out):
        u, v = 2 * uniform(generators, column) - 1, 2 * uniform(generators, column) - 1
        square = u * u + v * v
        if square < 1:
            scale = math.sqrt(-2 * math.log(square) / square)
            out[min(i + 1, len(out) - 1)] = v * scale
            out[i], i = u * scale, i + 2
