"""Whole graphs from the empty community: their size, their end states, and succession."""

from functools import partial

import pandas as pd

from gause.core.tasks import run_all
from gause.models.foodweb.graph import assembly_graph
from gause.models.foodweb.symmetric import FoodWeb
from pipelines.assembly.tables import end_state_row
from pipelines.grid import grids
from pipelines.stage import Section, Tables, stage


@stage("rates", "invasion_weights", "whole_graphs", outputs=["whole_graphs", "succession"])
def run(rates: Section, weights: list[float], settings: Section) -> Tables:
    followed = settings["succession"]
    # The largest go first, so that no worker is left with one at the end.
    resources = sorted({*grids(settings["resources"]), *followed["resources"]}, reverse=True)
    webs = [FoodWeb(resource, **rates) for resource in resources]
    rows, courses = zip(*run_all(partial(_build, weights, followed), webs), strict=True)
    return {"whole_graphs": pd.DataFrame(rows[::-1]), "succession": pd.concat(courses[::-1])}


def _build(
    weights: list[float], followed: Section, web: FoodWeb
) -> tuple[dict[str, float], pd.DataFrame | None]:
    graph, course = assembly_graph(web, whole=True, invasion_weights=weights), None
    if web.resource in followed["resources"]:
        course = graph.succession(followed["invasions"]).assign(resource=web.resource)
    return end_state_row(web, graph), course
