"""Mean sojourn times of a Markov chain in each state, before it leaves a region.

One more state, the hub, stands for all that is outside: every exit leads to it, and it feeds the
starting states. Relative to the hub's, the stationary probabilities are then the mean times.

Times too small for floats are found in layers. Those that came out well are held fixed, and what
flows out of them, scaled up, feeds the same problem on the remaining states.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import logsumexp

from gause.core.checks import Floats, Ints
from gause.core.errors import TooLargeError
from gause.engines.master import dissection, elimination
from gause.engines.master.lattice import Lattice, return_rates

Mask = NDArray[np.bool_]

_TRUSTED = 1e-250  # far enough above underflow to have all its digits
_AMPLE = 1e-220  # beside a flow of this size, the states that are not trusted carry nothing
_LATTICE_BYTES_PER_STATE = 500
_OPERATIONS_PER_STATE = 5e4  # what ordering and gathering cost, in the same units


@dataclass
class Budget:
    """The memory that an elimination may take, and the operations left for all of them."""

    bytes: float
    operations: float = np.inf

    def spend(self, cost: elimination.Cost, states: int) -> None:
        """Refuse more than half of what is left, since another elimination usually follows."""
        if (needed := cost.bytes + _LATTICE_BYTES_PER_STATE * states) > self.bytes:
            raise TooLargeError(f"its {states:,} states need {needed / 1e9:.3g} GB")
        work = cost.operations + _OPERATIONS_PER_STATE * states
        if work > self.operations / 2:
            raise TooLargeError(f"its {states:,} states would take too long")
        self.operations -= work


def log_times(lattice: Lattice, inside: Mask, starts: Floats, goal: Mask, budget: Budget) -> Floats:
    """The logarithms of the mean times in each state, until the chain is no longer `inside`.

    They are summed over runs, of which `starts` says how many begin in each state. They are
    resolved as far down as matters to the chance of leaving for the states `goal`. If the chain
    stays for longer than floats can express, some are infinite or NaN.
    """
    pace = lattice.rates.sum(axis=1).max()
    rates = lattice.rates / pace
    returns, to_goal = return_rates(lattice.neighbours, rates), rates_into(lattice, goal) / pace
    logs, pending = np.full(len(rates), -np.inf), inside.copy()
    entries, scale = starts / starts.max(), float(np.log(starts.max()))
    while pending.any():
        times = _solve(lattice, rates, returns, pending, entries, budget)
        with np.errstate(divide="ignore"):
            logs[pending] = np.log(times) + scale
        if not np.isfinite(times).all() or log_total(logs, to_goal) > scale + np.log(_AMPLE):
            break
        pending[pending] = times < _TRUSTED
        feeding = pending[:, None] & ~pending[lattice.neighbours] & (returns > 0)
        flows = logs[lattice.neighbours[feeding]] + np.log(returns[feeding])
        if not np.isfinite(flows).any():
            break
        scale = float(flows.max())
        entries = np.bincount(np.nonzero(feeding)[0], np.exp(flows - scale), len(rates))
    return logs - np.log(pace)


def rates_into(lattice: Lattice, goal: Mask) -> Floats:
    """Each state's rate of moving to one of the states `goal`."""
    return np.sum(lattice.rates * goal[lattice.neighbours], axis=1)


def log_total(logs: Floats, weights: Floats) -> float:
    """log Σ weights × exp(logs)."""
    used = (weights > 0) & (logs != -np.inf)
    return float(logsumexp(logs[used] + np.log(weights[used]))) if used.any() else -np.inf


def _solve(
    lattice: Lattice, rates: Floats, returns: Floats, inside: Mask, entries: Floats, budget: Budget
) -> Floats:
    """The times in the states `inside`, which the hub feeds at the rates `entries`."""
    hub = int(inside.sum())
    numbers = np.append(np.where(inside, np.cumsum(inside) - 1, -1), -1)  # the spare keeps −1
    within = numbers[lattice.neighbours[inside]]
    exits = np.sum(rates[inside], axis=1, where=within < 0)
    to_hub = np.where((exits > 0) | (entries[inside] > 0), hub, -1)

    states = _with_hub(lattice.states[inside], 0)
    links = _with_hub(np.column_stack([within, to_hub]), -1)
    tree, neighbours = dissection.dissect(states, links, hub)
    cost = elimination.predict(tree)
    budget.spend(cost, hub)

    order = tree.order[:-1]
    moves = elimination.Moves(
        neighbours,
        np.column_stack([rates[inside], exits])[order],
        np.column_stack([returns[inside], entries[inside]])[order],
    )
    times = np.empty(hub)
    times[order] = elimination.solve(tree, moves, cost)[:-1]
    return times


def _with_hub(rows: Ints, filler: int) -> Ints:
    return np.vstack([rows, np.full(rows.shape[1], filler)])
