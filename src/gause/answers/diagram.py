"""An invasion graph reduced to what can be drawn."""

from collections.abc import Sequence

import numpy as np

from gause.engines.invasion.permanence import Analysis
from gause.report.subject import Diagram, Node

_DRAWN_WHOLE = 40


def diagram(analysis: Analysis, species: Sequence[str]) -> Diagram | None:
    """Every community if they are few, and otherwise one node for each richness."""
    found, graph = analysis.found, analysis.graph
    if graph is None:
        return None
    roles = np.full(found.count, "other", object)
    for cycle in graph.cycles:
        roles[cycle] = "on a cycle"
    for place, stable in zip(found.uninvadable, analysis.stable, strict=True):
        roles[place] = "uninvadable and stable" if stable else "uninvadable, but unstable"
    richness = found.present.sum(axis=1)

    if found.count <= _DRAWN_WHOLE:
        nodes = [
            Node(int(size), " ".join(map(str, np.flatnonzero(row) + 1)) or "none", role)
            for size, row, role in zip(richness, found.present, roles, strict=True)
        ]
        edges = [(a, int(b), 1) for a in range(found.count) for b in graph.successors(a)]
        key = ", ".join(f"{place} {name}" for place, name in enumerate(species, start=1))
        return Diagram(nodes, edges, f"Each node is a community of these species: {key}.")

    sizes = np.unique(richness).tolist()
    nodes = [Node(size, f"{np.sum(richness == size):,}", "other") for size in sizes]
    for role in sorted(set(roles) - {"other"}):
        counts = np.bincount(richness[roles == role])
        nodes += [Node(size, f"{count:,}", role) for size, count in enumerate(counts) if count]
    edges = [
        (a, b, int(graph.flows[first, second]))
        for a, first in enumerate(sizes)
        for b, second in enumerate(sizes)
        if a != b and graph.flows[first, second]
    ]
    caption = (
        "Condensed: a grey node counts all communities of one richness, and the coloured ones "
        "beside it some of those. An arrow is thicker the more edges it stands for."
    )
    return Diagram(nodes, edges, caption)
