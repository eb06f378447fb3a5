"""The jobs of `benchmarks.small`. They use only names that every release has.

As a script it times them: each line of input names a job, its size and the workers.
"""

import sys
import time
from functools import cache, partial

import numpy as np
from gause.seeds import stream

import gause

MATRIX = [[-1, -0.3, -0.2], [-0.4, -1, -0.1], [-0.2, -0.5, -1]]
GROWTH, START, ERROR = [1, 0.8, 0.6], 0.4, 0.1
KEYS = {"growth": GROWTH, "volume": 30, "initial": START, "seed": 1}
CULLS, SPARED = 100, 0.999
FIT_UNTIL, FIT_START = 48, 0.01


@cache
def fit(draws: int, size: int = 25) -> dict[str, object]:
    rng = stream(2)
    matrix = np.where(np.eye(size), -1, rng.normal(-0.3, 0.2, (size, size)))
    matrices = rng.normal(matrix, 0.02, (draws, size, size))
    growth = rng.uniform(0.2, 0.8, size)
    return {"matrix": matrices, "growth": growth, "initial": FIT_START, "volume": 1}


def over_draws(draws: int, workers: int = 1) -> gause.Result:
    scenario = gause.Scenario(model="glv", **fit(draws))
    return gause.simulate(scenario, until=FIT_UNTIL, method="ode", workers=workers)


def risk(replicates: int, workers: int, **keys: object) -> gause.Result:
    return gause.risk(MATRIX, replicates=replicates, workers=workers, **KEYS | keys)


def equilibrium(draws: int, workers: int) -> gause.Result:
    return gause.equilibrium(MATRIX, matrix_se=ERROR, draws=draws, workers=workers, **KEYS)


_CULLS = [{"time": 0.1 * (k + 0.5) / CULLS, "multiply": SPARED} for k in range(CULLS)]
JOBS = {
    "long": partial(risk, until=100),
    "short": partial(risk, until=0.1),
    "large": partial(risk, until=100, volume=1000),
    "culled": partial(risk, until=0.1, events=_CULLS),
    "equilibrium": equilibrium,
    "ode": over_draws,
}

if __name__ == "__main__":
    for line in sys.stdin:
        job, size, workers = line.split()
        start = time.perf_counter()
        result = JOBS[job](int(size), int(workers))
        print(time.perf_counter() - start, result.facts.get("events", 0), flush=True)
