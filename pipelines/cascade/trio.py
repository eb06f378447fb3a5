"""The cascade of three species (Figs 3 and 4), converged and as the paper truncates it."""

from functools import partial

import pandas as pd

from gause.core.tasks import run_all
from gause.engines.master.stationary import stationary_distribution
from gause.models.competition.symmetric import Competitors
from pipelines.cascade.tables import cascade_table
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage


@stage("tolerance", "trio", outputs=["trio"])
def run(tolerance: float, trio: Section) -> Tables:
    tasks = [
        (case, Competitors(**rates, overlap=overlap))
        for case, rates in trio["cases"].items()
        for overlap in grid(trio["overlaps"])
    ]
    return {"trio": pd.concat(run_all(partial(_solve, tolerance), tasks))}


def _solve(tolerance: float, task: tuple[str, Competitors]) -> pd.DataFrame:
    case, model = task
    converged = stationary_distribution(model.community(), tolerance=tolerance)
    boxed = stationary_distribution(model.community(), max_count=2 * model.capacity)
    saddles = model.saddle_points()
    return cascade_table(model, converged).assign(
        case=case,
        saddle_high=max(saddles["saddle"]) if saddles else float("nan"),
        ridge_high=max(saddles["ridge"]) if saddles else float("nan"),
        partition_2k=cascade_table(model, boxed).partition,
        variance=converged.variance[0],
        variance_2k=boxed.variance[0],
        beyond_2k=converged.mass[converged.states.max(axis=1) > 2 * model.capacity].sum(),
    )
