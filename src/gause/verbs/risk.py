"""Which species that the ODE keeps are lost in a finite population."""

from functools import partial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from gause.answers import spatial_risk
from gause.answers.courses import marks, sample_courses
from gause.answers.drawn_equilibria import Ends
from gause.answers.ends import caveats
from gause.answers.experiments import Dispersal, Experiment, Settings, carry_out, prepare
from gause.answers.first_losses import FirstLosses, survival_keys
from gause.answers.methods import Request, choose
from gause.answers.outcomes import outcome_table
from gause.answers.replicates import MAX_REPLICATES, Tally, batches
from gause.answers.result import Result
from gause.answers.sentences import listed, percent
from gause.answers.subject import COMMUNITY_MODELS, Subject, as_scenario
from gause.answers.troughs import comeback_warnings, troughs
from gause.answers.uncertainty import chance
from gause.answers.workload import announce
from gause.core import checks
from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.core.seeds import resolve_seed
from gause.engines.equilibria import Outcome
from gause.engines.events import introduced, lasting
from gause.engines.linear_noise import fluctuations
from gause.engines.piecewise import settle_after
from gause.runtime.ensemble import run_all
from gause.scenarios.keys import Context, Setup


def risk(
    subject: Subject,
    /,
    *,
    until: float,
    method: str | None = None,
    tolerance: float | None = None,
    replicates: int = 200,
    seed: int | None = None,
    workers: int | None = None,
    max_events: int | None = None,
    max_population: int | None = None,
    **keys: Any,
) -> Result:
    """Compare each species' fate in the ODE with its fate in stochastic runs.

    The arguments are those of `simulate`, but the `method` cannot be "ode".

    Returns:
        For each species: the `density` of the ODE from the same whole individuals; the probability
        that it is `extinct` (absent) at the horizon, with a 95% interval; the `median_time` of its
        first extinction, if most runs have one; whether it is `lost_to_noise`, meaning absent in
        most runs although the ODE keeps it and never takes it `below_one` individual; and the
        standard deviation of its count, in the linear-noise approximation and among the runs in
        which it is present. If runs are cut short, the interval covers what they leave `unknown`.
        Over draws, `extinct` is the sum of what comes `from_draws` in which the ODE does not keep
        the species and what comes `from_chance` in the others. The result's `survival` has
        the curves. For a metacommunity the rows are patch × species, and a further table has
        the `region`.
    """
    scenario = as_scenario(subject, keys)
    scenario.require("risk", *COMMUNITY_MODELS, "metacommunity")
    if method == "ode":
        raise InputError("risk compares runs with the ODE, so its method is exact or leap")
    until = checks.number("until", until, above=0)
    replicates = checks.whole("replicates", replicates, least=1, most=MAX_REPLICATES)
    setup, context = scenario.build(resolve_seed(seed))
    if isinstance(setup, Setup):
        setup = setup.until(until, context)
    with scenario.naming_the_file():
        request = Request(until, replicates, method, tolerance, max_events, max_population)
        choice = choose(setup, request)
        settings = Settings(
            np.array([until]), context.seed, max_events, max_population, choice.tolerance
        )
        experiment, replicates = prepare(setup, context, settings, choice.method, replicates)
        announce(choice.seconds, workers, choice.advice)
    choice.tell(context)
    if isinstance(experiment, Dispersal):
        return spatial_risk.answer(scenario, context, experiment, replicates, workers)

    draws = 1 if setup.draws is None else len(setup.draws)
    runs = _simulate(experiment, until, replicates, draws, workers)
    rounded = setup.in_whole_individuals()
    if setup.draws is None:
        columns, extra = _against_the_ode(rounded, until, context, runs)
    else:
        columns, extra = _over_draws(Ends(rounded, workers, until), context, runs)
    context.warnings += runs.tally.warnings()
    if runs.tally.unknown.any():
        columns["unknown"] = runs.tally.unknown
    table = pd.DataFrame(columns, experiment.index())
    extra["extinct_interval"] = table[["extinct_low", "extinct_high"]].to_numpy()
    extra["unknown"] = runs.tally.unknown
    extra |= survival_keys(runs.survival)
    facts = {"until": until, **choice.facts(), "replicates": replicates}
    facts["volume"] = setup.community.volume
    if setup.draws is not None:
        facts["draws"] = draws
    facts |= {**runs.tally.facts(), "seed": context.seed}
    result = Result("risk", scenario, context, table, facts, extra=extra)
    result.headline = _founders(setup, table, until) or _headline(table, until, extra["below_one"])
    result.survival, result.marks = runs.survival, marks(setup.events, setup.community.species)
    result.courses = partial(sample_courses, experiment, replicates, until)
    if "outcomes" in extra:
        result.tables["ends of the ODE"] = outcome_table(extra["outcomes"], "kind", "probability")
    return result


class _Runs(NamedTuple):
    """`lost` and `unknown` are shares of each draw's runs, draws × species."""

    tally: Tally
    median_time: Floats
    survival: pd.DataFrame
    lost: Floats
    unknown: Floats


