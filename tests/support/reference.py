"""Slow, plain versions of the engines. They share no code with the fast ones."""

import numpy as np
from numba import njit


def direct_method(community, initial, until, runs, seed):
    """Final counts, first extinction times and time averages of Gillespie's direct method."""
    rates = [getattr(community, k) for k in ("immigration", "birth", "death", "benefit", "harm")]
    start = np.broadcast_to(initial, community.size).astype(float)
    return _direct(*rates, start, until, runs, np.random.default_rng(seed))


@njit
def _direct(immigration, birth, death, benefit, harm, initial, until, runs, rng):
    size = len(initial)
    final, average = np.zeros((runs, size)), np.zeros((runs, size))
    lost, rates = np.full((runs, size), np.inf), np.zeros(2 * size)
    for run in range(runs):
        n, time = initial.copy(), 0.0
        while time < until:
            for i in range(size):
                rates[i], rates[size + i] = immigration[i] + n[i] * birth[i], n[i] * death[i]
                for j in range(size):
                    rates[i] += benefit[i, j] * n[i] * n[j]
                    rates[size + i] += harm[i, j] * n[i] * n[j]
            wait = rng.exponential(1 / rates.sum()) if rates.sum() > 0 else np.inf
            for i in range(size):
                average[run, i] += n[i] * min(wait, until - time) / until
            time += wait
            if time < until:
                event = np.searchsorted(np.cumsum(rates), rng.random() * rates.sum())
                i = event % size
                n[i] += 1 if event < size else -1
                if n[i] == 0:
                    lost[run, i] = min(lost[run, i], time)
        for i in range(size):
            final[run, i] = n[i]
    return final, lost, average
