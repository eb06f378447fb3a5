"""The scenario keys that say how to parse a table."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field


class Options(BaseModel):
    """Each settles a doubt about a table. Without it, the table must show the answer itself.

    Attributes:
        sheet: A name or a number, if several sheets or arrays fit.
        encoding: Another code page, such as `"cp1251"`. Set it also if accented names look wrong.
        decimal: The decimal mark, if all commas look like `1,234`.
        header: Whether numbers in the first row are names.
        row_names: Whether numbers in the first column are names.
        columns: The heading for each role, as in `{ affected = "a", source = "b", value = "c" }`.
            Other roles are `species`, `reverse`, `draw`, a key such as `growth` or `matrix_se`, and
            for patches `patch`, `x`, `y`, `lat` and `lon`. A number counts columns from 1.
        where: The rows that are wanted, as in `{ treatment = "wet" }`. A list allows several
            values. It holds for each table with that column.
        ignore: Rows or columns that are no species, and species or patches to leave out. It holds
            for inline values too.
        missing: With `"zero"`, a matrix may have empty cells or `NA`, and a long table may leave
            pairs out. With `"drop"`, patches without coordinates are left out, and the others keep
            their names or numbers.
        match: `"position"` if the names differ but the order is the same. `"name"` if 1, 2, 3 are
            names, and do not just count the rows.
        affected: Whose growth an entry changes, in every matrix of species. By default, that of its
            row.
    """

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
