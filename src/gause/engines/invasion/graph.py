"""The invasion graph of Hofbauer & Schreiber (2022).

An edge runs from S to T if each species of T that S lacks grows at S, and each species of S that T
lacks declines at T. That is two operations on bit masks, so edges are found anew, never stored.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gause.compiler.jit import inline, kernel
from gause.core.checks import Ints
from gause.core.interrupts import checkpoint
from gause.engines.invasion.subcommunities import Subcommunities

_PAIRS_PER_CALL = 2**25
_ROOT, _DEPTH, _WAITING, _VISITED = range(4)


class _Nodes(NamedTuple):
    """Bit masks: the members, the outsiders that do not grow, and all that do not decline."""

    members: np.ndarray
    barred: np.ndarray
    staying: np.ndarray
    richness: Ints


@dataclass(frozen=True)
class InvasionGraph:
    """Its nodes are the places of the `Subcommunities`.

    Attributes:
        flows: The number of edges from communities of each richness to those of each.
        cycles: The strongly connected sets of more than one community, the largest first.
    """

    _nodes: _Nodes
    flows: Ints
    cycles: list[Ints]

    @property
    def edges(self) -> int:
        return int(self.flows.sum())

    def successors(self, node: int) -> Ints:
        members, barred, staying, _ = self._nodes
        targets = np.flatnonzero(
            (members & barred[node]) | (members[node] & ~members & staying) == 0
        )
        return targets[targets != node]


def invasion_graph(found: Subcommunities) -> InvasionGraph:
    """Count the edges and find the cycles. `found` must be complete."""
    count, size = found.values.shape
    bits = 1 << np.arange(size)
    barred, staying = ~found.present & (found.rates <= 0), found.rates >= 0
    nodes = _Nodes(
        found.masks.astype(np.int32),
        (barred @ bits).astype(np.int32),
        (staying @ bits).astype(np.int32),
        found.present.sum(axis=1),
    )
    order, low, cursor, path, waiting = np.zeros((5, count), np.int64)
    search = _Search(order, low, cursor, path, waiting, np.full(count, -1), np.zeros(4, np.int64))
    flows = np.zeros((size + 1, size + 1), np.int64)
    while not _advance(nodes, search, flows):
        checkpoint()
    labels, sizes = np.unique(search.component, return_counts=True)
    cycles = [np.flatnonzero(search.component == label) for label in labels[sizes > 1]]
    return InvasionGraph(nodes, flows, sorted(cycles, key=len, reverse=True))


class _Search(NamedTuple):
    """The state of Tarjan's (1972) search for strong components. SciPy's needs the edges stored.

    Attributes:
        order: When each node was first visited, from 1.
        low: The earliest waiting node that it reaches.
        cursor: The next target to try from it.
        path: The nodes being explored.
        waiting: Those visited but not yet in a component.
        component: The root of each node's component, or −1.
        counters: The next root, the lengths of `path` and `waiting`, and the visits.
    """

    order: Ints
    low: Ints
    cursor: Ints
    path: Ints
    waiting: Ints
    component: Ints
    counters: Ints


@kernel
def _advance(nodes: _Nodes, search: _Search, flows: Ints) -> bool:
    """Search for a moment. Returns whether it has ended."""
    order, low, cursor, path, _, component, counters = search
    count, work = len(order), 0
    while work < _PAIRS_PER_CALL:
        if counters[_DEPTH] == 0:
            while counters[_ROOT] < count and order[counters[_ROOT]]:
                counters[_ROOT] += 1
            if counters[_ROOT] == count:
                return True
            _enter(search, counters[_ROOT])
        node = path[counters[_DEPTH] - 1]
        members, barred, target = nodes.members[node], nodes.barred[node], cursor[node]
        while target < count:
            others = nodes.members[target]
            if (
                not (others & barred) | (members & ~others & nodes.staying[target])
                and target != node
            ):
                flows[nodes.richness[node], nodes.richness[target]] += 1
                if not order[target]:
                    break
                if component[target] < 0:
                    low[node] = min(low[node], order[target])
            target += 1
        work += target + 1 - cursor[node]
        cursor[node] = target + 1
        if target < count:
            _enter(search, target)
        else:
            _leave(search, node)
    return False


@inline
def _enter(search: _Search, node: int) -> None:
    counters = search.counters
    counters[_VISITED] += 1
    search.order[node] = search.low[node] = counters[_VISITED]
    search.path[counters[_DEPTH]] = search.waiting[counters[_WAITING]] = node
    counters[_DEPTH] += 1
    counters[_WAITING] += 1


@inline
def _leave(search: _Search, node: int) -> None:
    counters = search.counters
    counters[_DEPTH] -= 1
    if search.low[node] == search.order[node]:
        while search.component[node] < 0:
            counters[_WAITING] -= 1
            search.component[search.waiting[counters[_WAITING]]] = node
    else:
        parent = search.path[counters[_DEPTH] - 1]
        search.low[parent] = min(search.low[parent], search.low[node])
