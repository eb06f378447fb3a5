"""The entry point. Commands import what they need when they run, so that help is instant."""

import json
import os
import sys
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option, Typer

from gause.cli.questions import add_questions
from gause.cli.terminal import remark, say, tolerate_any_character
from gause.compiler.environment import JitDisabledError
from gause.compiler.notices import compilations_reported_to
from gause.core.errors import InputError

ONCE = "Compiling for this machine. This wait comes once: later runs reuse the code."
EVERY_TIME = (
    "Compiling for this machine. The cache cannot be written, so this wait will recur: "
    "set NUMBA_CACHE_DIR to a folder that can be."
)

AsJson = Annotated[bool, Option("--json", help="Print one JSON object instead of text.")]

app = Typer(
    help="Which species coexist when chance, dispersal and invasion act on a community.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        say(f"gause {version('gause')}")
        raise Exit


@app.callback()
def _root(
    _version: Annotated[
        bool, Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass


add_questions(app)


@app.command()
def example(
    name: Annotated[str | None, Argument(help="A model. Leave it out for the list.")] = None,
    folder: Annotated[Path, Argument(help="Where to write it.")] = Path(),
    force: Annotated[bool, Option("--force", help="Replace files that are there.")] = False,
    as_json: AsJson = False,
) -> None:
    """Write a commented scenario to start from, with its data."""
    from gause.bundle import examples

    if name is None:
        say(json.dumps({"examples": examples.names()}) if as_json else "\n".join(examples.names()))
    else:
        path = examples.example(name, folder, force=force)
        say(json.dumps({"scenario": str(path)}) if as_json else f"Wrote {path}")


@app.command()
def audit(
    target: Annotated[
        str | None, Argument(help="A figure, a table, a claim's id, a study, or report.")
    ] = None,
    everything: Annotated[bool, Option("--all", help="Check every output.")] = False,
    rebuild: Annotated[
        bool, Option("--rebuild", help="Recompute it in a scratch folder and compare.")
    ] = False,
    reseed: Annotated[
        int | None,
        Option(
            min=0, metavar="N", help="With --rebuild: use other seeds, and list moved verdicts."
        ),
    ] = None,
    certificate: Annotated[
        Path | None, Option(help="With --all --rebuild: where to write it, not certificate.md.")
    ] = None,
    verbose: Annotated[bool, Option("--verbose", help="Print every link in full.")] = False,
    as_json: AsJson = False,
) -> None:
    """Trace a result to its parameters and source. Exits 1 if a link is broken."""
    from gause.cli.audit import report_all, report_one

    if everything == (target is not None):
        raise InputError("give either a target or --all")
    if certificate and not (everything and rebuild):
        raise InputError("--certificate goes with --all --rebuild")
    if reseed is not None and (certificate or not rebuild):
        raise InputError("--reseed goes with --rebuild, and writes no certificate")
    if target is None:
        if rebuild and reseed is None:
            certificate = certificate or Path("certificate.md")
        sound = report_all(certificate, reseed=reseed, as_json=as_json, verbose=verbose)
    else:
        sound = report_one(target, rebuild=rebuild, reseed=reseed, as_json=as_json, verbose=verbose)
    raise Exit(0 if sound else 1)


@app.command()
def init(
    folder: Annotated[Path, Argument(help="A new or empty folder.")], as_json: AsJson = False
) -> None:
    """Lay down the whole compendium, ready for dvc repro and panel serve dashboards."""
    from gause.bundle.initialise import initialise

    initialise(folder)
    advice = f"Laid down the compendium in {folder}. There, run dvc repro (or make repro)."
    say(json.dumps({"folder": str(folder)}) if as_json else advice)


def compilation_announced() -> AbstractContextManager[None]:
    """Inside this block, the first compilation is remarked on; so is the first that is not kept."""
    said: set[str] = set()

    def announce(kept: bool) -> None:
        text = ONCE if kept else EVERY_TIME
        if not said & {text, EVERY_TIME}:
            said.add(text)
            remark(text)

    return compilations_reported_to(announce)


def main() -> None:
    tolerate_any_character()
    try:
        with compilation_announced():
            app()
    except (InputError, JitDisabledError) as error:
        remark(f"error: {error}")
        sys.exit(2)
    except SystemExit as exit:
        if exit.code == 130:  # Ctrl-C. A worker may be compiling, and Python would wait for it.
            remark("interrupted")
            os._exit(130)
        raise
