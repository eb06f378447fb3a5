"""Which species hold the others: secondary extinctions, and the net effects of a press."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from gause.charts import network
from gause.charts.layers import COLOURS, INK, Axes, Chart, texts
from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.progress import tracked_map
from gause.core.wording import counted, listed, named, percent
from gause.engines.longrun.outcome import Equilibrium, Outcome
from gause.engines.longrun.points import has_full_rank
from gause.questions.shared.declaration import Case, Question
from gause.questions.shared.ends import End, Ends, explain_gaps, kind_of, why_no_fixed_point
from gause.results.entries import Column, Entry
from gause.results.result import Result
from gause.scenarios.scenario import KeyValue, Subject
from gause.simulation.model import Pool

QUESTION = Question(
    "removals",
    needs=(Pool,),
    title="Which species hold the others?",
    explanation="Each species in turn is taken out of the settled community, which settles again.",
)
_SAME = 1e-7  # a relative change of density that may be rounding
_SAME_AVERAGE = 0.01  # and one of a time average, which is known less well
_MOST_NODES, _MOST_EFFECTS = 20, 10


class RemovalsResult(Result):
    secondary = Column(
        "how many other residents are lost without it; over draws, the mean",
        "Secondary extinctions",
        "other species lost without it",
        noun="number of secondary extinctions",
    )
    impact = Column("the mean of |after − before| / (after + before) over the other residents")
    density = Column("where it had settled before any removal")
    rank = Column("its place as a keystone: by secondary extinctions, and then by impact")
    losers = Column("who is lost without it")
    gainers = Column("who gains without it")
    net_effect = Column("the change of a density for each unit added for good to a growth rate")
    keystones = Entry[list[str]]("the species whose removal loses another, in order of rank")
    lost = Entry[Floats]("removed × species: 1 if that resident is lost too, or the chance of it")
    gains = Entry[Floats]("removed × species: 1 if that resident's density rises, or the chance")
    after = Entry[Floats]("removed × species: the densities; over draws, the medians")
    net_effects = Entry[Floats | None]("affected × pressed: every net effect, at a fixed point")

    def charts(self) -> Iterator[Chart]:
        if self.keystones:
            lost = pd.DataFrame(self.lost, self.table.index, self.table.index)
            yield _dependences(lost.loc[self.keystones].fillna(0))
        yield from super().charts()


@QUESTION
def removals(
    subject: Subject, /, *, seed: int | None = None, workers: int | None = None, **keys: KeyValue
) -> RemovalsResult:
    """Who else is lost when each species is removed, and who gains.

    From the end that `equilibrium` finds, each resident in turn is set to zero, its immigration is
    stopped, and the deterministic model settles again, as in Pimm (1980). No new species arrives.
    Net effects are those of a small press perturbation (Bender, Case & Gilpin 1984). What is not
    known is NaN. The longer table, which is the result's `detail`, has every pair.

    Example:
        >>> chain = [[-1, -1], [0.5, 0]]  # a plant, and a grazer that lives on it
        >>> result = gause.removals(chain, growth=[1, -0.2], species=["plant", "grazer"])
        >>> result.keystones, result.secondary.tolist()
        (['plant'], [1.0, 0.0])
    """
    with QUESTION.about(subject, keys, seed) as case:
        members, index = case.model.members, case.model.index
        trials = members.each(_remove_each, workers, "Removing")
    _tell(case, trials)
    each = _Removals(*map(np.array, zip(*(trial.removals for trial in trials), strict=True)))
    pairs = {
        **members.share("lost", each.lost, each.unknown),
        **members.share("gains", each.gains, np.isnan(each.after)),
        **members.amount("after", each.after),
    }
    effects = members.amount("net_effects", np.array([trial.net_effects for trial in trials]))
    table = _by_species(case.model, each, pairs)
    keystones = list(table[table.secondary > 0].sort_values("rank").index)
    strongest = _strongest(effects, index)
    return case.answer(
        RemovalsResult,
        _headline(table, keystones, len(members)),
        table,
        {"residents": np.mean([trial.end.found.kept.sum() for trial in trials]), **members.facts()},
        detail=_long_table(pairs | {name: net.T for name, net in effects.items()}, index),
        extra={"keystones": keystones}
        | pairs
        | {name: None if np.isnan(net).all() else net for name, net in effects.items()},
        tables={"strongest net effects": strongest} if len(strongest) else {},
    )


class _Removals(NamedTuple):
    """Of one model, or with a first axis for the draws. Matrices are removed × species."""

    before: Floats
    after: Floats
    impact: Floats
    lost: np.ndarray
    unknown: np.ndarray
    gains: np.ndarray


class _Trial(NamedTuple):
    """`doubts` has each removal whose end is not known, and `obstacle` why no net effect is."""

    end: End
    removals: _Removals
    doubts: dict[int, str]
    net_effects: Floats
    obstacle: str


def _remove_each(model: Pool) -> _Trial:
    end = End.of(model)
    found, size = end.found, model.community.size
    settled = replace(model.lasting, density=found.point)
    residents = np.flatnonzero(found.kept & found.known).tolist()
    ends = [found] * size  # removing what is not there changes nothing
    results = tracked_map(lambda species: settled.without(species).settle(), residents)
    for species, result in zip(residents, results, strict=True):
        ends[species] = result
    doubts = {species: kind_of(ends[species]) for species in residents if not ends[species].known}
    return _Trial(end, _compare(found, ends), doubts, *_net_effects(settled.community, found))


def _compare(found: Equilibrium, ends: list[Equilibrium]) -> _Removals:
    before, *after = (np.where(end.known, end.density, np.nan) for end in (found, *ends))
    others = (before != 0) & ~np.eye(len(ends), dtype=bool)
    kept, known = np.array([end.kept for end in ends]), np.array([[end.known] for end in ends])
    at_rest = [[end.outcome is found.outcome is Outcome.SETTLED] for end in ends]
    change = np.divide(after - before, after + before, out=0.0 * others, where=others)
    impact = np.abs(change).sum(axis=1) / np.maximum(others.sum(axis=1), 1)
    return _Removals(
        before,
        np.array(after),
        np.where(before > 0, impact, np.nan),
        lost=others & ~kept & known,
        unknown=others & ~(kept & found.known) & ~known,
        gains=change > np.where(at_rest, _SAME, _SAME_AVERAGE),
    )


def _net_effects(community: Community, found: Equilibrium) -> tuple[Floats, str]:
    """−J⁻¹ diag(x) among the residents, which is −A⁻¹ without immigration; or why there is none."""
    effects, among = np.zeros((community.size,) * 2), np.ix_(found.kept, found.kept)
    jacobian = community.jacobian(found.density)[among]
    if obstacle := why_no_fixed_point(found):
        return np.nan * effects, obstacle
    if not found.known:
        return np.nan * effects, "the start lies on the edge between several ends"
    if not has_full_rank(jacobian):
        return np.nan * effects, "the end is one of a continuum of equilibria"
    effects[among] = -np.linalg.solve(jacobian, np.diag(found.density[found.kept]))
    return effects, ""


def _tell(case: Case[Pool], trials: list[_Trial]) -> None:
    model, context, ends = case.model, case.context, [trial.end for trial in trials]
    model.members.summary(
        of_one=lambda: ends[0].tell(model, context),
        of_draws=lambda: Ends(model, ends).tell(context),
    )()
    explain_gaps("net effect", [trial.obstacle for trial in trials], context)
    if any(end.found.outcome is Outcome.OSCILLATING for end in ends):
        context.notes.append("On a cycle, each removal is made at one point of it.")
    doubts = Counter(doubt for trial in trials for doubt in trial.doubts.items())
    for kind in sorted({kind for _, kind in doubts}):
        who = sorted(species for species, own in doubts if own == kind)
        context.warnings.append(
            f"without {listed(named(model.community.species, who))}, each in turn, the end "
            f"{'can be' if len(trials) > 1 else 'is'} {kind}. Who is lost then is not known"
        )


def _by_species(model: Pool, each: _Removals, pairs: dict[str, Floats]) -> pd.DataFrame:
    members, others = model.members, max(len(model.index) - 1, 1)
    lost, unknown = (cases.sum(axis=2) / others for cases in (each.lost, each.unknown))
    shares = members.chance("secondary", lost, unknown, runs=0)
    columns = {
        "density": members.amount("density", each.before)["density"],
        **{name: others * share for name, share in shares.items()},
        "secondary": pairs["lost"].sum(axis=1),
        "impact": members.amount("impact", each.impact)["impact"],
    }
    table = pd.DataFrame(columns, model.index)
    keys = table[["secondary", "impact"]].round(9).dropna()
    order = keys.sort_values(list(keys), ascending=False, kind="stable").index
    return table.assign(
        rank=pd.Series(range(1, len(order) + 1), order, "Int64"),
        losers=[_who(row, model.index) for row in pairs["lost"]],
        gainers=[_who(row, model.index) for row in pairs["gains"]],
    )


def _who(chances: Floats, species: pd.Index) -> str:
    """The likeliest first, each with its chance unless that is 1."""
    places = [k for k in np.argsort(-chances, kind="stable") if chances[k] > 0]
    names = [species[k] + f" ({percent(chances[k])})" * int(chances[k] < 1) for k in places]
    return listed(names, nobody="not known" if np.isnan(chances).any() else "none")


def _long_table(matrices: dict[str, Floats], species: pd.Index) -> pd.DataFrame:
    """A row for each species that is removed or pressed, and each that this affects."""
    pairs = pd.MultiIndex.from_product([species, species], names=["removed", "species"])
    columns = {name.replace("effects", "effect"): each.ravel() for name, each in matrices.items()}
    return pd.DataFrame(columns, pairs).reset_index()


def _strongest(effects: dict[str, Floats], species: pd.Index) -> pd.DataFrame:
    """Of one species on another."""
    table = _long_table({name: net.T for name, net in effects.items()}, species)
    table = table[(table.removed != table.species) & (table.net_effect.abs() > 0)]
    table = table.sort_values("net_effect", key=abs, ascending=False, kind="stable")
    table = table.head(_MOST_EFFECTS).set_index(["removed", "species"])
    return table.rename_axis(["pressed", "affected"])


def _headline(table: pd.DataFrame, keystones: list[str], draws: int) -> str:
    if not keystones:
        if table.secondary.isna().any() or table["rank"].isna().all():
            return "No removal is known to lose another species."
        return "No removal loses another species."
    first = table.loc[keystones[0]]
    how_many = f"{first.secondary:.3g} other species"
    if draws > 1:
        how_many += f" on average over {draws:,} draws"
    return (
        f"{counted(len(keystones), 'species holds', 'species hold')} others. Removing "
        f"{first.name} loses the most, {how_many}: {first.losers}."
    )


def _dependences(lost: pd.DataFrame) -> Chart:
    """The keystones on the left, each with an arrow to whatever is lost without it."""
    shown = lost[:_MOST_NODES]
    most_often = shown.sum().rank(ascending=False, method="first") <= _MOST_NODES
    shown = shown.loc[:, most_often & shown.any()]
    rows = max(shown.shape)
    left, right = (
        pd.DataFrame({"x": x, "y": (len(names) - 1) / 2 - np.arange(len(names)), "name": names})
        for x, names in [(0, shown.index), (1, shown.columns)]
    )
    chances = shown.to_numpy()
    edges = [(a, len(left) + b, chances[a, b]) for a, b in np.argwhere(chances)]
    places = pd.concat([left, right], ignore_index=True)
    layers = [
        network.arrows(places, pd.DataFrame(edges, columns=network.EDGE), INK),
        network.nodes(left, COLOURS[0], "removed"),
        network.nodes(right, COLOURS[1], "lost without it"),
        texts(left.x - 0.08, left.y, left.name, "right"),
        texts(right.x + 0.08, right.y, right.name, "left"),
    ]
    caption = "An arrow runs from a species to each that depends on it."
    if np.any(chances % 1):
        caption += " It is thicker the more draws have it."
    if len(edges) < np.count_nonzero(lost):
        caption += f" Each side shows its first {_MOST_NODES}."
    options = {"xaxis": None, "yaxis": None, "show_grid": False, "height": max(250, 60 + 30 * rows)}
    axes = Axes("", "", (-1, 2), (-rows / 2, rows / 2), options)
    return Chart("Who depends on whom", layers, axes, caption)
