"""Proofs of convergence or divergence by Lyapunov functions.

Let x* be an equilibrium that no species can invade, and let weights d > 0 make the symmetric part
M of diag(d) A negative semidefinite. Then Volterra's function Σ d_i (x_i − x*_i ln x_i) never
rises along an orbit. So the orbit is bounded, the species of x* persist, and the others die out.
If x* is also linearly stable the orbit is taken to end there. If M vanishes on the species of x*,
the function is conserved among them, and they cycle for ever around x*, which is their average.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.stability import is_stable, leading_rate
from gause.engines.longrun.outcome import Equilibrium, Outcome
from gause.engines.longrun.points import growth_rates, has_full_rank, solve_near
from gause.engines.ode import Orbit

_ROUNDING = 1e-12
_MOST_SEARCHED = 200  # species for which weights are sought by optimisation


def dissipation(matrix: Floats) -> Floats | None:
    """M, if weights are found that make it negative semidefinite."""
    for weights in _candidate_weights(matrix):
        weighted = weights[:, None] * matrix
        symmetric = weighted + weighted.T
        symmetric[np.abs(symmetric) <= _ROUNDING * np.abs(weighted)] = 0
        if _largest_eigenvalue(symmetric) <= _ROUNDING * len(matrix):
            return symmetric
    return None


def is_diagonally_stable(matrix: Floats) -> bool:
    """Whether M can be made negative definite: orbits are then bounded, and equilibria stable."""
    symmetric = dissipation(matrix) if np.all(np.diag(matrix) < 0) else None
    return symmetric is not None and _largest_eigenvalue(symmetric) < -_ROUNDING * len(matrix)


def proved_end(community: Community, orbit: Orbit, symmetric: Floats) -> Equilibrium | None:
    """The orbit's end, given the `dissipation` of the species that are present in it."""
    present, point = orbit.present, np.zeros(community.size)
    growth, matrix = community.growth[present], community.matrix[np.ix_(present, present)]
    point[present] = _uninvadable(growth, matrix, growth_rates(community, orbit.density)[present])
    arriving = community.immigration > 0
    support = (point > 0) | arriving
    found = solve_near(community, np.where(point > 0, point, orbit.density), support, patient=True)
    if found is None or np.any(growth_rates(community, found)[present & ~support] >= 0):
        return None
    if leading_rate(community, found, present) < 0:
        stable = is_stable(community, found)
        return Equilibrium(found, stable, Outcome.SETTLED, orbit.time, proved=True)
    block = np.ix_(support[present], support[present])
    conserved = not (symmetric[block].any() or arriving.any())
    if conserved and has_full_rank(matrix[block]):
        return Equilibrium(found, False, Outcome.OSCILLATING, orbit.time, proved=True)
    return None


def must_diverge(community: Community, orbit: Orbit) -> bool:
    """Whether weights p ≥ 0 give pᵀA ≥ 0 and pᵀr > 0. Then Σ p_i ln x_i rises for ever."""
    from scipy.optimize import linprog  # slow to import, and seldom needed

    present = orbit.present
    rates = np.column_stack([community.growth[present], community.matrix[np.ix_(present, present)]])
    rates = rates / np.maximum(np.abs(rates).max(axis=0), 1e-300)
    best = linprog(-rates[:, 0], A_ub=-rates[:, 1:].T, b_ub=np.zeros(len(rates)), bounds=(0, 1))
    if not best.success:
        return False
    sums, sizes = best.x @ rates, best.x @ np.abs(rates)
    return bool(sums[0] > 1e-6 * sizes[0] and np.all(sums >= -_ROUNDING * sizes))


def _candidate_weights(matrix: Floats) -> Iterator[Floats]:
    """The cheap guesses first."""
    yield _balancing_weights(matrix)
    yield np.ones(len(matrix))
    limitation = -np.diag(matrix)
    if np.all(limitation > 0) and 1 < len(matrix) <= _MOST_SEARCHED:
        yield limitation * _best_weights(matrix / limitation)


def _best_weights(matrix: Floats) -> Floats:
    """The weights d that minimise the largest eigenvalue of the symmetric part of √d A / √d."""
    from scipy.optimize import minimize

    def largest(halves: Floats) -> tuple[float, Floats]:
        scales = np.exp(np.clip(halves, -100, 100))
        similar = scales[:, None] * matrix / scales
        values, vectors = np.linalg.eigh(similar + similar.T)
        leading = vectors[:, -1]
        return values[-1], 2 * leading * ((similar - similar.T) @ leading)

    start = np.zeros(len(matrix))
    if np.linalg.eigvals(matrix).real.max() < 0:  # or no weights can do
        start = minimize(largest, start, jac=True, method="BFGS", options={"maxiter": 100}).x
    return np.exp(2 * np.clip(start, -100, 100))


def _balancing_weights(matrix: Floats) -> Floats:
    """d_i |A_ij| = d_j |A_ji| for every pair that interacts both ways, as nearly as can be."""
    mutual = (matrix != 0) & (matrix.T != 0)
    logs = np.log(np.abs(matrix), out=np.zeros_like(matrix), where=mutual)
    laplacian = np.diag(mutual.sum(axis=1)) - mutual
    return np.exp(np.linalg.lstsq(laplacian, (logs.T - logs).sum(axis=1), rcond=1e-10)[0])


def _largest_eigenvalue(symmetric: Floats) -> float:
    """Scaled to a unit diagonal first, so that no species' units matter."""
    diagonal = np.diag(symmetric)
    damped = diagonal < 0
    if symmetric[~damped].any():
        return np.inf
    scales = np.sqrt(-diagonal[damped])
    scaled = symmetric[np.ix_(damped, damped)] / np.outer(scales, scales)
    return float(np.linalg.eigvalsh(scaled).max(initial=-np.inf if damped.all() else 0))


def _uninvadable(growth: Floats, matrix: Floats, rates_now: Floats) -> Floats:
    """A guess at x*, by Murty's (1974) pivoting: change the first species that is wrongly placed.

    A trace of self-limitation keeps every block regular, which makes that end.
    """
    limited = matrix - 1e-11 * np.diag(np.abs(matrix).max(axis=1) + 1e-100)
    support: NDArray[np.bool_] = rates_now >= 0
    for _ in range(20 + 5 * len(growth)):
        point = np.zeros(len(growth))
        point[support] = np.linalg.solve(limited[np.ix_(support, support)], -growth[support])
        wrong = np.where(support, point < 0, growth + limited @ point > 0)
        if not wrong.any():
            break
        support[wrong.argmax()] ^= True
    return point
