"""The landscapes of Fig 7 with the connectivity as printed, which can create biomass."""

import warnings
from functools import partial

import numpy as np
import pandas as pd

from gause.core.checks import Floats
from gause.core.errors import GauseWarning
from gause.core.seeds import stream
from gause.core.tasks import run_all
from gause.models.metacommunity.landscape import connectivity, distances, random_positions
from gause.models.metacommunity.model import Metacommunity
from gause.models.metacommunity.two_species import run_pairs
from pipelines.stage import Section, Tables, stage


@stage(
    "seed", "rates", "landscapes", "printed", outputs=["printed"], rounded={"printed": ["biomass"]}
)
def run(seed: int, rates: Section, figure: Section, printed: Section) -> Tables:
    tasks = []
    for patches, refuges in figure["cases"]:
        links = [_links(seed, figure, patches, refuges, k) for k in range(figure["runs"])]
        drawn = [Metacommunity(each, dispersal=0, conservative=False, **rates) for each in links]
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
    seed: int, rates: Section, figure: Section, task: tuple[Section, list[Metacommunity]]
) -> pd.DataFrame:
    """The mean biomass of species 2 there, on each landscape."""
    labels, drawn = task
    initial = np.full((labels["patches"], 2), figure["initial"])
    initial[: labels["refuges"], 0] = 0
    dispersal = [figure["first_dispersal"], labels["dispersal"]]
    model = Metacommunity(drawn[0].connectivity, dispersal=dispersal, conservative=False, **rates)
    rngs = [stream(seed, "printed", *labels.values(), k) for k in range(len(drawn))]
    paths = run_pairs(model, initial, until=figure["until"], rngs=rngs, landscapes=drawn)
    biomass = [path.biomass[-1, labels["refuges"] :, 1].mean() for path in paths]
    return pd.DataFrame(labels | {"replicate": np.arange(len(paths)), "biomass": biomass})
