"""Which species that the deterministic model keeps are lost in a finite population."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial, singledispatch
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from gause.charts.dots import dot_plot
from gause.charts.layers import Chart
from gause.charts.lines import MOST_LINES, survival_curves, trajectories
from gause.charts.maps import risk_maps
from gause.core import checks
from gause.core.checks import Floats
from gause.core.wording import listed, percent
from gause.engines.events import introduced
from gause.engines.longrun.outcome import Outcome
from gause.questions.shared.declaration import Case, Question
from gause.questions.shared.ends import End, Ends
from gause.results.entries import Chance, Column, Entry
from gause.results.outcomes import PROBABILITY, outcome_table
from gause.results.result import Result
from gause.scenarios.scenario import KeyValue, Subject
from gause.simulation.experiment import Experiment
from gause.simulation.first_losses import FirstLosses, Losses, seen_and_soonest
from gause.simulation.model import Model, Pool
from gause.simulation.runs import MAX_REPLICATES, Request, Runs
from gause.simulation.tally import Tally

QUESTION = Question(
    "risk",
    needs=(Model,),
    title="Who is lost to chance?",
    explanation="Individuals are born and die at random, so a small population can vanish although "
    "the equations keep it.",
    controls=("volume", "until", "replicates", "method", "seed"),
    runs_to_horizon=True,
)


class RiskResult(Result):
    regional_extinct = Chance(
        "the share of runs in which it is absent from every patch",
        "Lost from the region",
        "probability of being absent from the region",
    )
    extinct = Chance(
        "the share of runs in which it is absent at the horizon, also if it never was there",
        "Absent at the horizon",
        "probability of being absent at the horizon",
        noun="risk",
        flag="lost_to_noise",
    )
    density = Column(
        "where the deterministic model ends, from the same whole individuals",
        "Without chance",
        "deterministic density",
    )
    persists = Chance(
        "the share of draws in which the deterministic model keeps it",
        "Persisting, over the draws",
        "probability of persisting",
    )
    probability = PROBABILITY
    median_time = Column("when half of the runs have lost it for the first time")
    lost_to_noise = Column("whether most runs lose it, although the deterministic model keeps it")
    from_draws = Column(
        "the risk from draws that lose it without chance, or take it below one individual"
    )
    from_chance = Column("the risk from draws in which the deterministic model keeps it")
    sd_linear_noise = Column("the standard deviation of its count in theory, for a large habitat")
    sd_simulated = Column("the standard deviation of its count among the runs that still have it")
    unknown = Column("the share of runs that were cut short before its fate was known")
    required_volume = Column("in a sweep, the least volume tried from which the species is kept")
    assured_volume = Column("the least volume from which the whole 95% interval keeps it")
    below_one = Entry[np.ndarray]("whether it persists only by way of less than one individual")

    def charts(self) -> Iterator[Chart]:
        yield from super().charts()
        if self.landscape:
            yield from risk_maps(self.extinct, self.landscape)
        if self.survival is not None and self.courses:
            worst = self.survival.iloc[-1].rank(method="first") <= MOST_LINES
            yield survival_curves(self.survival.loc[:, worst], self.marks)
            yield trajectories(self.courses(), self.marks, list(worst.index[worst]))
        if "from_chance" in self:
            parts = {
                "from_draws": "lost without chance too",
                "from_chance": "added by chance",
            }
            yield dot_plot("Two sources of risk", self.table, parts, "probability", chance=True)
        if "sd_linear_noise" in self and self.sd_linear_noise.notna().any():
            survivors = self.table.dropna(subset="sd_linear_noise")
            spreads = {"sd_simulated": "simulated", "sd_linear_noise": "linear noise"}
            axis = "standard deviation of a survivor's count"
            yield dot_plot("Fluctuations", survivors, spreads, axis)

    @classmethod
    def finish_sweep(cls, sweep: Result, keep: float) -> Result:
        tables = dict(sweep.tables)
        if "region" in sweep.parts[0].tables:
            regions = [part.tables["region"] for part in sweep.parts]
            tables["region"] = pd.concat(
                regions, keys=sweep["values"], names=sweep.table.index.names[:1]
            )
        if sweep["sweep"] != "volume":
            return replace(sweep, tables=tables)
        tables["habitat"] = _habitat(sweep.table, keep)
        sweep.notes.append(
            "The required volume is the least tried from which a species stays present with a "
            f"chance of {keep:g}; assured volume is that from which the whole 95% interval says "
            "so. A dash means none tried."
        )
        extra = tables["habitat"].reset_index().to_dict("list")
        return replace(sweep, tables=tables, facts=sweep.facts | {"keep": keep}, extra=extra)


@QUESTION
def risk(
    subject: Subject,
    /,
    *,
    until: float = 100.0,
    method: Literal["exact", "leap"] | None = None,
    tolerance: float | None = None,
    replicates: int = 200,
    seed: int | None = None,
    workers: int | None = None,
    max_events: int | None = None,
    max_population: int | None = None,
    keep: float = 0.95,
    **keys: KeyValue,
) -> RiskResult:
    """Which species that the deterministic model keeps are lost to chance.

    Independent runs of whole individuals are compared with the deterministic model from the same
    start, as in Larroya & Galla (2023). Chances have a 95% Wilson interval from `_low` to `_high`,
    which also covers runs that were cut short. The result's `survival` has the survival curves.
    With patches, the rows are patch × species, and the table `region` is of all patches together.

    Args:
        method: exact follows every birth and death; leap approximates that at any volume. By
            default it is exact as far as that can go.
        keep: In a sweep of volume: the chance with which each species should be present.

    Example:
        >>> result = gause.risk([[-1, -0.5], [-0.5, -1]], growth=1, volume=900, until=20, seed=1)
        >>> result.extinct.tolist()
        [0.0, 0.0]
    """
    until = checks.number("until", until, above=0)
    replicates = checks.whole("replicates", replicates, least=1, most=MAX_REPLICATES)
    checks.number("keep", keep, above=0, below=1)
    with QUESTION.about(subject, keys, seed) as case:
        context, limits = case.context, (max_events, max_population)
        request = Request(until, replicates, context.seed, method, tolerance, *limits)
        experiment = Experiment.plan(
            case.model, replace(request, first_losses=True), context.warnings
        )
        model, scales = experiment.model, _count_losses(experiment, workers)
        context.notes += experiment.notes()
        found = _findings(model, case, scales, workers)

    tally, survival = scales[0].tally, scales[-1].first.survival(model.index.unique("species"))
    context.warnings += tally.warnings()
    interval = found.table[["extinct_low", "extinct_high"]].to_numpy()
    extra = {
        "extinct_interval": interval.reshape(*model.shape, 2),
        "unknown": tally.unknown.reshape(model.shape),
        "survival_times": survival.index.to_numpy(),
        "survival": survival.to_numpy().T,
    }
    return case.answer(
        RiskResult,
        found.headline,
        found.table,
        experiment.facts() | found.facts | tally.facts() | {"seed": context.seed},
        extra=found.extra | extra,
        tables=found.tables,
        survival=survival,
        courses=experiment.sample_courses,
        marks=model.marks(),
        landscape=model.landscape(),
    )


class _Batch(NamedTuple):
    """`lost` and `unknown` count runs, as `draws` × species."""

    tally: Tally
    first: tuple[Losses, Losses]
    draws: slice
    lost: np.ndarray
    unknown: np.ndarray


class _Losses:
    """At one scale. `lost` and `unknown` count each draw's runs, draws × species."""

    def __init__(self, experiment: Experiment, size: int) -> None:
        self.until, draws = experiment.request.until, len(experiment.model.members)
        self.runs = experiment.request.replicates // draws
        self.tally, self.first = Tally(), FirstLosses(size, self.until)
        self.lost, self.unknown = np.zeros((2, draws, size))

    def add(self, batch: _Batch) -> None:
        self.tally.merge(batch.tally)
        self.first.add(*batch.first)
        self.lost[batch.draws] += batch.lost
        self.unknown[batch.draws] += batch.unknown

    def chances(self) -> dict[str, Floats]:
        names = ("extinct", "extinct_low", "extinct_high")
        return dict(zip(names, self.tally.absence(), strict=True))

    def table(self, columns: dict[str, Any], index: pd.Index) -> pd.DataFrame:
        unknown = {"unknown": self.tally.unknown} if self.tally.unknown.any() else {}
        return pd.DataFrame(columns | unknown, index)


