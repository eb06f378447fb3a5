"""Errors for ambiguous files, which carry the options that would resolve them."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from gause.core.errors import InputError


class Choice(NamedTuple):
    """One way to read a file: in words, and as the scenario's keys that ask for it."""

    label: str
    keys: Mapping[str, object]


class AmbiguousError(InputError):
    """A file can be read in several ways, or only with the user's consent.

    Attributes:
        choices: The ways.
        key: The scenario's key that names the file, if that is known.
    """

    def __init__(self, message: str, choices: Iterable[Choice] = (), key: str = "") -> None:
        super().__init__(message)
        self.choices, self.key = tuple(choices), key


def reworded(error: InputError, message: str, key: str = "") -> InputError:
    """An error with another message, and with any choices that `error` has."""
    if isinstance(error, AmbiguousError):
        return AmbiguousError(message, error.choices, key or error.key)
    return InputError(message)


def sheet_choices(titles: Iterable[str]) -> list[Choice]:
    return [Choice(f"Sheet “{title}”", {"sheet": title}) for title in dict.fromkeys(titles)]


def column_choices(role: str, columns: Iterable[str | int]) -> list[Choice]:
    """Each of `columns`, by its heading or its number, for a role of the key `columns`."""
    return [Choice(f"Column “{column}”", {"columns": {role: column}}) for column in columns]


def match_choices() -> list[Choice]:
    return [Choice(f"Match by {way}", {"match": way}) for way in ("name", "position")]
