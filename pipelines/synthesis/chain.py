"""The one-species chain's chance of loss, and runs of the random communities to test it (Fig 4)."""

from functools import partial
from itertools import product

import numpy as np
import pandas as pd

from gause.core.tasks import run_all
from gause.models.single_species import Chain
from pipelines.grid import grid
from pipelines.noise.draws import Draw
from pipelines.stage import Section, Tables, stage


@stage("seed", "chain", outputs=["chain", "losses"], rounded={"losses": ["deterministic"]})
def run(seed: int, design: Section) -> Tables:
    points = list(product(design["volumes"], design["correlations"], design["variances"]))
    draws = [
        Draw(seed, "chain", design["community"], volume, correlation, variance, replicate)
        for volume, correlation, variance in points
        for replicate in range(design["matrices"])
    ]
    return {
        "chain": pd.concat(run_all(partial(_predict, design), points)),
        "losses": pd.concat(run_all(partial(_count_losses, design), draws)),
    }


def _predict(design: Section, point: tuple[float, float, float]) -> pd.DataFrame:
    labels = dict(zip(("volume", "correlation", "variance"), point, strict=True))
    settings, rows = design["community"], []
    start = round(settings["initial"] * labels["volume"])
    for feedback, abundance in product((False, True), grid(design["abundances"])):
        chain = Chain.in_random_community(
            abundance,
            species=settings["species"],
            mean=settings["mean"],
            feedback=feedback,
            **labels,
        )
        own = {"feedback": feedback, "abundance": abundance, "horizon": design["horizons"]}
        chances = chain.extinct_by(design["horizons"], start)
        rows.append(pd.DataFrame(labels | own | {"probability": chances.round(9)}))
    return pd.concat(rows)


def _count_losses(design: Section, draw: Draw) -> pd.DataFrame:
    """As in the noise study's Fig 8. Runs that diverge are left out."""
    community, times = draw.community(), np.array(design["horizons"], float)
    smooth = draw.integrate(community, times)
    made = design["runs"] if smooth.stop.complete else 0
    attempts = [draw.simulate(community, times, run) for run in range(made)]
    lost = [run.counts == 0 for run in attempts if run.stop.complete]
    horizons, species = np.indices((len(times), community.size)).reshape(2, -1)
    columns = {
        "horizon": times[horizons],
        "species": species,
        "deterministic": smooth.final[species],
        "runs": len(lost),
        "extinct": np.reshape(lost, (-1, len(species))).sum(axis=0),
    }
    return pd.DataFrame(draw.labels | {"volume": draw.volume} | columns)