def _simulate(
    experiment: Experiment, until: float, replicates: int, draws: int, workers: int | None
) -> _Runs:
    size, each = len(experiment.index()), replicates // draws
    tally, losses, (lost, unknown) = Tally(), FirstLosses(size, until), np.zeros((2, draws, size))
    work, tasks = partial(_run_batch, experiment), batches(replicates)
    parts = run_all(work, tasks, workers=workers, description="Simulating")
    for (part, times, ends, absent), batch in zip(parts, tasks, strict=True):
        tally.merge(part)
        losses.add(times, ends)
        np.add.at(lost, np.array(batch) // each, absent)
        np.add.at(unknown, np.array(batch) // each, ~absent & (ends < np.inf)[:, None])
    survival = losses.survival(experiment.index())
    return _Runs(tally, losses.medians(), survival, lost / each, unknown / each)


def _run_batch(
    experiment: Experiment, replicates: range
) -> tuple[Tally, Floats, Floats, np.ndarray]:
    """Also each run's times of first extinction, when it was cut short if so, and its absences."""
    runs = list(carry_out(experiment, replicates))
    times, absent = [run.extinction_times for run in runs], [run.absent for run in runs]
    ends = [np.inf if run.stop.complete else run.time for run in runs]
    return Tally.of(runs), np.array(times), np.array(ends), np.array(absent)


def _against_the_ode(
    setup: Setup, until: float, context: Context, runs: _Runs
) -> tuple[dict[str, Any], dict[str, Any]]:
    community = lasting(setup.community, setup.events)
    found = settle_after(setup.community, setup.density, setup.events)
    context.warnings += caveats(found, community.species)
    extinct, low, high = runs.tally.absence()
    linear_noise = np.full(community.size, np.nan)
    if found.outcome is Outcome.SETTLED:
        linear_noise = fluctuations(community, found.density)
    fewest = troughs(setup.community, setup.density, setup.events, until)
    context.warnings += comeback_warnings(community, fewest, found.kept)
    below_one = found.kept & (~np.isnan(fewest) | (found.density * community.volume < 1))
    columns = {
        "density": found.density,
        "extinct": extinct,
        "extinct_low": low,
        "extinct_high": high,
        "median_time": runs.median_time,
        "lost_to_noise": found.kept & ~below_one & (extinct > 0.5),
        "sd_linear_noise": linear_noise,
        "sd_simulated": np.where(found.kept, runs.tally.sd_if_present(), np.nan),
    }
    return columns, {"outcome": found.outcome, "below_one": below_one}


def _over_draws(ends: Ends, context: Context, runs: _Runs) -> tuple[dict[str, Any], dict[str, Any]]:
    ends.tell(context)
    deterministic = ends.columns()
    kept = ends.kept & ~ends.returning
    from_chance = np.mean(runs.lost * kept, axis=0)
    columns = {
        "density": deterministic["density"],
        "persists": deterministic["persists"],
        **chance("extinct", runs.lost, runs.unknown, runs.tally.runs / len(runs.lost)),
        "from_draws": np.mean(runs.lost * ~kept, axis=0),
        "from_chance": from_chance,
        "median_time": runs.median_time,
        "lost_to_noise": from_chance > 0.5,
    }
    return columns, deterministic | {
        "outcomes": ends.outcomes(),
        "below_one": ends.returning.any(axis=0),
    }


def _founders(setup: Setup, table: pd.DataFrame, until: float) -> str:
    """The opening sentence, if events bring in one species that is new."""
    new = introduced(setup.events, len(table)) & (setup.density == 0)
    if new.sum() != 1 or "unknown" in table:
        return ""
    row = table[new].iloc[0]
    return (
        f"The introduced {row.name} is present at t = {until:g} in {percent(1 - row.extinct)} of "
        f"runs (95% interval {percent(1 - row.extinct_high)} to {percent(1 - row.extinct_low)})."
    )


def _headline(table: pd.DataFrame, until: float, below_one: np.ndarray) -> str:
    if table.extinct.isna().all():
        return f"No run reached t = {until:g}, so the risks are unknown."
    if "from_chance" in table:
        worst = table.loc[table.extinct.idxmax()]
        return (
            f"By t = {until:g} the greatest risk is that of {worst.name}, "
            f"{percent(worst.extinct)}: {percent(worst.from_draws)} from draws in which the ODE "
            f"loses it, and {percent(worst.from_chance)} that chance adds."
        )
    causes = []
    if table.lost_to_noise.any():
        causes.append(
            f"chance alone removes {listed(table.index[table.lost_to_noise])} in most runs"
        )
    if (doomed := below_one & (table.extinct > 0.5)).any():
        causes.append(
            f"most runs lose {listed(table.index[doomed])}, which the ODE itself takes below one "
            "individual"
        )
    if causes:
        return f"By t = {until:g}, {'; and '.join(causes)}."
    if "unknown" in table:
        return f"Runs were cut short before t = {until:g}, so these risks are lower bounds."
    return f"By t = {until:g}, no species that the ODE keeps is lost in most runs."
