"""End states under each way of filling the gaps in the paper's approximation."""

from functools import partial
from itertools import product

import pandas as pd

from gause.core.tasks import run_all
from gause.models.foodweb.graph import assembly_graph
from gause.models.foodweb.rules import Approximation
from gause.models.foodweb.symmetric import FoodWeb
from pipelines.assembly.tables import end_state_row
from pipelines.grid import grids
from pipelines.stage import Section, Tables, stage

_OUTPUTS = ["approximations", "approximate_avalanches"]


@stage(
    "rates",
    "invasion_weights",
    "approximations",
    outputs=_OUTPUTS,
    inputs=["end_states"],
    rounded={"approximate_avalanches": ["probability", "tail"]},
)
def run(
    rates: Section, weights: list[float], settings: Section, end_states: pd.DataFrame
) -> Tables:
    levels = end_states[end_states.method == "numerical"].set_index("resource").levels
    resources = sorted({*grids(settings["resources"]), *settings["avalanches"]})
    cases = [(FoodWeb(float(resource), **rates), int(levels[resource])) for resource in resources]
    parts = list(run_all(partial(_describe, weights), cases))
    sizes, avalanches = (pd.concat(part[name] for part in parts) for name in _OUTPUTS)
    return {
        "approximations": sizes,
        "approximate_avalanches": avalanches[avalanches.resource.isin(settings["avalanches"])],
    }


def _describe(weights: list[float], case: tuple[FoodWeb, int]) -> Tables:
    web, levels = case
    seed, rows, avalanches = web.rounded_maximum(levels), [], []
    for flags in product((True, False), repeat=len(Approximation._fields)):
        method = Approximation(*flags)
        graph = assembly_graph(web, start=seed, method=method, invasion_weights=weights)
        rows.append(end_state_row(web, graph) | method._asdict())
        avalanches.append(graph.avalanches().assign(resource=web.resource, **method._asdict()))
    return {"approximations": pd.DataFrame(rows), "approximate_avalanches": pd.concat(avalanches)}
