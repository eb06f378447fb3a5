"""How long a community without immigration keeps all its species."""

from __future__ import annotations

import math
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Literal

import numpy as np
import pandas as pd

from gause.charts.layers import COLOURS, Axes, Chart, dots, intervals, line
from gause.core import checks
from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.core.errors import InputError, TooLargeError
from gause.core.estimates import Estimate
from gause.core.wording import counted, listed, named, percent
from gause.engines import exact, leap
from gause.engines.events import introduced
from gause.engines.master import escape, passage
from gause.engines.master.occupancy import Budget
from gause.engines.stops import Stop
from gause.questions.shared.declaration import Question
from gause.questions.shared.forces import FORCES
from gause.results.entries import Chance, Entry
from gause.results.result import Result
from gause.runtime.ensemble import worker_count
from gause.runtime.progress import working
from gause.scenarios.keys import Context
from gause.scenarios.scenario import KeyValue, Subject
from gause.simulation import censoring, forced, forced_lifetimes, lifetimes
from gause.simulation.archipelago import Archipelago
from gause.simulation.lotka_volterra import Setup
from gause.simulation.methods import LEAP_NOTE
from gause.simulation.runs import MAX_STORED_VALUES, Request
from gause.simulation.workload import foresee

QUESTION: Question[Setup | Archipelago] = Question(
    "lifetime",
    needs=(Setup, Archipelago),
    title="How long until the first loss?",
    explanation="Without immigration, chance removes some species sooner or later.",
    controls=("volume", "replicates", "seed"),
    leaves_out=("immigration",),
    forces=tuple(FORCES),
    no_draws="their lifetimes differ by orders of magnitude and a mean would be that of the "
    "longest alone: give one matrix, or use `gause risk`",
)
MAX_REPLICATES = 10**6
_TIMES = ("mean_time", "mean_time_low", "mean_time_high", "log10_mean_time")
_DEFAULT_OPERATIONS = 1.5e12  # for the master equation: about half a minute


class LifetimeResult(Result):
    lost_first = Chance(
        "the chance that it is the first to be lost",
        "The first to be lost",
        "probability of being the first to be lost",
    )
    mean_time = Entry[float | None]("until the first loss; None if it is only bounded, or no float")
    log10_mean_time = Entry[float | None]("its logarithm")
    mean_time_low = Entry[float]("from runs, the lower end of its 95% interval")
    mean_time_high = Entry[float]("and the upper end")
    mean_time_low_if_steady = Entry[float](
        "a stronger bound, which assumes a constant rate of loss"
    )
    losses = Entry[int]("how many of the runs lost a species by the horizon, which is `until`")
    extrapolated = Entry[float]("the share of the mean that lies beyond the horizon")
    method = Entry[str]("how it was found: exact, simulated or leap")

    @classmethod
    def finish_sweep(cls, sweep: Result, _keep: float) -> Result:
        point = f"{sweep['sweep']} = {sweep['values'][-1]:g}"
        return replace(sweep, headline=f"At {point}: {sweep.parts[-1].headline}")

    @classmethod
    def charts_of_sweep(cls, sweep: Result) -> Iterator[Chart]:
        """The times are in logarithms, since they can be beyond any float."""
        facts = pd.DataFrame([part.facts for part in sweep.parts], sweep["values"]).sort_index()
        _, low, high, mean = facts.reindex(columns=_TIMES).to_numpy(float).T
        with np.errstate(divide="ignore"):
            x, low, high = facts.index, np.log10(low), np.log10(high)
        layers = [line(x, mean, "", COLOURS[0]), *intervals(x, mean, low, high, "", COLOURS[0])]
        if (bounded := np.isnan(mean) & ~np.isnan(low)).any():
            layers.append(dots(x[bounded], low[bounded], "at least", COLOURS[1]))
        axes = Axes(sweep["sweep"], "log₁₀ of the mean time to the first loss")
        yield Chart("The lifetime", layers, axes)
        yield from super().charts_of_sweep(sweep)


