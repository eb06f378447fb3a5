"""Sample trajectories and events, for a report to draw."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gause.answers.experiments import Experiment, Replicate, carry_out
from gause.answers.sentences import listed, named
from gause.engines.events import Dose, Event
from gause.report.subject import Courses, Mark

SHOWN = 5  # runs
SAMPLES = 201


def courses_of(experiment: Experiment, runs: Sequence[Replicate]) -> Courses:
    """These runs of the experiment. In a metacommunity, each species' sum over the patches."""
    index, quantity = experiment.index(), experiment.quantity
    species = list(index.unique("species"))
    if index.nlevels > 1:
        quantity = f"{quantity} in the region"
    paths = []
    for run in runs[:SHOWN]:
        times, states = run.path(experiment.settings.times)
        patches = len(index) // len(species)
        paths.append((times, states.reshape(len(times), patches, len(species)).sum(axis=1)))
    return Courses(species, quantity, paths)


def sample_courses(experiment: Experiment, replicates: int, until: float) -> Courses:
    """A few runs afresh, spread over any draws."""
    times = np.unique(np.linspace(0, until, SAMPLES))
    sampled = replace(experiment, settings=replace(experiment.settings, times=times))
    chosen = np.unique(np.linspace(0, replicates - 1, SHOWN).astype(int)).tolist()
    runs = [run for each in chosen for run in carry_out(sampled, range(each, each + 1))]
    return courses_of(sampled, runs)


def marks(events: Sequence[Event], species: Sequence[str]) -> list[Mark]:
    found = []
    for event in events:
        if isinstance(event, Dose):
            found.append(Mark(event.time, event.until, "dose"))
        else:
            touched = named(species, np.flatnonzero(~np.isnan(event.amounts)))
            who = "all" if len(touched) == len(species) > 1 else listed(touched)
            found.append(
                Mark(event.time, event.time, f"{_verb(event.action, event.amounts)} {who}")
            )
    return found


def _verb(action: str, amounts: np.ndarray) -> str:
    if action == "add" and np.nanmax(amounts) <= 0:
        return "remove"
    if action == "multiply" and np.nanmax(amounts) <= 1:
        return "cull"
    return action
