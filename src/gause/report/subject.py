"""What the page needs to know of a result."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

import pandas as pd

from gause.provenance.stamp import Stamp


class Node(NamedTuple):
    richness: int
    label: str
    role: str


class Diagram(NamedTuple):
    """A graph to draw. An edge has its two nodes' places, and how many edges it stands for."""

    nodes: list[Node]
    edges: list[tuple[int, int, int]]
    caption: str


class Reportable(Protocol):
    """Such as a `Result`. The template also reads its scenario, summary, notes and warnings."""

    verb: str
    table: pd.DataFrame
    tables: dict[str, pd.DataFrame]
    diagram: Callable[[], Diagram | None] | None

    @property
    def parts(self) -> Sequence["Reportable"]: ...

    def stamp(self) -> Stamp: ...

    def html_tables(self) -> str: ...