@dataclass(frozen=True)
class _Sampling:
    """The options that only a simulation uses."""

    until: float | None
    replicates: int
    tolerance: float | None
    max_events: int | None
    max_population: int | None
    workers: int | None


@dataclass
class _Answer:
    """`columns` are of the species that take part."""

    headline: str
    columns: dict[str, Floats]
    facts: dict[str, Any]
    extra: dict[str, Any] = field(default_factory=dict)


@QUESTION
def lifetime(
    subject: Subject,
    /,
    *,
    method: Literal["exact", "simulated", "leap"] | None = None,
    until: float | None = None,
    replicates: int = 200,
    tolerance: float | None = None,
    seed: int | None = None,
    workers: int | None = None,
    max_memory: float = 4.0,
    max_events: int | None = None,
    max_population: int | None = None,
    **keys: KeyValue,
) -> LifetimeResult:
    """The mean time until the first species is lost, and which it is.

    This is a mean first-passage time of the master equation, solved by the elimination of
    Grassmann, Taksar & Heyman (1985). Where that is too large, it is estimated from runs, allowing
    for those that lose nothing. So it is under events or a varying environment, and in patches,
    where a loss is one from them all.

    Args:
        method: exact solves the master equation; simulated follows every birth and death; leap
            approximates those runs. By default the first of these that is affordable.
        until: The horizon of the runs. By default as far as a fixed amount of work goes.

    Example:
        >>> round(gause.lifetime(gause.Community(1, death=1), initial=2).mean_time, 6)  # 1/2 + 1
        1.5
    """
    if tolerance is not None and method not in (None, "leap"):
        raise InputError(f"tolerance is that of the leaps, so it does not go with method {method}")
    memory = checks.number("max_memory", max_memory, above=0, most=1e6) * 1e9
    # Bad options are refused even if the master equation leaves them unused.
    if until is not None:
        until = checks.number("until", until, above=0)
    if tolerance is not None:
        tolerance = checks.number("tolerance", tolerance, above=0, most=leap.MAX_TOLERANCE)
    if max_events is not None:
        max_events = checks.whole("max_events", max_events, least=1, most=2**62)
    if max_population is not None:
        max_population = checks.whole(
            "max_population", max_population, least=1, most=leap.MAX_POPULATION
        )
    replicates = checks.whole("replicates", replicates, least=2, most=MAX_REPLICATES)
    worker_count(workers)
    sampling = _Sampling(until, replicates, tolerance, max_events, max_population, workers)

    with QUESTION.about(subject, keys, seed) as case:
        rough, system = case.model.rough(), case.model.system
        _require_closed_community(rough.community)
        counts = _start(rough, case.context)
        if system.events or system.is_forced:
            present, community = np.full(len(counts), True), rough.community
            answer = _under_forces(case.model, rough, method, sampling, case.context)
        else:
            present = counts > 0
            community, start = _only(rough.community, present), counts[present]
            answer = _solved(community, start, method, memory, case.context) or _simulated(
                _trial(community, start, method, sampling, case.context),
                lambda _horizon: lifetimes.settling_time(community, start),
                sampling,
                case.context,
            )

    table = pd.DataFrame(0.0, rough.index, list(answer.columns))
    table.loc[present] = np.column_stack(list(answer.columns.values()))
    if "lost_first_low" in table:
        answer.extra["lost_first_interval"] = table.filter(like="lost_first_").to_numpy()
    facts = answer.facts | {"volume": community.volume, "seed": case.context.seed}
    rows = _rows(table, facts)
    return case.answer(
        LifetimeResult, answer.headline, table, facts, detail=rows, extra=answer.extra
    )


def _rows(table: pd.DataFrame, facts: dict[str, Any]) -> pd.DataFrame:
    """What is saved: the table with the times in every row, since CSV has no other place."""
    times = {
        name: np.nan if facts[name] is None else facts[name] for name in _TIMES if name in facts
    }
    return table.reset_index().assign(**times, method=facts["method"])


