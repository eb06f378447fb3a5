"""The trade-off on random landscapes, with more patches and more refuges (Figs 1 and 7)."""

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
from pipelines.grid import grid
from pipelines.stage import Section, Tables, stage


@stage("seed", "rates", "sweep", "landscapes", outputs=["landscapes", "flows", "normalisation"])
def run(seed: int, rates: Section, sweep: list[float], figure: Section) -> Tables:
    tasks = []
    for patches, refuges in figure["cases"]:
        drawn = [_landscape(seed, figure, patches, refuges, k)[1] for k in range(figure["runs"])]
        models = [Metacommunity(links, dispersal=0, **rates) for links in drawn]
        tasks += [(patches, refuges, dispersal, models) for dispersal in grid(sweep)]
    return {
        "landscapes": pd.concat(run_all(partial(_finals, seed, rates, figure), tasks)),
        "flows": pd.concat(_flows(seed, figure, *case) for case in figure["cases"]),
        "normalisation": pd.DataFrame(_as_printed(seed, figure, *case) for case in figure["cases"]),
    }


def _landscape(
    seed: int,
    figure: Section,
    patches: int,
    refuges: int,
    replicate: int,
    normalise: str = "source",
) -> tuple[Floats, Floats]:
    positions = random_positions(patches, stream(seed, "positions", patches, replicate))
    options = {
        "refuges": range(refuges),
        "emigration": figure["emigration"],
        "normalise": normalise,
    }
    return positions, connectivity(distances(positions), **options)


def _finals(
    seed: int, rates: Section, figure: Section, task: tuple[int, int, float, list[Metacommunity]]
) -> pd.DataFrame:
    """The biomass of species 2, averaged over the patches that are not refuges."""
    patches, refuges, dispersal, drawn = task
    initial = np.full((patches, 2), figure["initial"])
    initial[:refuges, 0] = 0
    both = [figure["first_dispersal"], dispersal]
    model = Metacommunity(drawn[0].connectivity, dispersal=both, **rates)
    rngs = [stream(seed, "landscapes", patches, refuges, dispersal, k) for k in range(len(drawn))]
    paths = run_pairs(model, initial, until=figure["until"], rngs=rngs, landscapes=drawn)
    biomass = [path.biomass[-1, refuges:, 1].mean() for path in paths]
    labels = {"patches": patches, "refuges": refuges, "dispersal": dispersal}
    return pd.DataFrame(labels | {"replicate": np.arange(len(biomass)), "biomass": biomass})


def _flows(seed: int, figure: Section, patches: int, refuges: int) -> pd.DataFrame:
    """The first landscape: one row for each source and destination."""
    positions, links = _landscape(seed, figure, patches, refuges, 0)
    destination, source = np.indices(links.shape).reshape(2, -1)
    ends = dict(
        zip(
            ("x0", "y0", "x1", "y1"),
            np.hstack([positions[source], positions[destination]]).T,
            strict=True,
        )
    )
    labels = {
        "patches": patches,
        "refuges": refuges,
        "source": source + 1,
        "destination": destination + 1,
    }
    return pd.DataFrame(labels | ends | {"share": links.ravel()})


def _as_printed(seed: int, figure: Section, patches: int, refuges: int) -> dict[str, int]:
    """In how many of the landscapes the printed normalisation creates biomass."""
    with warnings.catch_warnings(action="ignore", category=GauseWarning):
        drawn = [
            _landscape(seed, figure, patches, refuges, k, "destination")
            for k in range(figure["runs"])
        ]
    creating = sum(links.sum(axis=0).max() > 1e-9 for _, links in drawn)
    return {"patches": patches, "refuges": refuges, "landscapes": len(drawn), "creating": creating}
