"""Who affects whom, from counts over time: posterior draws that every other question takes."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, cast

import numpy as np
import pandas as pd

from gause.charts.dots import dot_plot
from gause.charts.fits import Track, matrix_chart, series_chart
from gause.charts.layers import COLOURS, Chart
from gause.core import checks
from gause.core.checks import Floats
from gause.core.tasks import serial_blas
from gause.core.wording import counted, listed, percent
from gause.fitting.design import Design
from gause.fitting.free_runs import FreeRun, free_runs
from gause.fitting.inference import Estimates, Inference, infer
from gause.fitting.weak_entries import weak_entries
from gause.questions.shared import doubts
from gause.questions.shared.declaration import Question
from gause.questions.shared.posterior_scenario import posterior_scenario
from gause.results.entries import Column, Entry
from gause.results.fitted import Fitted, check_folder
from gause.results.result import Result
from gause.scenarios.scenario import KeyValue, Scenario, Subject
from gause.simulation.members import median_and_range

QUESTION = Question(
    "fit",
    needs=(Design,),
    title="Who affects whom?",
    explanation="A Lotka–Volterra model is fitted to the counts, with how sure each entry is.",
    reads="counts",
)
_MOST_VALUES = 4_000_000  # of all the draws' matrices
_SINGLY = 24  # series. Of more, those with the same species share a chart
_MOST_CHARTS = 60
_WORST = 10  # series that are printed
_STRONGEST = 3


@dataclass(frozen=True, repr=False, eq=False)
class FitResult(Result):
    """`tracks` has, for each series, the counts and curves of each of its species."""

    files: Fitted | None = None
    tracks: dict[str, list[Track]] = field(default_factory=dict)

    growth = Column("its growth rate when rare, r", "Growth rates", "growth rate", "growth rate")
    environment = Column("the standard deviation that the environment gives ln x in a unit of time")
    error = Column("the standard deviation of the logarithm of a large count")
    matrix = Column("the effect of a unit of the source on the growth rate of the affected")
    chance_positive = Column("the share of the draws in which the source helps")
    informed = Column("whether the counts narrow the prior")
    effect = Column("what a dose of 1 adds to the growth rate")
    miss = Column("the typical factor between a count and the fit, run freely from the start")
    miss_of_means = Column("the same for each species' mean")
    diverged = Column("the share of the draws in which that run grows without bound")
    effective_draws = Column("the least effective sample size")
    r_hat = Column("the greatest R-hat, which is 1 if the chains agree")
    volume = Entry[float]("the individuals at a count of 1. If only bounded, volume_high is inf")
    divergent_paths = Entry[float]("the share of the sampler's paths that diverged")

    @property
    def fitted(self) -> Scenario:
        """The scenario of the draws, to put to any other question."""
        assert self.files is not None
        return Scenario(**self.files.settings)

    @classmethod
    def check_destination(cls, path: Path) -> None:
        check_folder(path)

    def save(self, path: str | Path) -> None:
        """Write `scenario.toml` and its draws into this folder."""
        assert self.files is not None
        self.files.save(Path(path))

    def charts(self) -> Iterator[Chart]:
        yield matrix_chart(self.tables["effects"])
        yield from super().charts()
        for name in self.extra.get("dose_names", ()):
            own = self.tables["doses"].loc[name]
            yield dot_plot(f"The effect of {name}", own, {"effect": ""}, "change in growth rate")
        yield from self._series_charts()

    def shown(self) -> list[pd.DataFrame]:
        tables = super().shown()
        worst = self.tables["series"].miss.rank(ascending=False, method="first") <= _WORST
        place = 1 + list(self.tables).index("series")
        if not worst.all():
            tables[place] = tables[place][worst].rename_axis("series, of the worst")
        return tables

    def _arrays(self) -> dict[str, Any]:
        further = {name: self.tables[name].reset_index() for name in ("series", "diagnostics")}
        return super()._arrays() | {name: each.to_dict("list") for name, each in further.items()}

    def _series_charts(self) -> Iterator[Chart]:
        groups: dict[object, list[str]] = {}
        for name, tracks in self.tracks.items():
            alike = tuple(each.species for each in tracks)
            groups.setdefault(alike if len(self.tracks) > _SINGLY else name, []).append(name)
        parts = []
        for names in groups.values():
            species = [each.species for each in self.tracks[names[0]]]
            parts += [
                (names, species[k : k + len(COLOURS)]) for k in range(0, len(species), len(COLOURS))
            ]
        remark, misses = "", self.tables["series"].miss
        if len(parts) > _MOST_CHARTS:
            remark = f"These are the {_MOST_CHARTS} worst fits among {len(parts)} charts."
            parts = sorted(parts, key=lambda part: -misses[part[0]].max())[:_MOST_CHARTS]
        for names, species in parts:
            tracks = [
                each for name in names for each in self.tracks[name] if each.species in species
            ]
            title = f"{len(names)} series of {listed(species)}" if names[1:] else names[0]
            yield series_chart(title, tracks, list(self.table.index), remark)


@QUESTION
def fit(
    subject: Subject,
    /,
    *,
    limit: float | None = None,
    draws: int = 1000,
    seed: int | None = None,
    workers: int | None = None,
    **keys: KeyValue,
) -> FitResult:
    """Who affects whom, from counts over time, as a scenario of posterior draws.

    A stochastic Lotka–Volterra model is fitted to all series at once, with its volume, its
    environmental noise and the error of a count. Values are medians, with 95% of the draws between
    `_low` and `_high`. The result's `fitted` is the scenario, and `save` writes it to a folder.
    docs/fit.md has the layouts, the method and its limits.

    Args:
        subject: Counts over time: a table, or a scenario of the model counts that names one.
        out: Write scenario.toml and its draws into this folder.
        limit: The detection limit. A zero, or any smaller count, is known only to be below it.
        draws: How many to keep. More are made, until 40% as many are effective for each rate.

    Example:
        >>> import pandas as pd
        >>> counts = pd.DataFrame({"day": range(8), "yeast": [1, 2.6, 6.6, 17, 34, 52, 66, 71]})
        >>> result = gause.fit(counts, seed=1)
        >>> round(float(result.growth["yeast"]))
        1
    """
    draws = checks.whole("draws", draws, least=20, most=100_000)
    given = keys if limit is None else keys | {"limit": limit}
    with QUESTION.about(subject, given, seed) as case, serial_blas():
        design, context = case.model, case.context
        checks.whole("draws for so many species", draws, most=_MOST_VALUES // design.size**2)
        inference = infer(design, draws=draws, seed=context.seed, workers=workers)
        estimates, runs, weak = inference.estimates(), free_runs(inference), weak_entries(inference)
        tables = _tables(design, inference, estimates, runs, inference.as_given(weak))
        context.warnings += [
            *doubts.of_free_runs(runs, tables["series"]),
            *doubts.of_the_chains(inference),
            *doubts.of_weak_entries(inference, design, weak),
            *doubts.of_the_design(design),
        ]
        volume = {
            name: float(x) for name, x in median_and_range("volume", estimates.volume).items()
        }
        if bounded := inference.volume_is_only_bounded():
            volume["volume_high"] = np.inf
            context.warnings.append(
                f"the counts only bound the volume: it is at least {volume['volume_low']:.3g}. The "
                "scenario takes that bound, so it errs towards too much risk from chance births "
                "and deaths. If you know how many individuals a count of 1 stands for, set volume"
            )
    columns = median_and_range("growth", estimates.rates[:, :, design.size])
    columns |= median_and_range("environment", estimates.environment)
    columns["error"] = np.median(estimates.error, axis=0)
    effects, diagnostics = tables["effects"], tables["diagnostics"]
    extra = {name: each.to_numpy().reshape(design.size, -1) for name, each in effects.items()}
    if design.effects:
        doses = tables["doses"].items()
        extra |= {name: each.to_numpy().reshape(-1, design.size) for name, each in doses}
        extra["dose_names"] = np.array(design.effects)
    facts = volume | {
        "draws": draws,
        "effective_draws": int(diagnostics.effective_draws.min()),
        "r_hat": round(float(diagnostics.r_hat.max()), 3),
        "divergent_paths": inference.sample.divergent,
        "seed": context.seed,
    }
    headline = _headline(effects, design, inference.as_given(inference.standardised_rates()))
    if any(text.startswith(doubts.DISTRUST) for text in context.warnings):
        headline = f"{doubts.DISTRUST.capitalize()}: see the warnings. {headline}"
    return case.answer(
        FitResult,
        headline,
        pd.DataFrame(columns, pd.Index(design.species, name="species")),
        facts,
        extra=extra | {"volume_only_bounded": bounded},
        tables=tables,
        files=posterior_scenario(case, estimates, inference.units, volume["volume_low"], bounded),
        tracks=_tracks(design, runs),
    )


def _tables(
    design: Design,
    inference: Inference,
    estimates: Estimates,
    runs: list[FreeRun],
    weak: np.ndarray,
) -> dict[str, pd.DataFrame]:
    size, species = design.size, design.species
    matrix = estimates.rates[:, :, :size].reshape(-1, size**2)
    effects = median_and_range("matrix", matrix) | {
        "chance_positive": np.mean(matrix > 0, axis=0),
        "informed": ~weak[:, :size].ravel(),
    }
    pairs = pd.MultiIndex.from_product([species, species], names=["affected", "source"])
    tables = {"effects": pd.DataFrame(effects, pairs)}
    if design.effects:
        doses = estimates.rates[:, :, size + 1 :].transpose(0, 2, 1).reshape(len(matrix), -1)
        index = pd.MultiIndex.from_product([design.effects, species], names=["dose", "species"])
        tables["doses"] = pd.DataFrame(median_and_range("effect", doses), index)
    misses = [
        (doubts.typical_factor(run.misses), doubts.typical_factor(run.deviations), run.diverged)
        for run in runs
    ]
    names = pd.Index([each.name for each in design.series], name="series")
    tables["series"] = pd.DataFrame(misses, names, ["miss", "miss_of_means", "diverged"])
    return tables | {"diagnostics": _diagnostics(inference)}


def _diagnostics(inference: Inference) -> pd.DataFrame:
    layout, size = inference.posterior.layout, inference.design.size
    groups = {
        "matrix": layout.rates[:, :size],
        "growth and doses": layout.rates[:, size:],
        "environment": layout.environment,
        "error": np.r_[layout.error, layout.counting],
        "volume": np.array(layout.volume),
    }
    (effective, r_hat), rows = inference.sample.convergence, {}
    for name, places in groups.items():
        if (own := np.isin(inference.posterior.prior.free, places)).any():
            rows[name] = {"effective_draws": int(effective[own].min()), "r_hat": r_hat[own].max()}
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("parameters")


def _tracks(design: Design, runs: list[FreeRun]) -> dict[str, list[Track]]:
    tracks = {}
    for series, run in zip(design.series, runs, strict=True):
        by_name = sorted(design.species[k] for k in series.members)
        tracks[series.name] = [
            Track(
                design.species[k],
                series.times,
                series.counts[:, k],
                series.limits[:, k],
                series.times[0] + run.times,
                *(
                    each[:, by_name.index(design.species[k])]
                    for each in (run.median, run.low, run.high)
                ),
            )
            for k in series.members
        ]
    return tracks


def _headline(effects: pd.DataFrame, design: Design, standardised: Floats) -> str:
    """The effects are ranked by their size at each source's usual density."""
    size = design.size
    strength, signs = np.abs(standardised[:, :size]).ravel(), design.signs[:, :size].ravel()
    table = effects.assign(strength=strength, sign_given=signs != 0)
    estimated = table.matrix_low < table.matrix_high
    between = table[estimated & ~np.eye(size, dtype=bool).ravel()]
    if between.empty:
        return (
            "No effect between species was estimated: each has its growth and its self-limitation."
        )
    sure = between[between.informed & (between.matrix_low * between.matrix_high > 0)]
    if sure.empty:
        return (
            f"The counts settle the sign of none of the {counted(len(between), 'effect')} between "
            "species."
        )
    phrases = []
    for row in sure.nlargest(_STRONGEST, "strength").itertuples():
        affected, source = cast(tuple[str, str], row.Index)
        chance = min(max(row.chance_positive, 1 - row.chance_positive), 0.999)
        how = "sign given" if row.sign_given else percent(chance)
        phrases.append(f"{source} {'helps' if row.matrix > 0 else 'harms'} {affected} ({how})")
    opening = ". The strongest" if len(sure) > _STRONGEST else ""
    return (
        f"Of {counted(len(between), 'effect')} between species, {len(sure)} "
        f"{'has' if len(sure) == 1 else 'have'} a sure sign{opening}: {'; '.join(phrases)}."
    )
