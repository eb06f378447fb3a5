"""The cost of an exact event in every regime, beside a baseline and the compiled direct method."""

from contextlib import ExitStack
from functools import partial
from typing import TypeAlias

import numpy as np

from benchmarks.baseline import Timer, checkouts, timing
from benchmarks.direct import direct
from benchmarks.timing import print_table, race, seconds
from gause.core.seeds import stream
from gause.models.disorder.matrices import random_community
from gause.simulation.lotka_volterra import Setup
from gause.simulation.runs import Request
from gause.simulation.workload import foresee, thinning_seconds

# Species, volume, σ², horizon and runs. The first is the noise study's community.
Case: TypeAlias = tuple[int, int, float, int, int]
CASES: list[Case] = [
    (50, 100, 1.0, 100, 8),
    (50, 100, 0.25, 20, 20),
    (500, 100, 0.25, 20, 1),
    (500, 20, 0.25, 20, 3),
    (1000, 50, 0.25, 20, 1),
    (200, 20, 0.25, 20, 6),
    (500, 1000, 0.25, 2, 1),
    (50, 10_000, 0.25, 5, 1),
]
ROUNDS = 15

# For each line of input, the seconds of a run and its events. Every release has these names.
_TIMER = """
import functools, json, sys, time
from gause.disorder.matrices import random_community
from gause.engines import exact
from gause.seeds import stream

community = functools.cache(lambda size, volume, variance: random_community(
    size, mean=-1, variance=variance, correlation=0, volume=volume, rng=stream(0)))
for line in sys.stdin:
    size, volume, variance, until, runs = json.loads(line)
    chosen, start = community(size, volume, variance), time.perf_counter()
    events = sum(exact.run(chosen, volume, until=until, rng=stream(k)).events for k in range(runs))
    print((time.perf_counter() - start) / runs, events / runs, flush=True)
"""


class Version:
    """One checkout's engine, in a process of its own."""

    def __init__(self, timer: Timer) -> None:
        self._timer = timer
        self.events: dict[Case, float] = {}

    def nanoseconds(self, case: Case) -> float:
        took, self.events[case] = self._timer(str(list(case)))
        return 1e9 * took / self.events[case]


def row(versions: dict[str, Version], case: Case, costs: dict[str, float]) -> list[object]:
    size, volume, variance, until, _ = case
    community = random_community(
        size, mean=-1, variance=variance, correlation=0, volume=volume, rng=stream(0)
    )
    plain = partial(direct, community, np.full(size, volume), until)
    events = plain(stream(1))
    slow = race({"direct": lambda: seconds(lambda: plain(stream(1)))}, 2)["direct"] / events * 1e9
    taken = costs[f"now {case}"] * 1e-9 * versions["now"].events[case]
    setup = Setup(community, np.ones(size))
    foreseen = thinning_seconds(setup, Request(until), foresee(setup, until))
    own = [costs[f"{name} {case}"] for name in versions]
    return [size, volume, variance, until, *own, slow, foreseen / taken]


def main() -> None:
    with ExitStack() as stack:
        versions = {
            name: Version(stack.enter_context(timing(path, "-c", _TIMER)))
            for name, path in checkouts().items()
        }
        # The cases take turns too, since they are compared with each other.
        entrants = {
            f"{name} {case}": partial(version.nanoseconds, case)
            for case in CASES
            for name, version in versions.items()
        }
        costs = race(entrants, ROUNDS)
        rows = [row(versions, case, costs) for case in CASES]
    heads = ["N", "Volume", "σ²", "To t", *versions, "Direct method", "Foreseen / taken"]
    print_table("Nanoseconds an event, with μ = −1 and Γ = 0, from density 1", heads, rows)
