"""Writing GraphML. It is streamed, since graph libraries cannot hold the largest graphs."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import TypeAlias
from xml.sax.saxutils import escape

from gause.io.atomic import check_destination, write_whole

SUFFIXES = (".graphml", ".xml")

Attributes: TypeAlias = Mapping[str, Mapping[str, str]]  # "node" or "edge" → name → type
Edge: TypeAlias = tuple[int, int, Sequence[object]]

_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def write_graphml(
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
