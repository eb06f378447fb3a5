"""One module's share of a pipeline stage: what it reads, what it gives, and how.

A recipe only declares and computes. The runner reads, stamps and writes for it.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from types import ModuleType
from typing import Any, NamedTuple, TypeAlias

import pandas as pd


class Marks(NamedTuple):
    """What a document must put in its metadata: each text, by the name of its field."""

    png: dict[str, str]
    pdf_subject: str
    pdf_keywords: str


class Given(NamedTuple):
    """What a recipe gets.

    Attributes:
        parameters: The values of its keys of `params.yaml`, in the order declared.
        tables: The tables among its inputs, by path. Each has its own parameters in `attrs`.
        record: How its outputs come about, as plain values, for a document that says so.
    """

    parameters: dict[str, Any]
    tables: dict[str, pd.DataFrame]
    record: dict[str, Any]


# A table for a Parquet file, the text of a plain one, or a function that renders a document.
Output: TypeAlias = pd.DataFrame | str | Callable[[Marks], bytes]


@dataclass(frozen=True)
class Recipe:
    """`dvc.yaml` is generated from these, so a stage cannot read what it does not declare.

    Attributes:
        module: Where it is defined. That module's imports are its source dependencies.
        stage: The DVC stage that it belongs to.
        make: Returns each output by its path.
        outputs: Those paths.
        parameters: Dotted keys of `params.yaml`.
        inputs: Paths of other recipes' outputs.
        files: Paths of other files that it reads, which carry no stamp, such as a template.
        libraries: Libraries whose versions matter, besides the numerical ones.
        in_git: Those outputs that git keeps instead of DVC.
    """

    module: str
    stage: str
    make: Callable[[Given], Mapping[str, Output]]
    outputs: tuple[str, ...]
    parameters: tuple[str, ...] = ()
    inputs: tuple[str, ...] = ()
    files: tuple[str, ...] = ()
    libraries: tuple[str, ...] = ()
    in_git: tuple[str, ...] = ()


def recipes_of(module: ModuleType) -> list[Recipe]:
    """The recipes that `module` defines."""
    values = vars(module).values()
    return [each for each in values if isinstance(each, Recipe) and each.module == module.__name__]


def table_path(name: str) -> str:
    """Where the table "study/name" lives."""
    return f"data/results/{name}.parquet"
