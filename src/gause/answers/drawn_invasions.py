"""`invasions` over the draws of a fit."""

from collections import Counter
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from gause.answers.outcomes import outcome_table
from gause.answers.result import Result
from gause.answers.sentences import listed, named, percent
from gause.answers.uncertainty import chance, each_draw, spread
from gause.core.checks import Floats
from gause.core.community import Community
from gause.engines.draws import Draws
from gause.engines.invasion.permanence import analyse
from gause.scenarios.keys import Context
from gause.scenarios.scenario import Scenario


class _Summary(NamedTuple):
    communities: int
    edges: float
    acyclic: float
    permanent: bool | None
    obstacles: list[str]
    uninvadable: Floats
    stable: list[bool]


def answer(scenario: Scenario, context: Context, draws: Draws, workers: int | None) -> Result:
    """Counts become means over the draws, and each yes or no the share of draws that say yes."""
    found = list(each_draw(_summarise, draws, workers))
    persists = np.array([(each.uninvadable[each.stable] > 0).any(axis=0) for each in found])
    endless = np.array([[not any(each.stable)] for each in found])
    columns = chance("persists", 1.0 * persists, 1.0 * endless, 1)
    verdicts = np.array([[each.permanent is True, each.permanent is None] for each in found], float)
    permanent = chance("permanent", verdicts[:, :1], verdicts[:, 1:], 1)
    facts: dict[str, Any] = {
        "draws": len(draws),
        "communities": np.mean([each.communities for each in found]),
        "edges": np.mean([each.edges for each in found]),
        "acyclic": np.mean([each.acyclic for each in found]),
        **{name: float(values[0]) for name, values in permanent.items()},
        "undecided": verdicts[:, 1].mean(),
    }
    if context.seeded:
        facts["seed"] = context.seed
    obstacles = Counter(name for each in found if each.permanent is None for name in each.obstacles)
    context.warnings += [
        f"in {count:,} of {len(draws):,} draws permanence is undecided because of {name}"
        for name, count in obstacles.items()
    ]
    states = _uninvadable(found, draws.species)
    headline = (
        f"All {len(draws.species)} species are sure to coexist in {percent(facts['permanent'])} "
        f"of {len(draws):,} draws"
    )
    if states:
        headline += (
            f"; the commonest uninvadable state holds {listed(states[0]['species'])} "
            f"({percent(states[0]['probability'])})"
        )
    return Result(
        "invasions",
        scenario,
        context,
        pd.DataFrame(columns, pd.Index(draws.species, name="species")),
        facts,
        extra={"uninvadable": states},
        tables={"uninvadable states": outcome_table(states, "probability", "stable")},
        headline=f"{headline}.",
    )


def _summarise(community: Community, _draw: int) -> _Summary:
    analysis = analyse(community)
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


def _uninvadable(found: list[_Summary], species: tuple[str, ...]) -> list[dict[str, Any]]:
    """Each set of species that is uninvadable in some draw, the commonest first."""
    seen: dict[tuple[int, ...], list[tuple[Floats, bool]]] = {}
    for each in found:
        for density, stable in zip(each.uninvadable, each.stable, strict=True):
            members = tuple(np.flatnonzero(density).tolist())
            seen.setdefault(members, []).append((density[density > 0], stable))
    records = [
        {
            "species": named(species, members),
            "probability": len(cases) / len(found),
            "stable": np.mean([stable for _, stable in cases]),
            **spread("density", np.array([density for density, _ in cases])),
        }
        for members, cases in seen.items()
    ]
    return sorted(records, key=lambda record: -record["probability"])
