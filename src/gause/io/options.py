"""The scenario keys that say how to parse a table."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field


class Options(BaseModel):
    """Each is described in docs/scenarios.md. None leaves the matter to the table."""

    model_config = ConfigDict(extra="forbid", strict=True, frozen=True)

    sheet: str | int | None = None
    encoding: str | None = None
    decimal: Literal[".", ","] | None = None
    header: bool | None = None
    row_names: bool | None = None
    columns: dict[str, str | int] = Field(default_factory=dict)
    where: dict[str, str | bool | int | float | list[str | int | float]] = Field(
        default_factory=dict
    )
    ignore: list[str | int] = Field(default_factory=list)
    missing: Literal["refuse", "zero", "drop"] = "refuse"
    match: Literal["name", "position"] | None = None
    affected: Literal["rows", "columns"] | None = None
