"""The landscapes of Fig 7 with the connectivity as printed, which can create biomass."""

import warnings
from functools import partial

import numpy as np
import pandas as pd

from gause.core.checks import Floats
from gause.core.errors import GauseWarning
from gause.core.seeds import stream
from gause.core.tasks import run_all
from gause.metacommunity import jumps
from gause.metacommunity.landscape import connectivity, distances, random_positions
from gause.metacommunity.model import Metacommunity
from pipelines.stage import Section, Tables, stage


@stage(
    "seed", "rates", "landscapes", "printed", outputs=["printed"], rounded={"printed": ["biomass"]}
)
def run(seed: int, rates: Section, figure: Section, printed: Section) -> Tables:
    tasks = []
    for patches, refuges in figure["cases"]:
        drawn = [_links(seed, figure, patches, refuges, k) for k in range(figure["runs"])]
        for dispersal in printed["dispersals"]:
            tasks.append(({"patches": patches, "refuges": refuges, "dispersal": dispersal}, drawn))
    return {"printed": pd.concat(run_all(partial(_outside_refuges, seed, rates, figure), tasks))}


def _links(seed: int, figure: Section, patches: int, refuges: int, replicate: int) -> Floats:
    """Between the same positions as in the stage `landscapes`."""
    apart = distances(random_positions(patches, stream(seed, "positions", patches, replicate)))
    with warnings.catch_warnings(action="ignore", category=GauseWarning):
        return connectivity(
            apart, refuges=range(refuges), emigration=figure["emigration"], normalise="destination"
        )


def _outside_refuges(
    seed: int, rates: Section, figure: Section, task: tuple[Section, list[Floats]]
) -> pd.DataFrame:
    """The mean biomass of species 2 there, on each landscape."""
    labels, drawn = task
    initial, rows = np.full((labels["patches"], 2), figure["initial"]), []
    initial[: labels["refuges"], 0] = 0
    dispersal = [figure["first_dispersal"], labels["dispersal"]]
    for replicate, links in enumerate(drawn):
        model = Metacommunity(links, dispersal=dispersal, conservative=False, **rates)
        rng = stream(seed, "printed", *labels.values(), replicate)
        final = jumps.run(model, initial, until=figure["until"], rng=rng).biomass[-1]
        rows.append({"replicate": replicate, "biomass": final[labels["refuges"] :, 1].mean()})
    return pd.DataFrame(labels | row for row in rows)
