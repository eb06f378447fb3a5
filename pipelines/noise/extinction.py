"""How often each species of a fixed matrix is lost, beside its abundance in the ODE (Fig 8)."""

from functools import partial
from itertools import product

import numpy as np
import pandas as pd

from gause.core.tasks import run_all
from pipelines.noise.draws import Draw
from pipelines.stage import Section, Tables, stage


@stage("seed", "community", "volume", "extinction", outputs=["extinction"])
def run(seed: int, settings: Section, volume: int, figure: Section) -> Tables:
    points = product(figure["correlations"], figure["variances"], range(figure["matrices"]))
    draws = [Draw(seed, "extinction", settings, volume, *point) for point in points]
    count = partial(_count_losses, figure["until"], figure["runs"])
    return {"extinction": pd.concat(run_all(count, draws))}


def _count_losses(until: float, runs: int, draw: Draw) -> pd.DataFrame:
    """A run that diverges counts up to its stop. None is made if the ODE itself diverges."""
    community, times = draw.community(), np.array([until])
    smooth = draw.integrate(community, times)
    made = runs if smooth.stop.complete else 0
    attempts = [draw.simulate(community, times, run) for run in range(made)]
    lost = np.reshape([run.final == 0 for run in attempts], (made, community.size))
    cut = np.array([not run.stop.complete for run in attempts], bool)
    columns = {
        "species": np.arange(community.size),
        "deterministic": smooth.final,
        "runs": made,
        "diverged": cut.sum() if made else runs,
        "extinct": np.count_nonzero(lost, axis=0),
        "unknown": np.count_nonzero(lost[cut] == 0, axis=0),
    }
    return pd.DataFrame(draw.labels | columns)
