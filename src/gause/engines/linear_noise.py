"""Fluctuations around an equilibrium, to leading order in a large volume."""

import numpy as np
from scipy.linalg import solve_continuous_lyapunov

from gause.core.checks import Floats
from gause.core.community import Community
from gause.core.stability import leading_rate


def fluctuations(community: Community, density: Floats) -> Floats:
    """The standard deviation of each count, from J C + C Jᵀ + diag(births + deaths) = 0.

    It is NaN for an absent species, and for all if the others do not return to `density`.
    """
    present, sd = density > 0, np.full(community.size, np.nan)
    if present.any() and leading_rate(community, density, present) < 0:
        jacobian = community.jacobian(density)[np.ix_(present, present)]
        turnover = np.add(*community.rates(density * community.volume))[present]
        sd[present] = np.sqrt(np.diag(solve_continuous_lyapunov(jacobian, -np.diag(turnover))))
    return sd
