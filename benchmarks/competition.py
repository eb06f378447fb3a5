"""Exact simulation of many competitors."""

from benchmarks import peers
from benchmarks.exact import compare, events_of, timer
from benchmarks.timing import print_table, race
from gause.core.checks import Ints
from gause.core.community import Community
from gause.core.seeds import stream
from gause.models.competition.census import census
from gause.models.competition.symmetric import Competitors

UNTIL = 100


def settled(species: int, capacity: float) -> tuple[Community, Ints]:
    community = Competitors(species, 50, 0.1, 1, capacity, 0.1).community()
    return community, census(community, burn_in=20, duration=1, interval=1, rng=stream(0)).counts[0]


def main() -> None:
    community, counts = settled(50, 50)
    others = peers.entrants(community, counts, UNTIL, [peers.lumped, peers.with_total])
    compare("S = 50, K = 50, ρ = 0.1", community, counts, UNTIL, others)

    cases = {f"S = {s}, K = {k}": settled(s, k) for s, k in [(50, 50), (500, 50), (500, 1000)]}
    times = race({name: timer(*case, 30) for name, case in cases.items()}, rounds=5)
    costs = {name: times[name] / events_of(*case, 30) * 1e9 for name, case in cases.items()}
    rows = [(name, cost, cost / costs["S = 50, K = 50"]) for name, cost in costs.items()]
    print_table("Cost of an event at ρ = 0.1", ["Community", "ns per event", "Relative"], rows)
