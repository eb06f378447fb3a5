"""Where assembly by one invasion after another ends."""

from pathlib import Path
from typing import Any

import pandas as pd

from gause.answers import pool_assembly
from gause.answers.graphml import SUFFIXES, save_graph
from gause.answers.replicates import MAX_REPLICATES
from gause.answers.result import Result
from gause.answers.sentences import counted
from gause.answers.subject import COMMUNITY_MODELS, Subject, as_scenario
from gause.core import checks
from gause.core.errors import InputError
from gause.core.seeds import resolve_seed
from gause.io.atomic import check_destination
from gause.models.foodweb.graph import MAX_WHOLE_GRAPH, assembly_graph
from gause.models.foodweb.size import refuse_if_hopeless
from gause.runtime.progress import working
from gause.scenarios.foodweb import FoodWebKeys
from gause.scenarios.scenario import Scenario


def assemble(
    subject: Subject,
    /,
    *,
    whole_graph: bool = False,
    method: str = "numerical",
    max_size: int | None = None,
    graphml: str | Path | None = None,
    from_initial: bool = False,
    replicates: int = 200,
    seed: int | None = None,
    workers: int | None = None,
    **keys: Any,
) -> Result:
    """Follow every invasion to the communities that then last or recur for ever.

    Args:
        subject: A `Scenario`, the path of one, a `Community`, or an interaction matrix.
        whole_graph: For a food web, map all pathways from the empty community, not just those near
            the end.
        method: "numerical" integration, which solves the chain exactly if it fits and otherwise
            samples; "exact" or "sampled" to insist; for a food web, the paper's "approximate".
        max_size: The most communities in a chain that is solved exactly.
        graphml: Save the graph of a food web to this file.
        from_initial: Start from the scenario's `initial` instead of an empty habitat.
        replicates: How many histories, if they are sampled.
        seed: Drawn, and reported if it matters, if not given.
        workers: How many threads share the histories or draws.
        keys: Scenario keys to add or replace.

    Returns:
        The `outcomes`, each with its `species`, `kind`, `probability` and a likeliest `order` of
        arrival; each species' chance of being `present`; and the `mean_invasions`.
        For a food web: the species on each level in the end state; its `levels`, its size, its
        `mean_richness` and its `resistance` to invasion; and for a whole graph, `graph_size`.
    """
    scenario = as_scenario(subject, keys)
    scenario.require("assemble", "foodweb", *COMMUNITY_MODELS)
    if scenario.model == "foodweb":
        if from_initial:
            raise InputError("a food web has no initial community: leave out --from-initial")
        return _food_web(scenario, whole_graph, method, max_size, graphml)
    if whole_graph or graphml:
        raise InputError("--whole-graph and --graphml are for food webs: see `gause invasions`")
    if method not in pool_assembly.METHODS:
        raise InputError(f"method must be {' or '.join(pool_assembly.METHODS)}, not {method!r}")
    most = pool_assembly.MAX_COMMUNITIES if max_size is None else max_size
    setup, context = scenario.build(resolve_seed(seed))
    setup.ignore_events("assemble", context)
    plan = pool_assembly.Plan(
        start=setup.density if from_initial else 0 * setup.density,
        method=method,
        max_size=checks.whole("max_size", most, least=1),
        replicates=checks.whole("replicates", replicates, least=1, most=MAX_REPLICATES),
        seed=context.seed,
    )
    with scenario.naming_the_file():
        return pool_assembly.answer(scenario, context, setup, plan, workers)


def _food_web(
    scenario: Scenario,
    whole_graph: bool,
    method: str,
    max_size: int | None,
    graphml: str | Path | None,
) -> Result:
    if graphml:
        check_destination(Path(graphml), SUFFIXES)
    web, context = scenario.build()
    assert isinstance(scenario.keys, FoodWebKeys)
    with scenario.naming_the_file(), working("Assembling"):
        weights = scenario.keys.weights(context)
        if whole_graph:
            limit = MAX_WHOLE_GRAPH if max_size is None else max_size
            refuse_if_hopeless(web, checks.whole("max_size", limit, least=1))
        graph = assembly_graph(
            web, whole=whole_graph, method=method, invasion_weights=weights, max_size=max_size
        )
    if graphml:
        save_graph(graph, Path(graphml))

    levels, occupancy = int(graph.levels[graph.recurrent].max()), graph.occupancy[graph.recurrent]
    columns = {
        "mean_species": graph.stationary @ graph.occupancy,
        "fewest": occupancy.min(axis=0),
        "most": occupancy.max(axis=0),
    }
    table = pd.DataFrame(columns, pd.RangeIndex(1, occupancy.shape[1] + 1, name="level")).iloc[
        :levels
    ]
    facts = {
        "levels": levels,
        "end_states": len(graph.end_states),
        "end_state_size": len(graph.recurrent),
        "mean_richness": graph.mean_richness,
        "resistance": graph.stationary @ graph.resistance,
        "graph_size" if whole_graph else "explored": len(graph),
        "method": method,
    }
    if len(graph.end_states) > 1:
        context.warnings.append("there are several end states: averages weight each by its chance")
    if not whole_graph:
        context.notes.append("Seeded near one end state. Only the whole graph can rule out others.")
    headline = (
        f"The food web ends with {counted(levels, 'level')} and {graph.mean_richness:.4g} species "
        f"on average, in {counted(len(graph.recurrent), 'community', 'communities')}."
    )
    return Result("assemble", scenario, context, table, facts, headline=headline)
