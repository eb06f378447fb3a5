"""More workers, Dask, and more replicates."""

import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

import gause
from benchmarks.timing import peak_megabytes, print_table, seconds
from tests.support.cluster import Cluster

SCENARIO = gause.Scenario(model="random", species=50, variance=1, volume=1000)
REPLICATES = 1000


def job(workers: int | None = None, replicates: int = REPLICATES, until: float = 100) -> None:
    gause.risk(SCENARIO, until=until, replicates=replicates, seed=1, workers=workers)


def halves() -> float:
    """What two cores of this machine can do at best, when nothing is shared."""
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        list(pool.map(job, (1, 1), (2, 2)))
        return seconds(lambda: list(pool.map(job, (1, 1), (REPLICATES // 2,) * 2)))


def main() -> None:
    job(replicates=2)
    times = {"1 thread": seconds(partial(job, 1)), "2 threads": seconds(partial(job, 2))}
    times["2 separate processes, half each"] = halves()
    with Cluster() as dask, gause.on_cluster(dask.address):
        dask.add_workers(2)
        job(replicates=8)
        times["2 Dask workers"] = seconds(job)
    rows = [
        (name, time, times["1 thread"] / time, time / times["2 threads"])
        for name, time in times.items()
    ]
    heads = ["Workers", "Seconds", "Speed over 1 thread", "Time over 2 threads"]
    print_table(f"gause risk: N = 50, V = 1000, {REPLICATES:,} replicates", heads, rows)

    if sys.platform == "linux":
        statement = "from benchmarks.cluster import job; job(replicates={}, until=0.01)"
        print_table(
            "Memory",
            ["Replicates", "Peak MB"],
            [(n, peak_megabytes(statement.format(n))) for n in (5000, 50_000)],
        )
