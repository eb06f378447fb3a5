"""What the keys of every model have in common."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, ClassVar, Self, TypeAlias, get_args, get_type_hints

from pydantic import InstanceOf

from gause.fitting.design import Design
from gause.io.cells import Sheet, Upload
from gause.io.options import Options
from gause.io.text import read_bytes
from gause.models.foodweb.symmetric import FoodWeb
from gause.simulation.model import Model
from gause.source.hashes import bytes_hash

FORMAT = 1

# A number, a list, rows, a table by name or a file; in Python also an array, Series or DataFrame.
Values: TypeAlias = Any
Species: TypeAlias = int | list[str | int] | str | InstanceOf[Path] | InstanceOf[Upload] | None


@dataclass
class Context:
    """What building a model may need, and what it has to tell the user.

    Attributes:
        locate: Turns a file name in the scenario into a path.
        seed: For a model that is itself random.
        notes: How the input was understood.
        warnings: Signs that this may not be what was meant.
        files: The hash of each file that was read.
        origins: The hash of the counts behind a fitted scenario, by their path.
        words: The names and headings that were seen, by which to tell that a key matched none.
        seeded: Whether the seed shaped the model.
        sealed: Whether reading from the disk is forbidden, as beside an upload.
    """

    locate: Callable[[str | Path], Path]
    seed: int
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    files: dict[str, str] = field(default_factory=dict)
    origins: dict[str, str] = field(default_factory=dict)
    words: list[Sheet | Sequence[str]] = field(default_factory=list)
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
        roles: Those that the key `columns` may give, beside the `tables`.
    """

    tables: ClassVar[tuple[str, ...]] = ()
    roles: ClassVar[tuple[str, ...]] = ("affected", "source", "value", "reverse", "species", "draw")

    @classmethod
    def built(cls) -> type:
        """The class that `build` returns; of several, the usual one, which is named first."""
        returned = get_type_hints(cls.build)["return"]
        return (*get_args(returned), returned)[0]

    def table_keys(self) -> tuple[str, ...]:
        """`tables`, and any such keys that only this scenario has."""
        return self.tables

    def value(self, key: str) -> Values:
        return getattr(self, key)

    def with_value(self, key: str, value: Values) -> Self:
        return self.model_copy(update={key: value})

    def build(self, context: Context) -> Model | FoodWeb | Design:
        """Each model narrows this return type, which says what questions it can answer."""
        raise NotImplementedError
