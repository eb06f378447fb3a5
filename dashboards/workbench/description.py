"""A community as a visitor describes it, and what it is found to be. No widget is known here."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, NamedTuple, TypeAlias, cast

import numpy as np

from dashboards.workbench.limits import READING
from gause.bundle import examples
from gause.core.checks import Floats
from gause.core.errors import InputError, TooLargeError
from gause.io.cells import Upload
from gause.io.choices import AmbiguousError, Choice
from gause.io.limits import limited_to
from gause.io.settings import toml_text
from gause.questions.fit import FitResult, fit
from gause.scenarios import environment
from gause.scenarios.keys import Context
from gause.scenarios.scenario import MODELS, Scenario, parse_assignments
from gause.simulation.lotka_volterra import Setup
from gause.simulation.model import Model

Settings: TypeAlias = dict[str, Any]  # a scenario's keys, with an `Upload` for each file

_TITLES = {
    "a pond": "glv",
    "a reef with several ends": "priority",
    "a gut, a drug and a pathogen": "gut",
    "a meadow, as posterior draws": "draws",
    "a random community": "random",
    "three competitors": "competition",
    "hare and lynx": "community",
    "a chain of ponds": "metacommunity",
    "cultures, fitted to their counts": "counts",
}
USUAL_GROWTH = "growth"
_OWN_CONTROLS = ("matrix", "volume")
_NO_GROWTH = (
    "The file holds a matrix, but no growth rates. Under “Growth”, type one number for all, such "
    "as 1, or a list, such as [1, 0.5]; or upload the rates in a file of their own."
)


def _examples() -> dict[str, str]:
    """By title: each that can be run. One without a title here goes by its first sentence."""
    found = dict(_TITLES)
    for name in sorted(set(examples.names()) - set(found.values())):
        text = (examples.folder() / f"{name}.toml").read_text(encoding="utf-8")
        if issubclass(MODELS[tomllib.loads(text)["model"]].built(), Model):
            found[text.removeprefix("# ").partition(".")[0].lower()] = name
    return found


EXAMPLES = _examples()


class Decision(NamedTuple):
    """A choice that the visitor made, about the file of the scenario's `key`."""

    key: str
    choice: Choice


@dataclass(frozen=True)
class Description:
    """The name of an example, or else the visitor's files and what they typed beside them."""

    example: str = ""
    counts: Upload | None = None
    matrix: Upload | None = None
    growth_file: Upload | None = None
    capacity_file: Upload | None = None
    growth: str = USUAL_GROWTH
    affected: str | None = None
    capacity: str = ""
    initial: str = "0.1"
    further: str = ""
    decisions: Sequence[Decision] = ()

    @property
    def needs_a_fit(self) -> bool:
        return self.counts is not None or self.example == "counts"

    def settings(self) -> Settings:
        if self.example:
            return dict(_example(self.example))
        if self.counts is not None:
            keys = _assignments(self.further)
            for _, choice in self.decisions:
                _merge(keys, choice.keys)
            return keys | {"model": "counts", "counts": self.counts}
        if self.matrix is None:
            raise InputError("Choose the file with your counts or your matrix.")
        settings = {"model": "glv", "matrix": self.matrix, "growth": typed(self.growth)}
        settings |= {"volume": 50, "initial": typed(self.initial)}
        if self.affected:
            settings["affected"] = self.affected
        if self.capacity.strip():
            settings |= {"convention": "competition", "capacity": typed(self.capacity)}
        further = _further_keys(self.further)
        if "growth" not in MODELS[further.get("model", "glv")].model_fields:
            del settings["growth"]
        files = {"growth": self.growth_file, "capacity": self.capacity_file}
        beside: dict[str, Settings] = {key: {"file": file} for key, file in files.items() if file}
        for key, choice in self.decisions:
            _merge(beside.get(key, further), choice.keys)
        if self.capacity_file is not None:
            settings["convention"] = "competition"
        settings |= beside
        return settings | further


