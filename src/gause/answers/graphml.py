"""An assembly graph as GraphML. It is streamed, since graph libraries cannot hold the largest."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from gause.assembly.graph import AssemblyGraph
from gause.io.atomic import check_destination, write_whole

SUFFIXES = (".graphml", ".xml")

_ATTRIBUTES = {
    "node": {
        "occupancy": "string",
        "richness": "int",
        "recurrent": "boolean",
        "stationary": "double",
    },
    "edge": {"level": "int", "probability": "double"},
}


def save_graph(graph: AssemblyGraph, path: Path) -> None:
    """Nodes are communities. Each possible invasion is an edge, and a failed one a loop."""
    check_destination(path, SUFFIXES)
    write_whole(path, (line.encode() for line in _lines(graph)))


def _lines(graph: AssemblyGraph) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for owner, attributes in _ATTRIBUTES.items():
        for name, kind in attributes.items():
            yield f'<key id="{name}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>\n'
    yield '<graph edgedefault="directed">\n'
    recurrent = np.isin(np.arange(len(graph)), graph.recurrent)
    for node, row in enumerate(graph.occupancy):
        occupancy = " ".join(map(str, row[row > 0])) or "0"
        values = occupancy, row.sum(), str(recurrent[node]).lower(), graph.stationary[node]
        yield f'<node id="n{node}">{_data("node", *values)}</node>\n'
    for node, (outcomes, chances) in enumerate(zip(graph.outcomes, graph.chances(), strict=True)):
        for level, outcome in enumerate(outcomes[outcomes >= 0]):
            data = _data("edge", level + 1, chances[level])
            yield f'<edge source="n{node}" target="n{outcome}">{data}</edge>\n'
    yield "</graph>\n</graphml>\n"


def _data(owner: str, *values: object) -> str:
    pairs = zip(_ATTRIBUTES[owner], values, strict=True)
    return "".join(f'<data key="{name}">{value}</data>' for name, value in pairs)
