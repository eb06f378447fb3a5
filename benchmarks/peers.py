"""A `Community` in five general simulators.

Each function prepares the model and returns a function that times a run to a given horizon.
A formulation is a list of reactions. Those tried are lumped rates (a birth and a death for each
species), one reaction for each term, and the same in pure mass action.
"""

import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import antimony
import bngsim
import gillespy2
import numpy as np
import rebop
import roadrunner

from benchmarks.timing import one_core, seconds
from gause.core.checks import Floats, Ints
from gause.core.community import Community

Timer = Callable[[float], float]


class Reaction(NamedTuple):
    reactants: list[str]
    products: list[str]
    rate: str
    constant: float | None = None  # if the rate is mass action


def lumped(community: Community) -> list[Reaction]:
    reactions = []
    for i in range(community.size):
        births = f"n{i} * ({_linear(community.birth[i], community.benefit[i], i)})"
        if community.immigration[i]:
            births += f" + {_number(community.immigration[i])}"
        deaths = f"n{i} * ({_linear(community.death[i], community.harm[i], i)})"
        reactions += [Reaction([], [f"n{i}"], births), Reaction([f"n{i}"], [], deaths)]
    return reactions


def with_total(community: Community) -> list[Reaction]:
    """For equal overlaps: lumped rates that read a running total instead of summing."""
    reactions = []
    for i, birth in enumerate(lumped(community)[::2]):
        shared = community.harm[i, i - 1]
        terms = community.death[i], community.harm[i, i] - shared, shared
        deaths = "n{0} * ({1} + {2} * n{0} + {3} * total)".format(i, *map(_number, terms))
        both = [f"n{i}", "total"]
        reactions += [Reaction([], both, birth.rate), Reaction(both, [], deaths)]
    return reactions


def mass_action(community: Community) -> list[Reaction]:
    reactions = []
    for i in range(community.size):
        me = f"n{i}"
        terms = [(community.immigration[i], [], [me])]
        terms += [(community.birth[i], [me], [me, me]), (community.death[i], [me], [])]
        for j in range(community.size):
            terms.append((community.benefit[i, j], [me, f"n{j}"], [me, me, f"n{j}"]))
            terms.append((community.harm[i, j], [me, f"n{j}"], [f"n{j}"]))
        for constant, reactants, products in terms:
            if constant:
                rate = " * ".join([_number(constant), *reactants])
                # Mass action would count n (n − 1) pairs of one species, and the model has n².
                simple = float(constant) if reactants != [me, me] else None
                reactions.append(Reaction(reactants, products, rate, simple))
    return reactions


def pure_mass_action(community: Community) -> list[Reaction]:
    """With n² as n (n − 1) + n, so that no reaction needs a formula."""
    reactions = []
    for each in mass_action(community):
        if each.constant is not None:
            reactions.append(each)
            continue
        constant, me, _ = each.rate.split(" * ")
        pairs = each._replace(rate=f"{constant} * {me} * ({me} - 1)", constant=float(constant))
        alone = Reaction([me], each.products[1:], f"{constant} * {me}", float(constant))
        reactions += [pairs, alone]
    return reactions


def bngsim_simulator(reactions: list[Reaction], start: dict[str, int]) -> bngsim.Simulator:
    """From a `.net` file of mass action, which it compiles."""
    number = {name: str(k) for k, name in enumerate(start, 1)}
    lines = ["begin parameters"]
    lines += [f"{k} k{k} {each.constant!r}" for k, each in enumerate(reactions, 1)]
    lines += ["end parameters", "begin species"]
    lines += [f"{number[name]} {name}() {count}" for name, count in start.items()]
    lines += ["end species", "begin reactions"]
    for k, each in enumerate(reactions, 1):
        sides = (",".join(number[name] for name in side) or "0" for side in each[:2])
        lines.append(f"{k} {' '.join(sides)} k{k}")
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "community.net")
        path.write_text("\n".join([*lines, "end reactions", ""]))
        return bngsim.Simulator(bngsim.Model.from_net(str(path)), method="ssa")


