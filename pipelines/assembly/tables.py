"""Graphs and invasions as tables."""

import numpy as np
import pandas as pd
from scipy import sparse

from gause.core.checks import Floats
from gause.engines import markov
from gause.models.foodweb.graph import AssemblyGraph
from gause.models.foodweb.invasion import Invasion, occupancy_of
from gause.models.foodweb.symmetric import FoodWeb


def end_state_row(web: FoodWeb, graph: AssemblyGraph) -> dict[str, float]:
    occupancy, levels = graph.occupancy[graph.recurrent], graph.levels[graph.recurrent]
    after_predator = graph.outcomes[graph.recurrent, levels]
    predator_rates = (
        web.invader_growth(community, len(community) + 1)
        for community in map(occupancy_of, occupancy)
    )
    return {
        "resource": web.resource,
        "explored": len(graph),
        "end_states": len(graph.end_states),
        "size": len(graph.recurrent),
        "levels": int(levels.max()),
        "viable_levels": web.max_levels(),
        "mean_richness": graph.mean_richness,
        "resistance": float(graph.stationary @ graph.resistance),
        "largest_top": int(occupancy[np.arange(len(levels)), levels - 1].max()),
        "inverted": int(np.any(np.diff(occupancy) > 0, axis=1).sum()),
        "predator_grows": any(rate > 0 for rate in predator_rates),
        "upset_by_predator": int(np.sum(after_predator != graph.recurrent)),
        "size_without_predator": _size_without_predator(graph),
    }


def _size_without_predator(graph: AssemblyGraph) -> int:
    """The largest end state that is left of this one, if nothing may invade above the top."""
    members = graph.recurrent
    rows, levels = np.nonzero(np.arange(graph.outcomes.shape[1]) < graph.levels[members, None])
    targets = np.searchsorted(members, graph.outcomes[members[rows], levels])
    links = sparse.csr_array((np.ones(len(rows)), (rows, targets)), (len(members),) * 2)
    return max(map(len, markov.recurrent_classes(links)))


def path_table(invasion: Invasion, times: Floats, phase: int | None = None) -> pd.DataFrame:
    """Each level's density. An invader below the top is a row of its own."""
    paths = invasion.trajectory(times, phase=phase)
    levels = np.r_[np.arange(paths.shape[1] - 1), invasion.level]
    columns = {
        "time": np.repeat(times, len(levels)),
        "level": np.tile(levels, len(times)),
        "invader": np.tile(np.arange(len(levels)) == _invader_column(invasion), len(times)),
        "density": paths.ravel(),
    }
    return pd.DataFrame(columns)[paths.ravel() != 0]


def extinction_table(invasion: Invasion) -> pd.DataFrame:
    columns = {
        "time": np.array(invasion.times, float),
        "level": np.array(invasion.extinctions, int),
    }
    return pd.DataFrame(columns).assign(order=lambda table: np.arange(len(table)))


def _invader_column(invasion: Invasion) -> int:
    first = invasion.phases[0]
    return len(first.state) - 1 if first.invader else invasion.level
