"""What the page needs to know of a result."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Protocol

import pandas as pd

from gause.core.checks import Floats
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


class Mark(NamedTuple):
    """An event. One without a duration ends when it starts."""

    start: float
    end: float
    label: str


class Courses(NamedTuple):
    """A few runs through time. Each path has its times, and its states as times × species."""

    species: list[str]
    quantity: str
    paths: list[tuple[Floats, Floats]]


class Landscape(NamedTuple):
    """Patches for a map. On the globe, `coordinates` are latitude and longitude."""

    links: Floats
    coordinates: Floats | None
    geographic: bool


class Reportable(Protocol):
    """Such as a `Result`. The template also reads its legend, summary, notes and warnings."""

    verb: str
    table: pd.DataFrame
    facts: dict[str, Any]
    tables: dict[str, pd.DataFrame]
    diagram: Callable[[], Diagram | None] | None
    courses: Callable[[], Courses] | None
    survival: pd.DataFrame | None
    marks: list[Mark]
    landscape: Landscape | None

    @property
    def scenario(self) -> Any: ...

    @property
    def parts(self) -> Sequence["Reportable"]: ...

    def stamp(self) -> Stamp: ...

    def html_tables(self) -> str: ...
