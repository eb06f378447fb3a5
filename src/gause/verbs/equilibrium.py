"""Where the ODE settles."""

from typing import Any

import pandas as pd

from gause.answers import drawn_equilibria
from gause.answers.ends import (
    caveats,
    headline,
    other_stable_states,
    other_states_note,
    side_records,
)
from gause.answers.result import Result
from gause.answers.subject import COMMUNITY_MODELS, Subject, as_scenario
from gause.answers.troughs import comeback_warnings, troughs
from gause.core.seeds import resolve_seed
from gause.engines.events import lasting
from gause.engines.piecewise import settle_after


def equilibrium(
    subject: Subject, /, *, seed: int | None = None, workers: int | None = None, **keys: Any
) -> Result:
    """Follow the deterministic model from its initial state to where it rests after any events.

    Args:
        subject: A `Scenario`, the path of one, a `Community`, or an interaction matrix.
        seed: Draws the matrix of the `random` model, or draws from standard errors.
        workers: How many threads share the draws, if there are draws.
        keys: Scenario keys to add or replace, such as `growth` for a matrix.

    Returns:
        Each species' `density`, and whether the state is `stable`, also against absent species;
        the `outcome`; and if the start lies on the edge between several ends, those `sides`.
        Over draws: the median and range of each density, the chance that each species `persists`,
        and the `outcomes`.
    """
    scenario = as_scenario(subject, keys)
    scenario.require("equilibrium", *COMMUNITY_MODELS)
    setup, context = scenario.build(resolve_seed(seed))
    if setup.draws is not None:
        return drawn_equilibria.answer(scenario, context, setup, workers)
    found = settle_after(setup.community, setup.density, setup.events)
    context.warnings += caveats(found, setup.community.species)
    fewest = troughs(setup.community, setup.density, setup.events, found.time)
    context.warnings += comeback_warnings(setup.community, fewest, found.kept)
    species = pd.Index(setup.community.species, name="species")
    facts: dict[str, Any] = {"stable": found.stable, "outcome": found.outcome}
    if context.seeded:
        facts["seed"] = context.seed
    table = pd.DataFrame({"density": found.density}, index=species)
    others = other_stable_states(lasting(setup.community, setup.events), found)
    if others:
        context.notes.append(other_states_note(others))
    extra = {
        "proved": found.proved,
        "sides": side_records(found, setup.community.species),
        "other_states": others,
    }
    opening = headline(found, setup.community.species)
    return Result("equilibrium", scenario, context, table, facts, extra=extra, headline=opening)
