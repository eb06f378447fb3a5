"""Finite Markov chains, given as sparse matrices whose rows sum to 1."""

from collections.abc import Iterator

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph, linalg

from gause.core.checks import Floats, Ints
from gause.core.interrupts import checkpoint

_DIRECT_STATES = 2000  # beyond this, a factorisation fills in and iteration is quicker


def recurrent_classes(chain: sparse.csr_array) -> list[Ints]:
    """The closed, strongly connected sets of states."""
    count, labels = csgraph.connected_components(chain, connection="strong")
    sources = np.repeat(labels, np.diff(chain.indptr))
    closed = np.ones(count, bool)
    closed[sources[sources != labels[chain.indices]]] = False
    return [np.flatnonzero(labels == label) for label in np.flatnonzero(closed)]


def stationary(chain: sparse.csr_array) -> Floats:
    """The stationary distribution of an irreducible chain."""
    size = chain.shape[0]
    if size <= _DIRECT_STATES:
        balance = (chain.T - sparse.eye_array(size)).tocsr()[1:]
        equations = sparse.vstack([sparse.csr_array(np.ones((1, size))), balance], format="csc")
        vector = linalg.spsolve(equations, np.eye(1, size).ravel())
    else:
        _, vectors = linalg.eigs(chain.T.tocsr(), k=1, which="LR", v0=np.ones(size), tol=1e-13)
        vector = vectors.real.ravel()
    vector = np.maximum(vector / vector.sum(), 0)
    return vector / vector.sum()


def limit(chain: sparse.csr_array, classes: list[Ints], start: int) -> Floats:
    """The long-run share of time in each state, from `start`. `classes` are the recurrent ones."""
    shares = np.zeros(chain.shape[0])
    for members, chance in zip(classes, _absorption(chain, classes, start), strict=True):
        shares[members] = chance * stationary(chain[members][:, members])
    return shares


def distributions(chain: sparse.csr_array, start: int) -> Iterator[Floats]:
    """The distribution after 0, 1, 2, … steps from `start`."""
    forward, shares = chain.T.tocsr(), np.eye(1, chain.shape[0], start).ravel()
    while True:
        checkpoint()
        yield shares
        shares = forward @ shares


def _absorption(chain: sparse.csr_array, classes: list[Ints], start: int) -> list[float]:
    if len(classes) == 1:
        return [1.0]
    transient = np.setdiff1d(np.arange(chain.shape[0]), np.concatenate(classes))
    if start not in transient:
        return [float(start in members) for members in classes]
    inner = sparse.eye_array(len(transient)) - chain[transient][:, transient]
    visits = linalg.spsolve(inner.T.tocsc(), 1.0 * (transient == start))
    arrivals = np.atleast_1d(visits) @ chain[transient]
    return [float(arrivals[members].sum()) for members in classes]
