"""Which species that the ODE keeps are lost in a finite population."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from gause.answers.ends import caveats
from gause.answers.experiments import BirthsAndDeaths, Settings
from gause.answers.first_losses import FirstLosses
from gause.answers.replicates import MAX_REPLICATES, Tally, batches
from gause.answers.result import Result
from gause.answers.subject import COMMUNITY_MODELS, Subject, as_scenario
from gause.answers.workload import announce, core_seconds
from gause.core import checks
from gause.core.checks import Floats
from gause.core.seeds import resolve_seed
from gause.engines.equilibria import Outcome, settle
from gause.engines.linear_noise import fluctuations
from gause.runtime.ensemble import run_all


def risk(
    subject: Subject,
    /,
    *,
    until: float,
    replicates: int = 200,
    seed: int | None = None,
    workers: int | None = None,
    max_events: int | None = None,
    max_population: int | None = None,
    **keys: Any,
) -> Result:
    """Compare each species' fate in the ODE with its fate in exact stochastic runs.

    The arguments are those of `simulate`.

    Returns:
        For each species: the ODE's `density`; the probability that it is `extinct` (absent) at the
        horizon, with a 95% interval; the `median_time` of its first extinction, if most runs have
        one; whether it is `lost_to_noise`, meaning kept by the ODE but absent in most runs; and the
        standard deviation of its count, in the linear-noise approximation and among the runs in
        which it is present. If runs are cut short, the interval covers what they leave `unknown`.
    """
    scenario = as_scenario(subject, keys)
    scenario.require("risk", *COMMUNITY_MODELS)
    until = checks.number("until", until, above=0)
    replicates = checks.whole("replicates", replicates, least=1, most=MAX_REPLICATES)
    setup, context = scenario.build(resolve_seed(seed))
    with scenario.blamed():
        settings = Settings(np.array([until]), context.seed, max_events, max_population)
        experiment = BirthsAndDeaths.of(setup, context, settings)
        announce(core_seconds(setup, until, replicates, max_events), workers)

    community, found = setup.community, settle(setup.community, setup.density)
    tally, losses = Tally(), FirstLosses(community.size, until)
    work, tasks = partial(_run_batch, experiment), batches(replicates)
    for part, times, ends in run_all(work, tasks, workers=workers, description="Simulating"):
        tally.merge(part)
        losses.add(times, ends)
    context.warnings += caveats(found, community.species) + tally.warnings()

    extinct, low, high = tally.absence()
    # A species that starts with no individuals was lost to rounding, not to chance.
    took_part = (experiment.counts > 0) | (community.immigration > 0)
    linear_noise = np.full(community.size, np.nan)
    if found.outcome is Outcome.SETTLED:
        linear_noise = fluctuations(community, found.density)
    columns = {
        "density": found.density,
        "extinct": extinct,
        "extinct_low": low,
        "extinct_high": high,
        "median_time": losses.medians(),
        "lost_to_noise": found.kept & took_part & (extinct > 0.5),
        "sd_linear_noise": linear_noise,
        "sd_simulated": np.where(found.kept, tally.sd_if_present(), np.nan),
    }
    if tally.unknown.any():
        columns["unknown"] = tally.unknown
    facts = {"until": until, "replicates": replicates, "volume": community.volume}
    facts |= {**tally.facts(), "seed": context.seed}
    extra = {
        "extinct_interval": np.column_stack([low, high]),
        "unknown": tally.unknown,
        "outcome": found.outcome,
    }
    table = pd.DataFrame(columns, experiment.index())
    return Result("risk", scenario, context, table, facts, extra=extra)


def _run_batch(experiment: BirthsAndDeaths, replicates: range) -> tuple[Tally, Floats, Floats]:
    """Also each run's times of first extinction, and when it was cut short, or infinity."""
    tally, times, ends = Tally(), [], []
    for run in map(experiment, replicates):
        tally.add(run)
        times.append(run.extinction_times)
        ends.append(np.inf if run.stop.complete else run.time)
    return tally, np.array(times), np.array(ends)
