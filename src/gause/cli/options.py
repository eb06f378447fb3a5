"""Arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

ScenarioFile = Annotated[Path, Argument(metavar="SCENARIO", help="A scenario file, in TOML.")]
Assignments = Annotated[
    list[str] | None,
    Option("--set", metavar="KEY=VALUE", help="Replace a key of the scenario. May be repeated."),
]
Sweep = Annotated[
    str | None,
    Option(metavar="KEY=START:STOP:COUNT", help="Repeat along a key. Add :log for even ratios."),
]
AsJson = Annotated[bool, Option("--json", help="Print one JSON object instead of a table.")]
Out = Annotated[Path | None, Option(help="Save the table, as .csv or .parquet.")]
Report = Annotated[Path | None, Option(help="Write a self-contained page, as .html.")]
GraphMl = Annotated[Path | None, Option(help="Save the graph, as .graphml.")]
Until = Annotated[float, Option(help="The time at which to stop.")]
Tolerance = Annotated[
    float | None, Option(help="Of the leaps: a lower one takes more steps, and errs less.")
]
Replicates = Annotated[int, Option(help="How many independent runs.")]
Seed = Annotated[int | None, Option(help="Drawn and reported if not given.")]
Workers = Annotated[int | None, Option(help="Threads; one a core by default.")]
Scheduler = Annotated[
    str | None, Option(metavar="ADDRESS", help="Run on this Dask cluster; or set GAUSE_SCHEDULER.")
]
MaxEvents = Annotated[int | None, Option(help="A run stops after this many events.")]
MaxPopulation = Annotated[
    int | None, Option(help="A run with more individuals than this has diverged.")
]
