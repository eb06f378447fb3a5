"""Which subcommunities exist, which invade which, and whether all species coexist."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from gause.answers import drawn_invasions
from gause.answers.diagram import diagram
from gause.answers.graphml import SUFFIXES, save_invasion_graph
from gause.answers.outcomes import outcome_table
from gause.answers.result import Result
from gause.answers.sentences import counted, listed, named
from gause.answers.subject import COMMUNITY_MODELS, Subject, as_scenario
from gause.core.errors import InputError
from gause.core.seeds import resolve_seed
from gause.engines.invasion.permanence import Analysis, analyse
from gause.engines.invasion.subcommunities import MAX_COMMUNITIES, SAMPLE_INSTEAD, Subcommunities
from gause.io.atomic import check_destination
from gause.runtime.progress import working

_LISTED_IN_JSON = 2000
_OBSTACLES = {
    "too many communities": f"there are more than {MAX_COMMUNITIES:,} communities, so the graph "
    f"was not built and only the uninvadable ones are listed: {SAMPLE_INSTEAD}",
    "cycles": "the invasion graph has cycles, along which the signs of invasion growth rates "
    "cannot decide what happens",
    "unbounded growth": "densities could not be proved to stay bounded, and the theory needs that",
    "zero rates": "some invasion growth rates are zero to rounding, so their signs are unknown: "
    "they are taken as no invasion",
    "singular blocks": "some sets of species have a singular block of the matrix and a continuum "
    "of equilibria, which are left out",
}


def invasions(
    subject: Subject,
    /,
    *,
    graphml: str | Path | None = None,
    seed: int | None = None,
    workers: int | None = None,
    **keys: Any,
) -> Result:
    """Find every feasible subcommunity, and the invasion graph of Hofbauer & Schreiber (2022).

    Args:
        subject: A `Scenario`, the path of one, a `Community`, or an interaction matrix.
        graphml: Save the graph to this file.
        seed: Draws the matrix of the `random` model, or draws from standard errors.
        workers: How many threads share the draws, if there are draws.
        keys: Scenario keys to add or replace.

    Returns:
        The numbers of `communities` and `edges`; whether the graph is `acyclic` and the whole
        `permanent`, or None where that cannot be decided; and each `uninvadable` equilibrium.
        The `detail` has every community's densities and invasion growth rates.
    """
    scenario = as_scenario(subject, keys)
    scenario.require("invasions", *COMMUNITY_MODELS)
    if graphml:
        check_destination(Path(graphml), SUFFIXES)
    setup, context = scenario.build(resolve_seed(seed))
    setup.ignore_events("invasions", context)
    with scenario.naming_the_file():
        if setup.draws is not None:
            if graphml:
                raise InputError("each draw has a graph of its own, so none can be saved")
            return drawn_invasions.answer(scenario, context, setup.draws, workers)
        with working("Solving the subsets"):
            analysis = analyse(setup.community, all_or_none=bool(graphml))
    species, found, graph = setup.community.species, analysis.found, analysis.graph
    if graphml and graph:
        save_invasion_graph(found, graph, species, Path(graphml))

    context.warnings += [_OBSTACLES[name] for name in analysis.obstacles]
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
    if context.seeded:
        facts["seed"] = context.seed
    extra: dict[str, Any] = {"uninvadable": uninvadable, "obstacles": analysis.obstacles}
    if graph:
        extra["cycles"] = [
            [named(species, np.flatnonzero(found.present[place])) for place in cycle]
            for cycle in graph.cycles
        ]
    if found.count <= _LISTED_IN_JSON:
        extra["subcommunities"] = [_record(found, place, species) for place in range(found.count)]
    return Result(
        "invasions",
        scenario,
        context,
        _by_species(found, species),
        facts,
        _every_rate(found, species),
        extra,
        {"uninvadable states": outcome_table(uninvadable, "stable")},
        headline=_headline(analysis, uninvadable, len(species)),
        diagram=lambda: diagram(analysis, species),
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
        columns |= {
            "member_of": found.present.sum(axis=0),
            "invades": (found.rates > 0).sum(axis=0),
        }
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
