"""Plain master equations of a species with births r n and deaths r n²/V, under each force."""

import numpy as np
from scipy import linalg, sparse, stats


def generator(growth, crowding, most):
    """Rows are the states that are left."""
    n = np.arange(most + 1.0)
    rates = np.diag(max(growth, 0) * n[:-1], 1)
    rates += np.diag((max(-growth, 0) + crowding * n[1:]) * n[1:], -1)
    return rates - np.diag(rates.sum(axis=1))


def cull(chance, most):
    n = np.arange(most + 1)
    return stats.binom.pmf(n, n[:, None], chance)


def under_environment(r, volume, sd, periods, most):
    """The law after so many periods of length 1, by quadrature over the deviate."""
    deviates = np.linspace(-5, 5, 41)
    steps = [linalg.expm(generator(r + sd * z, r / volume, most)) for z in deviates]
    step = np.average(steps, axis=0, weights=stats.norm.pdf(deviates))
    return np.linalg.matrix_power(step, periods)[volume]


def with_catastrophes(r, volume, rate, chance, most):
    return generator(r, r / volume, most) + rate * (cull(chance, most) - np.eye(most + 1))


def two_patch_generator(r, volumes, rates, most):
    """`rates` are of leaving each patch, and of arriving in the other from it."""
    one, n = sparse.eye_array(most + 1), np.arange(most + 1.0)
    first, second = (sparse.csr_array(generator(r, r / volume, most)) for volume in volumes)
    down, up = sparse.diags_array(n[1:], offsets=-1), sparse.eye_array(most + 1, k=1)
    (leaves, arrives), (returns, back) = rates
    moves = arrives * sparse.kron(down, up) + (leaves - arrives) * sparse.kron(down, one)
    moves += back * sparse.kron(up, down) + (returns - back) * sparse.kron(one, down)
    whole = sparse.kron(first, one) + sparse.kron(one, second) + moves
    return (whole - sparse.diags_array(moves.sum(axis=1))).toarray()


def two_patches(r, volumes, rates, until, most):
    """The joint law, from density 1."""
    laws = linalg.expm(until * two_patch_generator(r, volumes, rates, most))
    return laws.reshape([most + 1] * 4)[volumes]


def never_below(rates, start, threshold, until):
    """The chance that a count stays at `threshold` or above."""
    return linalg.expm(until * rates[threshold:, threshold:])[start - threshold].sum()
