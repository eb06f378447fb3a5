"""What the keys of every model have in common."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, TypeAlias

import numpy as np
import pandas as pd
from pydantic import BaseModel, ConfigDict

from gause.code.sources import bytes_hash
from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.engines.exact import initial_counts
from gause.io.cells import Upload
from gause.io.reading import Reader, Source
from gause.io.text import read_bytes

FORMAT = 1

# A number, a list, rows, or in Python an array. The model's constructor checks the contents.
Values: TypeAlias = Any


@dataclass
class Context:
    """What building a model may need, and what it has to tell the user.

    Attributes:
        locate: Turns a file name in the scenario into a path.
        seed: For a model that is itself random.
        notes: How the input was understood.
        warnings: Signs that this may not be what was meant.
        files: The hash of each file that was read.
    """

    locate: Callable[[str | Path], Path]
    seed: int
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    files: dict[str, str] = field(default_factory=dict)

    def source(self, value: Values) -> Source | None:
        """The table that a key's value stands for; None if it is plain numbers."""
        if isinstance(value, str | Path):
            self.files[str(value)] = bytes_hash(read_bytes(self.locate(value)))
            return self.locate(value)
        if isinstance(value, Upload):
            self.files[value.name] = bytes_hash(value.content)
        return value if isinstance(value, Upload | pd.DataFrame) else None


class Keys(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, frozen=True)

    def build(self, context: Context) -> Any:
        raise NotImplementedError


class FileKeys(Keys):
    """The keys of a model that reads tables."""

    sheet: str | int | None = None
    encoding: str | None = None
    decimal: Literal[".", ","] | None = None

    def reader(self) -> Reader:
        return Reader(self.sheet, self.encoding, self.decimal)


@dataclass(frozen=True)
class Setup:
    """A community and the densities that it starts from."""

    community: Community
    density: Floats

    def counts(self, context: Context) -> Ints:
        """The start in whole individuals."""
        counts = initial_counts(self.community, np.rint(self.density * self.community.volume))
        if len(vanished := np.flatnonzero((counts == 0) & (self.density > 0))):
            context.warnings.append(
                f"initial × volume rounds to no individuals for {len(vanished)} species, the "
                f"first being {self.community.species[vanished[0]]}: raise either"
            )
        return counts
