"""The commands that put a question to a scenario.

Each passes its options on by name, and imports its verb only then, so that help is instant.
"""

from pathlib import Path
from typing import Annotated, Any

from typer import Option, Typer

from gause.cli import options as shared

app = Typer()


def _ask(verb: str, **options: Any) -> None:
    from gause.cli.answer import answer

    answer(verb, **options)


@app.command()
def risk(
    scenario: shared.ScenarioFile,
    until: shared.Until = 100.0,
    replicates: shared.Replicates = 200,
    seed: shared.Seed = None,
    assignments: shared.Assignments = None,
    sweep: shared.Sweep = None,
    keep: Annotated[
        float, Option(help="In a sweep of volume: the chance with which to keep each species.")
    ] = 0.95,
    out: shared.Out = None,
    report: shared.Report = None,
    as_json: shared.AsJson = False,
    workers: shared.Workers = None,
    scheduler: shared.Scheduler = None,
    max_events: shared.MaxEvents = None,
    max_population: shared.MaxPopulation = None,
) -> None:
    """Which species that the deterministic model keeps are lost to chance."""
    _ask("risk", **locals())


@app.command()
def equilibrium(
    scenario: shared.ScenarioFile,
    seed: shared.Seed = None,
    assignments: shared.Assignments = None,
    sweep: shared.Sweep = None,
    out: shared.Out = None,
    report: shared.Report = None,
    as_json: shared.AsJson = False,
) -> None:
    """Where the deterministic model settles, and whether that is stable."""
    _ask("equilibrium", **locals())


@app.command()
def simulate(
    scenario: shared.ScenarioFile,
    until: shared.Until = 100.0,
    replicates: shared.Replicates = 1,
    seed: shared.Seed = None,
    assignments: shared.Assignments = None,
    sweep: shared.Sweep = None,
    out: Annotated[Path | None, Option(help="Save the trajectories, as .csv or .parquet.")] = None,
    samples: Annotated[int, Option(help="Sampling times in a trajectory.")] = 101,
    report: shared.Report = None,
    as_json: shared.AsJson = False,
    workers: shared.Workers = None,
    scheduler: shared.Scheduler = None,
    max_events: shared.MaxEvents = None,
    max_population: shared.MaxPopulation = None,
) -> None:
    """Exact stochastic runs: each species' mean, spread and absence at the end."""
    _ask("simulate", **locals(), trajectories=out is not None)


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
    sweep: shared.Sweep = None,
    out: Annotated[Path | None, Option(help="Save every state's probability.")] = None,
    report: shared.Report = None,
    as_json: shared.AsJson = False,
) -> None:
    """The exact stationary distribution of one to four species with immigration."""
    _ask("stationary", **locals(), joint=out is not None)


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
    sweep: shared.Sweep = None,
    out: shared.Out = None,
    report: shared.Report = None,
    as_json: shared.AsJson = False,
) -> None:
    """The end state that invasions bring a food web to."""
    _ask("assemble", **locals())
