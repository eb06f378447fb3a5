"""The master equation of three species, beside SciPy's sparse LU."""

from functools import partial

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from benchmarks.timing import print_table, race, seconds
from gause.core.checks import Floats
from gause.engines.master.stationary import stationary_distribution
from gause.models.competition.symmetric import Competitors

ORDERINGS = ("MMD_AT_PLUS_A", "MMD_ATA", "COLAMD")


def balance(model: Competitors) -> tuple[sparse.csc_array, Floats, int]:
    """The equations on the box of side 2K with a likely state fixed at 1, and which state."""
    shape = (int(2 * model.capacity) + 1,) * model.species
    states = np.indices(shape).reshape(model.species, -1).T
    flows = sparse.csr_array((len(states),) * 2)
    for step, rates in zip((1, -1), model.community().rates(states), strict=True):
        for i in range(model.species):
            inside = np.flatnonzero((states[:, i] + step >= 0) & (states[:, i] + step < shape[i]))
            targets = inside + step * shape[i] ** (model.species - 1 - i)
            flows += sparse.csr_array((rates[inside, i], (targets, inside)), flows.shape)
    equations = flows - sparse.diags_array(flows.sum(axis=0))
    fixed = int(model.capacity)
    free = np.delete(np.arange(len(states)), fixed)
    return equations[free][:, free].tocsc(), -equations[free][:, [fixed]].toarray().ravel(), fixed


def by_lu(system: tuple[sparse.csc_array, Floats, int], ordering: str) -> Floats:
    matrix, known, fixed = system
    factors = splu(matrix, ordering, diag_pivot_thresh=0, options={"SymmetricMode": True})
    solution = np.insert(factors.solve(known), fixed, 1)
    return solution / solution.sum()


def main() -> None:
    small = balance(Competitors(3, 50, 10, 1, 12, 1))
    trials = race({name: partial(seconds, partial(by_lu, small, name)) for name in ORDERINGS}, 1)
    ordering = min(trials, key=trials.__getitem__)

    model = Competitors(3, 50, 10, 1, 25, 1)
    solve = partial(stationary_distribution, model.community(), max_count=50)
    system, ours, theirs = balance(model), solve().joint().ravel(), []
    entrants = {"Gause": solve, "Gause without symmetry": partial(solve, symmetry=False)}
    times = race({name: partial(seconds, work) for name, work in entrants.items()})
    name = f"splu, {ordering}"
    times |= race({name: partial(seconds, lambda: theirs.append(by_lu(system, ordering)))}, 1)
    rows = [(method, time, times[name] / time) for method, time in times.items()]
    difference = np.abs(theirs[0] / ours - 1).max()
    title = f"S = 3, K = 25, ρ = 1: {len(ours):,} states, agreeing to {difference:.0e}"
    print_table(title, ["Method", "Seconds", "Speed over splu"], rows)
