"""Where the ODE settles."""

from typing import Any

import pandas as pd

from gause.answers.ends import caveats, side_records
from gause.answers.result import Result
from gause.answers.subject import COMMUNITY_MODELS, Subject, as_scenario
from gause.core.seeds import resolve_seed
from gause.engines.equilibria import settle


def equilibrium(subject: Subject, /, *, seed: int | None = None, **keys: Any) -> Result:
    """Follow the deterministic model from its initial state to where it rests.

    Args:
        subject: A `Scenario`, the path of one, a `Community`, or an interaction matrix.
        seed: Draws the matrix of the `random` model.
        keys: Scenario keys to add or replace, such as `growth` for a matrix.

    Returns:
        Each species' `density`, and whether the state is `stable`, also against absent species;
        the `outcome`; and if the start lies on the edge between several ends, those `sides`.
    """
    scenario = as_scenario(subject, keys)
    scenario.require("equilibrium", *COMMUNITY_MODELS)
    setup, context = scenario.build(resolve_seed(seed))
    found = settle(setup.community, setup.density)
    context.warnings += caveats(found, setup.community.species)
    species = pd.Index(setup.community.species, name="species")
    facts: dict[str, Any] = {"stable": found.stable, "outcome": found.outcome}
    if scenario.model == "random":
        facts["seed"] = context.seed
    table = pd.DataFrame({"density": found.density}, index=species)
    extra = {"proved": found.proved, "sides": side_records(found, setup.community.species)}
    return Result("equilibrium", scenario, context, table, facts, extra=extra)
