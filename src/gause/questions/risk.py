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
from gause.core.errors import InputError
from gause.core.wording import listed, percent
from gause.engines.events import introduced
from gause.engines.longrun.outcome import Outcome
from gause.questions.shared.declaration import Case, Question
from gause.questions.shared.ends import End, Ends
from gause.questions.shared.forces import FORCES, added_risks, greatest_effect
from gause.results.entries import Chance, Column, Entry
from gause.results.outcomes import PROBABILITY, outcome_table
from gause.results.result import Result
from gause.scenarios.scenario import KeyValue, Subject
from gause.simulation.experiment import Experiment
from gause.simulation.losses import Risks, count_losses
from gause.simulation.model import Model, Pool
from gause.simulation.runs import MAX_REPLICATES, Request

QUESTION = Question(
    "risk",
    needs=(Model,),
    title="Who is lost to chance?",
    explanation="Individuals are born and die at random, so a small population can vanish although "
    "the equations keep it.",
    controls=("volume", "until", "replicates", "method", "seed"),
    forces=tuple(FORCES),
    runs_to_horizon=True,
)
_BY_SPECIES = ("region", "forces")  # the further tables that have a row for each


def _added_by(force: str) -> Column:
    return Column(
        f"the chance of loss, less that in runs without {FORCES[force]}",
        f"Risk added by {FORCES[force]}",
        "change in the probability of loss",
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
    expected_minimum = Column("the mean over the runs of its fewest individuals at any moment")
    below_threshold = Chance(
        "the share of runs in which it ever has fewer individuals than the threshold",
        "Ever below the threshold",
        "probability of falling below the threshold",
    )
    regional_expected_minimum = Column("the expected minimum of all patches together")
    regional_below_threshold = Chance("the chance that their sum ever falls below the threshold")
    added_by_environment = _added_by("environment")
    added_by_events = _added_by("events")
    added_by_migration = _added_by("migration")
    added_by_patches = _added_by("patches")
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

    def _arrays(self) -> dict[str, Any]:
        by_species = (self.tables[name] for name in _BY_SPECIES if name in self.tables)
        columns = {name: each.to_numpy() for table in by_species for name, each in table.items()}
        return super()._arrays() | columns

    @classmethod
    def finish_sweep(cls, sweep: Result, keep: float) -> Result:
        tables = dict(sweep.tables)
        for name in _BY_SPECIES:
            points = zip(sweep["values"], sweep.parts, strict=True)
            if parts := {point: part.tables[name] for point, part in points if name in part.tables}:
                tables[name] = pd.concat(parts, names=sweep.table.index.names[:1])
        sweep = replace(sweep, detail=_rows(sweep.table, tables))
        if sweep["sweep"] != "volume":
            return replace(sweep, tables=tables)
        tables["habitat"] = _habitat(_regional(sweep.table, tables), keep)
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
    threshold: float | None = None,
    no_attribution: bool = False,
    **keys: KeyValue,
) -> RiskResult:
    """Which species that the deterministic model keeps are lost to chance.

    Independent runs of whole individuals are compared with the deterministic model from the same
    start, as in Larroya & Galla (2023). Chances have a 95% Wilson interval from `_low` to `_high`,
    which also covers runs that were cut short. The result's `survival` has the survival curves.
    With patches, the rows are patch × species, and the table `region` is of all patches together.
    The table `forces` says how much each force adds to a risk, from runs with that one left out.

    Args:
        method: exact follows every birth and death; leap approximates that at any volume. By
            default it is exact as far as that can go.
        keep: In a sweep of volume: the chance with which each species should be present.
        threshold: A number of individuals. It adds the chance of ever having fewer.
        no_attribution: Skip the runs that leave out each force, and the table `forces`.

    Example:
        >>> result = gause.risk([[-1, -0.5], [-0.5, -1]], growth=1, volume=900, until=20, seed=1)
        >>> result.extinct.tolist()
        [0.0, 0.0]
    """
    until = checks.number("until", until, above=0)
    replicates = checks.whole("replicates", replicates, least=1, most=MAX_REPLICATES)
    checks.number("keep", keep, above=0, below=1)
    facts = (
        {} if threshold is None else {"threshold": checks.number("threshold", threshold, above=0)}
    )
    with QUESTION.about(subject, keys, seed) as case:
        if facts and not case.model.has_minima:
            raise InputError("threshold counts individuals: for biomass, set extinct_below")
        context, limits = case.context, (max_events, max_population)
        request = Request(until, replicates, context.seed, method, tolerance, *limits)
        experiment = Experiment.plan(
            case.model, replace(request, first_losses=True, lowest=True), context.warnings
        )
        model, scales = experiment.model, count_losses(experiment, workers, threshold)
        context.notes += experiment.notes()
        found = _findings(model, case, scales, workers)
        if model.forces() and not no_attribution:
            found = found.with_forces(added_risks(experiment, scales[-1], workers, context))

    tally, survival = scales[0].tally, scales[-1].first.survival(model.index.unique("species"))
    context.warnings += tally.warnings()
    if facts and not tally.unknown.any() and found.table.expected_minimum.isna().any():
        context.warnings.append(
            "the least count of some species is not known in every run, since leaps passed over it "
            "or the run was cut short. Its chance of falling below the threshold is a lower bound"
        )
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
        experiment.facts() | found.facts | facts | tally.facts() | {"seed": context.seed},
        detail=_rows(found.table, found.tables),
        extra=found.extra | extra,
        tables=found.tables,
        survival=survival,
        courses=experiment.sample_courses,
        marks=model.marks(until),
        landscape=model.landscape(),
    )


