"""The linear-noise equations for the mean and covariance of the counts, solved by SciPy."""

import numpy as np
from scipy.integrate import solve_ivp


def moments(community, counts, until):
    """The mean and covariance at `until`, from exactly these counts at time 0."""
    size, net = community.size, community.benefit - community.harm

    def change(_, packed):
        mean, covariance = packed[:size], packed[size:].reshape(size, size)
        growth = community.birth - community.death + net @ mean
        gross = community.birth + community.death + (community.benefit + community.harm) @ mean
        flow = (np.diag(growth) + mean[:, None] * net) @ covariance
        noise = np.diag(community.immigration + mean * gross)
        return np.append(community.immigration + mean * growth, flow + flow.T + noise)

    start = np.append(counts, np.zeros(size * size))
    end = solve_ivp(change, (0, until), start, method="LSODA", rtol=1e-10, atol=1e-6).y[:, -1]
    return end[:size], end[size:].reshape(size, size)
