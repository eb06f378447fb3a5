"""A command for each question, made from the signature of its function."""

from collections.abc import Iterator
from importlib import import_module
from inspect import Parameter, Signature
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option, Typer

from gause.compiler.garbage import starting_up
from gause.questions.shared.signatures import Detail, question_names, signature


def add_questions(app: Typer) -> None:
    for name in question_names():
        _add(app, name)


def _add(app: Typer, name: str) -> None:
    details = [each.name for each in signature(name).options.values() if each.kind is Detail]

    def command(**options: Any) -> None:
        with starting_up():  # only now, so that help is instant
            from gause.cli.answer import answer

            function = getattr(import_module(f"gause.questions.{name}"), name)
        options |= dict.fromkeys(details, options["out"] is not None)
        answer(function, **options)

    parameters = [
        Parameter(key, Parameter.KEYWORD_ONLY, default=default, annotation=Annotated[kind, form])
        for key, kind, default, form in _parameters(name)
    ]
    vars(command)["__signature__"] = Signature(parameters)
    app.command(name, help=signature(name).summary)(command)


def _parameters(name: str) -> Iterator[tuple[str, object, object, Any]]:
    """Each one's name, type, default, and form on the command line."""
    options, saved = signature(name).options, signature(name).saves
    subject = signature(name).subject or "A scenario file, in TOML."
    yield "scenario", Path, Parameter.empty, Argument(help=subject)
    for each in options.values():
        if each.kind is Detail:
            saved += f" {each.help}"
        else:
            flag = f"--{each.name.replace('_', '-')}"
            choices = each.name.upper() if each.choices else None
            yield each.name, each.kind, each.default, Option(flag, metavar=choices, help=each.help)
    text = "Replace a key of the scenario. May be repeated."
    yield "assignments", list[str], None, Option("--set", metavar="KEY=VALUE", help=text)
    text = "Repeat along a key. Add :log for even ratios."
    yield "sweep", str, None, Option(metavar="KEY=START:STOP:COUNT", help=text)
    yield "out", Path, None, Option(help=saved)
    yield "report", Path, None, Option(help="Write a self-contained page, as .html.")
    yield "as_json", bool, False, Option("--json", help="Print one JSON object instead of a table.")
    if "workers" in options:
        text = "Run on this Dask cluster; or set GAUSE_SCHEDULER."
        yield "scheduler", str, None, Option(metavar="ADDRESS", help=text)