def _rows(table: pd.DataFrame, tables: dict[str, pd.DataFrame]) -> pd.DataFrame | None:
    """What is saved, if that is more than the table: each species' row has its forces too."""
    if "forces" not in tables:
        return None
    return table.reset_index().merge(tables["forces"].reset_index(), how="left")


def _regional(table: pd.DataFrame, tables: dict[str, pd.DataFrame]) -> pd.DataFrame:
    """The risks by species, under the names that one habitat gives them."""
    return tables.get("region", table).rename(columns=lambda name: name.removeprefix("regional_"))


class _Findings(NamedTuple):
    headline: str
    table: pd.DataFrame
    extra: dict[str, Any]
    tables: dict[str, pd.DataFrame]
    facts: dict[str, Any]

    def with_forces(self, added: pd.DataFrame) -> _Findings:
        if added.empty:
            return self
        return self._replace(
            headline=f"{self.headline} {greatest_effect(added)}",
            tables=self.tables | {"forces": added},
        )


@singledispatch
def _findings(
    model: Model, case: Case[Model], scales: list[Risks], _workers: int | None
) -> _Findings:
    """Where there are no equilibria to compare with: the risk in each patch and in the region."""
    local, regional = scales[0], scales[-1]
    table = local.table(local.chances() | {"median_time": local.first.medians()}, model.index)
    region = regional.table(regional.chances(), model.index.unique("species"))
    if model.quantity == "biomass":
        case.context.notes.append(
            "A species is absent from a patch where its biomass is at most extinct_below, and from "
            "the region if that is so in every patch."
        )
    region = region.add_prefix("regional_")
    interval = region[["regional_extinct_low", "regional_extinct_high"]].to_numpy()
    extra = {"regional_extinct": region.regional_extinct.to_numpy()}
    extra["regional_extinct_interval"], tables = interval, {"region": region}
    started = table[model.density.ravel() > 0]
    headline = _regional_headline(started, _regional(table, tables), local.until)
    return _Findings(headline, table, extra, tables, {})


@_findings.register(Pool)
def _against_the_ode(
    model: Pool, case: Case[Model], scales: list[Risks], workers: int | None
) -> _Findings:
    rounded, losses = model.in_whole_individuals(), scales[0]
    case.context.notes += model.settling_notes()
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
    model: Pool, case: Case[Model], losses: Risks, workers: int | None
) -> tuple[dict[str, Any], dict[str, Any]]:
    (end,) = model.members.each(partial(End.of, until=losses.until), workers, "Settling")
    (found, troughs), chances = end, losses.chances()
    end.tell(model, case.context)
    linear_noise = np.full(len(troughs), np.nan)
    if found.outcome is Outcome.SETTLED and not model.is_random:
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
    model: Pool, case: Case[Model], losses: Risks, workers: int | None
) -> tuple[dict[str, Any], dict[str, Any]]:
    ends = Ends.of(model, workers, losses.until)
    ends.tell(case.context)
    deterministic, kept = ends.columns(), ends.kept & ~ends.returning
    lost, unknown = losses.shares()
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
    if len(table):  # what never was there cannot be lost
        region = region.loc[table.index.unique("species")]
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
