"""Reading a scenario and checking its keys."""

import os
import tomllib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from difflib import get_close_matches
from pathlib import Path
from typing import Any, Self, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from gause.core import checks
from gause.core.community import Community
from gause.core.errors import InputError
from gause.fitting.design import Design
from gause.io.choices import reworded
from gause.io.text import read_text
from gause.models.foodweb.symmetric import FoodWeb
from gause.scenarios import environment, events
from gause.scenarios.annual import AnnualKeys
from gause.scenarios.community import CommunityKeys
from gause.scenarios.competition import CompetitionKeys
from gause.scenarios.counts import CountsKeys
from gause.scenarios.fitted import FitKeys
from gause.scenarios.foodweb import FoodWebKeys
from gause.scenarios.glv import GlvKeys
from gause.scenarios.idle_keys import idle_key_warnings
from gause.scenarios.keys import FORMAT, Context, Keys
from gause.scenarios.metacommunity import MetacommunityKeys
from gause.scenarios.random import RandomKeys
from gause.scenarios.sources import each_file, file_of
from gause.scenarios.treatments import TreatmentKeys
from gause.simulation.model import Model

MODELS: dict[str, type[Keys]] = {
    "competition": CompetitionKeys,
    "glv": GlvKeys,
    "random": RandomKeys,
    "community": CommunityKeys,
    "foodweb": FoodWebKeys,
    "metacommunity": MetacommunityKeys,
    "annual": AnnualKeys,
    "counts": CountsKeys,
}
_TABLES: dict[str, type[BaseModel]] = {"environment": environment.EnvironmentKeys, "fit": FitKeys}


class Scenario:
    """A model and its start: the keys of a scenario file.

    In Python, arrays and DataFrames may stand wherever a file would.

    Args:
        source: The file that the keys came from. Other files are found relative to it.
        settings: `model`, and that model's keys. One such as `events.1.dose` or
            `environment.sd` changes a key within a table.
    """

    def __init__(self, source: Path | None = None, /, **settings: Any) -> None:
        self.source = source
        self.settings = {
            key: value.item() if isinstance(value, np.generic) else value
            for key, value in settings.items()
        }
        with self.naming_the_file():
            for table, assign in {
                "events": events.assign,
                "environment": environment.assign,
            }.items():
                for key in [key for key in self.settings if key.startswith(f"{table}.")]:
                    value = self.settings.pop(key)
                    self.settings[table] = assign(self.settings.get(table), key, value)
            self.model, self.keys = _validate(dict(self.settings))

    @classmethod
    def load(cls, path: str | Path, /, **overrides: Any) -> Self:
        """Read a TOML file. Keyword arguments replace its keys."""
        path = Path(path)
        try:
            settings = tomllib.loads(read_text(path))
        except (tomllib.TOMLDecodeError, RecursionError) as error:
            raise InputError(f"{path}: not a valid TOML scenario: {error}") from None
        return cls(path, **settings | overrides)

    def replace(self, /, **overrides: Any) -> Self:
        return type(self)(self.source, **self.settings | overrides)

    def require(self, verb: str, *models: str) -> None:
        """Refuse a model that `verb` cannot handle."""
        if self.model not in models:
            with self.naming_the_file():
                advice = ": first make one with `gause fit`" if self.model == "counts" else ""
                raise InputError(
                    f"{verb} takes the models {', '.join(models)}, not {self.model}{advice}"
                )

    def build(self, seed: int = 0) -> tuple[Model | FoodWeb | Design, Context]:
        """The model that the keys describe, and the remarks made in reading it."""
        context = Context(self._locate, seed)
        with self.naming_the_file():
            built = self.keys.build(context)
        context.warnings += idle_key_warnings(self.keys, context)
        return built, context

    def files(self) -> list[Path]:
        """The paths that its keys may stand for."""
        values = [self.keys.value(key) for key in self.keys.table_keys()]
        values.append(getattr(self.keys, "species", None))
        named = (file_of(each) for value in values for each in each_file(value) or [value])
        return [self._locate(file) for file in named if isinstance(file, str | Path)]

    def _locate(self, name: str | Path) -> Path:
        # Path's own expanduser raises on a name such as Excel's "~$matrix.xlsx".
        return (self.source.parent if self.source else Path()) / os.path.expanduser(name)  # noqa: PTH111

    @contextmanager
    def naming_the_file(self) -> Iterator[None]:
        """Put the file's name before any complaint about its content."""
        try:
            yield
        except InputError as error:
            if self.source is None:
                raise
            raise reworded(error, f"{self.source}: {error}") from None

    blamed = naming_the_file  # its released name

    def __repr__(self) -> str:
        return f"<Scenario of model {self.model}{f' from {self.source}' if self.source else ''}>"


