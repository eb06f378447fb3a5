"""Which subcommunities exist, which invade which, and whether all species coexist."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from gause.charts import network
from gause.charts.layers import COLOURS, Axes, Chart, texts
from gause.core.checks import Floats
from gause.core.errors import InputError
from gause.core.wording import counted, listed, named, percent
from gause.engines.invasion.graph import InvasionGraph
from gause.engines.invasion.permanence import Analysis
from gause.engines.invasion.subcommunities import MAX_COMMUNITIES, SAMPLE_INSTEAD, Subcommunities
from gause.io.atomic import check_destination
from gause.questions.shared.declaration import Case, Question
from gause.results.entries import Chance, Column, Entry
from gause.results.graphml import SUFFIXES, save_invasion_graph
from gause.results.outcomes import PROBABILITY, outcome_table
from gause.results.result import Result
from gause.runtime.progress import working
from gause.scenarios.scenario import KeyValue, Subject
from gause.simulation.model import Pool

QUESTION = Question(
    "invasions",
    needs=(Pool,),
    title="Who can invade whom?",
    explanation="Every set of species that can live together, and the invasions that lead from one "
    "to another.",
    leaves_out=("events", "immigration"),
    ignores_events=True,
    offered=lambda model: model.community.size <= 20,
)
_DRAWN_WHOLE = 40  # communities
_ROLES = {
    "": "#aab4be",
    "on a cycle": COLOURS[4],
    "uninvadable and stable": COLOURS[2],
    "uninvadable, but unstable": COLOURS[3],
}
_LISTED_IN_JSON = 2000
_OBSTACLES = {
    "too many communities": f"there are more than {MAX_COMMUNITIES:,} communities, so the graph "
    f"was not built and only the uninvadable ones are listed: {SAMPLE_INSTEAD}",
    "cycles": "the invasion graph has cycles, along which the signs of invasion growth rates "
    "cannot decide what happens",
    "unbounded growth": "densities could not be proved to stay bounded, and the theory needs that",
    "oscillating residents": "some sets of species spiral away from their equilibrium, and in this "
    "model an invader need not grow on their cycle as it would there",
    "zero rates": "some invasion growth rates are zero to rounding, so their signs are unknown: "
    "they are taken as no invasion",
    "singular blocks": "some sets of species have a singular block of the matrix and a continuum "
    "of equilibria, which are left out",
}


class InvasionsResult(Result):
    in_uninvadable = Column("how many of the communities that nothing can invade hold it")
    member_of = Column("how many communities that can balance hold it")
    invades = Column("how many communities it can invade")
    probability = PROBABILITY
    persists = Chance(
        "the share of draws in which a stable, uninvadable community holds it",
        "Persisting, over the draws",
        "probability of persisting",
        noun="chance of persisting",
    )
    communities = Entry[float]("how many sets of species can balance; over draws, the mean")
    edges = Entry[float]("how many the invasion graph has; over draws, the mean")
    acyclic = Entry[float | None]("whether the graph has no cycle; over draws, a share")
    permanent = Entry[float | None]("whether all species coexist from any start; None if undecided")
    uninvadable = Entry[list[dict[str, Any]]]("the communities that no absent species can invade")
    subcommunities = Entry[list[dict[str, Any]]]("every community, if there are at most 2,000")
    cycles = Entry[list[Any]]("the communities of each cyclic part of the graph")
    obstacles = Entry[list[str]]("the theory's conditions that are not known to hold")

    def charts(self) -> Iterator[Chart]:
        if self.diagram and (graph := self.diagram()):
            yield graph
        yield from super().charts()


@QUESTION
def invasions(
    subject: Subject,
    /,
    *,
    graphml: str | Path | None = None,
    seed: int | None = None,
    workers: int | None = None,
    **keys: KeyValue,
) -> InvasionsResult:
    """Every subcommunity, what can invade it, and whether all species coexist.

    The equilibrium of every subset of species is solved for, and the signs of the invasion growth
    rates give the invasion graph of Hofbauer & Schreiber (2022). The longer table, which is the
    result's `detail`, has every community's densities and invasion growth rates.

    Args:
        graphml: Save the graph to this file, as .graphml.

    Example:
        >>> result = gause.invasions([[-1, -0.5], [-0.5, -1]], growth=1)
        >>> result.communities, result.permanent
        (4, True)
    """
    if graphml:
        check_destination(Path(graphml), SUFFIXES)
    with QUESTION.about(subject, keys, seed) as case:
        answer = case.model.members.summary(of_one=_one_graph, of_draws=_many_graphs)
        return answer(case, graphml, workers)


def _one_graph(
    case: Case[Pool], graphml: str | Path | None, _workers: int | None
) -> InvasionsResult:
    with working("Solving the subsets"):
        analysis = case.model.invasion_analysis(all_or_none=bool(graphml))
    species, found, graph = case.model.community.species, analysis.found, analysis.graph
    if graphml and graph:
        save_invasion_graph(found, graph, species, Path(graphml))

    case.context.warnings += [_OBSTACLES[name] for name in analysis.obstacles]
    uninvadable: list[dict[str, Any]] = [
        _record(found, place, species) | {"stable": stable}
        for place, stable in zip(found.uninvadable, analysis.stable, strict=True)
    ]
    uninvadable.sort(key=lambda each: (not each["stable"], -len(each["species"])))
    facts: dict[str, Any] = {
        "communities": found.count,
        "edges": graph.edges if graph else None,
        "acyclic": not graph.cycles if graph else None,
        "permanent": analysis.permanent,
    }
    extra: dict[str, Any] = {"uninvadable": uninvadable, "obstacles": analysis.obstacles}
    if graph:
        extra["cycles"] = [
            [named(species, np.flatnonzero(found.present[place])) for place in cycle]
            for cycle in graph.cycles
        ]
    if found.count <= _LISTED_IN_JSON:
        extra["subcommunities"] = [_record(found, place, species) for place in range(found.count)]
    return case.answer(
        InvasionsResult,
        _headline(analysis, uninvadable, len(species)),
        _by_species(found, species),
        facts,
        detail=_every_rate(found, species),
        extra=extra,
        tables={"uninvadable states": outcome_table(uninvadable, "stable")},
        diagram=partial(_diagram, analysis, species),
    )


def _record(found: Subcommunities, place: int, species: tuple[str, ...]) -> dict[str, Any]:
    """`density` goes with its `species`, and `invasion` is by the name of each absent one."""
    present, values = found.present[place], found.values[place]
    return {
        "species": named(species, np.flatnonzero(present)),
        "density": values[present].tolist(),
        "invasion": {species[i]: float(values[i]) for i in np.flatnonzero(~present).tolist()},
    }


def _by_species(found: Subcommunities, species: tuple[str, ...]) -> pd.DataFrame:
    columns = {"in_uninvadable": found.present[found.uninvadable].sum(axis=0)}
    if found.complete:
        columns["member_of"] = found.present.sum(axis=0)
        columns["invades"] = (found.rates > 0).sum(axis=0)
    return pd.DataFrame(columns, pd.Index(species, name="species"))


def _every_rate(found: Subcommunities, species: tuple[str, ...]) -> pd.DataFrame:
    places, members = np.indices(found.values.shape).reshape(2, -1)
    columns = {
        "community": places,
        "species": pd.Categorical.from_codes(members, species),
        "present": found.present.ravel(),
        "density": found.density.ravel(),
        "invasion_rate": found.rates.ravel(),
    }
    return pd.DataFrame(columns)


def _headline(analysis: Analysis, uninvadable: list[dict[str, Any]], size: int) -> str:
    verdicts = {
        True: f"All {size} species coexist, since each recovers from rarity",
        False: f"The {size} species cannot all be sure to coexist",
        None: f"Invasion growth rates cannot decide whether all {size} species coexist",
    }
    stable = [each["species"] for each in uninvadable if each["stable"]]
    among = counted(analysis.found.count, "feasible community", "feasible communities")
    if len(stable) == 1:
        ends = f"the only one that is stable and uninvadable holds {listed(stable[0])}"
    else:
        ends = f"{len(stable) or 'none'} are both stable and uninvadable"
    return f"{verdicts[analysis.permanent]}: of {among}, {ends}."


def _diagram(analysis: Analysis, species: Sequence[str]) -> Chart | None:
    """Every community if they are few, and otherwise one node for each richness."""
    found, graph = analysis.found, analysis.graph
    if graph is None:
        return None
    nodes = pd.DataFrame({"y": found.present.sum(axis=1), "role": ""})
    for cycle in graph.cycles:
        nodes.loc[cycle, "role"] = "on a cycle"
    nodes.loc[found.uninvadable, "role"] = "uninvadable, but unstable"
    nodes.loc[found.uninvadable[analysis.stable], "role"] = "uninvadable and stable"
    if found.count <= _DRAWN_WHOLE:
        nodes, edges, caption = _whole(nodes, found, graph, species)
    else:
        nodes, edges, caption = _condensed(nodes, graph)

    richer = nodes.y[edges.target].to_numpy() > nodes.y[edges.source].to_numpy()
    layers = [
        network.arrows(nodes, edges[richer], COLOURS[0], "to a richer community"),
        network.arrows(nodes, edges[~richer], COLOURS[1], "to one no richer"),
        *(network.nodes(own, _ROLES[str(role)], str(role)) for role, own in nodes.groupby("role")),
        texts(nodes.x, nodes.y + 0.24, nodes.label),
    ]
    top = int(nodes.y.max())
    options: dict[str, Any] = {
        "xaxis": None,
        "show_grid": False,
        "height": min(max(330, 90 + 75 * top), 720),
    }
    options["yticks"] = [(size, str(size)) for size in range(top + 1)]
    axes = Axes("", "species in the community", (0, 1), (-0.4, top + 0.6), options)
    return Chart("The invasion graph", layers, axes, caption)


def _whole(
    nodes: pd.DataFrame, found: Subcommunities, graph: InvasionGraph, species: Sequence[str]
) -> tuple[pd.DataFrame, pd.DataFrame, str]:
    members, rows = [np.flatnonzero(row) for row in found.present], nodes.groupby("y").y
    nodes = nodes.assign(
        x=(rows.cumcount() + 0.5) / rows.transform("size"),
        label=[" ".join(map(str, each + 1)) or "none" for each in members],
        name=[listed(named(species, each)) for each in members],
    )
    pairs = [(a, b, 0.0) for a in range(found.count) for b in graph.successors(a)]
    key = ", ".join(f"{place} {name}" for place, name in enumerate(species, start=1))
    caption = f"Each node is a community of these species: {key}."
    return nodes, pd.DataFrame(pairs, columns=network.EDGE), caption


def _condensed(nodes: pd.DataFrame, graph: InvasionGraph) -> tuple[pd.DataFrame, pd.DataFrame, str]:
    counted_twice = pd.concat([nodes.assign(role=""), nodes[nodes.role != ""]])
    nodes = counted_twice.value_counts(["role", "y"]).sort_index().reset_index()
    before, labels = nodes.groupby("y").cumcount(), nodes["count"].map("{:,}".format)
    x = np.where(before > 0, 0.72 + 0.08 * before, 0.38)
    sizes = nodes.y[nodes.role == ""]
    flows = graph.flows[np.ix_(sizes, sizes)] * (1 - np.eye(len(sizes)))
    pairs = [(a, b, flows[a, b] / flows.max()) for a, b in np.argwhere(flows)]
    caption = (
        "Condensed: a grey node counts all communities of one richness, and the coloured ones "
        "beside it some of those. An arrow is thicker the more edges it stands for."
    )
    nodes = nodes.assign(x=x, label=labels, name=labels + " communities")
    return nodes, pd.DataFrame(pairs, columns=network.EDGE), caption


class _Summary(NamedTuple):
    communities: int
    edges: float
    acyclic: float
    permanent: bool | None
    obstacles: list[str]
    uninvadable: Floats
    stable: list[bool]


def _many_graphs(
    case: Case[Pool], graphml: str | Path | None, workers: int | None
) -> InvasionsResult:
    """Counts become means over the draws, and each yes or no the share of draws that say yes."""
    if graphml:
        raise InputError("each draw has a graph of its own, so none can be saved")
    members = case.model.members
    found = members.each(_summarise, workers, "Solving the subsets")
    persists = np.array([(each.uninvadable[each.stable] > 0).any(axis=0) for each in found])
    endless = np.array([[not any(each.stable)] for each in found])
    permanent = np.array([each.permanent is True for each in found])
    undecided = np.array([each.permanent is None for each in found])
    facts = {
        "draws": len(found),
        "communities": np.mean([each.communities for each in found]),
        "edges": np.mean([each.edges for each in found]),
        "acyclic": np.mean([each.acyclic for each in found]),
        **{name: float(v) for name, v in members.share("permanent", permanent, undecided).items()},
        "undecided": undecided.mean(),
    }
    obstacles = Counter(name for each in found if each.permanent is None for name in each.obstacles)
    case.context.warnings += [
        f"in {count:,} of {len(found):,} draws permanence is undecided because of {name}"
        for name, count in obstacles.items()
    ]
    states = _uninvadable(found, case.model)
    headline = (
        f"All {len(case.model.index)} species are sure to coexist in {percent(permanent.mean())} "
        f"of {len(found):,} draws"
    )
    if states:
        headline += (
            f"; the commonest uninvadable state holds {listed(states[0]['species'])} "
            f"({percent(states[0]['probability'])})"
        )
    return case.answer(
        InvasionsResult,
        f"{headline}.",
        pd.DataFrame(members.share("persists", persists, endless), case.model.index),
        facts,
        extra={"uninvadable": states},
        tables={"uninvadable states": outcome_table(states, "probability", "stable")},
    )


def _summarise(model: Pool) -> _Summary:
    analysis = model.invasion_analysis(all_or_none=False)
    found, graph = analysis.found, analysis.graph
    return _Summary(
        found.count,
        graph.edges if graph else np.nan,
        float(not graph.cycles) if graph else np.nan,
        analysis.permanent,
        analysis.obstacles,
        found.density[found.uninvadable],
        analysis.stable,
    )


def _uninvadable(found: list[_Summary], model: Pool) -> list[dict[str, Any]]:
    """Each set of species that is uninvadable in some draw, the commonest first."""
    seen: dict[tuple[int, ...], list[tuple[Floats, bool]]] = {}
    for each in found:
        for density, stable in zip(each.uninvadable, each.stable, strict=True):
            members = tuple(np.flatnonzero(density).tolist())
            seen.setdefault(members, []).append((density[density > 0], stable))
    records = [
        {
            "species": named(model.community.species, members),
            "probability": len(cases) / len(found),
            "stable": np.mean([stable for _, stable in cases]),
            **model.members.amount("density", np.array([density for density, _ in cases])),
        }
        for members, cases in seen.items()
    ]
    return sorted(records, key=lambda record: -record["probability"])