def _require_closed_community(community: Community) -> None:
    if community.immigration.any():
        arriving = listed(named(community.species, np.flatnonzero(community.immigration)))
        raise InputError(
            f"lifetime needs a community without immigration, which would bring back {arriving} "
            "after a loss: use `--set immigration=0`, or `gause stationary`"
        )


def _start(setup: Setup, context: Context) -> Ints:
    species = setup.community.species
    counts = setup.counts()
    if not counts.any():
        raise InputError("initial × volume rounds to no individuals, so there is nothing to lose")
    never = (counts == 0) & ~introduced(setup.events, len(counts))
    if absent := named(species, np.flatnonzero(never)):
        context.notes.append(f"Absent at the start, and so taking no part: {listed(absent)}.")
    if vanished := named(species, np.flatnonzero((counts == 0) & (setup.density > 0))):
        context.warnings.append(
            f"initial × volume rounds to no individuals for {listed(vanished)}: raise either"
        )
    return counts


def _only(community: Community, present: np.ndarray) -> Community:
    pairs = np.ix_(present, present)
    return Community(
        named(community.species, np.flatnonzero(present)),
        birth=community.birth[present],
        death=community.death[present],
        benefit=community.benefit[pairs],
        harm=community.harm[pairs],
        volume=community.volume,
    )


def _solved(
    community: Community, start: Ints, method: str | None, memory: float, context: Context
) -> _Answer | None:
    """The answer without simulation, if there is one and the method allows it."""
    if reason := escape.endless(community):
        return _infinite(community, reason, context)
    if method not in (None, "exact"):
        return None
    budget = Budget(memory, _DEFAULT_OPERATIONS if method is None else np.inf)
    try:
        with working("Solving the master equation"):
            found = passage.first_loss(community, start, budget)
    except TooLargeError as error:
        if method == "exact":
            raise TooLargeError(
                f"the master equation is too large to solve in {memory / 1e9:g} GB: {error}. "
                "Leave out --method to simulate instead"
            ) from None
        if community.size <= passage.MAX_SPECIES:
            context.notes.append(f"The master equation is too large to solve by default: {error}.")
        return None

    log10, mean_time = found.log_mean_time / math.log(10), None
    if found.log_mean_time < math.log(sys.float_info.max):
        mean_time = math.exp(found.log_mean_time)
    else:
        context.notes.append("The mean time is beyond floating point: see its logarithm.")
    return _Answer(
        _sentence(community, _written(log10), found.lost_first),
        {"lost_first": found.lost_first},
        {"mean_time": mean_time, "log10_mean_time": log10, "method": "exact"},
    )


def _infinite(community: Community, reason: str, context: Context) -> _Answer:
    mortal = escape.mortal(community)
    if mortal.any():
        context.notes.append(
            "Any chance of escape, however small, makes the mean infinite. "
            "`gause risk` gives the chance of each loss by a given time."
        )
    return _Answer(
        f"The mean time to the first loss is infinite: {reason}.",
        {"lost_first": np.where(mortal, np.nan, 0.0)},
        {"mean_time": math.inf, "log10_mean_time": math.inf, "method": "exact"},
    )


def _under_forces(
    model: Setup | Archipelago,
    rough: Setup,
    method: str | None,
    sampling: _Sampling,
    context: Context,
) -> _Answer:
    if method == "exact":
        raise InputError(
            "the master equation needs constant rates in one habitat: leave out --method, so that "
            "the events, the environment and the patches are simulated"
        )
    system = model.ready_for(Request(np.inf), []).system
    community, start = rough.community, rough.counts()
    plain = _trial(community, start, method, sampling, context)
    horizon = sampling.until or lifetimes.useful_horizon(community, start, None)
    forced.require_an_end(system, horizon)
    chosen = "exact" if plain.tolerance is None else "leap"
    limits = plain.tolerance, plain.max_events, plain.max_population
    engine = forced.engine_for(
        system, rough, Request(horizon, 1, context.seed, chosen, *limits, True)
    )
    populations = np.rint(np.atleast_2d(model.individuals)).astype(np.int64)
    trial = forced_lifetimes.ForcedTrial(**vars(plain), engine=engine, populations=populations)
    settled = lifetimes.settling_time(rough.lasting.community, start)
    return _simulated(
        trial, partial(forced_lifetimes.settling_time, system, settled), sampling, context
    )


