"""Which species that the ODE keeps are lost in a finite population."""

from dataclasses import astuple
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from gause.answers.experiments import BirthsAndDeaths, Settings
from gause.answers.replicates import MAX_REPLICATES, Tally, batches
from gause.answers.result import Result
from gause.answers.subject import COMMUNITY_MODELS, Subject, as_scenario
from gause.answers.workload import announce, core_seconds
from gause.core import checks, estimates
from gause.core.checks import Floats
from gause.core.seeds import resolve_seed
from gause.engines.equilibria import Outcome, settle
from gause.engines.linear_noise import fluctuations
from gause.runtime.ensemble import run_all
from gause.verbs.equilibrium import CAVEATS

# First extinctions are counted in classes 0.5% wide, so that memory does not grow with the runs.
_EDGES = np.r_[0, np.geomspace(1e-9, 1, 4096)]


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
        which it is present.
    """
    scenario = as_scenario(subject, keys)
    scenario.require("risk", *COMMUNITY_MODELS)
    until = checks.number("until", until, above=0)
    replicates = checks.whole("replicates", replicates, least=1, most=MAX_REPLICATES)
    setup, context = scenario.build(resolve_seed(seed))
    with scenario.blamed():
        settings = Settings(np.array([until]), context.seed, max_events, max_population)
        experiment = BirthsAndDeaths(setup.community, setup.counts(context), settings)
        announce(core_seconds(setup, until, replicates, max_events), workers)

    found = settle(setup.community, setup.density)
    tally, losses = Tally(), np.zeros((setup.community.size, len(_EDGES) + 1), np.int32)
    work = partial(_run_batch, experiment)
    for part, times in run_all(
        work, batches(replicates), workers=workers, description="Simulating"
    ):
        tally.merge(part)
        np.add.at(losses, (np.arange(len(losses)), np.searchsorted(_EDGES, times / until)), 1)
    context.warnings += [CAVEATS[found.outcome]] if found.outcome in CAVEATS else []
    context.warnings += tally.warnings()

    unknown, kept = (
        np.full(len(losses), np.nan),
        (found.density > 0) & (found.outcome != Outcome.DIVERGED),
    )
    shares = (
        [estimates.share(hits, tally.count) for hits in np.ravel(tally.absent)]
        if tally.count
        else []
    )
    extinct, low, high = (
        np.transpose([astuple(each) for each in shares]) if shares else [unknown] * 3
    )
    columns = {
        "density": found.density,
        "extinct": extinct,
        "extinct_low": low,
        "extinct_high": high,
        "median_time": [until * _median(counts) for counts in losses],
        "lost_to_noise": kept & (extinct > 0.5),
        "sd_linear_noise": fluctuations(setup.community, found.density)
        if found.outcome is Outcome.SETTLED
        else unknown,
        "sd_simulated": np.where(kept, tally.sd_if_present(), np.nan),
    }
    table = pd.DataFrame(columns, experiment.index())
    facts = {"until": until, "replicates": replicates, "volume": setup.community.volume}
    facts |= {**tally.facts(), "seed": context.seed}
    return Result(
        "risk",
        scenario,
        context,
        table,
        facts,
        extra={"extinct_interval": np.column_stack([low, high])},
    )


def _run_batch(experiment: BirthsAndDeaths, replicates: range) -> tuple[Tally, Floats]:
    tally, times = Tally(), []
    for run in map(experiment, replicates):
        tally.add(run)
        times += [run.extinction_times] * run.stop.complete
    return tally, np.reshape(np.array(times), (len(times), experiment.community.size))


def _median(counts: np.ndarray) -> float:
    """From the runs in each class of `_EDGES`, the last being those with no extinction."""
    middle = int(np.searchsorted(np.cumsum(counts), counts.sum() / 2, side="right"))
    return float(_EDGES[max(middle - 1, 0) : middle + 1].mean()) if middle < len(_EDGES) else np.nan
