"""From a large CSV file to a community, beside `pandas.read_csv` of the same file."""

import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from benchmarks.timing import print_table, race
from gause.core.seeds import stream
from gause.scenarios.scenario import Scenario

SPECIES = 1000
# For each: whether it has names, and its separator and decimal mark.
DIALECTS: dict[str, tuple[bool, dict[str, Any]]] = {
    "Bare": (False, {}),
    "With names": (True, {}),
    "Names, semicolons and decimal commas": (True, {"sep": ";", "decimal": ","}),
}


def processor_seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def compare(path: Path, frame: pd.DataFrame, named: bool, marks: dict[str, Any]) -> list[float]:
    frame.to_csv(path, header=named, index=named, **marks)
    ours = Scenario(model="glv", matrix=path, growth=1, volume=1).build
    layout = {"index_col": 0} if named else {"header": None}
    theirs = partial(pd.read_csv, path, **layout, **marks)
    np.testing.assert_array_equal(ours()[0].community.matrix, frame)
    entrants = {"Gause": ours, "pandas": theirs}
    times = race({name: partial(processor_seconds, work) for name, work in entrants.items()}, 7)
    return [times["Gause"], times["pandas"], times["Gause"] / times["pandas"]]


def main() -> None:
    names = [f"taxon {k}" for k in range(SPECIES)]
    frame = pd.DataFrame(stream(1).normal(size=(SPECIES, SPECIES)), names, names)
    with tempfile.TemporaryDirectory() as folder:
        rows = [
            (title, digits, *compare(Path(folder, "matrix.csv"), values, *dialect))
            for digits, values in [("all", frame), ("4", frame.round(4))]
            for title, dialect in DIALECTS.items()
        ]
    heads = ["File", "Decimals", "Gause, s", "pandas, s", "Times pandas"]
    print_table(f"A {SPECIES} × {SPECIES} matrix, in processor time", heads, rows)
