"""Assembly and invasion graphs as GraphML."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from gause.core.errors import TooLargeError
from gause.core.wording import named
from gause.engines.invasion.graph import InvasionGraph
from gause.engines.invasion.subcommunities import Subcommunities
from gause.io.graphs import SUFFIXES, Edge, write_graphml
from gause.models.foodweb.graph import AssemblyGraph

__all__ = ["SUFFIXES", "save_graph", "save_invasion_graph"]

MAX_EDGES = 5 * 10**7

_ASSEMBLY = {
    "node": {
        "occupancy": "string",
        "richness": "int",
        "recurrent": "boolean",
        "stationary": "double",
    },
    "edge": {"level": "int", "probability": "double"},
}
_INVASIONS = {
    "node": {"species": "string", "richness": "int", "uninvadable": "boolean", "cycle": "int"},
    "edge": {},
}


def save_graph(graph: AssemblyGraph, path: Path) -> None:
    """Nodes are communities. Each possible invasion is an edge, and a failed one a loop."""
    recurrent = np.isin(np.arange(len(graph)), graph.recurrent).tolist()
    nodes = (
        (" ".join(map(str, row[row > 0])) or "0", row.sum(), lasts, share)
        for row, lasts, share in zip(graph.occupancy, recurrent, graph.stationary, strict=True)
    )

    def edges() -> Iterator[Edge]:
        for node, (after, chances) in enumerate(zip(graph.outcomes, graph.chances(), strict=True)):
            for level, outcome in enumerate(after[after >= 0]):
                yield node, outcome, (level + 1, chances[level])

    write_graphml(path, _ASSEMBLY, nodes, edges())


def save_invasion_graph(
    found: Subcommunities, graph: InvasionGraph, species: Sequence[str], path: Path
) -> None:
    """A node's `cycle` numbers its cyclic component from 1, or is 0."""
    if graph.edges > MAX_EDGES:
        raise TooLargeError(
            f"{path}: {graph.edges:,} edges are more than the {MAX_EDGES:,} allowed"
        )
    cycle, uninvadable = np.zeros(found.count, int), set(found.uninvadable.tolist())
    for number, places in enumerate(graph.cycles, start=1):
        cycle[places] = number
    nodes = (
        (
            ", ".join(named(species, np.flatnonzero(row))),
            row.sum(),
            node in uninvadable,
            cycle[node],
        )
        for node, row in enumerate(found.present)
    )
    edges = (
        (node, to, ()) for node in range(found.count) for to in graph.successors(node).tolist()
    )
    write_graphml(path, _INVASIONS, nodes, edges)