def _count_losses(experiment: Experiment, workers: int | None) -> list[_Losses]:
    """Of the model's own state; and if it has patches, of the whole region."""
    scales: list[_Losses] = []
    each = experiment.request.replicates // len(experiment.model.members)
    for parts in experiment.run(partial(_summarise, each), workers):
        scales = scales or [_Losses(experiment, part.lost.shape[1]) for part in parts]
        for losses, part in zip(scales, parts, strict=True):
            losses.add(part)
    return scales


def _summarise(each: int, replicates: range, runs: Runs) -> list[_Batch]:
    """Every draw has `each` runs in turn."""
    draws = slice(replicates[0] // each, replicates[-1] // each + 1)
    firsts = np.maximum(each * np.arange(draws.start, draws.stop) - replicates[0], 0)
    batches = []
    for scale in filter(None, (runs, runs.region)):
        unknown = ~scale.absent & ~scale.known[:, None]
        counts = (np.add.reduceat(cases, firsts, dtype=int) for cases in (scale.absent, unknown))
        batches.append(_Batch(Tally.of(scale), seen_and_soonest(scale), draws, *counts))
    return batches


class _Findings(NamedTuple):
    headline: str
    table: pd.DataFrame
    extra: dict[str, Any]
    tables: dict[str, pd.DataFrame]
    facts: dict[str, Any]


@singledispatch
def _findings(
    model: Model, case: Case[Model], scales: list[_Losses], _workers: int | None
) -> _Findings:
    """Where there are no equilibria to compare with: the risk in each patch and in the region."""
    local, regional = scales[0], scales[-1]
    table = local.table(local.chances() | {"median_time": local.first.medians()}, model.index)
    region = regional.table(regional.chances(), model.index.unique("species"))
    case.context.notes.append(
        "A species is absent from a patch where its biomass is at most extinct_below, and from the "
        "region if that is so in every patch."
    )
    extra = {
        "regional_extinct": region.extinct.to_numpy(),
        "regional_extinct_interval": region[["extinct_low", "extinct_high"]].to_numpy(),
    }
    headline = _regional_headline(table[model.density.ravel() > 0], region, local.until)
    return _Findings(headline, table, extra, {"region": region.add_prefix("regional_")}, {})


@_findings.register(Pool)
def _against_the_ode(
    model: Pool, case: Case[Model], scales: list[_Losses], workers: int | None
) -> _Findings:
    rounded, losses = model.in_whole_individuals(), scales[0]
    compare = rounded.members.summary(of_one=_with_one_end, of_draws=_with_many_ends)
    columns, extra = compare(rounded, case, losses, workers)
    table, tables = losses.table(columns, model.index), {}
    if "outcomes" in extra:
        tables["ends of the ODE"] = outcome_table(extra["outcomes"], "kind", "probability")
    headline = _founders(model, table, losses.until) or _headline(
        table, losses.until, extra["below_one"]
    )
    return _Findings(headline, table, extra, tables, {"volume": model.community.volume})


def _with_one_end(
    model: Pool, case: Case[Model], losses: _Losses, workers: int | None
) -> tuple[dict[str, Any], dict[str, Any]]:
    (end,) = model.members.each(partial(End.of, until=losses.until), workers, "Settling")
    (found, troughs), chances = end, losses.chances()
    end.tell(model, case.context)
    linear_noise = np.full(len(troughs), np.nan)
    if found.outcome is Outcome.SETTLED:
        linear_noise = model.lasting.fluctuations(found.density)
    below_one = found.kept & (~np.isnan(troughs) | (found.density * model.community.volume < 1))
    columns = {
        "density": found.density,
        **chances,
        "median_time": losses.first.medians(),
        "lost_to_noise": found.kept & ~below_one & (chances["extinct"] > 0.5),
        "sd_linear_noise": linear_noise,
        "sd_simulated": np.where(found.kept, losses.tally.sd_if_present(), np.nan),
    }
    return columns, {"outcome": found.outcome, "below_one": below_one}


def _with_many_ends(
    model: Pool, case: Case[Model], losses: _Losses, workers: int | None
) -> tuple[dict[str, Any], dict[str, Any]]:
    ends = Ends.of(model, workers, losses.until)
    ends.tell(case.context)
    deterministic, kept = ends.columns(), ends.kept & ~ends.returning
    lost, unknown = losses.lost / losses.runs, losses.unknown / losses.runs
    from_chance = np.mean(lost * kept, axis=0)
    columns = {
        "density": deterministic["density"],
        "persists": deterministic["persists"],
        **model.members.chance("extinct", lost, unknown, losses.runs),
        "from_draws": np.mean(lost * ~kept, axis=0),
        "from_chance": from_chance,
        "median_time": losses.first.medians(),
        "lost_to_noise": from_chance > 0.5,
    }
    extra = {"outcomes": ends.outcomes(), "below_one": ends.returning.any(axis=0)}
    return columns, deterministic | extra


def _founders(model: Pool, table: pd.DataFrame, until: float) -> str:
    """The opening sentence, if events bring in one species that is new."""
    new = introduced(model.events, len(table)) & (model.density == 0)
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
            f"{percent(worst.extinct)}: {percent(worst.from_draws)} from draws in which the "
            f"deterministic model loses it, and {percent(worst.from_chance)} that chance adds."
        )
    causes = []
    if table.lost_to_noise.any():
        causes.append(
            f"chance alone removes {listed(table.index[table.lost_to_noise])} in most runs"
        )
    if (doomed := below_one & (table.extinct > 0.5)).any():
        causes.append(
            f"most runs lose {listed(table.index[doomed])}, which the deterministic model itself "
            "takes below one individual"
        )
    if causes:
        return f"By t = {until:g}, {'; and '.join(causes)}."
    if "unknown" in table:
        return f"Runs were cut short before t = {until:g}, so these risks are lower bounds."
    return f"By t = {until:g}, no species that the deterministic model keeps is lost in most runs."


