"""Writing events and an environment into a `Calendar`."""

from collections.abc import Iterator, Sequence

import numpy as np

from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.seeds import stream
from gause.engines.events import Action, Dose, Event, Repeat
from gause.engines.exact import require_moderate
from gause.engines.forcing import calendar
from gause.engines.forcing.calendar import ENTRY, SERIES, Calendar
from gause.engines.forcing.environment import Environment

_ACTIONS = {Action.ADD: calendar.ADD, Action.SET: calendar.SET, Action.MULTIPLY: calendar.MULTIPLY}


def calendar_of(
    community: Community,
    events: Sequence[Event] = (),
    environment: Environment | None = None,
    volumes: Floats | None = None,
    seed: int = 0,
) -> Calendar:
    """`volumes` are those of the patches, if there are any."""
    volumes = np.array([community.volume] if volumes is None else volumes, float)
    entries: list[tuple[float, int, int]] = []
    series, streams = [], []
    for name, own, repeat in _series(events, environment):
        series.append((len(entries), len(own), repeat.every, repeat.rate, repeat.count))
        streams.append(stream(seed, "calendar", name).integers(2**64, size=3, dtype=np.uint64))
        entries += own
    strikes = np.ones((len(events), len(volumes)), bool)
    for number, event in enumerate(events):
        if event.patches is not None:
            strikes[number] = event.patches
    environment = environment or Environment(np.zeros(community.size))
    require_moderate(environment.sd)
    return Calendar(
        entries=np.array(entries, ENTRY),
        series=np.array(series, SERIES),
        keys=np.array(streams, np.uint64).reshape(-1, 3),
        amounts=_amounts(events, community.size),
        strikes=strikes,
        volumes=volumes,
        sd=np.zeros((len(volumes), community.size)) + environment.sd,
        root=_root(environment.correlation),
        memory=float(environment.memory),
        synchrony=float(environment.synchrony),
    )


def _series(
    events: Sequence[Event], environment: Environment | None
) -> Iterator[tuple[str, list[tuple[float, int, int]], Repeat]]:
    """Each one's random stream, entries and timing. All events that come once share one series."""
    once = []
    for number, event in enumerate(events):
        if event.repeat is None:
            once += [(time, number, action) for time, action in _edges(event)]
            continue
        for edge, action in _edges(event):
            own = [(time + (edge - event.time), number, action) for time in event.repeat.times]
            yield f"event {number}", own, event.repeat
    if once:
        yield "once", sorted(once), Repeat(count=len(once))
    if environment:
        periods = [(0.0, len(events), calendar.PERIOD)]
        yield "environment", periods, Repeat(every=environment.period)


def _edges(event: Event) -> list[tuple[float, int]]:
    if isinstance(event, Dose):
        return [(event.time, calendar.DOSE_ON), (event.until, calendar.DOSE_OFF)]
    return [(event.time, _ACTIONS[event.action])]


def _amounts(events: Sequence[Event], size: int) -> Floats:
    drawn = [each.draws for each in events if isinstance(each, Dose) and each.draws is not None]
    amounts = np.empty((len(drawn[0]) if drawn else 1, len(events), size))
    for number, event in enumerate(events):
        if isinstance(event, Dose):
            amounts[:, number] = event.growth if event.draws is None else event.draws
            require_moderate(np.abs(amounts[:, number]))
        else:
            amounts[:, number] = event.amounts
    return amounts


def _root(correlation: Floats | None) -> Floats:
    """The symmetric square root, which unlike Cholesky's exists for a correlation of 1 too."""
    if correlation is None:
        return np.zeros((0, 0))
    variances, axes = np.linalg.eigh(correlation)
    variances[variances < 1e-12] = 0
    return np.ascontiguousarray(axes * np.sqrt(variances) @ axes.T)
