"""Exact simulation of random communities."""

from functools import partial

import numpy as np

from benchmarks.direct import direct
from benchmarks.exact import compare, events_of
from benchmarks.timing import peak_megabytes, print_table, seconds
from gause.core.community import Community
from gause.core.seeds import stream
from gause.models.disorder.matrices import random_community

VOLUME = 100
UNTIL = 100


def community_of(size: int) -> Community:
    return random_community(size, mean=-1, variance=1, correlation=0, volume=VOLUME, rng=stream(0))


def long_run(until: float) -> int:
    return events_of(community_of(50), np.full(50, VOLUME), until)


def main() -> None:
    from benchmarks import peers

    for size in (50, 500):
        community, counts = community_of(size), np.full(size, VOLUME)
        direct(community, counts, 0.01, stream(1))
        work = partial(direct, community, counts, UNTIL, stream(1))
        others = {"Compiled direct method": partial(seconds, work)}
        if size == 50:
            others |= peers.entrants(
                community, counts, UNTIL, [peers.lumped, peers.pure_mass_action]
            )
        compare(
            f"N = {size}, V = {VOLUME}, μ = −1, σ² = 1, Γ = 0", community, counts, UNTIL, others
        )

    statement = "from benchmarks.noise import long_run; long_run({})"
    rows = [(long_run(until), peak_megabytes(statement.format(until))) for until in (100, 100_000)]
    print_table("Memory at N = 50", ["Events", "Peak MB"], rows)
