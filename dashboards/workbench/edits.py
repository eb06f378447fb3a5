"""A scenario with the visitor's edits, written out in numbers so that it needs no file."""

from collections.abc import Mapping
from typing import TypeAlias

import numpy as np

from dashboards.workbench.description import Settings, tidy
from gause.core.checks import Floats
from gause.core.community import Community
from gause.engines.events import Dose, Event
from gause.scenarios.events import KINDS
from gause.scenarios.scenario import Scenario
from gause.simulation.lotka_volterra import Setup

Edits: TypeAlias = Mapping[tuple[int, int], float]  # by row and column; growth is the last column


def edited(settings: Settings, edits: Edits, seed: int) -> Settings:
    if not edits:
        return settings
    events = settings.get("events", [])
    at_unit_dose = [event | {"dose": 1} if "growth" in event else event for event in events]
    setup, _ = Scenario(**settings | {"events": at_unit_dose}).build(seed)
    assert isinstance(setup, Setup)
    community = setup.community
    values = np.column_stack([community.matrix, community.growth])
    for place, value in edits.items():
        values[place] = value
    matrix, growth = values[:, :-1], values[:, -1]

    result: Settings = {"model": "glv", "species": list(community.species)}
    if settings["model"] in ("glv", "random"):
        result |= {"matrix": tidy(matrix), "growth": tidy(growth)}
        result["immigration"] = tidy(community.immigration / community.volume)
    else:
        result |= {"model": "community", **_with_turnover(community, matrix, growth)}
    result |= {"volume": community.volume, "initial": tidy(setup.density)}
    if events:
        result["events"] = [_in_numbers(*pair) for pair in zip(events, setup.events, strict=True)]
    if environment := setup.environment:
        numbers = {"sd": environment.sd, "correlation": environment.correlation}
        written = {key: 0 if each is None else tidy(each) for key, each in numbers.items()}
        result["environment"] = settings.get("environment", {}) | written
    return result


def _with_turnover(community: Community, matrix: Floats, growth: Floats) -> Settings:
    """The births and deaths that cancel are kept, since they set the noise."""
    alone = np.minimum(community.birth, community.death)
    in_pairs = np.minimum(community.benefit, community.harm)
    effect = matrix / community.volume
    return {
        "birth": tidy(alone + np.maximum(growth, 0)),
        "death": tidy(alone + np.maximum(-growth, 0)),
        "benefit": tidy(in_pairs + np.maximum(effect, 0)),
        "harm": tidy(in_pairs + np.maximum(-effect, 0)),
        "immigration": tidy(community.immigration),
    }


def _in_numbers(keys: Settings, event: Event) -> Settings:
    """An event's keys, with the numbers in the place of a column's heading."""
    amounts = event.growth if isinstance(event, Dose) else event.amounts
    return keys | {kind: tidy(amounts) for kind in KINDS if isinstance(keys.get(kind), str)}
