"""The birth–death chain on a finite set of states, with interchangeable species lumped."""

from dataclasses import dataclass
from itertools import pairwise
from math import factorial
from typing import TypeAlias

import numpy as np

from gause.core.checks import Floats, Ints
from gause.core.community import Community
from gause.core.errors import TooLargeError

# The most individuals that each group of species may hold together. Every species is a group too.
Caps: TypeAlias = dict[tuple[int, ...], int]
Classes: TypeAlias = list[list[int]]


@dataclass(frozen=True)
class Lattice:
    """Within a class of interchangeable species, only states in descending order are kept.

    Attributes:
        states: Counts, states × species.
        neighbours: The state after a birth of each species, then after a death; −1 if not kept.
        rates: The rates of those moves. A move stands for all its permutations.
    """

    states: Ints
    neighbours: Ints
    rates: Floats

    def at_cap(self, caps: Caps, species: int) -> np.ndarray:
        """The states in which a birth of `species` is dropped."""
        groups = (group for group in caps if species in group)
        return np.any([self.states[:, group].sum(axis=1) == caps[group] for group in groups], 0)


def interchangeable(community: Community, caps: Caps) -> Classes:
    """Classes of species that can swap places without changing any rate or cap."""

    def can_swap(i: int, j: int) -> bool:
        order = np.arange(community.size)
        order[[i, j]] = j, i
        vectors = community.immigration, community.birth, community.death
        matrices = community.benefit, community.harm
        swapped_caps = {tuple(sorted(order[list(group)])): cap for group, cap in caps.items()}
        return (
            all(np.array_equal(v[order], v) for v in vectors)
            and all(np.array_equal(m[order][:, order], m) for m in matrices)
            and swapped_caps == caps
        )

    classes: Classes = []
    for species in range(community.size):
        match = next((members for members in classes if can_swap(members[0], species)), None)
        if match is None:
            classes.append([species])
        else:
            match.append(species)
    return classes


def build(community: Community, caps: Caps, classes: Classes, max_states: int) -> Lattice:
    states, size = _states(community.size, caps, classes, max_states), community.size
    strides = np.cumprod([1, *(states.max(axis=0)[:0:-1] + 2)])[::-1]
    keys = states @ strides  # ascending, because the states are in lexicographic order
    neighbours = np.full((len(states), 2 * size), -1)
    for i in range(size):
        found = np.minimum(np.searchsorted(keys, keys + strides[i]), len(keys) - 1)
        below = np.flatnonzero(keys[found] == keys + strides[i])
        neighbours[below, i], neighbours[found[below], size + i] = found[below], below
    rates = np.hstack(community.rates(states)) * np.tile(ties(states, classes), 2)
    return Lattice(states, neighbours, rates * (neighbours >= 0))


def return_rates(neighbours: Ints, rates: Floats) -> Floats:
    """For each move of a lattice, the rate of the move that undoes it."""
    returns, moves = np.zeros_like(rates), neighbours.shape[1]
    for move, reached in enumerate(neighbours.T):
        returns[:, move] = rates[reached, (move + moves // 2) % moves] * (reached >= 0)
    return returns


def ties(states: Ints, classes: Classes) -> Ints:
    """For each species, how many of its class have the same count as it, itself included."""
    equal = np.zeros_like(states)
    for members in classes:
        for other in members:
            equal[:, members] += states[:, members] == states[:, [other]]
    return equal


def orbit_sizes(states: Ints, classes: Classes) -> Floats:
    """How many states of the full lattice each lumped state stands for."""
    sizes = np.full(len(states), float(np.prod([factorial(len(members)) for members in classes])))
    for members in classes:
        for position, species in enumerate(members):
            sizes /= np.sum(states[:, members[: position + 1]] == states[:, [species]], axis=1)
    return sizes


def _states(size: int, caps: Caps, classes: Classes, max_states: int) -> Ints:
    """Add one species at a time, counting the states before making them."""
    previous = {later: earlier for each in classes for earlier, later in pairwise(each)}
    states = np.zeros((1, 0), np.int64)
    for species in range(size):
        limits = [
            min(cap, max_states) - states[:, list(group[:-1])].sum(axis=1)
            for group, cap in caps.items()
            if group[-1] == species
        ]
        if species in previous:
            limits.append(states[:, previous[species]])
        choices = np.maximum(np.min(limits, axis=0) + 1, 0)
        if (count := int(choices.sum())) > max_states:
            raise TooLargeError(f"it has at least {count:,} states")
        counts = np.arange(count) - np.repeat(np.cumsum(choices) - choices, choices)
        states = np.column_stack([np.repeat(states, choices, axis=0), counts])
    return states
