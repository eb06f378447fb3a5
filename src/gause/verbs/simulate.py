"""Replicated stochastic runs."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from gause import checks
from gause.checks import Floats, Ints
from gause.community import Community
from gause.engines import exact
from gause.ensemble import run_all
from gause.errors import InputError
from gause.seeds import resolve_seed, stream
from gause.verbs.replicates import MAX_REPLICATES, MAX_STORED_VALUES, Tally, batches
from gause.verbs.result import Result
from gause.verbs.subject import COMMUNITY_MODELS, Subject, as_scenario


def simulate(
    subject: Subject,
    /,
    *,
    until: float,
    replicates: int = 1,
    seed: int | None = None,
    workers: int | None = None,
    trajectories: bool = False,
    samples: int = 101,
    max_events: int | None = None,
    max_population: int | None = None,
    **keys: Any,
) -> Result:
    """Simulate every birth and death, exactly, in independent replicates.

    Args:
        subject: A `Scenario`, the path of one, a `Community`, or an interaction matrix.
        until: The horizon T.
        replicates: How many runs.
        seed: Drawn, and reported in the result, if not given.
        workers: How many threads; by default one a core. The result is the same for any number.
        trajectories: Keep each run's sampled states, as the result's `detail`.
        samples: How many evenly spaced times from 0 to T are sampled.
        max_events: A run stops after this many events.
        max_population: A run with more individuals than this has diverged.
        keys: Scenario keys to add or replace, such as `growth` for a matrix.

    Returns:
        Each species' `mean` and `sd` of individuals at T and the share of runs in which it is
        `absent`, over the runs that reached T; and how many runs ended for each reason.
    """
    scenario = as_scenario(subject, keys)
    scenario.require("simulate", *COMMUNITY_MODELS)
    until = checks.number("until", until, least=0)
    replicates = checks.whole("replicates", replicates, least=1, most=MAX_REPLICATES)
    times = np.unique(np.linspace(0, until, checks.whole("samples", samples, least=2, most=10**6)))
    setup, context = scenario.build(resolve_seed(seed))
    species = pd.Index(setup.community.species, name="species")
    if len(times) * len(species) * (replicates if trajectories else 1) > MAX_STORED_VALUES:
        raise InputError(
            f"the trajectories would hold more than {MAX_STORED_VALUES:,} values: "
            "ask for fewer samples or replicates"
        )

    with scenario.blamed():
        counts = setup.counts(context)
    job = _Job(setup.community, counts, times, context.seed, max_events, max_population)
    tally, paths = Tally(), []
    work = partial(_run_batch, job, trajectories)
    for part, kept in run_all(work, batches(replicates), workers=workers, description="Simulating"):
        tally.merge(part)
        paths += kept
    context.warnings += tally.warnings()
    facts = {"until": until, "replicates": replicates, **tally.facts(), "seed": context.seed}
    detail = _long_table(paths, times, species) if trajectories else None
    table = pd.DataFrame(tally.columns(), index=species)
    return Result("simulate", scenario, context, table, facts, detail)


@dataclass(frozen=True)
class _Job:
    community: Community
    counts: Ints
    times: Floats
    seed: int
    max_events: int | None
    max_population: int | None


def _run_batch(job: _Job, keep: bool, replicates: range) -> tuple[Tally, list[Ints]]:
    tally, paths = Tally(), []
    for replicate in replicates:
        run = exact.run(
            job.community,
            job.counts,
            until=job.times[-1],
            times=job.times,
            max_events=job.max_events,
            max_population=job.max_population,
            rng=stream(job.seed, "replicate", replicate),
        )
        tally.add(run.stop, run.events, run.final)
        paths += [run.counts] * keep
    return tally, paths


def _long_table(paths: list[Ints], times: Floats, species: pd.Index) -> pd.DataFrame:
    """One row a replicate, time and species. A run that stopped early has fewer times."""
    values = np.concatenate([path.ravel() for path in paths])
    columns = {
        "replicate": np.repeat(np.arange(len(paths)), [path.size for path in paths]),
        "time": np.repeat(np.concatenate([times[: len(path)] for path in paths]), len(species)),
        "species": pd.Categorical.from_codes(np.arange(len(values)) % len(species), species),
        "individuals": values,
    }
    return pd.DataFrame(columns)