@dataclass(frozen=True)
class Preview:
    """What was read. `context` has the seed that it was read with, and the remarks.

    Of counts, it is the scenario that their `fit` gave.
    """

    settings: Settings
    model: Model
    context: Context
    fit: FitResult | None = None

    @property
    def species(self) -> list[str]:
        return list(self.model.index.unique("species"))

    @property
    def rows(self) -> list[list[float]]:
        """The matrix's, each with its growth rate; of draws, the means."""
        return tidy(np.column_stack(self.model.interactions()))

    @property
    def draws(self) -> int:
        return self.model.members.facts().get("draws", 0)

    @property
    def editable(self) -> bool:
        """Edits are written out as Lotka–Volterra rates."""
        return isinstance(self.model, Setup) and not self.draws

    @property
    def has_volume(self) -> bool:
        return (
            self.settings["model"] != "community"
            and "volume" in MODELS[self.settings["model"]].model_fields
            and isinstance(
                self.settings.get("volume", 1), int | float
            )  # and not one for each patch
        )


def read(description: Description, seed: int) -> Preview:
    """Read within the page's limits. Without a column `growth`, the file may name its rates."""
    settings = description.settings()
    if description.needs_a_fit:
        with limited_to(READING):
            fitted = fit(Scenario(**settings), seed=seed)
        preview = _preview(fitted.fitted.settings, seed)
        preview.context.notes[:] = [fitted.headline, *fitted.notes]
        return replace(preview, fit=fitted)
    try:
        return _preview(settings, seed)
    except InputError as error:
        unsaid = not description.example and settings.get("growth") == USUAL_GROWTH
        if not unsaid or isinstance(error, TooLargeError):
            raise
        try:
            return _preview(settings | {"growth": description.matrix}, seed)
        except InputError as second:
            offers = isinstance(error, AmbiguousError) and error.choices
            if isinstance(second, TooLargeError) and not offers:
                raise second from None
            if offers or not _reads_without_growth(settings, seed):
                raise error from None
            raise InputError(_NO_GROWTH) from None


def _reads_without_growth(settings: Settings, seed: int) -> bool:
    try:
        _preview(settings | {"growth": 1}, seed)
    except InputError:
        return False
    return True


def typed(text: str) -> Any:
    """A value as `--set` takes it: TOML, or else plain text."""
    return parse_assignments([f"value={text}"])["value"]


def as_typed(value: Any) -> str:
    """What to type for `value`."""
    if isinstance(value, str) and typed(value) == value:
        return value
    return toml_text({"value": value}).removeprefix("value = ").strip()


def tidy(values: Floats) -> list[Any]:
    """As lists, without the last digits, which scaling by the volume has disturbed."""
    rounded = [float(f"{value:.14g}") for value in values.flat]
    return np.reshape(rounded, values.shape).tolist()


def _preview(settings: Settings, seed: int) -> Preview:
    with limited_to(READING):
        model, context = Scenario(**settings).build(seed)
    return Preview(settings, cast(Model, model), context)


@cache
def _example(name: str) -> Settings:
    folder = examples.folder()
    files = {path.name: Upload(path.name, path.read_bytes()) for path in folder.glob(f"{name}-*")}

    def loaded(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: loaded(each) for key, each in value.items()}
        return files.get(value, value) if isinstance(value, str) else value

    return loaded(tomllib.loads((folder / f"{name}.toml").read_text(encoding="utf-8")))


def _assignments(text: str) -> Settings:
    return parse_assignments(filter(str.strip, text.split(";")))


def _further_keys(text: str) -> Settings:
    keys = _assignments(text)
    models = [name for name, each in MODELS.items() if "matrix" in each.model_fields]
    if (model := keys.get("model", "glv")) not in models:
        raise InputError(f"a matrix can be read as the model {' or '.join(models)}, not {model!r}")
    allowed = ["model", *(key for key in MODELS[model].model_fields if key not in _OWN_CONTROLS)]
    for key in [key for key in keys if key.startswith("environment.")]:
        keys["environment"] = environment.assign(keys.get("environment"), key, keys.pop(key))
    for key in keys:
        if key not in allowed:
            raise InputError(f"{key!r} is not one of the further keys: {', '.join(allowed)}")
    return keys


def _merge(settings: Settings, keys: Mapping[str, Any]) -> None:
    """A second choice adds to `columns`, `where` or `ignore`, and replaces any other key."""
    for key, value in keys.items():
        old = settings.get(key)
        if isinstance(old, dict) and isinstance(value, dict):
            settings[key] = old | value
        elif isinstance(old, list) and isinstance(value, list):
            settings[key] = old + value
        else:
            settings[key] = value
