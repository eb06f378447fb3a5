"""The end state for every resource on the grid, by both methods (Figs 5 to 8)."""

from functools import partial

import numpy as np
import pandas as pd

from gause.core.tasks import run_all
from gause.models.foodweb.graph import AssemblyGraph, assembly_graph
from gause.models.foodweb.invasion import invade, occupancy_of
from gause.models.foodweb.symmetric import FoodWeb
from pipelines.assembly.tables import end_state_row, extinction_table, path_table
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage

_OUTPUTS = ["end_states", "avalanches", "pyramids", "edges", "worst_paths", "worst_extinctions"]


@stage(
    "rates",
    "invasion_weights",
    "end_states",
    outputs=_OUTPUTS,
    rounded={"avalanches": ["probability", "tail"], "worst_paths": ["density"]},
)
def run(rates: Section, weights: list[float], settings: Section) -> Tables:
    webs = [FoodWeb(resource, **rates) for resource in grid(settings["resources"])]
    parts = list(run_all(partial(_describe, weights, settings["drawn_up_to"]), webs))
    return {name: pd.concat(part[name] for part in parts) for name in _OUTPUTS}


def _describe(weights: list[float], drawn_up_to: int, web: FoodWeb) -> Tables:
    graph = assembly_graph(web, invasion_weights=weights)
    # The paper's recipe reads the number of levels from the numerical thresholds.
    seed = web.rounded_maximum(graph.levels[graph.recurrent].min())
    rough = assembly_graph(web, start=seed, method="approximate", invasion_weights=weights)
    both = {"numerical": graph, "approximate": rough}
    tables = {
        "end_states": pd.DataFrame(end_state_row(web, g) | {"method": m} for m, g in both.items()),
        "avalanches": pd.concat(g.avalanches().assign(method=m) for m, g in both.items()),
        "pyramids": _pyramid(graph),
        "edges": _edges(graph, drawn_up_to),
        **_worst_invasion(web, graph),
    }
    return {name: table.assign(resource=web.resource) for name, table in tables.items()}


def _pyramid(graph: AssemblyGraph) -> pd.DataFrame:
    occupancy = graph.occupancy[graph.recurrent]
    columns = {
        "level": np.arange(occupancy.shape[1]) + 1,
        "mean": graph.stationary @ graph.occupancy,
        "fewest": occupancy.min(axis=0),
        "most": occupancy.max(axis=0),
    }
    return pd.DataFrame(columns)[columns["most"] > 0]


def _edges(graph: AssemblyGraph, most: int) -> pd.DataFrame:
    members = graph.recurrent if len(graph.recurrent) <= most else graph.recurrent[:0]
    names = np.array(
        [" ".join(map(str, occupancy_of(row))) for row in graph.occupancy[members]], str
    )
    moves = graph.chain[members][:, members].tocoo()
    columns = {"source": names[moves.row], "target": names[moves.col], "chance": moves.data}
    return pd.DataFrame(columns | {"source_probability": graph.stationary[members][moves.row]})


def _worst_invasion(web: FoodWeb, graph: AssemblyGraph) -> Tables:
    """The invasion within the end state that costs most species, the highest among equals."""
    outcomes = graph.outcomes[graph.recurrent]
    lost = np.where(
        outcomes >= 0, graph.richness[graph.recurrent, None] - graph.richness[outcomes], -2
    )
    level, row = np.argwhere(lost.max() == lost.T)[-1]
    occupancy = occupancy_of(graph.occupancy[graph.recurrent[row]])
    invasion = invade(web, occupancy, level + 1)
    end = 1.5 * max((*invasion.times, 0.2 / web.threshold))
    events = np.array(invasion.times, float)
    times = np.unique(np.r_[np.linspace(0, end, 48), events, np.nextafter(events, 0)])
    label = f"({', '.join(map(str, occupancy))}) invaded at level {level + 1}"
    return {
        "worst_paths": path_table(invasion, times),
        "worst_extinctions": extinction_table(invasion).assign(invasion=label),
    }
