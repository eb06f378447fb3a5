"""Replicated stochastic runs."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from gause.answers.courses import SHOWN, courses_of, marks, sample_courses
from gause.answers.experiments import (
    Deterministic,
    Experiment,
    Replicate,
    Settings,
    carry_out,
    prepare,
)
from gause.answers.methods import Request, choose
from gause.answers.replicates import MAX_REPLICATES, MAX_STORED_VALUES, Tally, batches
from gause.answers.result import Result
from gause.answers.sentences import counted
from gause.answers.subject import COMMUNITY_MODELS, Subject, as_scenario
from gause.answers.troughs import comeback_warnings, troughs
from gause.answers.workload import announce
from gause.core import checks
from gause.core.checks import Floats
from gause.core.errors import TooLargeError
from gause.core.seeds import resolve_seed
from gause.engines.events import on_events, stretches
from gause.engines.stops import Stop
from gause.runtime.ensemble import run_all
from gause.scenarios.metacommunity import SpatialSetup

_QUICK_RUNS = 50  # the ODE is so quick that a task of fewer would be mostly overhead


def simulate(
    subject: Subject,
    /,
    *,
    until: float,
    method: str | None = None,
    tolerance: float | None = None,
    stop_at_loss: bool = False,
    replicates: int = 1,
    seed: int | None = None,
    workers: int | None = None,
    trajectories: bool = False,
    samples: int = 101,
    max_events: int | None = None,
    max_population: int | None = None,
    **keys: Any,
) -> Result:
    """Simulate every birth and death, or every dispersal jump, in independent replicates.

    Args:
        subject: A `Scenario`, the path of one, a `Community`, or an interaction matrix.
        until: The horizon T.
        method: "exact"; "leap", which is approximate and costs the same at any volume; or "ode"
            for the deterministic model, whose individuals are not rounded. By default it is exact
            as far as that can go, and beyond that it leaps and says so.
        tolerance: Of the leaps. A lower one takes more steps, and errs less.
        stop_at_loss: End each run at its first extinction, and report that state.
        replicates: How many runs. Draws share them, and each gets as many.
        seed: Drawn, and reported in the result, if not given.
        workers: How many threads; by default one a core. The result is the same for any number.
        trajectories: Keep each run's sampled states, as the result's `detail`.
        samples: How many evenly spaced times from 0 to T are sampled.
        max_events: A run stops after this many events.
        max_population: A run with more individuals than this has diverged.
        keys: Scenario keys to add or replace, such as `growth` for a matrix.

    Returns:
        Each species' `mean` and `sd` of individuals at T and the share of runs in which it is
        `absent`; and how many runs ended for each reason. If runs that were cut short leave a
        species `unknown`, it has no mean, but a `mean_if_known` and an `sd_if_known`.
        For a metacommunity, the same of the biomass in each patch.
    """
    scenario = as_scenario(subject, keys)
    scenario.require("simulate", *COMMUNITY_MODELS, "metacommunity")
    until = checks.number("until", until, least=0)
    replicates = checks.whole("replicates", replicates, least=1, most=MAX_REPLICATES)
    samples = checks.whole("samples", samples, least=2, most=10**6)
    times: Floats = np.unique(np.linspace(0, until, samples))
    setup, context = scenario.build(resolve_seed(seed))
    spatial = isinstance(setup, SpatialSetup)
    if not spatial:
        setup = setup.until(until, context)
        times = on_events(times, stretches(setup.community, setup.events, until))
    if method == "ode" and not trajectories:
        times = times[-1:]
    with scenario.naming_the_file():
        request = Request(until, replicates, method, tolerance, max_events, max_population)
        choice = choose(setup, request)
        settings = Settings(
            times, context.seed, max_events, max_population, choice.tolerance, stop_at_loss
        )
        experiment, replicates = prepare(setup, context, settings, choice.method, replicates)
    index = experiment.index()
    if len(times) * len(index) * (replicates if trajectories else 1) > MAX_STORED_VALUES:
        raise TooLargeError(
            f"the trajectories would hold more than {MAX_STORED_VALUES:,} values: "
            "ask for fewer samples or replicates"
        )
    with scenario.naming_the_file():
        announce(choice.seconds, workers, choice.advice)
    choice.tell(context)

    # A few runs are kept for the report, which would otherwise double the wait.
    keep = trajectories or (replicates <= SHOWN and method != "ode")
    tally, runs = Tally(), []
    tasks = batches(replicates, least=_QUICK_RUNS if method == "ode" else 1)
    work = partial(_run_batch, experiment, keep)
    for part, kept in run_all(work, tasks, workers=workers, description="Simulating"):
        tally.merge(part)
        runs += kept
    context.warnings += tally.warnings()
    if isinstance(experiment, Deterministic):
        fewest = troughs(setup.community, setup.density, setup.events, until)
        context.warnings += comeback_warnings(setup.community, fewest, tally.mean >= 1)
    facts = {"until": until, **choice.facts(), "replicates": replicates}
    if not spatial and setup.draws is not None:
        facts["draws"] = len(setup.draws)
    facts |= {**tally.facts(), "seed": context.seed}

    result = Result("simulate", scenario, context, pd.DataFrame(tally.columns(), index), facts)
    result.extra = {"unknown": tally.unknown}
    if spatial:
        columns = tally.columns() | result.extra
        result.extra = {name: values.reshape(setup.model.shape) for name, values in columns.items()}
        result.extra |= {"patch": setup.model.patches, "species": setup.model.species}
    else:
        result.marks = marks(setup.events, setup.community.species)
    if trajectories:
        result.detail = _long_table([run.path(times) for run in runs], index, experiment.quantity)
    if keep:
        result.courses = partial(courses_of, experiment, runs[:SHOWN])
    else:
        result.courses = partial(sample_courses, experiment, replicates, until)
    if stop_at_loss:
        result.headline = _losses_headline(tally, until)
    else:
        result.headline = _headline(tally, until, "populations" if spatial else "species")
    return result


def _headline(tally: Tally, until: float, what: str) -> str:
    present = np.sum(tally.count - tally.absent) / tally.runs
    bound = "at least " if tally.unknown.any() else ""
    average = f", on average over {counted(tally.runs, 'run')}" if tally.runs > 1 else ""
    return f"At t = {until:g}, {bound}{present:.3g} of {len(tally.count)} {what} remain{average}."


def _losses_headline(tally: Tally, until: float) -> str:
    return (
        f"{tally.stops[Stop.LOST]:,} of {counted(tally.runs, 'run')} stopped at an extinction by "
        f"t = {until:g}. The table is of the state in which each run ended."
    )


def _run_batch(
    experiment: Experiment, keep: bool, replicates: range
) -> tuple[Tally, list[Replicate]]:
    runs = carry_out(experiment, replicates)
    if not keep:
        return Tally.of(runs), []
    kept = list(runs)
    return Tally.of(kept), kept


def _long_table(
    paths: list[tuple[Floats, np.ndarray]], index: pd.Index, quantity: str
) -> pd.DataFrame:
    """One row for each replicate, time and entry of `index`. A run that stopped early has fewer."""
    values = np.concatenate([states.ravel() for _, states in paths])
    labels = (
        index.to_frame(index=False).astype("category").iloc[np.arange(len(values)) % len(index)]
    )
    when = {
        "replicate": np.repeat(np.arange(len(paths)), [states.size for _, states in paths]),
        "time": np.repeat(np.concatenate([times for times, _ in paths]), len(index)),
    }
    return pd.DataFrame(when | {name: labels[name].array for name in labels} | {quantity: values})
