"""Kernels check no index, so a stray one corrupts memory in silence. Here numba checks them."""

import os
import subprocess
import sys

SCRIPT = """
import numpy as np
from gause.core.community import Community
from gause.core.seeds import stream
from gause.engines import exact
from gause.engines.thinning import individuals
from gause.engines.thinning import rival_rates
from gause.engines.thinning import totals

for sampler in ("pairs", "totals", "individuals", "rivals"):
    totals.suits = lambda _, counts: sampler == "totals" and counts.sum() < 5000
    individuals.suits = lambda *_: sampler == "individuals"
    rival_rates.suits = lambda *_: sampler == "rivals"
    for seed in range(60):
        rng = stream(seed)
        size = int(rng.integers(1, 9))
        matrix = rng.normal(size=(size, size)) - np.eye(size)
        if sampler == "totals":
            matrix = np.where(np.eye(size), matrix, matrix[:, :1])
        community = Community.from_glv(
            -np.abs(matrix) if sampler in ("totals", "individuals") else matrix,
            rng.normal(size=size) + 0.5,
            volume=rng.choice([5, 50, 5000]),
            immigration=rng.random(size) * (seed % 3 == 0),
        )
        exact.run(
            community,
            rng.integers(0, 30, size),
            until=8,
            average_from=0 if seed % 2 else None,
            max_population=30_000,
            max_events=100_000,
            rng=rng,
        )

import gause
from gause.models.metacommunity import jumps, landscape
from gause.models.metacommunity.model import Metacommunity

events = [{"time": 0, "multiply": 0.5}, {"time": 1, "growth": -1}, {"time": 2, "add": 0.5}]
for size in (1, 9):
    keys = {"growth": 1, "volume": 20, "matrix_se": 0.2, "draws": 11, "seed": 1}
    gause.simulate(-np.eye(size), until=2, events=events, trajectories=True, **keys)
    gause.simulate(-np.eye(size), method="ode", trajectories=True, **keys)
    gause.equilibrium(-np.eye(size), **keys | {"matrix_se": 0.01})
    for method in ("exact", "leap", "ode"):
        ring = {"connectivity": np.roll(np.eye(3), 1, 0), "migration": 2, "environment.sd": 1}
        culls = [{"rate": 2, "multiply": 0.5, "patches": 3}, {"time": 0, "every": 0.3, "add": 0.1}]
        gause.simulate(-np.eye(size), until=2, method=method, events=culls, **ring, **keys)
near = landscape.neighbour_distances(landscape.random_positions(200, stream(1)), 2)
links = landscape.neighbour_connectivity(near)
model = Metacommunity(links, growth=1, capacity=1, dispersal=[1, 2])
for below in (None, 0.45):
    jumps.run(model, 0.5, until=2, times=[1], max_jumps=900, extinct_below=below, rng=stream(1))

from benchmarks.fit_cases import Kind, experiment

events = [{"time": 1.5, "multiply": 0.5}, {"time": 2.5, "add": 0.1}]
events.append({"time": 3, "duration": 1, "growth": "drug"})
for size in (2, 9):
    counts = experiment(Kind(), 0, size).counts.query("time < 5")
    gause.fit(counts, limit=0.04, events=events, draws=20, seed=1)

from gause.compiler import vectors
from gause.compiler.jit import kernel
from gause.engines.thinning import slots

copy = kernel(lambda data, source, target: vectors.store(data, target, vectors.load(data, source)))
copy(np.zeros(16), 1, 0)
for stray in [
    lambda: slots.assign(np.zeros(4, np.uint16), 0, 4, 1),
    lambda: copy(np.zeros(15), 1, 0),
    lambda: copy(np.zeros(15), 0, 1),
    lambda: copy(np.zeros(16), -1, 0),
]:
    try:
        stray()
    except IndexError:
        continue
    raise SystemExit("an intrinsic is not checked")

from gause.models.foodweb.graph import assembly_graph
from gause.models.foodweb.symmetric import FoodWeb

assembly_graph(FoodWeb(65), whole=True)
"""


def test_no_sampler_reaches_outside_its_arrays(tmp_path):
    checked = os.environ | {"NUMBA_BOUNDSCHECK": "1", "NUMBA_CACHE_DIR": str(tmp_path)}
    checked["NUMBA_OPT"] = "1"  # compiling is most of the time
    done = subprocess.run(
        [sys.executable, "-c", SCRIPT], env=checked, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
