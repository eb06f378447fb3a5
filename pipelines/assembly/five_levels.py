"""Beyond the paper: numerical end states of five levels, which it could only predict."""

from functools import partial

import pandas as pd

from gause.core.tasks import run_all
from gause.models.foodweb.graph import assembly_graph
from gause.models.foodweb.symmetric import FoodWeb
from pipelines.assembly.tables import end_state_row
from pipelines.grid import grids
from pipelines.stage import Section, Tables, stage


@stage("rates", "invasion_weights", "five_levels", outputs=["five_levels"])
def run(rates: Section, weights: list[float], settings: Section) -> Tables:
    webs = [FoodWeb(resource, **rates) for resource in grids(settings["resources"])]
    return {"five_levels": pd.DataFrame(list(run_all(partial(_solve, weights), webs[::-1]))[::-1])}


def _solve(weights: list[float], web: FoodWeb) -> dict[str, float]:
    return end_state_row(web, assembly_graph(web, invasion_weights=weights))
