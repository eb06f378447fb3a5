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
    """`runs` in the table counts those that did not diverge: none, if the ODE itself does."""
    community, times = draw.community(), np.array([until])
    smooth = draw.integrate(community, times)
    attempts = [draw.simulate(community, times, run) for run in range(runs * smooth.stop.complete)]
    finals = np.reshape([run.final for run in attempts if run.stop.complete], (-1, community.size))
    columns = {
        "species": np.arange(community.size),
        "deterministic": smooth.final,
        "runs": len(finals),
        "diverged": runs - len(finals),
        "extinct": np.sum(finals == 0, axis=0),
    }
    return pd.DataFrame(draw.labels | columns)
