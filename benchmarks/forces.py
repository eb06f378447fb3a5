"""What patches, periods and repeating events add to an exact run; and patches beside two peers."""

import time
from functools import partial

import numpy as np

import gause
from benchmarks.small_jobs import GROWTH, MATRIX
from benchmarks.timing import peak_megabytes, print_table, race, seconds
from gause.core.community import Community
from gause.core.seeds import stream

VOLUME, MIGRATION, NEIGHBOURS = 100, 0.1, 4
_CHANGES, _EVENTS = 1000, 10**6  # in a run


def web(size: int) -> dict[str, object]:
    if size == len(GROWTH):
        return {"matrix": MATRIX, "growth": GROWTH}
    matrix = stream(1).normal(-1 / size, 0.5 / np.sqrt(size), (size, size))
    return {"matrix": np.where(np.eye(size), -1, matrix), "growth": 1}


def landscape(patches: int) -> dict[str, object]:
    places = np.sqrt(patches) * stream(2).random((patches, 2))
    return {"patches": places, "neighbours": NEIGHBOURS, "migration": MIGRATION}


def run(size: int, until: float, replicates: int = 1, **keys: object) -> tuple[float, int]:
    """The seconds of the whole question, and its events."""
    scenario = gause.Scenario(model="glv", **web(size) | {"volume": VOLUME, "initial": 0.5} | keys)
    start = time.perf_counter()
    result = gause.simulate(
        scenario, until=until, replicates=replicates, samples=2, seed=1, workers=1
    )
    return time.perf_counter() - start, result["events"]


def event_cost(size: int, until: float, replicates: int = 1, **keys: object) -> float:
    """In nanoseconds, less the reading and the summing up."""
    took, events = run(size, until, replicates, **keys)
    return 1e9 * (took - run(size, 0, replicates, **keys)[0]) / events


def among_patches() -> None:
    entrants = {
        "One habitat, by thinning": partial(event_cost, 20, 50, 20),
        "One patch": partial(event_cost, 20, 50, 20, patches=1),
        "1,000 patches": partial(event_cost, 20, 5, **landscape(1000)),
        "20,000 patches": partial(event_cost, 20, 0.5, **landscape(20_000)),
    }
    costs = race(entrants)
    plain, alone, *_ = costs.values()
    rows = [(name, cost, cost / alone, cost / plain) for name, cost in costs.items()]
    print_table("20 species", ["In", "ns an event", "Times one patch", "Times one habitat"], rows)
    statement = "from benchmarks.forces import run, landscape; run(20, 0.1, **landscape({}))"
    memory = [(count, peak_megabytes(statement.format(count))) for count in (1000, 5000, 20_000)]
    print_table("Memory", ["Patches", "Peak MB"], memory)


def under_changes() -> None:
    """The changes are brief, so that the runs have nearly the same events."""
    until, rows = 10, []
    forces: dict[str, dict[str, object]] = {
        "none": {},
        "periods": {"environment": {"sd": 0.05, "period": until / _CHANGES}},
        "harsh": {"environment": {"sd": 0.3, "period": until / _CHANGES}},
        "culls": {"events": [{"time": 0, "every": until / _CHANGES, "multiply": 0.9999}]},
    }
    for size in (3, 10, 20, 50):
        volume = VOLUME * _EVENTS / run(size, until)[1]
        cost = partial(event_cost, size, until, 24, volume=volume)
        costs = race({name: partial(cost, **keys) for name, keys in forces.items()}, rounds=5)
        plain, *others = costs.values()
        rows.append((size, plain, *(each / plain for each in others)))
    heads = ["Species", "ns an event", "1,000 periods, sd 0.05", "sd 0.3", "1,000 culls"]
    print_table("Runs of a million births and deaths", heads, rows)


def beside_peers(patches: int, size: int, until: float) -> list[object]:
    """Nanoseconds an event. The peers get mass action, and update only the rates that change."""
    import rebop

    from benchmarks import peers

    keys = landscape(patches)
    model, _ = gause.Scenario(model="glv", **web(size), **keys, volume=VOLUME).build()
    links = model.space.links.tocoo()
    local = peers.pure_mass_action(Community.from_glv(*web(size).values(), volume=VOLUME))

    def at(names: list[str], patch: int) -> list[str]:
        return [f"{name}p{patch}" for name in names]

    reactions = [
        peers.Reaction(at(each.reactants, patch), at(each.products, patch), "", each.constant)
        for patch in range(patches)
        for each in local
    ]
    species = [f"n{i}" for i in range(size)]
    reactions += [
        peers.Reaction(at([name], source), at([name], target), "", MIGRATION * float(share))
        for target, source, share in zip(links.row, links.col, links.data, strict=True)
        for name in species
        if share > 0
    ]
    start = {name: VOLUME // 2 for patch in range(patches) for name in at(species, patch)}
    bngsim, gillespie = peers.bngsim_(reactions, start), rebop.Gillespie()
    for each in reactions:
        gillespie.add_reaction(each.constant, each.reactants, each.products)

    def with_rebop(horizon: float) -> float:
        return seconds(lambda: gillespie.run(start, tmax=horizon, nb_steps=1, rng=1, sparse=True))

    events = run(size, until, **keys)[1]
    entrants = {
        "Gause": partial(event_cost, size, until, 20, **keys),
        "bngsim": lambda: 1e9 * (bngsim(until) - bngsim(1e-9)) / events,
        "rebop": lambda: 1e9 * (with_rebop(until / 50) - with_rebop(1e-9)) / (events / 50),
    }
    own, *others = race(entrants, rounds=2).values()
    return [patches, size, len(reactions), own, *others, min(others) / own]


def main() -> None:
    among_patches()
    under_changes()
    rows = [beside_peers(*case) for case in [(10, 3, 300), (100, 20, 1)]]
    heads = ["Patches", "Species", "Reactions", "Gause", "bngsim", "rebop", "Lead"]
    print_table("Nanoseconds an event, beside general simulators", heads, rows)
