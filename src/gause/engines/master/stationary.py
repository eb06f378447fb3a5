"""The stationary distribution of a small `Community`."""

from dataclasses import dataclass
from itertools import chain, permutations, product

import numpy as np
from numpy.typing import ArrayLike

from gause.compiler.jit import kernel
from gause.core import checks
from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.core.errors import InputError, TooLargeError
from gause.engines.master import dissection, elimination, lattice, truncation
from gause.engines.master.lattice import Caps, Classes, Lattice

MAX_SPECIES = 4
# Fewer than any problem needs, by number of species, so that a hopeless one is refused at once.
_BYTES_PER_STATE = {1: 300, 2: 700, 3: 2500, 4: 6000}
_LATTICE_BYTES_PER_STATE = 300


@dataclass(frozen=True)
class Distribution:
    """A stationary distribution.

    Attributes:
        states: Counts, states × species. Within each of `classes` they are in descending order.
        mass: The probability of each state together with its permutations within `classes`.
        classes: Groups of interchangeable species.
        cut_mass: An estimate of the probability beyond the truncation.
    """

    states: Ints
    mass: Floats
    classes: Classes
    cut_mass: float

    @property
    def mean(self) -> Floats:
        return self._per_species(self.states)

    @property
    def variance(self) -> Floats:
        return self._per_species((self.states - self.mean) ** 2)

    @property
    def absent(self) -> Floats:
        """The probability that each species has no individuals."""
        return self._per_species(self.states == 0)

    def joint(self) -> Floats:
        """P(n₁, n₂, …) as an array with one axis a species. States that were cut hold 0."""
        shape = np.zeros(self.states.shape[1], int)
        for members in self.classes:
            shape[members] = self.states[:, members].max() + 1
        joint, each = np.zeros(shape), self.mass / lattice.orbit_sizes(self.states, self.classes)
        places = np.argsort(list(chain(*self.classes)))
        for orders in product(*map(permutations, self.classes)):
            joint[tuple(self.states.T[np.array(list(chain(*orders)))[places]])] = each
        return joint

    def _per_species(self, values: np.ndarray) -> Floats:
        averages = self.mass @ values
        for members in self.classes:
            averages[members] = averages[members].mean()
        return averages


def stationary_distribution(
    community: Community,
    *,
    tolerance: float = 1e-12,
    max_count: ArrayLike | None = None,
    max_memory: float = 4.0,
    symmetry: bool = True,
) -> Distribution:
    """Solve the master equation, dropping births that would leave a finite set of states.

    Every probability of that truncated chain above 10⁻²⁹⁰ has a relative error below 10⁻¹⁰.

    Args:
        community: One to four species, at least one with immigration.
        tolerance: The set of states is chosen so that the cut mass is below this.
        max_count: Keep instead all states with at most this many individuals of each species.
        max_memory: Refuse a problem that needs more gigabytes than this.
        symmetry: Whether to lump interchangeable species. The answer is the same either way.
    """
    tolerance = checks.number("tolerance", tolerance, least=1e-200, most=0.1)
    budget = checks.number("max_memory", max_memory, above=0, most=1e6) * 1e9
    try:
        if community.size > MAX_SPECIES:
            raise TooLargeError(f"it has {community.size} species, and the limit is {MAX_SPECIES}")
        truncation.require_stationary_law(community)
        if max_count is None:
            caps = truncation.first_caps(community, tolerance)
        else:
            caps = _box(community, max_count)
        singles = [[i] for i in range(community.size)]
        most = int(budget / _BYTES_PER_STATE[int(np.sum(community.immigration > 0))])
        while True:
            classes = lattice.interchangeable(community, caps) if symmetry else singles
            states = lattice.build(community, caps, classes, most)
            mass = _solve(states, budget)
            cut = truncation.cut_mass(community, caps, states, mass)
            if max_count is not None or cut.sum() <= tolerance:
                return Distribution(states.states, mass, classes, float(cut.sum()))
            leaking = [each for each in classes if cut[each].sum() > tolerance / len(classes)]
            caps = truncation.widen(caps, np.concatenate(leaking))
    except TooLargeError as error:
        raise TooLargeError(
            f"the master equation is too large to solve in {max_memory:g} GB: {error}. "
            "Use `gause simulate` instead"
        ) from None


def _box(community: Community, max_count: ArrayLike) -> Caps:
    counts = checks.array("max_count", max_count, (community.size,), least=1)
    return {(i,): int(count) * bool(community.immigration[i]) for i, count in enumerate(counts)}


def _solve(states: Lattice, budget: float) -> Floats:
    # With the likeliest state last, the others are found as ratios that cannot overflow.
    last = _likeliest(states.states, states.neighbours, states.rates)
    tree, neighbours = dissection.dissect(states.states, states.neighbours, last)
    cost = elimination.predict(tree)
    if (needed := cost.bytes + _LATTICE_BYTES_PER_STATE * len(neighbours)) > budget:
        raise TooLargeError(f"its {len(neighbours):,} states need {needed / 1e9:.3g} GB")
    mass = np.empty(len(neighbours))
    rates = states.rates[tree.order]
    moves = elimination.Moves(neighbours, rates, lattice.return_rates(neighbours, rates))
    mass[tree.order] = elimination.solve(tree, moves, cost)
    if not np.isfinite(mass.sum()):
        raise InputError(
            "passage between the community's states is rarer than floating point can express "
            "(10⁻³⁰⁸), so it never becomes stationary in practice. Use `gause simulate` instead"
        )
    return mass / mass.sum()


@kernel
def _likeliest(states: Ints, neighbours: Ints, rates: Floats) -> int:
    """A guess, from balancing each state against the one with its commonest species one lower."""
    size, logs = states.shape[1], np.zeros(len(states))
    for state in range(1, len(states)):
        most = 0
        for i in range(size):
            below = neighbours[state, size + i]
            if below >= 0 and states[state, i] > most:
                most = states[state, i]
                ratio = rates[below, i] / max(rates[state, size + i], 1e-300)
                logs[state] = logs[below] + np.log(min(ratio, 1e6))
    return int(np.argmax(logs))