def _regional_headline(table: pd.DataFrame, region: pd.DataFrame, until: float) -> str:
    """`table` has the populations that were there at the start."""
    if table.extinct.isna().all() and len(table):
        return f"No run reached t = {until:g}, so the risks are unknown."
    if "unknown" in table:
        return f"Runs were cut short before t = {until:g}, so these risks are lower bounds."
    if region.extinct.any():
        worst = region.extinct.idxmax()
        return (
            f"By t = {until:g} the greatest risk of loss from the whole region is that of {worst}, "
            f"{percent(region.extinct[worst])}."
        )
    if not table.extinct.any():
        return f"At t = {until:g}, no patch has lost a species that it started with, in any run."
    patch, name = table.extinct.idxmax()
    return (
        f"At t = {until:g} the region holds every species in all runs; the greatest local risk is "
        f"that of {name} in {patch}, {percent(table.extinct.max())}."
    )


def _habitat(table: pd.DataFrame, keep: float) -> pd.DataFrame:
    """For each species, the least volume from which on it is safe at all larger ones too."""
    species, needs = table.index.unique("species"), {}
    at_worst = table.extinct + table.get("unknown", 0)
    for name, column in [("required_volume", at_worst), ("assured_volume", table.extinct_high)]:
        risks = column.unstack("species").sort_index(ascending=False)[species]
        safe = (risks <= 1 - keep + 1e-12).cummin()
        needs[name] = [safe.index[safe[each]].min() for each in species]
    return pd.DataFrame(needs, species)
