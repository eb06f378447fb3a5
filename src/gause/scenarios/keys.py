"""What the keys of every model have in common."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, ClassVar, TypeAlias

import numpy as np

from gause.code.sources import bytes_hash
from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.engines.draws import Draws
from gause.engines.exact import initial_counts
from gause.io.cells import Upload
from gause.io.options import Options
from gause.io.text import read_bytes

FORMAT = 1

# A number, a list, rows, a table by name or a file; in Python also an array, Series or DataFrame.
Values: TypeAlias = Any
Species: TypeAlias = int | list[str | int] | None


@dataclass
class Context:
    """What building a model may need, and what it has to tell the user.

    Attributes:
        locate: Turns a file name in the scenario into a path.
        seed: For a model that is itself random.
        notes: How the input was understood.
        warnings: Signs that this may not be what was meant.
        files: The hash of each file that was read.
        seeded: Whether the seed shaped the model.
        sealed: Whether a file was uploaded, so that no word may name a path.
    """

    locate: Callable[[str | Path], Path]
    seed: int
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    files: dict[str, str] = field(default_factory=dict)
    seeded: bool = False
    sealed: bool = False

    def fetch(self, file: str | Path | Upload) -> Upload:
        """A file's content. It is read once, so that its hash is of the bytes that were used."""
        found = file
        if not isinstance(found, Upload):
            found = Upload(str(self.locate(found)), read_bytes(self.locate(found)))
        self.files[str(file)] = bytes_hash(found.content)
        return found


class Keys(Options):
    """The keys of one model, beside those that settle how its tables are read.

    Attributes:
        tables: The keys that may name a file. The first that does is the model's main table.
    """

    tables: ClassVar[tuple[str, ...]] = ()

    def build(self, context: Context) -> Any:
        raise NotImplementedError


@dataclass(frozen=True)
class Setup:
    """A community and the densities that it starts from. With `draws`, it is their mean."""

    community: Community
    density: Floats
    draws: Draws | None = None

    def counts(self, context: Context) -> Ints:
        """The start in whole individuals."""
        counts = initial_counts(self.community, np.rint(self.density * self.community.volume))
        if len(vanished := np.flatnonzero((counts == 0) & (self.density > 0))):
            context.warnings.append(
                f"initial × volume rounds to no individuals for {len(vanished)} species, the "
                f"first being {self.community.species[vanished[0]]}: raise either"
            )
        return counts
