"""A Sphinx extension that fills the reference pages from the declarations in the source."""

import inspect
from collections.abc import Iterable, Iterator
from typing import Any, Literal, get_args, get_origin, get_type_hints

import tomlkit
import typer.main
from pydantic import BaseModel
from pydantic.fields import FieldInfo

import gause
from gause.cli.main import app
from gause.io.options import Options
from gause.questions.shared.signatures import described, question_names, signature
from gause.scenarios.environment import EnvironmentKeys
from gause.scenarios.events import EventKeys
from gause.scenarios.fitted import FitKeys
from gause.scenarios.scenario import MODELS
from gause.scenarios.treatments import TreatmentKeys


def commands() -> Iterator[str]:
    for name, command in sorted(typer.main.get_command(app).commands.items()):
        yield f"## `gause {name}`"
        is_question = name in question_names()
        yield signature(name).text if is_question else command.help
        if is_question:
            yield f"It takes the models {', '.join(getattr(gause, name).question.models())}."
        yield _table(["Option", "Default", "Meaning"], map(_option, command.params))
        if is_question:
            entries = get_type_hints(getattr(gause, name))["return"].entries()
            rows = ([f"`{x.name}`", f"{x.meaning[0].upper()}{x.meaning[1:]}."] for x in entries)
            yield _table(["In the answer", "Meaning"], rows)


def keys() -> Iterator[str]:
    for name, model in MODELS.items():
        yield from _keys(f"`{name}`", model, Options)
    yield from _keys("Events", EventKeys)
    yield from _keys("Events among counts", TreatmentKeys, EventKeys)
    yield from _keys("The environment", EnvironmentKeys)
    yield from _keys("Reading tables", Options)
    yield from _keys("The record of a fit", FitKeys)


def python() -> Iterator[str]:
    for name in gause.__all__:
        kind = "class" if inspect.isclass(getattr(gause, name)) else "function"
        members = "\n   :members:" if kind == "class" else ""
        yield f"```{{eval-rst}}\n.. auto{kind}:: gause.{name}{members}\n```"


def _keys(title: str, own: type[BaseModel], without: type[BaseModel] = BaseModel) -> Iterator[str]:
    """Those that the class and its bases describe under `Attributes`, its own first."""
    meanings: dict[str, str] = {}
    for base in (each for each in own.__mro__ if not issubclass(without, each)):
        for key, meaning in described(inspect.cleandoc(base.__doc__ or ""), "Attributes")[
            1
        ].items():
            meanings.setdefault(key, meaning)
    if unexplained := own.model_fields.keys() - meanings.keys() - without.model_fields.keys():
        raise ValueError(f"the docstring of {own.__name__} lacks {', '.join(unexplained)}")
    fields = {key: own.model_fields[key] for key in meanings if key in own.model_fields}
    yield f"## {title}"
    yield described(inspect.getdoc(own) or "", "Attributes")[0]
    rows = ([f"`{key}`", _default(field), meanings[key]] for key, field in fields.items())
    yield _table(["Key", "Default", "Meaning"], rows)


def _default(field: FieldInfo) -> str:
    if field.is_required():
        return "required"
    value = field.get_default(call_default_factory=True)
    text = "" if value in (None, [], {}) else f"`{tomlkit.item(value).as_string()}`"
    for kind in (field.annotation, *get_args(field.annotation)):
        if get_origin(kind) is Literal:
            others = " or ".join(f'`"{each}"`' for each in get_args(kind) if each != value)
            text = f"{text}; or {others}" if text else f"none; {others}"
    return text


def _option(parameter: Any) -> list[str]:
    name = parameter.opts[0]
    if name.startswith("-"):
        name = f"{name} {parameter.metavar or ''}".strip()
    default = "" if parameter.default is None or parameter.default is False else parameter.default
    text = "required" if parameter.required else f"`{default}`" if default != "" else ""
    return [f"`{name if name.startswith('-') else name.upper()}`", text, parameter.help]


def _table(headings: list[str], rows: Iterable[list[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join(f"| {' | '.join(cell.replace('|', '&#124;') for cell in x)} |" for x in lines)


PAGES = {"command-reference": commands, "key-reference": keys, "api-reference": python}


def _fill(_app: Any, page: str, source: list[str]) -> None:
    if page in PAGES:
        source[0] = "\n\n".join([source[0], *PAGES[page]()])


def _as_text(_app: Any, _what: str, _name: str, _object: Any, _options: Any, lines: list) -> None:
    """In docstrings a bar is only a bar, and never one of Sphinx's substitutions."""
    lines[:] = [line.replace("|", r"\|") for line in lines]


def setup(sphinx: Any) -> None:
    sphinx.connect("source-read", _fill)
    sphinx.connect("autodoc-process-docstring", _as_text)
