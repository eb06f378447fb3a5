"""What the page needs to know of a result."""

from collections.abc import Sequence
from typing import Protocol

import pandas as pd

from gause.provenance.stamp import Stamp


class Reportable(Protocol):
    """Such as a `Result`. The template also reads its scenario, summary, notes and warnings."""

    verb: str
    table: pd.DataFrame

    @property
    def parts(self) -> Sequence["Reportable"]: ...

    def stamp(self) -> Stamp: ...

    def html_tables(self) -> str: ...