# A scenario or its path; a community; or a matrix, as rows, an array, a DataFrame or a file.
Subject: TypeAlias = Scenario | str | os.PathLike[str] | Community | pd.DataFrame | ArrayLike
KeyValue: TypeAlias = (
    ArrayLike | os.PathLike[str] | Mapping[str, object] | Sequence[Mapping[str, object]] | None
)


def as_scenario(subject: Subject, keys: Mapping[str, KeyValue]) -> Scenario:
    """The scenario of `subject`, with `keys` added or replaced."""
    if isinstance(subject, Scenario):
        return subject.replace(**keys) if keys else subject
    # A file that comes with growth rates or fecundities, and is no scenario, is a matrix.
    if isinstance(subject, str | os.PathLike) and (
        str(subject).endswith(".toml") or keys.keys().isdisjoint(("growth", "fecundity"))
    ):
        return Scenario.load(str(subject), **keys)
    if isinstance(subject, Community):
        rates = ("immigration", "birth", "death", "benefit", "harm", "volume")
        own = {key: getattr(subject, key) for key in rates} | {"species": list(subject.species)}
        return Scenario(**{"model": "community", **own, **keys})
    return Scenario(**{"model": "glv", "matrix": subject, **keys})


def parse_assignments(assignments: Iterable[str]) -> dict[str, Any]:
    """Read `key=value` pairs. A value is TOML, or else plain text."""
    settings = {}
    for assignment in assignments:
        key, equals, text = assignment.partition("=")
        if not equals or not key.strip():
            raise InputError(f"--set needs key=value, not {assignment!r}")
        try:
            settings[key.strip()] = tomllib.loads(f"value = {text}")["value"]
        except (tomllib.TOMLDecodeError, RecursionError):
            settings[key.strip()] = text.strip()
    return settings


def suggestion(word: object, choices: Iterable[str]) -> str:
    """The end of a message about an unknown `word`."""
    choices = list(choices)
    close = get_close_matches(str(word), choices, n=1)
    return f"did you mean {close[0]!r}?" if close else f"choose from {', '.join(choices)}"


def _validate(settings: dict[str, Any]) -> tuple[str, Keys]:
    if checks.whole("format", settings.pop("format", FORMAT), least=1) > FORMAT:
        raise InputError("this scenario's format needs a newer Gause")
    if "model" not in settings:
        raise InputError(f"the key 'model' is missing: choose from {', '.join(MODELS)}")
    model = settings.pop("model")
    if not isinstance(model, str) or model not in MODELS:
        raise InputError(f"unknown model {model!r}: {suggestion(model, MODELS)}")
    try:
        return model, MODELS[model].model_validate(settings)
    except ValidationError as error:
        # A misspelt key also leaves one missing, so it is named first.
        first = min(error.errors(), key=lambda each: each["type"] != "extra_forbidden")
        raise InputError(_explain(first, model, MODELS[model].model_fields)) from None


def _explain(error: ErrorDetails, model: str, fields: Mapping[str, Any]) -> str:
    key, *within = error["loc"]
    owner, path = f"model {model}", key
    if key == "events" and "events" in fields:
        if len(within) < 2:
            return "events must be a list of tables: head each with [[events]]"
        kind = TreatmentKeys if model == "counts" else events.EventKeys
        owner, key, fields = f"events.{int(within[0]) + 1}", within[1], kind.model_fields
        path = f"{owner}.{key}"
    elif key in _TABLES and key in fields:
        if not within:
            return f"{key} must be a table: head it with [{key}]"
        owner, key, fields = str(key), within[0], _TABLES[str(key)].model_fields
        path = f"{owner}.{key}"
    if error["type"] == "extra_forbidden":
        if within and key in MODELS[model].model_fields:
            heading = f"[{owner}]" if owner in _TABLES else "the first [[events]]"
            return f"{owner} has no key {key!r}: put the model's keys above {heading}"
        others = [name for name, keys in MODELS.items() if key in keys.model_fields]
        if len(others) == 1 and not within:
            return f'{owner} has no key {key!r}, which is one of model = "{others[0]}"'
        return f"{owner} has no key {key!r}: {suggestion(key, fields)}"
    if error["type"] == "missing":
        return f"{owner} needs the key {key!r}"
    return f"{path} {error['msg'].removeprefix('Input ')}, not {error['input']!r}"
