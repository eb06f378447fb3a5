"""Assembly and invasion graphs as GraphML, streamed: graph libraries cannot hold the largest."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import TypeAlias
from xml.sax.saxutils import escape

import numpy as np

from gause.core.errors import TooLargeError
from gause.core.wording import named
from gause.engines.invasion.graph import InvasionGraph
from gause.engines.invasion.subcommunities import Subcommunities
from gause.io.atomic import check_destination, write_whole
from gause.models.foodweb.graph import AssemblyGraph

SUFFIXES = (".graphml", ".xml")
MAX_EDGES = 5 * 10**7

Attributes: TypeAlias = Mapping[str, Mapping[str, str]]  # "node" or "edge" → name → type
Edge: TypeAlias = tuple[int, int, Sequence[object]]

_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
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

    _write(path, _ASSEMBLY, nodes, edges())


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
    names = (", ".join(named(species, np.flatnonzero(row))) for row in found.present)
    nodes = (
        (name, found.present[node].sum(), node in uninvadable, cycle[node])
        for node, name in enumerate(names)
    )
    edges = (
        (node, to, ()) for node in range(found.count) for to in graph.successors(node).tolist()
    )
    _write(path, _INVASIONS, nodes, edges)


def _write(
    path: Path, attributes: Attributes, nodes: Iterable[Sequence[object]], edges: Iterable[Edge]
) -> None:
    """A directed graph. Nodes are numbered in order, and values are in that of `attributes`."""
    check_destination(path, SUFFIXES)
    write_whole(path, (line.encode() for line in _lines(attributes, nodes, edges)))


def _lines(
    attributes: Attributes, nodes: Iterable[Sequence[object]], edges: Iterable[Edge]
) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for owner, types in attributes.items():
        for name, kind in types.items():
            yield f'<key id="{name}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>\n'
    yield '<graph edgedefault="directed">\n'
    for node, values in enumerate(nodes):
        yield f'<node id="n{node}">{_data(attributes["node"], values)}</node>\n'
    for source, target, values in edges:
        data = _data(attributes["edge"], values)
        yield f'<edge source="n{source}" target="n{target}">{data}</edge>\n'
    yield "</graph>\n</graphml>\n"


def _data(names: Iterable[str], values: Sequence[object]) -> str:
    pairs = zip(names, values, strict=True)
    return "".join(f'<data key="{name}">{_text(value)}</data>' for name, value in pairs)


def _text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return escape(_NOT_IN_XML.sub("\ufffd", value)) if isinstance(value, str) else str(value)
