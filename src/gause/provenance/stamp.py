"""The record that every table and figure carries of how it was made."""

import json
from collections.abc import Iterable
from importlib.metadata import version
from typing import Any

from pydantic import BaseModel, ValidationError

from gause.errors import InputError

FORMAT = 1
NUMERICAL_LIBRARIES = ("numba", "numpy", "pandas", "pyarrow", "scipy")


class Stamp(BaseModel):
    """It holds no clock time, host or commit, so that a rebuild gives the same bytes.

    Attributes:
        format: The version of this layout.
        stage: The DVC stage, or the command of a user's run.
        module: The module whose recipe made it; None for a user's run.
        output: The file's place in the compendium; None for a user's run.
        parameters: The values that the stage was given.
        seed: The seed among them, if any.
        source_hash: One hash of all `sources`.
        sources: The hash of each source file, taken before the work began.
        libraries: Versions of the libraries that did the work.
        inputs: The hash of each file that was read.
        upstream: The stamps of those files and of all before them, so that a copy stands alone.
    """

    format: int = FORMAT
    stage: str
    module: str | None = None
    output: str | None = None
    parameters: dict[str, Any]
    seed: int | None = None
    source_hash: str
    sources: dict[str, str]
    libraries: dict[str, str]
    inputs: dict[str, str] = {}
    upstream: dict[str, "Stamp"] = {}

    def to_json(self) -> str:
        """ASCII, which every metadata field can hold."""
        return json.dumps(self.model_dump(mode="json"), separators=(",", ":"))

    @classmethod
    def from_json(cls, text: str | bytes) -> "Stamp":
        try:
            stamp = cls.model_validate_json(text)
        except ValidationError:
            raise InputError("its stamp is damaged") from None
        if stamp.format > FORMAT:
            raise InputError(f"it has format {stamp.format}, which needs a newer Gause")
        return stamp


def library_versions(extra: Iterable[str] = ()) -> dict[str, str]:
    return {name: version(name) for name in sorted({*NUMERICAL_LIBRARIES, *extra})}