def _simulated(
    trial: lifetimes.Trial,
    settling_time: Callable[[float], float | None],
    sampling: _Sampling,
    context: Context,
) -> _Answer:
    """`settling_time` is that of the runs, given the horizon that they reached."""
    community, start = trial.community, trial.start
    if sampling.replicates * trial.first(0).counts.size > MAX_STORED_VALUES:
        raise TooLargeError(f"replicates × species must be at most {MAX_STORED_VALUES:,}")
    runs, sample = lifetimes.follow(trial, sampling.replicates, sampling.until, sampling.workers)
    stops, settled = Counter(run.stop for run in runs), settling_time(sample.horizon)
    drift_time = start.sum() * lifetimes.generation(community, start)
    found = censoring.estimate(sample, community.size, settled, drift_time)
    mean, known = found.mean_time, not math.isnan(found.mean_time.value)
    columns = {
        "lost_first": np.array([each.value for each in found.lost_first]),
        "lost_first_low": np.array([each.low for each in found.lost_first]),
        "lost_first_high": np.array([each.high for each in found.lost_first]),
    }
    facts = {
        "mean_time": mean.value if known else None,
        "mean_time_low": mean.low,
        "mean_time_high": mean.high if known else None,
        "log10_mean_time": math.log10(mean.value) if known else None,
        "method": "simulated" if trial.tolerance is None else "leap",
        "replicates": sampling.replicates,
        "losses": stops[Stop.LOST],
        "until": sample.horizon,
    }
    if trial.tolerance is not None:
        facts["tolerance"] = trial.tolerance
    extra = {
        "mean_time_interval": [mean.low, facts["mean_time_high"]],
        "events": sum(run.events for run in runs),
        "stops": {stop.value: stops[stop] for stop in Stop if stops[stop]},
    }
    context.warnings += _cut_short(stops, sampling)
    if not known:
        facts |= _if_steady(sample, settled, context)
        return _Answer(_only_a_bound(sample, mean.low), columns, facts, extra)
    if found.window_start is not None:
        facts["extrapolated"] = found.extrapolated
        context.notes.append(
            f"At t = {sample.horizon:.3g}, {counted(stops[Stop.FINISHED], 'run')} had lost no "
            "species. They are assumed to go on at the constant rate of loss, and with the same "
            f"victims, as seen from t = {found.window_start:.3g} on. That tail is "
            f"{percent(found.extrapolated)} of the mean."
        )
    headline = _sentence(community, _with_interval(mean), columns["lost_first"])
    return _Answer(headline, columns, facts, extra)


def _trial(
    community: Community, start: Ints, method: str | None, sampling: _Sampling, context: Context
) -> lifetimes.Trial:
    leaping = method == "leap"
    if method is None:
        leaping = not lifetimes.suits_exact_runs(community, start, sampling.until)
    tolerance, cap = None, sampling.max_population
    if leaping:
        tolerance = sampling.tolerance or leap.TOLERANCE
        if method is None:
            context.notes.append("There are too many births and deaths to follow one by one.")
        context.notes.append(LEAP_NOTE)
    elif start.sum() > exact.MAX_POPULATION:
        raise TooLargeError(
            f"initial holds {start.sum():.3g} individuals, and exact runs can follow "
            f"{exact.MAX_POPULATION:.0e}: use --method leap"
        )
    if cap is None:
        horizon = lifetimes.useful_horizon(community, start, sampling.until)
        engine = leap if leaping else exact
        course = foresee(Setup(community, start / community.volume), horizon, engine.MAX_POPULATION)
        expected = float(start.sum()) if course.diverges else course.peak
        if leaping:  # leaps can afford to see whether a boom ends in a loss
            expected *= 1000
        cap = engine.population_cap(community, expected)
    return lifetimes.Trial(community, start, context.seed, tolerance, cap, sampling.max_events)


