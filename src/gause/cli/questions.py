"""The commands that put a question to a scenario.

Each passes its options on by name, and imports its verb only then, so that help is instant.
"""

from importlib import import_module
from pathlib import Path
from typing import Annotated, Any

from typer import Option, Typer

from gause.cli import options as shared
from gause.compiler.garbage import starting_up

app = Typer()


def _ask(verb: str, **options: Any) -> None:
    with starting_up():
        from gause.cli.answer import answer

        # Not through `gause.api`, which imports every verb.
        function = getattr(import_module(f"gause.verbs.{verb}"), verb)
    answer(function, **options)


@app.command()
def risk(
    scenario: shared.ScenarioFile,
    until: shared.Until = 100.0,
    method: Annotated[
        str | None, Option(help="exact, or leap. By default exact, as far as it can go.")
    ] = None,
    tolerance: shared.Tolerance = None,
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
def lifetime(
    scenario: shared.ScenarioFile,
    method: Annotated[
        str | None,
        Option(help="exact, simulated or leap. By default the first that is affordable."),
    ] = None,
    until: Annotated[
        float | None, Option(help="The horizon of the runs. By default a fixed amount of work.")
    ] = None,
    tolerance: shared.Tolerance = None,
    replicates: shared.Replicates = 200,
    seed: shared.Seed = None,
    assignments: shared.Assignments = None,
    sweep: shared.Sweep = None,
    out: shared.Out = None,
    report: shared.Report = None,
    as_json: shared.AsJson = False,
    workers: shared.Workers = None,
    scheduler: shared.Scheduler = None,
    max_memory: Annotated[float, Option(help="The GB that the master equation may take.")] = 4.0,
    max_events: shared.MaxEvents = None,
    max_population: shared.MaxPopulation = None,
) -> None:
    """The mean time until the first species is lost, and which it is."""
    _ask("lifetime", **locals())


@app.command()
def equilibrium(
    scenario: shared.ScenarioFile,
    seed: shared.Seed = None,
    assignments: shared.Assignments = None,
    sweep: shared.Sweep = None,
    out: shared.Out = None,
    report: shared.Report = None,
    as_json: shared.AsJson = False,
    workers: shared.Workers = None,
    scheduler: shared.Scheduler = None,
) -> None:
    """Where the deterministic model settles, and whether that is stable."""
    _ask("equilibrium", **locals())


@app.command()
def invasions(
    scenario: shared.ScenarioFile,
    graphml: shared.GraphMl = None,
    seed: shared.Seed = None,
    assignments: shared.Assignments = None,
    sweep: shared.Sweep = None,
    out: Annotated[Path | None, Option(help="Save every density and invasion rate.")] = None,
    report: shared.Report = None,
    as_json: shared.AsJson = False,
    workers: shared.Workers = None,
    scheduler: shared.Scheduler = None,
) -> None:
    """Every subcommunity, what can invade it, and whether all species coexist."""
    _ask("invasions", **locals())


@app.command()
def simulate(
    scenario: shared.ScenarioFile,
    until: shared.Until = 100.0,
    method: Annotated[
        str | None, Option(help="exact, leap, or ode. By default exact, as far as it can go.")
    ] = None,
    tolerance: shared.Tolerance = None,
    stop_at_loss: Annotated[
        bool, Option("--stop-at-loss", help="End each run at its first extinction.")
    ] = False,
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
    """Runs through time: each species' mean, spread and absence at the end."""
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
    from_initial: Annotated[
        bool, Option("--from-initial", help="Start from the key initial, not an empty habitat.")
    ] = False,
    whole_graph: Annotated[
        bool, Option("--whole-graph", help="Food webs: map every pathway from the empty community.")
    ] = False,
    method: Annotated[
        str, Option(help="numerical; or exact or sampled; or for a food web, approximate.")
    ] = "numerical",
    max_size: Annotated[
        int | None, Option(help="Most communities: 10,000; food webs 1 million, or 5 if whole.")
    ] = None,
    replicates: Annotated[int, Option(help="How many histories, if they are sampled.")] = 200,
    graphml: shared.GraphMl = None,
    seed: shared.Seed = None,
    workers: shared.Workers = None,
    scheduler: shared.Scheduler = None,
    assignments: shared.Assignments = None,
    sweep: shared.Sweep = None,
    out: shared.Out = None,
    report: shared.Report = None,
    as_json: shared.AsJson = False,
) -> None:
    """Where one invasion after another ends, and with what chance."""
    _ask("assemble", **locals())
