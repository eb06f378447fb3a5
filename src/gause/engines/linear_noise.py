"""The linear-noise approximation: fluctuations around an equilibrium in a large volume."""

import numpy as np
from scipy.linalg import solve_continuous_lyapunov

from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.stability import leading_rate


def covariance(community: Community, density: Floats) -> Floats | None:
    """Of the counts of the species present, from J C + C Jᵀ + diag(births + deaths) = 0.

    None if there are none, or if they do not return to `density`.
    """
    present = density > 0
    if not present.any() or leading_rate(community, density, present) >= 0:
        return None
    jacobian = community.jacobian(density)[np.ix_(present, present)]
    turnover = np.add(*community.rates(density * community.volume))[present]
    return solve_continuous_lyapunov(jacobian, -np.diag(turnover))


def fluctuations(community: Community, density: Floats) -> Floats:
    """The standard deviation of each count, or NaN where `covariance` gives none."""
    sd = np.full(community.size, np.nan)
    if (found := covariance(community, density)) is not None:
        sd[density > 0] = np.sqrt(np.diag(found))
    return sd