def _cut_short(stops: Counter[Stop], sampling: _Sampling) -> list[str]:
    budget = "--max-events" if sampling.max_events else "which --until lifts"
    causes = {
        Stop.DIVERGED: "diverged, passing --max-population,",
        Stop.BUDGET: f"used up their event budget, {budget},",
    }
    return [
        f"{stops[stop]} of {stops.total()} runs {cause} before any loss. Each counts only for the "
        "time that it lasted, so the answer is a bound"
        for stop, cause in causes.items()
        if stops[stop]
    ]


def _if_steady(
    sample: censoring.Sample, settled: float | None, context: Context
) -> dict[str, float]:
    """A stronger bound, offered only where the ODE has come to rest with all species."""
    if sample.ended.all():
        context.notes.append(
            "A few long runs make up much of the mean, so longer ones that were not seen may "
            "make up more: raise --replicates. `gause risk` gives the median time."
        )
        return {}
    least = censoring.least_if_steady(sample, settled)
    if least is None or least <= sample.horizon:
        if not sample.cut_short.any():
            context.notes.append(
                "The losses show no steady rate by which to go beyond the horizon: raise --until."
            )
        return {}
    context.notes.append(
        "That bound assumes nothing. The ODE has come to rest, and if the rate of loss stays "
        f"constant from there on, the mean is at least {least:.3g}."
    )
    return {"mean_time_low_if_steady": least}


def _only_a_bound(sample: censoring.Sample, least: float) -> str:
    seen = f"{sample.ended.sum():,} of {len(sample.times):,} runs lost a species"
    if sample.ended.all():
        return (
            f"The mean time to the first loss is at least {least:.3g}, and may be far more. The "
            f"median of the {len(sample.times):,} runs is {np.median(sample.times):.3g}."
        )
    if sample.cut_short.any():
        return (
            f"The mean time to the first loss is at least {least:.3g}: {seen}, "
            f"with {sample.cut_short.sum():,} cut short."
        )
    return (
        f"The mean time to the first loss is too long to see, and at least {least:.3g}: "
        f"{seen} by t = {sample.horizon:.3g}."
    )


def _sentence(community: Community, time: str, lost_first: Floats) -> str:
    if community.size == 1:
        return f"The mean time until {community.species[0]} is lost is {time}."
    opening, most = f"The first species is lost after a mean time of {time}", lost_first.max()
    likeliest = named(community.species, np.flatnonzero(lost_first > most - 1e-9))
    if len(likeliest) == community.size:
        return f"{opening}, and each is as likely to be that one."
    if len(likeliest) > 1:
        return f"{opening}; the likeliest are {listed(likeliest)}, at {percent(most)} each."
    return f"{opening}; the likeliest is {likeliest[0]}, at {percent(most)}."


def _with_interval(mean: Estimate) -> str:
    """Three digits, or as many as tell the ends apart."""
    width = max((mean.high - mean.low) / mean.value, 1e-8)
    digits = max(3, 2 - math.floor(math.log10(width)))
    value, low, high = (f"{each:.{digits}g}" for each in (mean.value, mean.low, mean.high))
    return f"{value} (95% interval {low} to {high})"


def _written(log10: float) -> str:
    """Four digits. The facts have the rest."""
    if abs(log10) < 300:
        return f"{10**log10:.4g}"
    exponent = math.floor(log10)
    digits = min(4, 14 - len(str(exponent)))
    mantissa, _, carry = f"{10 ** (log10 - exponent):.{digits - 1}e}".partition("e")
    return f"{mantissa}e{exponent + int(carry):+d}"