def bngsim_(reactions: list[Reaction], start: dict[str, int]) -> Timer:
    simulator = bngsim_simulator(reactions, start)
    return lambda until: seconds(lambda: simulator.run_replicates(1, (0, until), 2, seed=1))


def libroadrunner(reactions: list[Reaction], start: dict[str, int]) -> Timer:
    lines = [f"{' + '.join(r.reactants)} -> {' + '.join(r.products)}; {r.rate}" for r in reactions]
    antimony.loadAntimonyString("\n".join(lines + [f"{name} = {n}" for name, n in start.items()]))
    model = roadrunner.RoadRunner(antimony.getSBMLString(antimony.getMainModuleName()))
    model.setIntegrator("gillespie")
    model.integrator.variable_step_size = False

    def measure(until: float) -> float:
        model.reset()
        model.integrator.seed = 1
        return seconds(lambda: model.simulate(0, until, 2))

    return measure


def rebop_(reactions: list[Reaction], start: dict[str, int]) -> Timer:
    model = rebop.Gillespie()
    for each in reactions:
        model.add_reaction(each.constant or each.rate, each.reactants, each.products)
    return lambda until: seconds(
        lambda: model.run(start, tmax=until, nb_steps=1, rng=1, sparse=True)
    )


def gillespy_model(reactions: list[Reaction], start: dict[str, int], mode: str) -> gillespy2.Model:
    model = gillespy2.Model()
    model.add_species([gillespy2.Species(name, n, mode=mode) for name, n in start.items()])
    for k, each in enumerate(reactions):
        sides = [{name: side.count(name) for name in side} for side in each[:2]]
        model.add_reaction(gillespy2.Reaction(f"r{k}", *sides, propensity_function=each.rate))
    model.timespan(np.array([0.0, 1.0]))
    return model


def gillespy(reactions: list[Reaction], start: dict[str, int]) -> Timer:
    solver = gillespy2.SSACSolver(model=gillespy_model(reactions, start, "discrete"))

    def measure(until: float) -> float:
        solver.model.timespan(np.array([0.0, until]))
        return seconds(lambda: solver.run(seed=1))

    return measure


def copasi_(reactions: list[Reaction], start: dict[str, int]) -> Timer:
    from benchmarks import copasi  # which imports this module

    final = copasi.simulator(reactions, start, "directMethod")
    return lambda until: seconds(lambda: final(until, 1))


SIMULATORS = {
    "libRoadRunner": libroadrunner,
    "rebop": rebop_,
    "GillesPy2": gillespy,
    "COPASI": copasi_,
    "bngsim": bngsim_,
}


def entrants(
    community: Community,
    counts: Ints,
    until: float,
    formulations: list[Callable[[Community], list[Reaction]]],
) -> dict[str, Callable[[], float]]:
    """Each simulator in its fastest formulation, by a short trial. Start-up is subtracted."""
    found = {}
    for name, prepare in SIMULATORS.items():
        timers = {}
        for formulation in [pure_mass_action] if prepare is bngsim_ else formulations:
            start = {f"n{i}": int(n) for i, n in enumerate(counts)}
            start |= {"total": int(counts.sum())} if formulation is with_total else {}
            timers[formulation.__name__] = _net(prepare(formulation(community), start))
        with one_core():
            best = min(timers, key=lambda key: timers[key](until / 100))
        found[f"{name}, {best.replace('_', ' ')}"] = lambda timer=timers[best]: timer(until)
    return found


def _net(timer: Timer) -> Timer:
    start_up = min(timer(1e-6) for _ in range(3))
    return lambda until: timer(until) - start_up


def _linear(constant: float, row: Floats, own: int) -> str:
    """A per-capita rate, with a coefficient that all other species share factored out."""
    others = np.delete(row, own)
    terms = [_number(constant)] if constant else []
    if others[0] and np.all(others == others[0]):
        total = " + ".join(f"n{j}" for j in range(len(row)) if j != own)
        terms += [f"{_number(row[own])} * n{own}", f"{_number(others[0])} * ({total})"]
    else:
        terms += [f"{_number(value)} * n{j}" for j, value in enumerate(row) if value]
    return " + ".join(terms) or "0"


def _number(value: float) -> str:
    return np.format_float_positional(value, trim="0")
