"""The commands. Each imports what it needs when it runs, so that `gause --help` is instant."""

import json
import os
import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option, Typer

from gause.cli import options as shared
from gause.cli.terminal import printable
from gause.errors import InputError

app = Typer(
    help="Which species coexist when chance, dispersal and invasion act on a community.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"gause {version('gause')}")
        raise Exit


@app.callback()
def _root(
    _version: Annotated[
        bool, Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass


@app.command()
def equilibrium(
    scenario: shared.ScenarioFile,
    seed: shared.Seed = None,
    assignments: shared.Assignments = None,
    out: shared.Out = None,
    as_json: shared.AsJson = False,
) -> None:
    """Where the deterministic model settles, and whether that is stable."""
    from gause.cli.answer import answer
    from gause.verbs.equilibrium import equilibrium

    answer(equilibrium, scenario, assignments, as_json=as_json, out=out, seed=seed)


@app.command()
def simulate(
    scenario: shared.ScenarioFile,
    until: shared.Until = 100.0,
    replicates: shared.Replicates = 1,
    seed: shared.Seed = None,
    workers: shared.Workers = None,
    samples: Annotated[int, Option(help="Sampling times in a trajectory.")] = 101,
    max_events: shared.MaxEvents = None,
    max_population: shared.MaxPopulation = None,
    assignments: shared.Assignments = None,
    out: Annotated[Path | None, Option(help="Save the trajectories, as .csv or .parquet.")] = None,
    as_json: shared.AsJson = False,
) -> None:
    """Exact stochastic runs: each species' mean, spread and absence at the end."""
    from gause.cli.answer import answer
    from gause.verbs.simulate import simulate

    answer(
        simulate,
        scenario,
        assignments,
        as_json=as_json,
        out=out,
        until=until,
        replicates=replicates,
        seed=seed,
        workers=workers,
        trajectories=out is not None,
        samples=samples,
        max_events=max_events,
        max_population=max_population,
    )


@app.command()
def stationary(
    scenario: shared.ScenarioFile,
    tolerance: Annotated[float, Option(help="The most probability to cut off.")] = 1e-12,
    max_count: Annotated[
        str | None, Option(metavar="N|2K", help="Cut off at this many individuals instead.")
    ] = None,
    max_memory: Annotated[float, Option(help="Refuse a problem that needs more GB.")] = 4.0,
    seed: shared.Seed = None,
    assignments: shared.Assignments = None,
    out: Annotated[Path | None, Option(help="Save every state's probability.")] = None,
    as_json: shared.AsJson = False,
) -> None:
    """The exact stationary distribution of one to four species with immigration."""
    from gause.cli.answer import answer
    from gause.verbs.stationary import stationary

    answer(
        stationary,
        scenario,
        assignments,
        as_json=as_json,
        out=out,
        tolerance=tolerance,
        max_count=int(max_count) if max_count and max_count.isdecimal() else max_count,
        max_memory=max_memory,
        joint=out is not None,
        seed=seed,
    )


@app.command()
def assemble(
    scenario: shared.ScenarioFile,
    whole_graph: Annotated[
        bool, Option("--whole-graph", help="Map every pathway from the empty community.")
    ] = False,
    method: Annotated[str, Option(help="numerical, or the paper's approximate.")] = "numerical",
    max_size: Annotated[
        int | None, Option(help="Most communities: 5 million if whole, else 1 million.")
    ] = None,
    graphml: Annotated[Path | None, Option(help="Save the graph, as .graphml.")] = None,
    assignments: shared.Assignments = None,
    out: shared.Out = None,
    as_json: shared.AsJson = False,
) -> None:
    """The end state that invasions bring a food web to."""
    from gause.cli.answer import answer
    from gause.verbs.assemble import assemble

    answer(
        assemble,
        scenario,
        assignments,
        as_json=as_json,
        out=out,
        whole_graph=whole_graph,
        method=method,
        max_size=max_size,
        graphml=graphml,
    )


@app.command()
def audit(
    target: Annotated[str | None, Argument(help="A figure or table.")] = None,
    everything: Annotated[bool, Option("--all", help="Check every output.")] = False,
    as_json: shared.AsJson = False,
) -> None:
    """Trace a result to its parameters and source. Exits 1 if a link is broken."""
    from gause.cli.chain import chain_record, print_chain, print_overview
    from gause.provenance.audit import Auditor, State, audit
    from gause.provenance.checkout import Checkout

    if everything == (target is not None):
        raise InputError("give either a target or --all")
    if target is not None:
        links = [audit(target)]
    elif checkout := Checkout.around(Path.cwd()):
        links = Auditor(checkout).all()
    else:
        raise InputError("--all must run inside a compendium, and there is no dvc.yaml here")
    sound = all(link.state is State.OK for link in links)
    if as_json:
        records = [chain_record(link, deep=not everything) for link in links]
        print(json.dumps({"ok": sound} | ({"outputs": records} if everything else records[0])))
    elif everything:
        print_overview(links)
    else:
        print_chain(links[0])
    raise Exit(0 if sound else 1)


def main() -> None:
    try:
        app()
    except InputError as error:
        print(f"error: {printable(str(error))}", file=sys.stderr)
        sys.exit(2)
    except SystemExit as exit:
        if exit.code == 130:  # Ctrl-C. A worker may be compiling, and Python would wait for it.
            print("interrupted", file=sys.stderr, flush=True)
            os._exit(130)
        raise
