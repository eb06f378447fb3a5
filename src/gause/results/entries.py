"""Declaring what a result holds. Its type, its help, its legend and its charts all read this."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import pandas as pd

Value = TypeVar("Value")


@dataclass
class Entry(Generic[Value]):
    """A key of a result, which is also an attribute of this type."""

    meaning: str

    def __set_name__(self, _owner: type, name: str) -> None:
        self.name, self.__doc__ = name, self.meaning

    def __get__(self, result: Mapping[str, Any] | None, _owner: type) -> Value:
        if result is None:
            return self  # type: ignore[return-value]
        if self.name not in result:
            raise AttributeError(f"this result has no {self.name}")
        return result[self.name]


@dataclass
class Column(Entry[pd.Series]):
    """A column of a result's tables.

    Attributes:
        title: Of its chart, if it has one.
        axis: What the chart's axis says.
        noun: What the headline of a sweep calls it. That tells of the first column with a noun.
        flag: A column of truth values, whose rows stand out in the chart.
    """

    title: str = ""
    axis: str = ""
    noun: str = ""
    flag: str = ""


class Chance(Column):
    """A column of probabilities."""
