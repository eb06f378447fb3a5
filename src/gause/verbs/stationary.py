"""The exact stationary distribution of a small community."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from gause.answers.result import Result
from gause.answers.sentences import percent
from gause.answers.subject import COMMUNITY_MODELS, Subject, as_scenario
from gause.core.errors import InputError
from gause.core.seeds import resolve_seed
from gause.engines.master.stationary import stationary_distribution
from gause.runtime.progress import working
from gause.scenarios.competition import CompetitionKeys
from gause.scenarios.keys import Context
from gause.scenarios.scenario import Scenario


def stationary(
    subject: Subject,
    /,
    *,
    tolerance: float = 1e-12,
    max_count: ArrayLike | None = None,
    max_memory: float = 4.0,
    joint: bool = False,
    seed: int | None = None,
    **keys: Any,
) -> Result:
    """Solve the master equation of one to four species with immigration.

    Args:
        subject: A `Scenario`, the path of one, a `Community`, or an interaction matrix.
        tolerance: The most probability that the truncation may cut.
        max_count: Truncate instead at this many individuals a species, or at "2K" as
            Capitán, Cuenda & Alonso (2017) do.
        max_memory: Refuse a problem that needs more gigabytes than this.
        joint: Keep the probability of every state, as the result's `detail`.
        seed: Draws the matrix of the `random` model.
        keys: Scenario keys to add or replace.

    Returns:
        Each species' `mean` and `variance` of individuals and the probability that it is `absent`;
        the probability of each `richness` from 0 to S; and the estimated `cut_mass`.
    """
    scenario = as_scenario(subject, keys)
    scenario.require("stationary", *COMMUNITY_MODELS)
    setup, context = scenario.build(resolve_seed(seed))
    setup.ignore_events("stationary", context)
    community = setup.community
    with scenario.naming_the_file(), working("Solving the master equation"):
        if setup.draws is not None:
            raise InputError("stationary solves one community, so it takes no draws")
        if isinstance(max_count, str):
            max_count = (
                int(max_count)
                if max_count.isdecimal()
                else _twice_capacity(scenario, context, max_count)
            )
        found = stationary_distribution(
            community, tolerance=tolerance, max_count=max_count, max_memory=max_memory
        )
    if found.cut_mass > 1e-3:
        context.warnings.append(
            f"the truncation cuts about {found.cut_mass:.2g} of the probability"
        )
    columns = {"mean": found.mean, "variance": found.variance, "absent": found.absent}
    table = pd.DataFrame(columns, index=pd.Index(community.species, name="species"))
    richness = np.bincount(np.count_nonzero(found.states, axis=1), found.mass, community.size + 1)
    facts = {"richness": richness, "cut_mass": found.cut_mass, "states": len(found.mass)}
    facts |= {"seed": context.seed} if scenario.model == "random" else {}
    detail = _joint_table(found.joint()) if joint else None
    headline = (
        f"In the long run, {richness @ np.arange(len(richness)):.3g} of {community.size} species "
        f"are present on average, and all of them {percent(richness[-1])} of the time."
    )
    return Result("stationary", scenario, context, table, facts, detail, headline=headline)


def _twice_capacity(scenario: Scenario, context: Context, text: str) -> ArrayLike:
    if text.upper() != "2K":
        raise InputError(f"max_count must be a number or 2K, not {text!r}")
    keys = scenario.keys
    capacity = keys.capacities(context) if isinstance(keys, CompetitionKeys) else np.inf
    if not np.isfinite(capacity).all():
        raise InputError("max_count = 2K needs the competition model, with a finite capacity")
    return 2 * capacity


def _joint_table(joint: np.ndarray) -> pd.DataFrame:
    kept = np.nonzero(joint)
    return pd.DataFrame({f"n{i + 1}": n for i, n in enumerate(kept)} | {"probability": joint[kept]})
