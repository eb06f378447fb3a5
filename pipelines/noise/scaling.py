"""The size of the fluctuations against the volume, on the same matrices."""

from functools import partial

import pandas as pd

from gause.core.tasks import run_all
from pipelines.noise.draws import Draw
from pipelines.stage import Section, Tables, stage


@stage("seed", "community", "threshold", "averages", "scaling", outputs=["scaling"])
def run(
    seed: int, settings: Section, threshold: float, averages: Section, scaling: Section
) -> Tables:
    point = scaling["correlation"], scaling["variance"]
    draws = [
        Draw(seed, "scaling", settings, volume, *point, replicate)
        for volume in scaling["volumes"]
        for replicate in range(scaling["runs"])
    ]
    return {"scaling": pd.DataFrame(run_all(partial(_measure, averages, threshold), draws))}


def _measure(averages: Section, threshold: float, draw: Draw) -> dict[str, float]:
    _, pair = next(draw.compare(averages))
    labels = draw.labels | {"volume": draw.volume, "diverged": pair is None}
    return labels | (pair.observables(threshold) if pair else {})
