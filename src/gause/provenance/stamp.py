"""The record that every table and figure carries of how it was made."""

import json
from typing import Any

from pydantic import BaseModel, ValidationError, model_validator

from gause.core.errors import InputError
from gause.provenance.parameters import from_yaml, json_view, to_yaml

FORMAT = 1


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
        sources: The hash of each source file, as it was imported.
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

    def to_plain(self) -> dict[str, Any]:
        """In JSON's types. A parameter that those cannot hold is also in `verbatim`, as YAML."""
        view = json_view(self.parameters)
        record = dict(self) | {"parameters": view}
        record["upstream"] = {path: each.to_plain() for path, each in self.upstream.items()}
        if changed := [key for key, value in self.parameters.items() if view[key] != value]:
            record["verbatim"] = {key: to_yaml(self.parameters[key]) for key in changed}
        return record

    def to_json(self) -> str:
        """ASCII, which every metadata field can hold."""
        return json.dumps(self.to_plain(), separators=(",", ":"), allow_nan=False)

    @classmethod
    def from_json(cls, text: str | bytes) -> "Stamp":
        try:
            stamp = cls.model_validate_json(text)
        except ValidationError:
            raise InputError("its stamp is damaged") from None
        if stamp.format > FORMAT:
            raise InputError(f"it has format {stamp.format}, which needs a newer Gause")
        return stamp

    @model_validator(mode="before")
    @classmethod
    def _restore_verbatim(cls, record: Any) -> Any:
        if not isinstance(record, dict) or "verbatim" not in record:
            return record
        try:
            exact = {
                key: from_yaml(text, key, pure=True) for key, text in record["verbatim"].items()
            }
            return record | {"parameters": record["parameters"] | exact}
        except (AttributeError, KeyError, RecursionError, TypeError) as error:
            raise ValueError(error) from None
