"""End states of assembly run as individuals, beside those of higher thresholds (Fig 3)."""

from functools import partial
from itertools import product

import numpy as np
import pandas as pd

from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.seeds import stream
from gause.core.tasks import run_all
from gause.engines import exact
from gause.models.foodweb.graph import assembly_graph
from gause.models.foodweb.invasion import occupancy_of
from gause.models.foodweb.symmetric import FoodWeb
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage


@stage("seed", "webs", outputs=["webs", "thresholds"])
def run(seed: int, design: Section) -> Tables:
    webs = [FoodWeb(resource, **design["rates"]) for resource in design["resources"]]
    tasks = list(product(webs, design["volumes"], (False, True)))
    others = [
        FoodWeb(resource, **design["rates"] | {"threshold": threshold})
        for resource, threshold in product(design["resources"], grid(design["thresholds"]))
    ]
    return {
        "webs": pd.concat(run_all(partial(_erode, seed, design), tasks)),
        "thresholds": pd.concat(run_all(_mean_occupancy, others)),
    }


def _mean_occupancy(web: FoodWeb) -> pd.DataFrame:
    graph = assembly_graph(web)
    species = graph.stationary @ graph.occupancy
    labels = {"resource": web.resource, "threshold": web.threshold}
    return pd.DataFrame(labels | {"level": 1 + np.arange(len(species)), "species": species})


def _erode(seed: int, design: Section, task: tuple[FoodWeb, float, bool]) -> pd.DataFrame:
    """The commonest community of the end state starts at its equilibrium. Nothing invades."""
    web, volume, even = task
    graph, times = assembly_graph(web), np.array(design["horizons"], float)
    occupancy = occupancy_of(graph.occupancy[graph.stationary.argmax()])
    levels = np.repeat(np.arange(len(occupancy) + 1), [1, *occupancy])
    counts = volume * web.equilibrium(occupancy)[levels]
    community = web.trophic_web(occupancy).community(volume)
    if even:
        community = with_even_turnover(community, counts)
    labels, rows = {"resource": web.resource, "volume": volume, "even": even}, []
    for replicate in range(design["runs"]):
        rng = stream(seed, "webs", *labels.values(), replicate)
        found = exact.run(community, np.rint(counts), until=times[-1], rng=rng)
        for horizon, (level, size) in product(times, enumerate(occupancy, 1)):
            losses = found.extinction_times[levels == level]
            own = {"replicate": replicate, "horizon": horizon, "level": level, "species": size}
            rows.append(labels | own | {"kept": np.sum(losses > horizon), "first": losses.min()})
    return pd.DataFrame(rows)


def with_even_turnover(community: Community, counts: Floats) -> Community:
    """The same ODE, in which every consumer at these counts is replaced as often as the first."""
    births = community.rates(counts)[0] / counts
    added = np.maximum(births[1] - births, 0)
    return Community(
        community.species,
        birth=community.birth + added,
        death=community.death + added,
        benefit=community.benefit,
        harm=community.harm,
        volume=community.volume,
    )
