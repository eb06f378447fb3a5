"""Where the assembly of a food web ends."""

from pathlib import Path
from typing import Any

import pandas as pd

from gause.answers.graphml import SUFFIXES, save_graph
from gause.answers.result import Result
from gause.answers.subject import Subject, as_scenario
from gause.assembly.graph import MAX_WHOLE_GRAPH, assembly_graph
from gause.assembly.size import refuse_if_hopeless
from gause.core import checks
from gause.io.atomic import check_destination
from gause.scenarios.foodweb import FoodWebKeys


def assemble(
    subject: Subject,
    /,
    *,
    whole_graph: bool = False,
    method: str = "numerical",
    max_size: int | None = None,
    graphml: str | Path | None = None,
    **keys: Any,
) -> Result:
    """Follow every invasion of a food web to the communities that then recur for ever.

    Args:
        subject: A `Scenario` of the `foodweb` model, or the path of one.
        whole_graph: Map all pathways from the empty community, not just those near the end.
        method: Resolve invasions by "numerical" integration or the paper's "approximate" solution.
        max_size: Refuse a graph with more communities.
        graphml: Save the graph that was mapped to this file.
        keys: Scenario keys to add or replace.

    Returns:
        The species on each level in the end state; its `levels`, its size, its `mean_richness` and
        its `resistance` to invasion; and for a whole graph, `graph_size`.
    """
    scenario = as_scenario(subject, keys)
    scenario.require("assemble", "foodweb")
    if graphml:
        check_destination(Path(graphml), SUFFIXES)
    web, context = scenario.build()
    assert isinstance(scenario.keys, FoodWebKeys)
    with scenario.blamed():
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
    return Result("assemble", scenario, context, table, facts)
