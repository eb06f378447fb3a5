"""Linear-noise theory for the h² of Larroya & Galla (2023), eqs. 8 and 9.

Around a stable equilibrium with Jacobian J, densities have a covariance C that solves
J C + C Jᵀ + diag(births + deaths) / V² = 0, and at a lag s their covariance is exp(J s) C. The
variance that one sees in a window of length T lacks that of the window's own mean:

    C − (2 / T²) ∫₀ᵀ (T − s) exp(J s) C ds, on the diagonal.

This is the leading order in a large volume V, and it knows nothing of extinction.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import expm

from gause.core import checks
from gause.core.checks import Floats
from gause.core.community import Community
from gause.engines import linear_noise


@dataclass(frozen=True)
class Fluctuations:
    """Of each species' density. All are zero for an absent species."""

    equilibrium: Floats
    stationary: Floats  # the variance over all time
    windowed: Floats  # the expected variance within one window

    @property
    def absolute(self) -> float:
        """h²_abs, eq. 9."""
        return float(self.windowed.mean())

    @property
    def relative(self) -> float:
        """h²_rel, eq. 8."""
        return self.absolute / float(np.mean(self.equilibrium**2 + self.stationary))


def predict(community: Community, survivors: np.ndarray, *, window: float) -> Fluctuations | None:
    """The fluctuations around the equilibrium of the `survivors`, a mask over the species.

    Survivors that are still on their way out have no positive density there. They are dropped,
    the most negative first. The answer is None if the rest have no stable equilibrium.
    The community must have no immigration.
    """
    window = checks.number("window", window, above=0)
    checks.number("immigration", community.immigration.max(), most=0)
    density = _equilibrium(community, survivors)
    if (of_counts := linear_noise.covariance(community, density)) is None:
        return None
    present, covariance = density > 0, of_counts / community.volume**2
    jacobian = community.jacobian(density)[np.ix_(present, present)]
    stationary, windowed = np.zeros((2, community.size))
    stationary[present] = np.diag(covariance)
    windowed[present] = np.diag(covariance - _memory(jacobian * window) @ covariance)
    return Fluctuations(density, stationary, windowed)


def _equilibrium(community: Community, survivors: np.ndarray) -> Floats:
    present, density = np.flatnonzero(survivors), np.zeros(community.size)
    while present.size:
        block = community.matrix[np.ix_(present, present)]
        balanced = np.linalg.solve(block, -community.growth[present])
        if balanced.min() > 0:
            density[present] = balanced
            break
        present = np.delete(present, balanced.argmin())
    return density


def _memory(scaled: Floats) -> Floats:
    """2 ∫₀¹ (1 − u) exp(A u) du, as a block of one exponential.

    The closed form, 2 A⁻² (exp A − 1 − A), cancels for the slow modes of rare species.
    """
    size = len(scaled)
    blocks = np.eye(3 * size, k=size)
    blocks[:size, :size] = scaled
    return 2 * expm(blocks)[:size, 2 * size :]
