"""The loops of Fig 6 with steps so short that the populations can hardly follow."""

import pandas as pd

from pipelines.grid import grid
from pipelines.similarity.hysteresis import step_loop
from pipelines.stage import Section, Tables, stage


@stage("seed", "rates", "loops", "fast_waits", outputs=["fast_loops"])
def run(seed: int, rates: Section, loops: Section, waits: list[float]) -> Tables:
    paths = {"overlap": grid(loops["overlaps"]), "capacity": grid(loops["capacities"])}
    cycles = [
        step_loop(seed, rates, loops, varied, there, wait)
        for varied, there in paths.items()
        for wait in waits
    ]
    return {"fast_loops": pd.concat(cycles)}
