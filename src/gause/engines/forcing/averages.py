"""Steady effects that stand for events which recur.

Growth rates are linear in the densities. So where residents persist, their time averages under
recurring doses and culls are the equilibrium under the mean effect on ln x.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gause.engines.events import Action, Dose, Event, Pulse, last_time

_LEAST_FACTOR = 1e-300  # stands for a cull that leaves nothing


def has_average(event: Event) -> bool:
    """Whether it recurs, and changes ln x by as much each time."""
    repeat = event.repeat
    if repeat is None or not (repeat.rate or repeat.every < np.inf):
        return False
    return isinstance(event, Dose) or event.action is Action.MULTIPLY


def is_random(event: Event) -> bool:
    return event.repeat is not None and event.repeat.rate > 0


def steady_dose(event: Event) -> Dose:
    """The mean effect of an event that `has_average`, for as long as it is expected to recur."""
    repeat = event.repeat
    assert repeat is not None
    frequency = repeat.rate or len(repeat.times) / repeat.every
    until = event.time + repeat.count / frequency
    if isinstance(event, Pulse):
        logs = np.log(np.maximum(np.nan_to_num(event.amounts, nan=1), _LEAST_FACTOR))
        return Dose(event.time, until, frequency * logs)
    share = frequency * (event.until - event.time)
    draws = None if event.draws is None else share * event.draws
    return Dose(event.time, until, share * event.growth, draws)


def without_chance(events: Sequence[Event]) -> tuple[Event, ...]:
    """Random events become their mean effect. Those that have none are left out."""
    kept = (each for each in events if has_average(each) or not is_random(each))
    return tuple(steady_dose(each) if is_random(each) else each for each in kept)


def rough_plan(events: Sequence[Event]) -> tuple[Event, ...]:
    """Events in one habitat that come once, by which to foresee the size and cost of a run."""
    plan: list[Event] = []
    for event in events:
        if isinstance(event, Pulse) and event.introduces.any():
            plan.append(replace(event, repeat=None, patches=None))
        elif event.patches is None and has_average(event):
            plan.append(steady_dose(event))
        elif event.patches is None:
            plan.append(replace(event, repeat=None))
    return tuple(plan)


def last_change(events: Sequence[Event]) -> float:
    """From when on the events are the same in law, from one cycle to the next."""
    ends = []
    for event in events:
        repeat = event.repeat
        if repeat is None or (repeat.count < np.inf and not repeat.rate):
            ends.append(last_time([event]))
        elif repeat.count < np.inf:  # when it is all but sure to be over
            ends.append(
                last_time([replace(event, repeat=None)]) + (2 * repeat.count + 20) / repeat.rate
            )
        else:
            ends.append(last_time([replace(event, repeat=None)]) + repeat.times[-1] - event.time)
    return max(ends, default=0.0)
