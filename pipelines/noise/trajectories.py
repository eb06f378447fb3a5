"""One community with and without noise (Fig 2).

The paper shows a realisation with an extinction that only noise causes. We take the first
replicate that has one.
"""

import numpy as np
import pandas as pd

from gause.core.errors import InputError
from pipelines.grid import grid
from pipelines.noise.draws import Draw
from pipelines.stage import Section, Tables, stage

_ATTEMPTS = 100


@stage(
    "seed",
    "community",
    "threshold",
    "trajectories",
    outputs=["trajectories"],
    rounded={"trajectories": ["deterministic"]},
)
def run(seed: int, settings: Section, threshold: float, figure: Section) -> Tables:
    times = np.array(grid([0, figure["until"], figure["step"]]))
    point = figure["volume"], figure["correlation"], figure["variance"]
    for replicate in range(_ATTEMPTS):
        draw = Draw(seed, "trajectories", settings, *point, replicate)
        community = draw.community()
        smooth, noisy = draw.integrate(community, times), draw.simulate(community, times)
        lost = (smooth.final > threshold) & (noisy.final == 0)
        if lost.any() and smooth.stop.complete and noisy.stop.complete:
            columns = {
                "replicate": replicate,
                "time": np.repeat(times, community.size),
                "species": np.tile(np.arange(community.size), len(times)),
                "lost_to_noise": np.tile(lost, len(times)),
                "deterministic": smooth.density.ravel(),
                "stochastic": noisy.counts.ravel() / draw.volume,
            }
            return {"trajectories": pd.DataFrame(columns)}
    raise InputError(f"noise.trajectories: none of {_ATTEMPTS} runs lost a species to noise")
