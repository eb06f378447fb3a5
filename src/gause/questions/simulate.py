"""Replicated runs through time."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Literal

import numpy as np
import pandas as pd

from gause.charts.layers import Chart
from gause.charts.lines import MOST_LINES
from gause.charts.lines import trajectories as trajectory_chart
from gause.core import checks
from gause.core.checks import Floats
from gause.core.errors import TooLargeError
from gause.core.wording import counted
from gause.engines.stops import Stop
from gause.questions.shared.declaration import Question
from gause.questions.shared.forces import FORCES
from gause.questions.shared.signatures import Detail
from gause.results.entries import Chance, Column, Entry
from gause.results.result import Result
from gause.scenarios.scenario import KeyValue, Subject
from gause.simulation.experiment import SHOWN, Experiment
from gause.simulation.model import Model
from gause.simulation.runs import MAX_REPLICATES, MAX_STORED_VALUES, Request, Runs
from gause.simulation.tally import Tally

QUESTION = Question(
    "simulate",
    needs=(Model,),
    title="How does it change through time?",
    explanation="A few random runs, or the deterministic equations.",
    controls=("volume", "until", "method", "seed"),
    forces=tuple(FORCES),
    runs_to_horizon=True,
)


class SimulateResult(Result):
    mean = Column(
        "the mean number of individuals at the end, or for a metacommunity the mean biomass",
        "At the end",
        "mean at the end",
        noun="mean",
    )
    sd = Column("the standard deviation between runs")
    absent = Chance("the chance that there is none", "Absent", "probability of being absent")
    unknown = Column("the share of runs that were cut short before its fate was known")
    mean_if_known = Column("the mean among the runs that were not cut short")
    stops = Entry[dict[str, int]]("how many runs ended for each reason")

    def charts(self) -> Iterator[Chart]:
        if self.courses:
            courses = self.courses()
            yield trajectory_chart(courses, self.marks, courses.species[:MOST_LINES])
        yield from super().charts()


@QUESTION
def simulate(
    subject: Subject,
    /,
    *,
    until: float = 100.0,
    method: Literal["exact", "leap", "ode"] | None = None,
    tolerance: float | None = None,
    stop_at_loss: bool = False,
    replicates: int = 1,
    seed: int | None = None,
    workers: int | None = None,
    trajectories: Detail = False,
    samples: int = 101,
    max_events: int | None = None,
    max_population: int | None = None,
    **keys: KeyValue,
) -> SimulateResult:
    """Runs through time: each species' mean, spread and absence at the end.

    Exact runs have the law of Gillespie's (1977) algorithm, with every birth and death, or every
    dispersal event. Leaping approximates them at a cost that ignores the volume.

    Args:
        method: exact; leap; or ode for the deterministic model. By default it is exact as far as
            that can go, and beyond that it leaps and says so.
        stop_at_loss: End each run at its first extinction, and report that state.
        trajectories: Keep each run's sampled states, as the longer table.
        samples: At how many evenly spaced times a trajectory is sampled.

    Example:
        >>> result = gause.simulate([[-1]], growth=1, volume=50, until=40, method="ode")
        >>> result.mean.round().tolist()
        [50.0]
    """
    until = checks.number("until", until, least=0)
    replicates = checks.whole("replicates", replicates, least=1, most=MAX_REPLICATES)
    samples = checks.whole("samples", samples, least=2, most=10**6)
    with QUESTION.about(subject, keys, seed) as case:
        context, limits = case.context, (max_events, max_population, stop_at_loss)
        request = Request(until, replicates, context.seed, method, tolerance, *limits)
        sampled = trajectories or method != "ode"
        experiment = Experiment.plan(
            case.model, request, context.warnings, samples if sampled else 1
        )
        model, times, index = experiment.model, experiment.request.times, case.model.index
        stored = experiment.request.replicates if trajectories else 1
        if stored * len(times) * len(index) > MAX_STORED_VALUES:
            raise TooLargeError(
                f"the trajectories would hold more than {MAX_STORED_VALUES:,} values: "
                "ask for fewer samples or replicates"
            )
        # A few runs are kept for the report, which would otherwise double the wait.
        keep = trajectories or (sampled and experiment.request.replicates <= SHOWN)
        tally, paths = Tally(), []
        for part, own in (experiment.with_paths() if keep else experiment).run(_summarise, workers):
            tally.merge(part)
            paths += own

    context.notes += experiment.notes()
    context.warnings += tally.warnings()
    if method == "ode":
        context.warnings += model.ode_warnings(until, tally.mean >= 1)
    return case.answer(
        SimulateResult,
        _losses_headline(tally, until) if stop_at_loss else _headline(tally, until, index),
        pd.DataFrame(tally.columns(), index),
        experiment.facts() | tally.facts() | {"seed": context.seed},
        detail=_long_table(paths, index, model.quantity) if trajectories else None,
        extra={"unknown": tally.unknown.reshape(model.shape)},
        courses=partial(experiment.courses, paths[:SHOWN]) if keep else experiment.sample_courses,
        marks=model.marks(until),
    )


def _summarise(_replicates: range, runs: Runs) -> tuple[Tally, list[tuple[Floats, np.ndarray]]]:
    return Tally.of(runs), runs.paths


def _headline(tally: Tally, until: float, index: pd.Index) -> str:
    what = "populations" if "patch" in index.names else "species"
    present = np.sum(tally.count - tally.absent) / tally.runs
    bound = "at least " if tally.unknown.any() else ""
    average = f", on average over {counted(tally.runs, 'run')}" if tally.runs > 1 else ""
    count = f"{present:.3g}" if present < 100 else f"{present:,.0f}"
    return f"At t = {until:g}, {bound}{count} of {len(tally.count):,} {what} remain{average}."


def _losses_headline(tally: Tally, until: float) -> str:
    return (
        f"{tally.stops[Stop.LOST]:,} of {counted(tally.runs, 'run')} stopped at an extinction by "
        f"t = {until:g}. The table is of the state in which each run ended."
    )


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
